"""The Jupyter protocol, as a thin layer over the workbench. It uses only public names of ipykernel."""

import signal
from collections.abc import Callable
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import comm
import zmq
from ipykernel.kernelbase import Kernel
from traitlets import List, Unicode

from esocore import EsoError
from esokernel import __version__
from esokernel.jupyter.notebook import Notebook
from esokernel.magics import editing
from esokernel.native.debugger import Debugger
from esokernel.native.layout import lay_out
from esokernel.workbench import dispatch
from esokernel.workbench.bench import Workbench
from esokernel.workbench.frontend import Frontend

T = TypeVar("T")
Message = dict[str, Any]
_END_OF_INPUT = "\x04"


class EsoKernel(Kernel):
    implementation = "esokernel"
    implementation_version = __version__

    language_name = Unicode("", help="The language of cells that name none.").tag(config=True)
    allowed_paths = List(Unicode(), help="Folders beside the working one that programs may change.").tag(
        config=True
    )

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.bench = Workbench(self.language_name, map(Path, self.allowed_paths))
        self._notebook = _KernelNotebook(self)
        self._debugger = Debugger(self.bench, partial(self.emit, "debug_event"), self._notebook.flush)
        self._history: list[tuple[int, str]] = []
        self._client: Any = None
        language = self.bench.language
        self.banner = f"Esokernel {__version__}: {language.title}. Type %help to begin."
        self.language_info = {
            "name": language.name,
            "mimetype": f"text/x-eso-{language.name}",
            "file_extension": language.extensions[0],
            "pygments_lexer": f"eso-{language.name}",
            "codemirror_mode": f"eso-{language.name}",
        }
        self.comm_manager = comm.get_comm_manager()
        for message_type in ("comm_open", "comm_msg", "comm_close"):
            self.shell_handlers[message_type] = getattr(self.comm_manager, message_type)
        for target in ("jupyter.widget", "jupyter.widget.control"):
            self.comm_manager.register_target(target, _open_widget_comm)

    @property
    def kernel_info(self) -> Message:
        # With subshells on offer, JupyterLab would run widget callbacks on another thread.
        return {
            "protocol_version": "5.3",
            "implementation": self.implementation,
            "implementation_version": self.implementation_version,
            "language_info": self.language_info,
            "banner": self.banner,
            "help_links": [],
            "debugger": True,
            "supported_features": ["debugger"],
        }

    def pre_handler_hook(self) -> None:
        """Our handler stays for good: a `KeyboardInterrupt` at a random moment could lose a reply."""
        signal.signal(signal.SIGINT, self.bench.interrupts.handle)

    def post_handler_hook(self) -> None:
        pass

    def set_parent(self, ident: Any, parent: Message, channel: str = "shell") -> None:
        """This comes before the kernel says that it is busy, so no interrupt for the request is lost."""
        if channel == "shell":
            self.bench.interrupts.requested = False
            self._client = ident
        super().set_parent(ident, parent, channel)

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: Message | None = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> Message:
        if store_history and not silent:
            self._history.append((self.execution_count, code))
        self._notebook.prompts = allow_stdin
        reply: Message = {"execution_count": self.execution_count}
        try:
            with self._debugger.running():
                name = f"cell {self.execution_count}"
                dispatch.run_cell(self.bench, Frontend() if silent else self._notebook, name, code)
        except EsoError as error:
            failure = {"ename": error.title, "evalue": error.message, "traceback": error.report().split("\n")}
        except Exception as error:
            self.log.exception("Esokernel failed")
            cause = f"{error!r:.300}. This is a fault in Esokernel; the server's log has the details."
            failure = {"ename": "Internal error", "evalue": cause, "traceback": [f"Internal error: {cause}"]}
        else:
            return reply | {"status": "ok", "payload": [], "user_expressions": {}}
        if not silent:
            self.emit("error", failure)
        return reply | failure | {"status": "error"}

    async def do_complete(self, code: str, cursor_pos: int) -> Message:
        cursor = _within(code, cursor_pos)
        matches, start = self._safely(
            lambda: editing.complete(self.bench, code, cursor), (list[str](), cursor)
        )
        return {
            "status": "ok",
            "matches": matches,
            "cursor_start": start,
            "cursor_end": cursor,
            "metadata": {},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: Any = ()
    ) -> Message:
        text = self._safely(lambda: editing.inspect(self.bench, code, _within(code, cursor_pos)), None)
        return {
            "status": "ok",
            "found": bool(text),
            "data": {"text/plain": text} if text else {},
            "metadata": {},
        }

    async def do_is_complete(self, code: str) -> Message:
        status: str = self._safely(lambda: editing.completeness(self.bench, code), "unknown")
        return {"status": status, "indent": ""} if status == "incomplete" else {"status": status}

    async def do_history(
        self,
        hist_access_type: str,
        output: bool,
        raw: bool,
        session: int | None = None,
        start: int | None = None,
        stop: int | None = None,
        n: int | None = None,
        pattern: str | None = None,
        unique: bool = False,
    ) -> Message:
        cells = self._history
        if hist_access_type == "range":
            cells = [(line, code) for line, code in cells if (start or 0) <= line < (stop or line + 1)]
            cells = cells if session in (None, 0, 1) else []
        elif hist_access_type == "search":
            cells = [(line, code) for line, code in cells if fnmatchcase(code, pattern or "*")]
            if unique:
                cells = sorted((line, code) for code, line in {code: line for line, code in cells}.items())
        if n is not None and hist_access_type != "range":
            cells = cells[max(0, len(cells) - n) :]
        return {
            "status": "ok",
            "history": [(1, line, (code, None) if output else code) for line, code in cells],
        }

    async def do_debug_request(self, msg: Message) -> Message:
        return self._debugger.answer(msg)

    async def do_shutdown(self, restart: bool) -> Message:
        self.bench.interrupts.requested = True  # this runs on the control thread, and a run may be going on
        return {"status": "ok", "restart": restart}

    def emit(self, message_type: str, content: Message) -> None:
        self.send_response(self.iopub_socket, message_type, content)

    def prompt(self) -> str:
        """Like `raw_input`, but an interrupt can't land in the middle of a message."""
        assert self.session
        socket = self.stdin_socket
        while socket.poll(0):
            socket.recv_multipart()  # answers to prompts that were interrupted
        request = {"prompt": "input: ", "password": False}
        self.session.send(socket, "input_request", request, self.get_parent("shell"), ident=self._client)
        while not socket.poll(10):
            if self.bench.interrupts.requested:
                raise KeyboardInterrupt
        _, reply = self.session.recv(socket, zmq.NOBLOCK)
        answer = str(reply["content"].get("value", "")) if reply else _END_OF_INPUT
        return "" if answer == _END_OF_INPUT else answer + "\n"

    def _safely(self, answer: Callable[[], T], otherwise: T) -> T:
        """A request that gets no reply would leave the front end waiting."""
        try:
            with self.bench.interrupts.raising():
                return answer()
        except (EsoError, KeyboardInterrupt):
            return otherwise
        except Exception:
            self.log.exception("Esokernel failed")
            return otherwise


class _KernelNotebook(Notebook):
    def __init__(self, kernel: EsoKernel) -> None:
        super().__init__(lay_out)
        self._kernel = kernel

    def stream(self, name: str, text: str) -> None:
        self._kernel.emit("stream", {"name": name, "text": text})

    def publish(self, data: Message, metadata: Message, display_id: str, update: bool) -> None:
        content = {
            "data": data,
            "metadata": metadata,
            "transient": {"display_id": display_id} if display_id else {},
        }
        self._kernel.emit("update_display_data" if update else "display_data", content)

    def result(self, text: str) -> None:
        content = {
            "data": {"text/plain": text},
            "metadata": {},
            "execution_count": self._kernel.execution_count,
        }
        self._kernel.emit("execute_result", content)

    def ask(self, everything: bool) -> str:
        return self._kernel.prompt() if self.prompts else ""


def _within(code: str, cursor: int | None) -> int:
    return len(code) if cursor is None else max(0, min(cursor, len(code)))


def _open_widget_comm(channel: Any, message: Message) -> None:
    """Importing ipywidgets is slow, so it waits until a front end asks."""
    from ipywidgets import Widget

    is_control = message["content"]["target_name"].endswith(".control")
    (Widget.handle_control_comm_opened if is_control else Widget.handle_comm_opened)(channel, message)
