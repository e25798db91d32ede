"""Makes Python functions of statements that run often: of one alone, and of a region of a body."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from esocore import interrupts
from esocore.generated import FunctionWriter, Unfit
from esocore.qbal import operations as op
from esocore.qbal.burst import MOST_STATEMENTS, Exits, region_kind
from esocore.qbal.engine import Place
from esocore.qbal.objects import Frame
from esocore.qbal.translator import Ending, Leave, Line, Setting, Translator, translate
from esocore.qbal.tree import Body, Statement
from esocore.qbal.variables import Variables, local_variables

_NAMES = op.NAMES | {"Leave": Leave}


def single_step(statement: Statement, frame: Frame, ends_line: bool) -> Callable[..., Any]:
    """A function of `transaction, frame` that executes the statement and returns the function that it calls.

    It serves every function of this one's type, whatever the threads and the code around it.
    """
    out = FunctionWriter("run, frame", _NAMES)
    variables = Variables(out.constant, frame, {})

    def finish(path: Translator, callee: Place | None) -> None:
        path.add(f"return {path.text(callee.value)}" if callee else "return None")

    lines = translate(statement, Setting(out, variables, ends_line=ends_line), finish)
    out.add("function = frame.function; log = run.log", *variables.fetches())
    out.extend("    " * line.depth + line.code for line in lines)
    return out.build()


def compile_region(body: Body, frame: Frame, line: int, may_be_long: bool) -> None:
    """Compile the statements around this one for a lone thread, and enter the result in the body.

    It is a function of `function, fuel, depth, burst, frame, line`, and returns the fuel that is left.
    """
    end = min(max(line + MOST_STATEMENTS // 2, MOST_STATEMENTS + 1), len(body.statements) + 1)
    lines = range(max(1, end - MOST_STATEMENTS), end)
    region = _Region(body, frame, lines, may_be_long)
    function, kind = region.build(), region_kind(frame.function, may_be_long)
    body.entries |= {(kind, *entry): function for entry in region.entries()}
    if lines.start == 1 and body.end_of_line is None:
        body.starts[kind] = function


class _Region:
    """Blocks of statements, each of which begins at a leader and runs on through the branches not taken.

    Steps are taken from the fuel where a block is left. The fuel is checked at every jump, and after a call.
    A call is one of Python's, and gets a frame only if the burst ends inside it.
    """

    def __init__(self, body: Body, frame: Frame, lines: range, may_be_long: bool) -> None:
        self._length = len(body.statements)
        self._is_main = frame.function.scope is None
        self._may_be_long = may_be_long
        self._out = FunctionWriter("function, fuel, depth, run, frame, line", _NAMES)
        statements = body.statements[lines.start - 1 : lines.stop - 1]
        self._variables = Variables(
            self._out.constant, frame, local_variables(statements, frame, body.crowded)
        )
        self._exits = Exits(body, self._variables.locals)
        self._exits_name = self._out.constant(self._exits)
        self._code = {line: self._translate(item, line) for line, item in zip(lines, statements, strict=True)}
        leaders = {lines.start, *body.landings}
        for line in lines:
            endings = self._endings(line)
            leaders |= {each.line for each in endings if isinstance(each.line, int) and each.line != line + 1}
            if not self._runs_on(line) or any(each.callee for each in endings):
                leaders.add(line + 1)
        self._leaders = sorted(leaders & set(lines))

    def entries(self) -> list[tuple[int, bool]]:
        """Where a frame can go on, and whether it may be a scope."""
        scopes = (False,) if self._variables.has_scalars else (False, True)
        return [
            (leader, is_scope) for leader in self._leaders if self._endings(leader) for is_scope in scopes
        ]

    def _endings(self, line: int) -> list[Ending]:
        return [each.ending for each in self._code[line] if each.ending]

    def _runs_on(self, line: int) -> bool:
        return any(ending.line == line + 1 for ending in self._endings(line))

    # One statement.

    def _translate(self, item: object, line: int) -> list[Line]:
        interrupts.check()
        if not isinstance(item, Statement):
            return [Line(0, "raise Leave")]
        return translate(item, Setting(self._out, self._variables, line, self._may_be_long), self._finish)

    def _finish(self, path: Translator, callee: Place | None) -> None:
        """Add what follows a statement: the end-of-line statement, or a call."""
        threads = path.threads
        assert threads
        tops = list(threads.items)
        if len(tops) > 1 or (not tops and self._is_main):
            raise Unfit
        if callee:
            if not (tops and threads.owes and tops[0] == path.setting.line):
                raise Unfit
            function, kind = path.text(callee.value), region_kind(callee, self._may_be_long)
            path.add(f"call = {function}.code.body.starts[{path.text(kind)}]")
            path.add("if depth >= run.deepest: raise Leave")
        path.add(*self._bindings(path))
        if not tops:
            path.end(Ending(0))
        elif isinstance(tops[0], int):
            path.end(Ending(tops[0] + 1, path.text(callee.value) if callee else ""))
        else:
            path.end(Ending(f"{path.text(tops[0])} + 1"))

    def _bindings(self, path: Translator) -> Iterator[str]:
        """The changes to variables, which come last and so need no undoing."""
        scalars = {
            name: items for name, items in path.scalars.items() if _differ(items, path.scalars_were[name])
        }
        if path.declared:
            name, place = path.declared
            variable = self._variables.locals[name]
            if variable.type != place.type:
                raise Unfit
            if variable.is_scalar:
                scalars[name] = place.value
            else:
                value = path.text(place.value)
                yield f"{variable.name} = {value}"
                yield f"if frame: run.bind(frame, {path.text(name)}, {path.text(place.type)}, {value})"
        for name, items in scalars.items():
            if len(items) > 1:
                raise Unfit
            yield f"{self._variables.locals[name].name} = {path.text(items[0]) if items else None}"

    # The whole.

    def build(self) -> Callable[..., Any]:
        out = self._out
        out.extend(self._variables.fetches())
        with out.block("try:"), out.block("while fuel >= 0:"):
            self._dispatch(self._leaders)
        with out.block("except Exception as fault:"):
            out.add(f"return run.fail({self._exits_name}, locals(), globals())")
        out.add(self._leave())
        return out.build()

    def _dispatch(self, leaders: list[int]) -> None:
        """A binary search. Whatever runs off the end of one block still goes left, and so into the next."""
        if len(leaders) == 1:
            self._block(leaders[0])
            return
        middle = len(leaders) // 2
        with self._out.block(f"if line < {leaders[middle]}:"):
            self._dispatch(leaders[:middle])
        self._dispatch(leaders[middle:])

    def _block(self, leader: int) -> None:
        out, end = self._out, leader + 1
        while end in self._code and end not in self._leaders:
            end += 1
        lines = range(leader, end)
        if not any(ending.line == leader for line in lines for ending in self._endings(line)):
            self._statements(lines, in_loop=False)
            return
        out.add(f"line = {leader}")
        with out.block("while fuel >= 0:"):
            self._statements(lines, in_loop=True)
        out.add("continue")

    def _statements(self, lines: range, in_loop: bool) -> None:
        out = self._out
        for steps, line in enumerate(lines):
            for each in self._code[line]:
                code = self._ending(each.ending, line, lines, in_loop) if each.ending else [each.code]
                for text in code:
                    out.add("    " * each.depth + text)
                    self._exits.faults[len(out.lines)] = (line, steps, each.undo)

    def _ending(self, ending: Ending, line: int, block: range, in_loop: bool) -> list[str]:
        target, steps = ending.line, line - block.start + 1
        if target == line + 1 and target in block:
            return ["pass"]
        jump = "break" if in_loop else "continue"
        if isinstance(target, str):
            is_leader = f"line in {self._out.constant(frozenset(self._leaders))}"
            returns = f"if depth and not 0 < line <= {self._length}: return fuel"
            return [f"fuel -= {steps}; line = {target}", f"if {is_leader}: {jump}", returns, self._leave()]
        code = [f"fuel -= {steps}"]
        if ending.callee:
            code = [f"fuel = call({ending.callee}, fuel - {steps}, depth + 1, run, None, 1)"]
            code += [f"if fuel < 0: line = {line} if run.frames else {target}; {self._leave()}"]
        if target not in self._code:
            returns = "pass" if 0 < target <= self._length else "if depth: return fuel"
            return [*code, returns, f"line = {self._out.constant(target)}; {self._leave()}"]
        if in_loop and target == block.start:
            return [*code, "continue"]
        if target == line + 1 and not in_loop:
            return code
        return [*code, f"line = {target}; {jump}"]

    def _leave(self) -> str:
        return f"return run.leave({self._exits_name}, locals())"


def _differ(one: Sequence[object], other: Sequence[object]) -> bool:
    """By identity, as equal statements may stand in different places."""
    return list(map(id, one)) != list(map(id, other))
