"""A step told in plain sentences. Under a strategy, `union` and `find` unfold stage by stage."""

from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING

from esocore.errors import count
from esocore.union.batch import Batch
from esocore.union.numbers import Number, brief
from esocore.union.words import NUMBER
from esocore.world import World

if TYPE_CHECKING:
    from esocore.union.machine import UnionMachine

_MOST_STAGES = 60
SIGNS = {"add": "+", "sub": "−", "mul": "×", "div": "÷", "equal": "="}


def narrate(machine: "UnionMachine", world: World, tell: Callable[[str], None]) -> None:
    program, index = machine.program, machine.index
    machine.visited = ()
    x: Number
    y: Number
    if not isinstance(program, Batch):
        word = program.words[index]
        x, y, *_ = *islice(machine.queue.values, 2), 0, 0
    elif index >= program.declarations:
        word, (x, y) = "union", program.pairs(index, 1)
    else:
        machine.step(world)
        sites = program.sites_at(index)
        tell(f"The sites {sites[0]:,} to {sites[-1]:,} are now nodes.")
        return
    if machine.rules.textbook and word in ("union", "find"):
        _unfold(machine, world, tell, word, x, y)
        return
    was_empty = not machine.queue.values
    name = machine.name
    moved = machine.forest.occupant.get(x, x) if machine.rules.reading == "examples" else x
    above = machine.forest.father.get(moved, moved)
    machine.step(world)
    if word != "swap":
        tell(_sentence(machine, word, x, y, was_empty))
    elif moved == above:
        tell(f"swap took {brief(x)}: {name(moved)} has no father to change places with.")
    else:
        tell(f"swap took {brief(x)}: {name(moved)} and its father {name(above)} changed places.")


def _sentence(machine: "UnionMachine", word: str, x: Number, y: Number, was_empty: bool) -> str:
    values, name = machine.queue.values, machine.name
    back = values[-1] if values else 0
    took_both = f"{word} took {brief(x)} and {brief(y)}"
    if word == NUMBER:
        return f"{brief(back)} joined the back of the queue."
    if word == "front":
        return "front found the queue empty." if was_empty else f"front moved {brief(x)} to the back."
    if word in ("if", "loop"):
        took = "found the queue empty, which reads as 0" if was_empty else f"took {brief(x)}"
        return f"{word} {took}: its body {'runs' if x else 'is skipped'}."
    if word == "end":
        saw = "found the queue empty" if was_empty else f"saw {brief(x)} at the front"
        return f"end {saw}: the loop {'goes round again' if x else 'is over'}."
    if word == "union":
        return f"{took_both}: {name(x)} is now the father of {name(y)}."
    if word == "setfather":
        child, father = (x, y) if machine.rules.reading == "commands" else (y, x)
        return f"{took_both}: {name(father)} is now the only father of {name(child)}."
    if word == "find":
        gave = f"its father, {name(back)}" if back != x else "it back: it has no other father"
        return f"find took {name(x)} and gave {gave}."
    if word == "equal":
        return f"{took_both} and gave {back}: they {'are equal' if back else 'differ'}."
    return f"{took_both} and gave {brief(x)} {SIGNS[word]} {brief(y)} = {brief(back)}."


def _unfold(
    machine: "UnionMachine", world: World, tell: Callable[[str], None], word: str, x: Number, y: Number
) -> None:
    name = machine.name
    operation = f"union({name(x)}, {name(y)})" if word == "union" else f"find({name(x)})"
    machine.touched = (x, y) if word == "union" else (x,)
    machine.sets.witness = witness = _Witness(machine, lambda stage: tell(f"{operation}: {stage}"))
    try:
        machine.step(world)
    finally:
        machine.sets.witness = None
    skipped = f"after {count(witness.stages - _MOST_STAGES, 'more stage')}, " * (
        witness.stages > _MOST_STAGES
    )
    machine.forest.settle()
    if word == "find":
        tell(f"{operation}: {skipped}the root, {name(machine.queue.values[-1])}, joins the queue.")
    else:
        machine.visited = ()
        sets = count(machine.forest.root_count, "set")
        outcome = "were connected already" if witness.was_needless else "are now connected"
        tell(f"{operation}: {skipped}they {outcome}, and the forest has {sets}.")


class _Witness:
    def __init__(self, machine: "UnionMachine", tell: Callable[[str], None]) -> None:
        self._machine = machine
        self._name = machine.name
        self._tell = tell
        self.stages = 0
        self.was_needless = False

    def _stage(self, sentence: str, *visited: Number) -> None:
        self.stages += 1
        if self.stages <= _MOST_STAGES:
            self._machine.visited += visited
            self._tell(sentence)

    def added(self, node: Number) -> None:
        self._stage(f"{self._name(node)} is new, and starts as a set of its own.")

    def climbed(self, node: Number, father: Number) -> None:
        if father == node:
            self._stage(f"{self._name(node)} is a root.", node)
        else:
            self._stage(f"climb from {self._name(node)} to its father, {self._name(father)}.", node, father)

    def compressed(self, node: Number, was: Number, now: Number) -> None:
        self._stage(
            f"compression moves {self._name(node)} from under {self._name(was)} to {self._name(now)}."
        )

    def already_joined(self, root: Number) -> None:
        self.was_needless = True
        self._stage(f"both have the root {self._name(root)}, so there is nothing to link.")

    def chose(self, top: Number, under: Number) -> None:
        sets, name = self._machine.sets, self._name
        strategy, high, low = sets.rules.strategy, sets.weight(top), sets.weight(under)
        convention = f"the {sets.rules.top} number's root stays on top"
        if strategy not in ("size", "rank"):
            reason = f"in {strategy} {convention}"
        elif high == low:
            reason = f"both have {strategy} {high}, and on a tie {convention}"
        else:
            reason = f"its {strategy}, {low}, is less than {high}"
        whole = "the whole set of " if strategy == "quick-find" else ""
        self._machine.visited = ()
        self._stage(f"{whole}{name(under)} will go under {name(top)}: {reason}.", top, under)

    def linked(self, node: Number, top: Number) -> None:
        sets = self._machine.sets
        strategy = sets.rules.strategy
        weight = f", whose {strategy} is {sets.weight(top)}" if strategy in ("size", "rank") else ""
        self._stage(f"{self._name(node)} now points at {self._name(top)}{weight}.")
