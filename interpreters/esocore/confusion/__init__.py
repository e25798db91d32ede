"""Confusion, by Alessandro Morina. docs/confusion.md is its reference."""

from esocore.confusion.encoder import encode
from esocore.confusion.facts import FACTS
from esocore.confusion.machine import ConfusionMachine
from esocore.confusion.words import SYNTAX, WORDS
from esocore.language import Language, TextCommand

LANGUAGE = Language(
    name="confusion",
    title="Confusion",
    summary=(
        "Confusion, by Alessandro Morina, has a million registers of doubles, and nothing in it is what it "
        "seems. Register x has the address 2x if x is even and 3x if it is odd. A direct value is written "
        "half as large again. Every operator stands for another. `//` starts a comment."
    ),
    extensions=(".confusion",),
    syntax=SYNTAX,
    machine=ConfusionMachine,
    words=WORDS,
    facts=FACTS,
    commands=(
        TextCommand(
            "encode",
            "%encode",
            "The inverse of `%explain`: shows the pseudocode below it as Confusion, and runs nothing. "
            '`print "text"`, constants and plain conditions are allowed too.',
            encode,
        ),
    ),
)
