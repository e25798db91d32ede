"""UDL, by User:Shadow Kestrel of the Esolang wiki. docs/udl.md is its reference."""

from esocore.language import Language
from esocore.udl.facts import FACTS
from esocore.udl.machine import UdlMachine
from esocore.udl.words import SYNTAX, WORDS

LANGUAGE = Language(
    name="udl",
    title="UDL",
    summary=(
        "UDL, by User:Shadow Kestrel of the Esolang wiki, runs spaces: maps with a pointer and a step "
        "function. A step reads the cell at the pointer, acts, and moves on; a cell that holds a space "
        "enters it. Behind is the cell the pointer came from, and ahead the one it will go to. The notation, "
        "a small part of Python's, is Esokernel's own: `name = value` names a value, and a space or a list "
        "alone runs."
    ),
    extensions=(".udl",),
    syntax=SYNTAX,
    machine=UdlMachine,
    words=WORDS,
    facts=FACTS,
)
