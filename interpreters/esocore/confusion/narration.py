"""The player's sentences."""

from typing import NamedTuple

from esocore.confusion import doubles
from esocore.confusion.doubles import GUARD, java_text
from esocore.confusion.explanation import VALUES_IN_A_LINE, pseudocode
from esocore.confusion.parser import BLOCKS, Statement
from esocore.confusion.state import Registers
from esocore.confusion.words import OPERATORS


class Stage(NamedTuple):
    sentence: str = ""
    #: The registers that the sentence speaks of.
    read: tuple[int, ...] = ()
    written: tuple[int, ...] = ()


def stage(registers: Registers, statement: Statement, operands: list[float]) -> Stage:
    """What a statement has just done, given the values that it read."""
    kind, reads, target = statement.kind, statement.reads, statement.target
    if kind in BLOCKS:
        return _condition(registers, statement)
    if kind == "dne_eht":
        return Stage("The program stopped.")
    if kind in ("o", "on"):
        printed = repr(doubles.character(operands[0])) if kind == "o" else java_text(operands[0])
        return Stage(f"Printed r{reads[0]}: {printed}.", reads)
    if kind.startswith("pointed"):
        target = doubles.pointed_register(operands[0])
        value = java_text(registers[target])
        return Stage(f"r{reads[0]} holds the address of r{target}, which is now {value}.", reads, (target,))
    plain, result = next(pseudocode(statement)), java_text(registers[target])
    if kind == "store":
        named = tuple(range(target, target + min(len(statement.values), VALUES_IN_A_LINE)))
        others = len(statement.values) - len(named)
        return Stage(f"Stored {plain}, and {others:,} more." if others else f"Stored {plain}.", (), named)
    if kind in OPERATORS:
        formula = OPERATORS[kind].plain.format(a=java_text(operands[0]), b=java_text(operands[1]))
        return Stage(f"{plain}: {formula} is {result}.", reads, (target,))
    return Stage(f"{plain}: r{target} is now {result}.", reads, (target,))


def _condition(registers: Registers, statement: Statement) -> Stage:
    x = statement.reads[0]
    guard = x + GUARD
    if registers[x] != 0:
        return Stage(f"r{x} is {java_text(registers[x])}, so the condition is true and the body runs.", (x,))
    if registers.reads_true(x):
        held = java_text(registers[guard])
        return Stage(
            f"r{x} is 0, but its guard r{guard} is {held} and not {x}, so the body runs.", (x, guard)
        )
    outcome = "the body is skipped" if statement.kind == "?" else "the loop is over"
    return Stage(f"r{x} is 0 and its guard r{guard} is {x}, so {outcome}.", (x, guard))
