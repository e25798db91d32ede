"""Makes Python of a hot function, for arguments that are short whole numbers or tuples of them.

A small function of those can pass no limit, so Python's own operators do. Whenever they raise, or the
argument is of another kind, the compiled function gives None, and the function is worked out in full.
"""

from collections.abc import Callable, Iterable, Mapping
from operator import getitem
from typing import NamedTuple

from esocore.errors import LimitError
from esocore.generated import FunctionWriter, Unfit
from esocore.udl import tree
from esocore.udl.values import SEQUENCES, Value, weigh
from esocore.udl.words import BUILT_INS

_SHORT = 2**64
_LONGEST_TUPLE = 8
_MOST_NODES = 200
_MOST_ITEMS = 20_000  # in all of its constants
_DEEPEST = 30

#: What is known of a value: that it is an `int` or a `bool`, or a tuple of so many `int`s; or nothing.
Kind = type | int | None


class Compiled(NamedTuple):
    function: Callable[[Value], Value]
    #: Whether its results are of its argument's kind, as a step's must be.
    keeps_kind: bool


class _Code(NamedTuple):
    text: str
    kind: Kind = None
    #: The kind of whatever indexing it gives.
    parts: Kind = None


def is_short(value: Value) -> bool:
    return type(value) is int and -_SHORT < value < _SHORT


def for_whole_numbers(node: tree.Lambda, captured: Mapping[str, Value], example: Value) -> Compiled | None:
    """The function for arguments of the example's kind, if it can be compiled."""
    kind = _kind_of(example)
    if kind is None:
        return None
    out = FunctionWriter("p", BUILT_INS | {"getitem": getitem})
    try:
        result = _Translation(out, node.parameter, kind, captured).code(node.body, 0)
    except (Unfit, LimitError):
        return None
    numbers = ["p"]
    if isinstance(kind, int):
        numbers = [f"p{index}" for index in range(kind)]
        out.add(f"if type(p) is not tuple or len(p) != {kind}: return None", f"{', '.join(numbers)}, = p")
    out.extend(f"if type({n}) is not int or {n}.bit_length() > 64: return None" for n in numbers)
    out.add(
        f"try: return {result.text}", "except (ArithmeticError, LookupError, TypeError, ValueError): pass"
    )
    return Compiled(out.build(), result.kind == kind)


def _kind_of(value: Value) -> Kind:
    if type(value) is tuple and 0 < len(value) <= _LONGEST_TUPLE and all(map(is_short, value)):
        return len(value)
    return int if is_short(value) else None


def _common(kinds: Iterable[Kind]) -> Kind:
    distinct = set(kinds)
    return distinct.pop() if len(distinct) == 1 else None


class _Translation:
    def __init__(
        self, out: FunctionWriter, parameter: str, kind: Kind, captured: Mapping[str, Value]
    ) -> None:
        self._out, self._parameter, self._captured = out, parameter, captured
        self._argument = _Code("p", kind, int if isinstance(kind, int) else None)
        self._nodes = self._items = 0

    def code(self, node: tree.Node, depth: int) -> _Code:
        self._nodes += 1
        # To Python, each sign of a sum is one more level.
        depth += len(node.signs) if isinstance(node, tree.Arithmetic) else 1
        if self._nodes > _MOST_NODES or depth > _DEEPEST:
            raise Unfit
        if isinstance(node, tree.Name):
            return (
                self._argument if node.name == self._parameter else self._constant(self._captured[node.name])
            )
        if isinstance(node, tree.Constant):
            return self._constant(node.value)
        return _combine(node, [self.code(child, depth) for child in node.children()])

    def _constant(self, value: Value) -> _Code:
        is_table = type(value) is dict
        self._items += weigh([*value, *value.values()] if is_table else value)[0]
        if self._items > _MOST_ITEMS:
            raise Unfit
        parts = value.values() if is_table else value if type(value) in SEQUENCES else ()
        return _Code(self._out.constant(value), _kind_of(value), _common(map(_kind_of, parts)))


def _combine(node: tree.Node, operands: list[_Code]) -> _Code:
    texts, kinds = [operand.text for operand in operands], [operand.kind for operand in operands]
    are_numbers = set(kinds) <= {int, bool}
    match node:
        case tree.Arithmetic(signs=signs) if are_numbers:
            text = texts[0]
            for sign, right in zip(signs, texts[1:], strict=True):
                text = f"({text} {sign} {right})"
            return _Code(text, int)
        case tree.Comparison(signs=signs):
            rest = "".join(f" {sign} {right}" for sign, right in zip(signs, texts[1:], strict=True))
            return _Code(f"({texts[0]}{rest})", bool)
        case tree.Logic(word=word):
            return _Code(f"({f' {word} '.join(texts)})", _common(kinds))
        case tree.Choice():
            return _Code("({} if {} else {})".format(*texts), _common([kinds[0], kinds[2]]))
        case tree.Index():
            # Python's compiler warns at an index on a literal that it can see will fail.
            text = "{}[{}]" if texts[0].isidentifier() else "getitem({}, {})"
            return _Code(text.format(*texts), operands[0].parts)
        case tree.Call(name="not"):
            return _Code(f"(not {texts[0]})", bool)
        case tree.Call(name="len"):
            return _Code(f"len({', '.join(texts)})", int)
        case tree.Call(name="min" | "max" as name):
            return _Code(f"{name}({', '.join(texts)})", _common(kinds) if len(texts) > 1 else None)
        case tree.Call(name=name) if are_numbers:
            return _Code(f"({name}({', '.join(texts)}))", int)
        case tree.Sequence() if set(kinds) == {int}:
            return _Code(f"({', '.join(texts)},)", len(texts), int)
        case tree.Mapping(keys=keys):
            entries = map("{}: {}".format, texts[: len(keys)], texts[len(keys) :])
            return _Code(f"{{{', '.join(entries)}}}", None, _common(kinds[len(keys) :]))
    raise Unfit
