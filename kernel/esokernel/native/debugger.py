"""JupyterLab's debugger: the Debug Adapter Protocol over a machine that can stop between any two steps.

Requests come on the control thread. The run is on the main thread, and holds `_machines` except while it is
stopped, so the two never look at a machine at once.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, NamedTuple

from ipykernel.compiler import get_tmp_hash_seed

from esocore import EsoError, Focus, Machine, Span
from esokernel.native.breakpoints import PREFIX, SUFFIX, Breakpoints
from esokernel.native.variables import Variable, value_of, variables_of
from esokernel.workbench.bench import Workbench

Message = dict[str, Any]
_THREAD = 1
_MOST_FRAMES = 100
# A request hands Python's lock over dozens of times, and a busy run keeps it for this long each time.
_SWITCH_SECONDS = 0.0002


class _Position(NamedTuple):
    span: Span
    depth: int


class Debugger:
    def __init__(self, bench: Workbench, emit: Callable[[Message], None], flush: Callable[[], None]) -> None:
        self._bench = bench
        self._emit = emit
        self._flush = flush
        self._sequence = count(1)
        self._machines = threading.Lock()
        self._resumed = threading.Event()
        self._started = False
        self._breakpoints = Breakpoints()
        #: The command that the run is carrying out, where it was given, and the last step's place.
        self._command = "continue"
        self._origin: _Position | None = None
        self._previous: _Position | None = None
        self._stopped: Machine[Any] | None = None
        self._children: list[list[Variable]] = []

    # On the main thread.

    @contextmanager
    def running(self) -> Iterator[None]:
        self._command, self._previous = "continue", None
        self._bench.debugger = self
        with self._machines:
            yield

    def before_step(self, machine: Machine[Any]) -> bool:
        if not self._is_watching():
            self._previous = None
            return False
        here = _Position(machine.place(), machine.depth())
        reason = self._reason_to_stop(here)
        self._previous = here
        if reason:
            self._stop(machine, here, reason)
        return self._is_watching()

    def _is_watching(self) -> bool:
        return self._started and (self._command != "continue" or bool(self._breakpoints.lines))

    def _reason_to_stop(self, here: _Position) -> str:
        span, previous, origin = here.span, self._previous, self._origin
        # A line is reached when the run comes from another one, or goes round within it.
        same_line = previous and previous.span.source is span.source and previous.span.line == span.line
        arrives = not (previous and same_line and previous.span.start < span.start)
        if self._command == "pause":
            return "pause"
        if arrives and self._breakpoints.has(span):
            return "breakpoint"
        if self._command == "continue" or origin is None:
            return ""
        is_out = here.depth < origin.depth
        is_back = previous is not None and previous.depth > here.depth
        is_next = here.depth == origin.depth and (arrives or is_back)
        return "step" if self._command == "stepIn" or is_out or (self._command == "next" and is_next) else ""

    def _stop(self, machine: Machine[Any], here: _Position, reason: str) -> None:
        self._flush()
        self._resumed.clear()
        self._origin, self._stopped, self._children = here, machine, []
        self._machines.release()
        try:
            self._event("stopped", reason=reason, threadId=_THREAD, allThreadsStopped=True)
            while not self._resumed.wait(0.02):
                if not self._started or self._bench.interrupts.is_requested():
                    break
        finally:
            self._machines.acquire()
            self._stopped = None
        self._event("continued", threadId=_THREAD, allThreadsContinued=True)

    # On the control thread.

    def answer(self, request: Message) -> Message:
        command = request.get("command", "")
        reply = {
            "type": "response",
            "seq": next(self._sequence),
            "request_seq": request.get("seq"),
            "command": command,
        }
        try:
            body = self._body(command, request.get("arguments") or {})
        except (EsoError, LookupError, TypeError, ValueError) as error:
            return reply | {
                "success": False,
                "message": f"`{command}` can't be answered: {error}",
                "body": {},
            }
        return reply | {"success": True, "body": body}

    def _body(self, command: str, arguments: Message) -> Message:
        match command:
            case "debugInfo":
                return self._info()
            case "initialize":
                self._started = True
                sys.setswitchinterval(_SWITCH_SECONDS)
                self._event("initialized")
                return {"supportsConfigurationDoneRequest": True, "exceptionBreakpointFilters": []}
            case "disconnect" | "terminate":
                self._started, self._breakpoints.lines = False, {}
                return {}
            case "attach" | "configurationDone" | "setExceptionBreakpoints":
                return {}
            case "modules":
                return {"modules": [], "totalModules": 0}
            case "threads":
                return {"threads": [{"id": _THREAD, "name": "machine"}]}
            case "dumpCell":
                return {"sourcePath": self._breakpoints.path_of_cell(arguments["code"])}
            case "source":
                return {"content": self._breakpoints.texts[arguments["source"]["path"]]}
            case "setBreakpoints":
                return self._set_breakpoints(arguments["source"], arguments.get("breakpoints", []))
            case "continue" | "next" | "stepIn" | "stepOut" | "pause":
                self._command = command
                if command != "pause":
                    self._resumed.set()
                return {"allThreadsContinued": True} if command == "continue" else {}
            case "stackTrace" | "scopes" | "variables" | "inspectVariables" | "evaluate":
                return self._look(command, arguments)
        raise LookupError("Esokernel has no such request")

    def _info(self) -> Message:
        return {
            "isStarted": self._started,
            "hashMethod": "Murmur2",
            "hashSeed": get_tmp_hash_seed(),
            "tmpFilePrefix": PREFIX,
            "tmpFileSuffix": SUFFIX,
            "breakpoints": [
                {"source": path, "breakpoints": [{"line": line} for line in sorted(lines)]}
                for path, lines in self._breakpoints.lines.items()
            ],
            "stoppedThreads": [_THREAD] if self._stopped else [],
            "richRendering": False,
            "exceptionPaths": [],
            "copyToGlobals": False,
        }

    def _set_breakpoints(self, source: Message, wanted: list[Message]) -> Message:
        lines = [int(each["line"]) for each in wanted]
        placed = self._breakpoints.set(source["path"], lines, self._bench.language)
        return {
            "breakpoints": [
                {"verified": bool(place), "line": place or line, "source": source}
                for line, place in zip(lines, placed, strict=True)
            ]
        }

    def _look(self, command: str, arguments: Message) -> Message:
        nothing: Message = {"stackFrames": [], "scopes": [], "variables": []}
        # JupyterLab asks after every output of a running cell, and Pause would have to queue behind that.
        if not self._machines.acquire(blocking=False):
            if command == "evaluate":
                raise LookupError("the run must be stopped first")
            return nothing
        try:
            machine = self._stopped
            if command == "variables":
                return self._listed(self._children[arguments["variablesReference"] - 1])
            latest = machine or self._bench.machine(self._bench.latest)
            if command == "evaluate":
                return self._evaluate(latest, arguments["expression"].strip(), arguments.get("frameId") or 1)
            if command == "inspectVariables":
                self._children = self._children if machine else []
                return self._listed(variables_of(latest.snapshot(Focus())))
            if machine is None:
                return nothing
            if command == "stackTrace":
                return self._stack(machine)
            return self._scopes(machine, arguments["frameId"])
        finally:
            self._machines.release()

    def _stack(self, machine: Machine[Any]) -> Message:
        frames = [
            {
                "id": level + 1,
                "name": call.name,
                "line": call.span.line,
                "column": call.span.column,
                "source": {
                    "name": call.span.source.name,
                    "path": self._breakpoints.path_of(call.span.source),
                },
            }
            for level, call in enumerate(machine.calls()[:_MOST_FRAMES])
        ]
        return {"stackFrames": frames, "totalFrames": len(frames)}

    def _scopes(self, machine: Machine[Any], frame: int) -> Message:
        scopes = {"Locals": machine.locals(frame - 1), "Machine": machine.snapshot(Focus())}
        return {
            "scopes": [
                {"name": name, "variablesReference": self._refer(variables_of(shapes)), "expensive": False}
                for name, shapes in scopes.items()
                if shapes
            ]
        }

    def _evaluate(self, machine: Machine[Any], name: str, frame: int) -> Message:
        local = machine.locals(frame - 1) if machine is self._stopped else []
        found = value_of(name, local, machine)
        if found is None:
            raise LookupError("only a name or a part of the state can be looked up, and this is neither")
        return {"result": found.value, "variablesReference": self._refer(found.children)}

    def _listed(self, variables: list[Variable]) -> Message:
        # They have no type, because JupyterLab would show that in place of the value.
        return {
            "variables": [
                {
                    "name": each.name,
                    "value": each.value,
                    "evaluateName": each.name,
                    "variablesReference": self._refer(each.children),
                }
                for each in variables
            ]
        }

    def _refer(self, variables: list[Variable]) -> int:
        if not variables:
            return 0
        self._children.append(variables)
        return len(self._children)

    # On either.

    def _event(self, name: str, **body: object) -> None:
        self._emit({"type": "event", "seq": next(self._sequence), "event": name, "body": body})
