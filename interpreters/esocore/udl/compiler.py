"""A `lambda`, checked and turned into closures of our own."""

import ast
import operator
from collections.abc import Callable, Mapping
from typing import Any

from esocore import limits
from esocore.errors import ParseError, RunError, shorten
from esocore.source import Span
from esocore.udl.arithmetic import calculate, unlike
from esocore.udl.parser import Tree
from esocore.udl.values import Function, Value, brief, kind, weigh

#: From the argument and the captured names, a value.
Formula = Callable[[Value, Mapping[str, Value]], Value]

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "//", ast.Mod: "%"}
_COMPARISONS: dict[type, tuple[str, Callable[[Any, Any], bool]]] = {
    ast.Eq: ("==", operator.eq), ast.NotEq: ("!=", operator.ne),
    ast.Lt: ("<", operator.lt), ast.LtE: ("<=", operator.le),
    ast.Gt: (">", operator.gt), ast.GtE: (">=", operator.ge),
    ast.In: ("in", lambda part, whole: part in whole),
    ast.NotIn: ("not in", lambda part, whole: part not in whole),
}  # fmt: skip
_PREFIXES: dict[type, tuple[str, Callable[..., Value]]] = {
    ast.USub: ("-", operator.neg), ast.UAdd: ("+", operator.pos), ast.Not: ("not", operator.not_),
}  # fmt: skip
_BUILT_INS: dict[str, Callable[..., Value]] = {"abs": abs, "min": min, "max": max, "len": len}


def _add_one(pointer: Value) -> Value:
    if type(pointer) is int:
        return pointer + 1
    if type(pointer) is tuple and pointer and type(pointer[0]) in (int, float):
        return (pointer[0] + 1, *pointer[1:])
    raise RunError(
        f"{kind(pointer)} such as {brief(pointer)} has no default step", hint="Give the space a `step=`."
    )


def default_step() -> Function:
    return Function("the default step", _add_one)


class Lambda:
    def __init__(self, tree: Tree, node: ast.Lambda, depth: int) -> None:
        self._tree = tree
        arguments = node.args
        extras = arguments.vararg or arguments.kwarg or arguments.kwonlyargs or arguments.posonlyargs
        if len(arguments.args) != 1 or arguments.defaults or extras:
            raise ParseError("a function takes exactly one name: `lambda p: …`", tree.span(node))
        self._parameter = arguments.args[0].arg
        self._text = " ".join(tree.span(node).text.split())
        #: The other names that it uses, each with a place where it does.
        self.captures: dict[str, Span] = {}
        self._formula = self._compile(node.body, depth)

    def bind(self, captured: Mapping[str, Value]) -> Function:
        formula = self._formula
        return Function(self._text, lambda argument: formula(argument, captured))

    def _compile(self, node: ast.expr, depth: int) -> Formula:
        if depth > limits.NESTING:
            raise limits.exceeded("nesting", self._tree.span(node))
        inner = depth + 1
        match node:
            case ast.Constant():
                value = self._tree.datum(node)
                return lambda p, names: value
            case ast.Name(id=self._parameter):
                return lambda p, names: p
            case ast.Name(id=name):
                self.captures[name] = self._tree.span(node)
                return lambda p, names: names[name]
            case ast.BinOp():
                return self._arithmetic(node, inner)
            case ast.Compare() if all(type(sign) in _COMPARISONS for sign in node.ops):
                return _comparison(node.ops, self._each([node.left, *node.comparators], inner))
            case ast.BoolOp():
                return _logic(isinstance(node.op, ast.Or), self._each(node.values, inner))
            case ast.IfExp():
                test, then, otherwise = self._each([node.test, node.body, node.orelse], inner)
                return lambda p, names: (then if test(p, names) else otherwise)(p, names)
            case ast.UnaryOp() if type(node.op) in _PREFIXES:
                return _call(*_PREFIXES[type(node.op)], self._each([node.operand], inner))
            case ast.Call(func=ast.Name(id=name), keywords=[]) if name in _BUILT_INS:
                return _call(name, _BUILT_INS[name], self._each(node.args, inner))
            case ast.Tuple():
                return _call("a tuple", _tuple, self._each(node.elts, inner))
            case ast.Dict() if None not in node.keys:
                keys = [key for key in node.keys if key]
                return _call("a look-up table", _table, self._each([*keys, *node.values], inner))
            case ast.Subscript():
                whole, index = self._each([node.value, node.slice], inner)
                return lambda p, names: _look_up(whole(p, names), index(p, names))
        hint = "A function has `+ - * // %`, comparisons, `and or not`, `if else`, tuples, indexing, `{…}`, "
        raise self._tree.refusal(node, hint + "`abs min max len`, and names that hold data.")

    def _each(self, nodes: list[ast.expr], depth: int) -> list[Formula]:
        return [self._compile(node, depth) for node in nodes]

    def _arithmetic(self, node: ast.expr, depth: int) -> Formula:
        """`a + b + c` leans left in the tree, but nests nothing."""
        rest = []
        while isinstance(node, ast.BinOp):
            if type(node.op) not in _SIGNS:
                raise self._tree.refusal(node, "The arithmetic of a function is `+ - * // %`.")
            rest.append((_SIGNS[type(node.op)], self._compile(node.right, depth)))
            node = node.left
        first = self._compile(node, depth)
        rest.reverse()

        def formula(p: Value, names: Mapping[str, Value]) -> Value:
            value = first(p, names)
            for sign, operand in rest:
                value = calculate(sign, value, operand(p, names))
            return value

        return formula


def _comparison(signs: list[ast.cmpop], operands: list[Formula]) -> Formula:
    tests = [(*_COMPARISONS[type(sign)], operand) for sign, operand in zip(signs, operands[1:], strict=True)]

    def formula(p: Value, names: Mapping[str, Value]) -> Value:
        left = operands[0](p, names)
        for sign, holds, operand in tests:
            right = operand(p, names)
            try:
                if not holds(left, right):
                    return False
            except TypeError:
                raise unlike(sign, left, right) from None
            left = right
        return True

    return formula


def _logic(stop_at: bool, operands: list[Formula]) -> Formula:
    def formula(p: Value, names: Mapping[str, Value]) -> Value:
        for operand in operands:
            value = operand(p, names)
            if bool(value) == stop_at:
                break
        return value

    return formula


def _call(name: str, function: Callable[..., Value], operands: list[Formula]) -> Formula:
    def formula(p: Value, names: Mapping[str, Value]) -> Value:
        arguments, items = [], 0
        for operand in operands:
            arguments.append(operand(p, names))
            items += len(arguments[-1]) if type(arguments[-1]) in (str, tuple, list) else 1
            if items > limits.ITEMS:
                raise limits.exceeded("items")
        try:
            return function(*arguments)
        except (TypeError, ValueError):
            given = shorten(", ".join(map(brief, arguments[:9]))) or "nothing"
            raise RunError(f"{name if ' ' in name else f'`{name}`'} can't take {given}") from None

    return formula


def _tuple(*parts: Value) -> Value:
    weigh(parts)
    return parts


def _table(*keys_then_values: Value) -> Value:
    half = len(keys_then_values) // 2
    return dict(zip(keys_then_values[:half], keys_then_values[half:], strict=True))


def _look_up(whole: Value, index: Value) -> Value:
    try:
        return whole[index]
    except (LookupError, TypeError):
        raise RunError(f"{kind(whole)}, {brief(whole)}, has nothing at {brief(index)}") from None
