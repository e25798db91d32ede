"""Drives one language's machine with no kernel in between."""

import sys
from functools import cache
from importlib.metadata import entry_points

from esocore import EsoError, Focus, Source, Span, World, running
from esocore.input import Input

LANGUAGES = ["union", "qbal", "udl", "confusion"]


@cache
def language_named(name):
    return entry_points(group="esokernel.languages")[name].load()


class Driver:
    def __init__(self, name, input="", **settings):
        self.language = language_named(name)
        self.machine = self.language.machine()
        self.machine.configure({s.name: s.choices[0] for s in self.language.settings} | settings)
        self.sent = []
        self.world = World(lambda *message: self.sent.append(message), Input(input))
        self.cells = 0

    def parse(self, text):
        self.cells += 1
        return self.machine.parse(Source(f"cell {self.cells}", self.language.syntax.tidy(text)))

    def load(self, text):
        program = self.parse(text)
        self.machine.mark()
        running.start(self.machine, program, self.world)
        return self

    def go(self, steps=sys.maxsize):
        running.run(self.machine, self.world, steps)
        return self

    def run(self, text, steps=sys.maxsize):
        return self.load(text).go(steps)

    def attempt(self, action):
        """The error that an action raises, or None."""
        try:
            action()
        except EsoError as error:
            return error
        return None

    def stream(self, name):
        self.world.flush()
        return [text for stream, text in self.sent if stream == name]

    @property
    def output(self):
        return "".join(self.stream("output"))

    def snapshot(self, *names, **pages):
        return self.machine.snapshot(Focus(names, pages))

    def sentences(self, most=1000):
        """Narrate the loaded run."""
        told = []
        while self.machine.running and len(told) < most:
            self.machine.narrate(self.world, told.append)
        return told

    def fact(self, line):
        """What is wanted and what is found by `%expect LINE`."""
        name = line.split()[0]
        (fact,) = [fact for fact in self.language.facts if fact.name == name]
        return fact.check(self.machine, Span(Source("cell", line), min(len(name) + 1, len(line)), len(line)))
