"""The listing for `%explain`, and Shift-Tab."""

from collections import ChainMap
from itertools import islice

from esocore.errors import EsoError, count, shorten
from esocore.qbal import gcd, jumps
from esocore.qbal.objects import BUILT_INS, QbalQueue, describe
from esocore.qbal.parser import Program
from esocore.qbal.state import Store
from esocore.qbal.tree import Body, Chain, Expression, Operand, Statement, Unary
from esocore.qbal.words import SYNTAX
from esocore.shapes import Cell, Table

_MOST_ROWS = 300
_DEEPEST = 20
Types = ChainMap[str, str]


def listing(store: Store, program: Program) -> Table:
    types: Types = ChainMap({name: held.type for name, held in store.main.names.items()})
    rows: list[list[Cell]] = []
    _list(program.body, types, "", rows)
    caption = "The number is the one that the counter goes by. Types are as declared, read from the top down."
    caption += f" Only the first {_MOST_ROWS} statements are listed." * (len(rows) >= _MOST_ROWS)
    return Table("What each statement does", ["number", "statement", "GCD", "meaning"], rows, [3], caption)


def _list(body: Body, types: Types, prefix: str, rows: list[list[Cell]]) -> None:
    indent = "  " * (len(types.maps) - 1)
    if body.end_of_line:
        texts = (
            "",
            f"{indent}.P {shorten(body.end_of_line.span.text)}",
            "",
            "runs after each statement here",
        )
        rows.append([Cell(text) for text in texts])
    labels = {
        statement.destination.name: line + 1
        for line, statement in enumerate(body.statements, 1)
        if statement.destination and statement.words.endswith("= ;")
    }
    for line, statement in enumerate(body.statements, 1):
        if len(rows) >= _MOST_ROWS:
            return
        if statement.kind == "declare":
            types[statement.destination.name] = statement.type
        if statement.destination and statement.destination.is_counter and not body.end_of_line:
            level, meaning = "numbers", _jump(statement, line, len(body.statements), labels)
        else:
            level, meaning = _transfer(statement, types)
        rows.append(
            [
                Cell(text)
                for text in (f"{prefix}{line}", indent + shorten(statement.span.text), level, meaning)
            ]
        )
        if statement.body and len(types.maps) < _DEEPEST:
            own = dict.fromkeys(("in", "out"), "Q" + statement.type[1:])
            _list(statement.body, types.new_child(own), f"{shorten(statement.destination.name, 20)} ", rows)


def _jump(statement: Statement, line: int, last: int, labels: dict[str, int]) -> str:
    source = statement.source

    def place(target: int) -> str:
        return f"line {target}" if 0 < target <= last else f"line {target}, which is outside, and so ends"

    if source is None:
        return "ends every thread" if statement.kind == "assign" else "does nothing"
    if isinstance(source, Operand) and source.strings:
        return "starts a thread at each number"
    if isinstance(source, Operand) and statement.kind == "assign" and len(source.items) > 1:
        return f"makes {len(source.items)} threads"
    if isinstance(source, Operand) and source.name in labels:
        return f"jumps to line {labels[source.name]}, after the label {source.name}"
    lone = source.items[0] if isinstance(source, Operand) and len(source.items) == 1 else source
    fork = jumps.targets(lone, line)
    if fork is None:
        return f"jumps to the line after {_text(source)}"
    if fork.condition is None:
        return f"jumps to {place(fork.if_true)}"
    otherwise = "" if fork.if_false == line + 1 else f", else to {place(fork.if_false)}"
    return f"if {_text(fork.condition)}, jumps to {place(fork.if_true)}{otherwise}"


def _transfer(statement: Statement, types: Types) -> tuple[str, str]:
    source, to = statement.source, statement.destination
    if statement.kind == "declare":
        assert to
        return "", f"declares {to.name}, {_type_in_words(statement.type)}"
    if to is None:
        if source is None or statement.kind == "assign":
            return "", "does nothing"
        is_counter = isinstance(source, Operand) and source.name == ";"
        return "", "ends this thread" if is_counter else f"pops {_text(source)} and drops the result"
    target, into = _type(to, types), to.span.text
    if source is None:
        return "", f"empties {into}" if statement.kind == "assign" else f"calls {into}, if it is a function"
    operand = source if isinstance(source, Operand) and not source.count else Operand(statement.span)
    kind = (
        "Q"
        if operand is not source or (operand.keep and statement.kind == "assign")
        else _type(operand, types)
    )
    if to.name in BUILT_INS and to.name not in types:
        return "Q", f"gives the string {_text(source)} to {into}"
    if not kind or not target or kind.endswith("X"):
        return "?", f"the type of {_text(source) if target else into} is known only when this runs"
    try:
        if statement.kind == "assign":
            plan = gcd.assignment(kind, target, operand.diminish, bool(operand.way or to.way))
        else:
            plan = gcd.attachment(kind, target, operand.strings, operand.diminish)
    except EsoError as error:
        return "none", f"an error: {error.message}"
    return plan.gcd or "numbers", _movement(statement.kind, plan, _text(source), operand, to, target)


def _movement(kind: str, plan: gcd.Plan, source: str, operand: Operand, to: Operand, target: str) -> str:
    into, excess = to.span.text, len(plan.destination) - plan.level
    if kind == "assign":
        runs = target == "F" and plan.destination == "Q" and not to.way
        return (
            f"{'replaces an item of' if excess else 'overwrites'} {into} with {source}"
            + ", and calls it" * runs
        )
    what = "every item" if plan.every else "all" if plan.level == len(plan.source) else "the top"
    moved = f"{what} of {source}" if operand.name or operand.items else source
    runs = excess > 0 and plan.destination[excess - 1] == "F" and not to.way
    where = f"an inner queue of {into}" if excess > 1 and not runs else into
    return f"{'copies' if operand.keep else 'moves'} {moved} to {where}" + ", and calls it" * runs


def _type(operand: Operand, types: Types) -> str:
    if not operand.name:
        inner = {
            _type(item, types) if isinstance(item, Operand) and not item.name else ""
            for item in operand.items
        }
        return "Q" + ("X" if len(inner) > 1 else "".join(inner))
    if operand.code or operand.name in (";", "?", "code", "'in", "'out"):
        return "Q"
    visible = ChainMap(*types.maps[operand.up :])
    return visible.get(operand.name) or {"in": "Q", "out": "Q", **dict.fromkeys(BUILT_INS, "F")}.get(
        operand.name, ""
    )


def _type_in_words(kind: str) -> str:
    words = [{"Q": "queues of", "F": "functions on", "X": "anything"}[letter] for letter in kind]
    return shorten("a " + " ".join(words + ["numbers"] * (kind[-1] != "X")).replace("s ", " ", 1), 100)


def _text(expression: Expression, outermost: bool = True) -> str:
    if isinstance(expression, Operand):
        return shorten(expression.span.text)
    if isinstance(expression, Unary):
        return expression.sign + _text(expression.operand, False)
    if not isinstance(expression, Chain):
        return describe(expression)
    text = _text(expression.operands[0], False)
    for sign, operand in islice(zip(expression.signs, expression.operands[1:], strict=True), 20):
        text += f" {sign} {_text(operand, False)}"
    return shorten(text if outermost else f"({text})")


def describe_name(store: Store, text: str, offset: int) -> str | None:
    token = SYNTAX.token_at(text, offset)
    if token is None:
        return None
    name = token.text
    if token.kind == "type":
        return f"{shorten(name)}: {_type_in_words(name)}."
    if name in store.macros:
        return f"{name} is a macro for: {shorten(' '.join(part.text for part in store.macros[name]), 300)}"
    held = store.visible_names().get(name)
    if held is None:
        return None
    heading = f"{held.type} {name}: {_type_in_words(held.type)}"
    if isinstance(held, QbalQueue):
        return f"{heading}, with {count(len(held.items), 'item')}\n{describe(held, 30)}"
    code = [f"{line:>3} {describe(item)[1:-1]}" for line, item in enumerate(islice(held.code.items, 30), 1)]
    return "\n".join(
        [heading, f"input: {describe(held.input, 30)}", f"output: {describe(held.output, 30)}", *code]
    )
