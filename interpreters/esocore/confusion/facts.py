"""What `%expect` can check in Confusion."""

import re
from typing import Protocol

from esocore.confusion.doubles import NUMBER, REGISTERS, java_text
from esocore.confusion.state import Registers
from esocore.errors import UsageError
from esocore.language import Fact
from esocore.source import Span


class _Machine(Protocol):
    registers: Registers


def register(machine: _Machine, argument: Span) -> tuple[str, str]:
    parts = re.fullmatch(rf"r?([0-9]{{1,9}})\s+({NUMBER}|-?Infinity|NaN)", argument.text)
    if not parts or int(parts[1]) >= REGISTERS:
        raise UsageError("this takes a register's number and a value: `%expect register 2 100`", argument)
    wanted, found = float(parts[2]), machine.registers[int(parts[1])]
    return java_text(found if found == wanted else wanted), java_text(found)


FACTS = (Fact("register", "register INDEX VALUE", "A register, by its number and its real value.", register),)
