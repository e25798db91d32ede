"""Confusion without the confusion: pseudocode, the player's sentences, and Shift-Tab."""

import re
from typing import TYPE_CHECKING

from esocore.confusion import doubles
from esocore.confusion.doubles import GUARD, java_text
from esocore.confusion.parser import BLOCKS, Program, Statement
from esocore.confusion.picture import reads_true
from esocore.confusion.words import OPERATORS, SYNTAX
from esocore.errors import shorten
from esocore.shapes import Cell, Table

if TYPE_CHECKING:
    from esocore.confusion.machine import ConfusionMachine

_MOST_ROWS = 300
_MOST_VALUES = 8
_PLAIN = {
    **{name: "{r} = " + operator.plain for name, operator in OPERATORS.items()},
    "copy": "{r} = {a}",
    "pointed store": "the register at address {a} = {v}",
    "pointed copy": "the register at address {a} = {b}",
    "i": "{r} = read a character",
    "n": "{r} = read a number",
    "o": "print {a} as a character",
    "on": "print {a}",
    "dne_eht": "stop",
}


def pseudocode(program: Program) -> Table:
    rows, ends = [], list[int]()
    for index, statement in enumerate(program.statements[:_MOST_ROWS]):
        ends = [end for end in ends if end > index]
        texts = (
            str(statement.span.line),
            shorten(statement.span.text),
            "    " * len(ends) + _plain(statement),
        )
        rows.append([Cell(text) for text in texts])
        ends.append(statement.end)
    total = len(program.statements)
    caption = "rN is register N." + f" The first {_MOST_ROWS} of {total:,} statements." * (total > _MOST_ROWS)
    return Table("What it really does", ["line", "statement", "meaning"], rows, caption=caption)


def _plain(statement: Statement) -> str:
    if statement.kind in BLOCKS:
        x = statement.reads[0]
        return f"{'if' if statement.kind == '?' else 'while'} r{x} != 0 or r{x + GUARD} != {x}:"
    values = [java_text(value).removesuffix(".0") for value in statement.values[:_MOST_VALUES]]
    if statement.kind == "store":
        stores = [f"r{register} = {value}" for register, value in enumerate(values, statement.target)]
        return "; ".join(stores) + "; …" * (len(statement.values) > _MOST_VALUES)
    reads = dict(zip("ab", (f"r{register}" for register in statement.reads), strict=False))
    return _PLAIN[statement.kind].format(r=f"r{statement.target}", v=values[0], **reads)


def sentence(machine: "ConfusionMachine", statement: Statement, read: list[float]) -> str:
    """What a statement has just done, given the values that it read."""
    kind, target = statement.kind, statement.target
    result = java_text(machine.registers.get(target, 0.0))
    if kind in BLOCKS:
        return _condition_sentence(machine, statement)
    if kind in OPERATORS:
        formula = OPERATORS[kind].plain.format(a=java_text(read[0]), b=java_text(read[1]))
        return f"{_plain(statement)}: {formula} is {result}."
    if kind.startswith("pointed"):
        register = doubles.pointed_register(read[0])
        value = java_text(machine.registers[register])
        return f"r{statement.reads[0]} holds the address of r{register}, which is now {value}."
    if kind in ("o", "on"):
        printed = repr(doubles.character(read[0])) if kind == "o" else java_text(read[0])
        return f"Printed r{statement.reads[0]}: {printed}."
    if kind == "store":
        return f"Stored {_plain(statement)}."
    return "The program stopped." if kind == "dne_eht" else f"{_plain(statement)}: r{target} is now {result}."


def _condition_sentence(machine: "ConfusionMachine", statement: Statement) -> str:
    x = statement.reads[0]
    value, guard = (machine.registers.get(register, 0.0) for register in (x, x + GUARD))
    if value != 0:
        return f"r{x} is {java_text(value)}, so the condition is true and the body runs."
    if reads_true(machine, x):
        return f"r{x} is 0, but its guard r{x + GUARD} is {java_text(guard)} and not {x}, so the body runs."
    outcome = "the body is skipped" if statement.kind == "?" else "the loop is over"
    return f"r{x} is 0 and its guard r{x + GUARD} is {x}, so {outcome}."


def describe(machine: "ConfusionMachine", text: str, offset: int) -> str | None:
    token = SYNTAX.token_at(text, offset)
    if not token or token.kind != "number":
        return None
    before = re.sub(r"//.*|\s", "", text[: token.start]).rpartition(";")[2]
    if (before.endswith("=(") and not before.endswith(("==(", "!=(", "<=(", ">=("))) or re.search(
        r"->\(.*,$", before
    ):
        return (
            f"The direct value {shorten(token.text)} stores {java_text(doubles.stored(float(token.text)))}."
        )
    if (
        not re.fullmatch(r"[0-9]{1,8}", token.text)
        or doubles.register_at(int(token.text)) >= doubles.REGISTERS
    ):
        return f"{shorten(token.text)} is the address of no register."
    register = doubles.register_at(int(token.text))
    value = java_text(machine.registers.get(register, 0.0))
    lines = [f"Address {token.text} is register {register}, which holds {value}."]
    if doubles.address_of(register) != int(token.text):
        lines.append(f"Its proper address is {doubles.address_of(register)}.")
    if register + GUARD < doubles.REGISTERS:
        guard = f"{doubles.address_of(register + GUARD)}=({java_text(register * 1.5).removesuffix('.0')});"
        truth = "true" if reads_true(machine, register) else "false"
        lines.append(f"As a condition it reads {truth}. After {guard} it is false whenever it is 0.")
    return "\n".join(lines)
