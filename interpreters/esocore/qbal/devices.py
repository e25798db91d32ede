"""The terminal, files, and the three built-in functions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from esocore import integers, limits
from esocore.characters import is_character
from esocore.errors import RunError, shorten
from esocore.qbal.objects import Item, OpenFile, QbalFunction, describe, new_object, weigh
from esocore.qbal.state import STDERR, STDIN, STDOUT
from esocore.qbal.transaction import Transaction
from esocore.qbal.tree import Statement
from esocore.syntax import plain_characters

_STANDARD = {STDIN: "standard input", STDOUT: "standard output", STDERR: "standard error"}


@dataclass(frozen=True)
class Device:
    """One of the three standard streams or an open file, used for characters or for numbers."""

    handle: int
    characters: bool

    def read(self, change: Transaction, line: bool, keep: bool = False) -> list[int]:
        """One item or one line. The end of input is no item at all, except that one character is -1."""
        if self.handle in (STDOUT, STDERR):
            raise RunError(f"{_STANDARD[self.handle]} can't be read")
        world, file = change.world, change.store.handles.get(self.handle)
        bookmark = world.bookmark()
        if isinstance(file, OpenFile):
            text = world.read_file(file.path, file.offset, line)
            if not keep:
                change.bind(change.store.handles, self.handle, file._replace(offset=file.offset + len(text)))
        else:
            text = (
                world.read_line()
                if line
                else world.read_character()
                if self.characters
                else world.read_word()
            )
        if keep:
            world.rewind(bookmark)
        if not self.characters:
            words = plain_characters(text).replace(",", " ").split() if line else text.split()
            return [change.number(_typed_number(word)) for word in words]
        return list(map(ord, text.removesuffix("\n"))) if line else [ord(text) if text else -1]

    def has_input(self, change: Transaction) -> bool:
        file = change.store.handles.get(self.handle)
        if isinstance(file, OpenFile):
            return bool(change.world.read_file(file.path, file.offset, line=False))
        return self.handle == STDIN and change.world.input_waiting()

    def write(self, change: Transaction, items: Iterable[Item], line: bool) -> None:
        if self.handle == STDIN:
            raise RunError("standard input can't be written to")
        if self.characters:
            text = as_text(items) + "\n" * line
        else:
            numbers = _numerals(items)
            text = " ".join(numbers) + "\n" if line else "".join(f"{number}\n" for number in numbers)
        file = change.store.handles.get(self.handle)
        if isinstance(file, OpenFile):
            change.effects.append(partial(change.world.append_file, file.path, text))
        elif self.handle == STDERR:
            change.effects.append(partial(change.world.write_error, text))
        else:
            change.printed += text
        change.story.append(lambda: f"{'wrote' if file else 'printed'} {shorten(text[:99], 40).strip()!r}")


def _typed_number(word: str) -> int:
    word = plain_characters(word)
    if not re.fullmatch(r"[+-]?[0-9]+", word):
        raise RunError(f"`in` needs a whole number, and found `{shorten(word)}`", hint="`'in` reads text.")
    return integers.parse_integer(word)


def _numerals(items: Iterable[Item]) -> list[str]:
    numerals, length = [], 0
    for item in items:
        numerals.append(integers.integer_text(item) if isinstance(item, int) else _statement_text(item))
        length += len(numerals[-1]) // 10
        if length > limits.ITEMS:
            raise limits.exceeded("items")
    return numerals


def _statement_text(item: Item) -> str:
    if not isinstance(item, Statement):
        raise RunError(f"{describe(item)} can't be printed")
    return str(item)


def as_text(items: Iterable[Item]) -> str:
    pieces = []
    for item in items:
        if isinstance(item, int) and not is_character(item):
            raise RunError(f"{describe(item)} is no Unicode character")
        pieces.append(chr(item) if isinstance(item, int) else _statement_text(item))
    return "".join(pieces)


def call_built_in(change: Transaction, function: QbalFunction, texts: list[str]) -> None:
    store = change.store
    if not all(texts):
        raise RunError(f"`{function.name}` needs {'a type' if function.name == 'ALLOC' else 'a file name'}")
    change.story.append(lambda: f"gave {shorten(', '.join(texts))} to {function.name}")
    if function.name == "DELETE":
        change.effects.append(partial(change.world.delete_files, texts))
        return
    for text in texts:
        handle = STDERR + 1 + len(store.handles)
        if function.name == "FILE":
            store.charge(8)
            change.bind(store.handles, handle, OpenFile(change.world.open_file(text)))
        elif re.fullmatch(rf"[QF]{{1,{limits.NESTING}}}X?", text):
            made = new_object(text, f"handle {handle}", store.main)
            store.charge(2 + weigh(made))
            change.bind(store.handles, handle, made)
        else:
            raise RunError(f'`ALLOC` needs a type such as "Q" or "FQ", not `{shorten(text)}`')
        change.append(function.output, [handle])
