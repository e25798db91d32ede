"""What each instruction does, before the pointer moves on. `@` belongs to the machine."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from esocore.errors import RunError
from esocore.udl import spaces
from esocore.udl.arithmetic import calculate
from esocore.udl.values import Function, Space, Value, brief, kind, printed, weigh
from esocore.world import World

if TYPE_CHECKING:
    from esocore.udl.machine import UdlMachine

_SMALL_NAME = 100
_SPARE_MOVES = 1_000


def next_name(space: Space, pointer: Value) -> Value:
    """`step(pointer)`. A step is a pure function, so its answers are kept for the next time round."""
    if pointer in space.moves:
        return space.moves[pointer]
    name = space.step.apply(pointer)
    if type(name) is not int or type(pointer) is not int or (name | pointer) >> 64 not in (0, -1):
        try:
            spaces.check_name(name, pointer)
        except RunError as error:
            raise RunError(f"the step gave no pointer: {error.message}") from None
        if weigh(name)[0] + weigh(pointer)[0] > _SMALL_NAME:
            return name
    if len(space.moves) < _SPARE_MOVES + 2 * len(space.cells):
        space.moves[pointer] = name
    return name


def _cell(space: Space, name: Value, where: str) -> Value:
    try:
        return space.cells[name]
    except KeyError:
        raise RunError(f"there is no cell {where}, at {brief(name)}") from None


def _behind(space: Space) -> Value:
    return _cell(space, space.prev, "behind")


def _ahead(space: Space) -> Value:
    try:
        return space.cells[space.moves[space.pointer]]
    except KeyError:
        return _cell(space, next_name(space, space.pointer), "ahead")


def _combine(sign: str, machine: "UdlMachine", space: Space, world: World) -> None:
    behind, ahead = _behind(space), _ahead(space)
    if type(behind) is Space and type(ahead) is Space:
        result = machine.adopt(spaces.combine(sign, behind, ahead, space.place(), machine.charge))
    else:
        result = calculate(sign, behind, ahead)
        machine.charge(weigh(result)[0])
    machine.write(space, space.pointer, result)


def _duplicate(machine: "UdlMachine", space: Space, world: World) -> None:
    machine.write(space, space.pointer, _behind(space))


def _subspace(machine: "UdlMachine", space: Space, world: World) -> None:
    ahead = _ahead(space)
    if type(ahead) is Function:
        names = [name for name in space.cells if ahead.apply(name)]
    elif isinstance(ahead, list):
        names = ahead
        for name in names:
            spaces.check_name(name, space.pointer)
    else:
        raise RunError(f"`S` needs a list of names or a function ahead, not {kind(ahead)}")
    machine.write(
        space, space.pointer, machine.adopt(spaces.part(space, names, space.place(), machine.charge))
    )


def _input(machine: "UdlMachine", space: Space, world: World) -> None:
    text = world.read_rest()
    machine.charge(len(text))
    machine.write(space, space.pointer, text)


def _output(machine: "UdlMachine", space: Space, world: World) -> None:
    behind = _behind(space)
    if type(behind) is Space:
        weigh(list(behind.cells.values()), depth=-1)
    world.write(behind if type(behind) is str else printed(behind))


def _read(machine: "UdlMachine", space: Space, world: World) -> None:
    value = _behind(space)
    if type(value) is Space:
        value = _cell(value, value.pointer, f"under the pointer of {value.label}")
    machine.write(space, space.pointer, value)


def _write(machine: "UdlMachine", space: Space, world: World) -> None:
    behind = space.cells.get(space.prev)
    if type(behind) is Space:
        value = _ahead(space)
        if behind.prev not in behind.cells:
            machine.charge(1 + weigh(behind.prev)[0])
        machine.write(behind, behind.prev, value)


def _move_pointer(machine: "UdlMachine", space: Space, world: World) -> None:
    behind = space.cells.get(space.prev)
    if type(behind) is Space:
        name = _ahead(space)
        if type(name) is not int or type(behind.pointer) is not int:
            try:
                spaces.check_name(name, behind.pointer)
            except RunError as error:
                raise RunError(f"`W` can't move the pointer of {behind.label}: {error.message}") from None
        behind.prev, behind.pointer = behind.pointer, name


def _set_step(machine: "UdlMachine", space: Space, world: World) -> None:
    behind = _behind(space)
    if type(behind) is not Function:
        raise RunError(f"`s` needs a function behind, not {kind(behind)}")
    space.take_step(behind)


ACTIONS: dict[str, Callable[["UdlMachine", Space, World], None]] = {
    "+": partial(_combine, "+"),
    "-": partial(_combine, "-"),
    "d": _duplicate,
    "S": _subspace,
    "i": _input,
    "o": _output,
    "r": _read,
    "w": _write,
    "W": _move_pointer,
    "s": _set_step,
}
