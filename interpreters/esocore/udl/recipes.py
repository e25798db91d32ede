"""UDL's notation, checked whole and turned into recipes that make values when their line is reached."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from esocore import limits
from esocore.errors import EsoError, ParseError, RunError, suggest
from esocore.source import Source, Span
from esocore.udl import spaces
from esocore.udl.compiler import Lambda
from esocore.udl.parser import Tree
from esocore.udl.values import Space, Value, WrittenList, is_data, kind, weigh

_FUNCTIONS_ONLY = (ast.BinOp, ast.Compare, ast.BoolOp, ast.IfExp, ast.Subscript, ast.UnaryOp)


class Maker(Protocol):
    """What a recipe needs of the machine."""

    values: dict[str, Value]

    def charge(self, items: int) -> None: ...
    def adopt(self, space: Space) -> Space: ...


Recipe = Callable[[Maker], Value]


@dataclass(frozen=True)
class Line:
    """A value, and the names that it is given. With none, it is run or shown."""

    names: list[str]
    recipe: Recipe
    span: Span


def parse(source: Source) -> list[Line]:
    tree = Tree(source)
    return [_line(tree, statement) for statement in tree.statements()]


def _line(tree: Tree, statement: ast.stmt) -> Line:
    if not isinstance(statement, ast.Assign | ast.Expr):
        raise tree.refusal(statement)
    names = []
    for target in statement.targets if isinstance(statement, ast.Assign) else ():
        if not isinstance(target, ast.Name):
            raise tree.refusal(target, "Only a name can stand before `=`.")
        names.append(target.id)
    return Line(names, _recipe(tree, statement.value, 0), tree.span(statement))


def _recipe(tree: Tree, node: ast.expr, depth: int) -> Recipe:
    span = tree.span(node)
    if depth >= limits.NESTING and isinstance(node, ast.List | ast.Tuple | ast.Dict | ast.Call):
        raise limits.exceeded("nesting", span)
    match node:
        case ast.Constant():
            return _constant(tree.datum(node))
        case ast.UnaryOp(op=ast.USub() | ast.UAdd(), operand=ast.Constant(value=int() | float()) as digits):
            number: Value = tree.datum(digits)
            return _constant(-number if isinstance(node.op, ast.USub) else number)
        case ast.Name(id=name):
            return lambda maker: _named(maker, name, span)
        case ast.List() | ast.Tuple():
            return _placed(span, _sequence(tree, node, depth))
        case ast.Dict():
            return _placed(span, _mapping(tree, node, depth))
        case ast.Lambda():
            return _function(Lambda(tree, node, depth))
        case ast.Call(func=ast.Name(id="space" | "grid" as builder)):
            return _placed(span, _call(tree, node, builder, depth))
        case ast.Call(func=ast.Name(id=name)):
            raise tree.refusal(
                node, suggest(name, ["space", "grid"], "Only `space` and `grid` can be called.")
            )
    raise tree.refusal(node, "It can stand only inside a `lambda`." * isinstance(node, _FUNCTIONS_ONLY))


def _constant(value: Value) -> Recipe:
    return lambda maker: value


def _named(maker: Maker, name: str, span: Span) -> Value:
    if name not in maker.values:
        otherwise = f'An instruction is a string: "{name}".' if len(name) == 1 else ""
        raise RunError(f"`{name}` has no value yet", span, suggest(name, maker.values, otherwise))
    return maker.values[name]


def _placed(span: Span, recipe: Recipe) -> Recipe:
    def placed(maker: Maker) -> Value:
        try:
            return recipe(maker)
        except EsoError as error:
            error.span = error.span or span
            raise

    return placed


def _sequence(tree: Tree, node: ast.List | ast.Tuple, depth: int) -> Recipe:
    parts = [_recipe(tree, part, depth + 1) for part in node.elts]
    spans = [tree.span(part) for part in node.elts]
    is_tuple, length = isinstance(node, ast.Tuple), tree.span(node).end - tree.span(node).start

    def make(maker: Maker) -> Value:
        items = WrittenList([part(maker) for part in parts])
        items.spans = spans
        weigh(items)
        maker.charge(length)
        return tuple(items) if is_tuple else items

    return make


def _mapping(tree: Tree, node: ast.Dict, depth: int) -> Recipe:
    span, entries = tree.span(node), []
    for key, value in zip(node.keys, node.values, strict=True):
        if key is None:
            raise tree.refusal(value, "A space is written `{name: value, …}`.")
        entries.append(
            (_recipe(tree, key, depth + 1), tree.span(key), _recipe(tree, value, depth + 1), tree.span(value))
        )

    def make(maker: Maker) -> Value:
        cells: dict[Value, Value] = {}
        spans = {}
        for key, key_span, value, value_span in entries:
            name = key(maker)
            spaces.check_name(name, next(iter(cells), name), key_span)
            cells[name], spans[name] = value(maker), value_span
        maker.charge(span.end - span.start)
        return maker.adopt(spaces.from_mapping(cells, span, spans.get))

    return make


def _function(function: Lambda) -> Recipe:
    def make(maker: Maker) -> Value:
        captured = {name: _named(maker, name, span) for name, span in function.captures.items()}
        for name, value in captured.items():
            if not is_data(value):
                message = f"a function can use only names that hold data, and `{name}` holds {kind(value)}"
                raise RunError(
                    message + " with more in it" * isinstance(value, list | tuple), function.captures[name]
                )
        return function.bind(captured)

    return make


def _call(tree: Tree, node: ast.Call, builder: str, depth: int) -> Recipe:
    span = tree.span(node)
    parameters = ["cells" if builder == "space" else "rows", "pointer", "step"]
    given = dict(zip(parameters, node.args, strict=False))
    for keyword in node.keywords:
        if keyword.arg not in parameters or keyword.arg in given:
            hint = suggest(keyword.arg or "", set(parameters) - set(given))
            raise ParseError(
                f"`{builder}` takes {', '.join(parameters)}, each once", tree.span(keyword), hint
            )
        given[keyword.arg] = keyword.value
    if parameters[0] not in given or len(node.args) > len(parameters):
        raise ParseError(f"this is written `{builder}({parameters[0]}, pointer=…, step=…)`", span)
    recipes = {name: _recipe(tree, value, depth + 1) for name, value in given.items()}
    written_here = isinstance(given[parameters[0]], ast.Dict)

    def make(maker: Maker) -> Value:
        values = {name: recipe(maker) for name, recipe in recipes.items()}
        contents = values.pop(parameters[0])
        if builder == "grid":
            space = maker.adopt(spaces.from_rows(contents, span, maker.charge))
        else:
            space = contents if written_here else maker.adopt(spaces.from_cells(contents, span, maker.charge))
        spaces.start(space, **values)
        return space

    return make
