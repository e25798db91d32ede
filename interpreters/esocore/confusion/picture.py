"""The register table."""

import math
import re
from bisect import bisect_left
from typing import TYPE_CHECKING

from esocore.characters import legible
from esocore.confusion.doubles import GUARD, REGISTERS, address_of, java_text
from esocore.shapes import Cell, Focus, Paging, Table

if TYPE_CHECKING:
    from esocore.confusion.machine import ConfusionMachine

_PAGE = 16


def reads_true(machine: "ConfusionMachine", register: int) -> bool:
    return (
        machine.registers.get(register, 0.0) != 0 or machine.registers.get(register + GUARD, 0.0) != register
    )


def register_table(machine: "ConfusionMachine", focus: Focus) -> Table:
    asked = focus.pages.get("registers", _named_register(focus))
    listed = sorted(machine.registers.keys() | machine.conditions | ({asked} if asked is not None else set()))
    if asked is None:
        first = next((index for index, register in enumerate(listed) if machine.changed(register)), 0)
        first -= first % _PAGE
    else:
        first = bisect_left(listed, asked)
    page = listed[first : first + _PAGE]
    guarded = not machine.conditions.isdisjoint(page)
    paging = Paging(
        "registers",
        caption=f"{len(page)} of {len(listed):,} registers in use" if len(page) < len(listed) else "",
        start=page[0] if page else 0,
        previous=listed[max(0, first - _PAGE)] if first else None,
        next=listed[first + _PAGE] if first + _PAGE < len(listed) else None,
        starts=range(REGISTERS),
        unit="register",
    )
    columns = ["register", "address", "value", "character", *(["guard", "reads"] if guarded else [])]
    rows = [_row(machine, register)[: len(columns)] for register in page]
    return Table("registers", columns, rows, caption="" if rows else "None is written yet.", paging=paging)


def _named_register(focus: Focus) -> int | None:
    """`%show 500` and `%show r500` begin at that register."""
    number = re.fullmatch(r"r?([0-9]{1,6})", " ".join(focus.names))
    if not number:
        focus.choose(["registers"])
    return int(number[1]) if number else None


def _row(machine: "ConfusionMachine", register: int) -> list[Cell]:
    value = machine.registers.get(register, 0.0)
    character = legible(int(value)) if math.isfinite(value) and value.is_integer() else None
    guard = truth = ""
    if register in machine.conditions and register + GUARD < REGISTERS:
        guard = f"r{register + GUARD} = {java_text(machine.registers.get(register + GUARD, 0.0))}"
        truth = "true" if reads_true(machine, register) else "false"
    return [
        Cell(f"r{register}"),
        Cell(str(address_of(register))),
        Cell(java_text(value), machine.changed(register)),
        Cell(f"'{character}'" if character else ""),
        Cell(guard),
        Cell(truth),
    ]
