"""The `esokernel` command."""

import argparse
import codecs
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from esocore import EsoError, Focus, Language, UsageError, limits
from esocore.encodings import encoding_of
from esocore.files import read_source
from esocore.interrupts import Pause
from esocore.world import Stream
from esokernel.native.signals import borrowing_sigint
from esokernel.version import __version__
from esokernel.workbench import registry
from esokernel.workbench.bench import Workbench
from esokernel.workbench.cell import Code
from esokernel.workbench.frontend import Frontend
from esokernel.workbench.interrupts import Interrupts
from esokernel.workbench.pauses import Paused
from esokernel.workbench.run import Run

_EXIT_CODES = {"finished": 0, "error": 1, "paused": 3}
_WRONG_CALL = 2


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        arguments = _parser().parse_args(argv)
        code: int = arguments.action(arguments)
        sys.stdout.flush()
        return code
    except EsoError as error:
        print(error.report(), file=sys.stderr)
        if "--json" in argv:
            print(json.dumps(_report("error", error, _Terminal(Interrupts(), collecting=True), 0, {})))
        return _WRONG_CALL
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _EXIT_CODES["paused"]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(message, hint=self.format_usage().strip())


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="esokernel", description="Run esoteric programs, or register the Jupyter kernels.")
    parser.add_argument("--version", action="version", version=f"esokernel {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="run a program file")
    run.add_argument("file", type=Path)
    run.add_argument("--lang", metavar="NAME", help="the language, if the file's ending does not tell")
    run.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="change a setting")
    run.add_argument("--steps", type=int, metavar="N", help="pause after this many steps")
    run.add_argument("--json", action="store_true", help="print one JSON object, and nothing else")
    run.set_defaults(action=_run)

    install = commands.add_parser("install", help="register the kernels with Jupyter")
    where = install.add_mutually_exclusive_group()
    where.add_argument("--user", action="store_true", help="for this user (the default)")
    where.add_argument("--sys-prefix", action="store_true", help="in this Python environment")
    where.add_argument("--prefix", type=Path, metavar="DIR", help="under DIR/share/jupyter")
    install.set_defaults(action=_install)

    for command in (run, install):
        allow = "a folder beside the working one that programs may change"
        command.add_argument(
            "--allow-path", action="append", default=[], type=Path, metavar="DIR", help=allow
        )

    uninstall = commands.add_parser("uninstall", help="undo what `install` did from this environment")
    uninstall.add_argument("--prefix", type=Path, metavar="DIR", help="only under DIR/share/jupyter")
    uninstall.set_defaults(action=_uninstall)
    return parser


def _run(arguments: argparse.Namespace) -> int:
    language = _language(arguments)
    if arguments.steps is not None and arguments.steps < 0:
        raise UsageError("--steps can't be negative")
    bench = Workbench(language.name, arguments.allow_path)
    bench.change_settings((text, None) for text in (*arguments.set, "seconds=0", "output=0"))
    terminal = _Terminal(bench.interrupts, collecting=arguments.json)
    run, machine, error = Run(bench, terminal, language), bench.machine(language), None
    with borrowing_sigint(bench.interrupts):
        try:
            source = run.reading(lambda: read_source(arguments.file, language.syntax))
            finished = run.carry_out((Code(language, source),), arguments.steps)
            status = "finished" if finished else "paused"
        except (Pause, Paused):
            status = "paused"
        except EsoError as failure:
            if isinstance(failure, UsageError) and failure.span is None:
                raise
            status, error = "error", failure
    if arguments.json:
        print(json.dumps(_report(status, error, terminal, machine.steps, machine.state())))
        return _EXIT_CODES[status]
    if not language.prints and bench.settings.display != "off" and (machine.steps or not error):
        from esokernel.views import text

        machine.mark()
        print(text.of(machine.snapshot(Focus())))
    sys.stdout.flush()
    if error or machine.running:
        print(
            error.report() if error else f"Paused after {machine.steps:,} steps, at {machine.place()}.",
            file=sys.stderr,
        )
    return _EXIT_CODES[status]


def _language(arguments: argparse.Namespace) -> Language:
    language = (
        registry.language_named(arguments.lang)
        if arguments.lang
        else registry.language_of_file(arguments.file)
    )
    if language is None:
        raise UsageError(
            f"the ending of `{arguments.file}` names no language",
            hint=f"Give --lang: {', '.join(registry.names())}.",
        )
    return language


def _report(
    status: str, error: EsoError | None, terminal: "_Terminal", steps: int, state: Any
) -> dict[str, Any]:
    span = error and error.span
    fault = error and {"message": error.message, "line": span and span.line, "column": span and span.column}
    output, warnings = "".join(terminal.output), terminal.warnings
    return {
        "status": status,
        "output": output,
        "steps": steps,
        "warnings": warnings,
        "error": fault,
        "state": state,
    }


def _install(arguments: argparse.Namespace) -> int:
    from esokernel.native import kernelspecs

    kernels = kernelspecs.kernels_folder(Path(sys.prefix) if arguments.sys_prefix else arguments.prefix)
    try:
        lines = list(kernelspecs.install(kernels, arguments.allow_path))
    except OSError as error:
        raise UsageError(f"the kernels can't be registered: {error}") from None
    print(*lines, sep="\n", flush=True)
    if kernels not in kernelspecs.searched_folders():
        print(f"This environment's Jupyter doesn't look there, unless JUPYTER_PATH names {kernels.parent}")
        return 0
    preferred = kernelspecs.preferred_to(kernels, arguments.allow_path)
    for folder in preferred:
        print(f"Warning: this environment's Jupyter will start {folder} instead", file=sys.stderr)
    if preferred and arguments.allow_path:
        raise UsageError(
            "this environment's Jupyter will ignore --allow-path",
            hint="Remove the kernels that it finds first, or install where they are.",
        )
    return 0


def _uninstall(arguments: argparse.Namespace) -> int:
    from esokernel.native import kernelspecs

    prefix = arguments.prefix
    places = [kernelspecs.kernels_folder(prefix)] if prefix else kernelspecs.searched_folders()
    try:
        lines = list(kernelspecs.uninstall(places))
    except OSError as error:
        raise UsageError(f"the kernels can't be removed: {error}") from None
    print("\n".join(lines) or "No kernel of Esokernel's is registered.")
    return 0


class _Terminal(Frontend):
    def __init__(self, interrupts: Interrupts, collecting: bool) -> None:
        self._interrupts = interrupts
        self._collecting = collecting
        self._input: io.TextIOWrapper | None = None
        self.prompts = bool(sys.stdin) and sys.stdin.isatty()
        self.output: list[str] = []
        self.warnings: list[str] = []

    def send(self, stream: Stream, text: str) -> None:
        if self._collecting and stream in ("output", "warning"):
            (self.output if stream == "output" else self.warnings).append(text)
        elif stream == "output":
            sys.stdout.write(text)
        elif stream in ("error", "warning"):
            sys.stdout.flush()
            sys.stderr.write(text if stream == "error" else f"{text}\n")

    def flush(self) -> None:
        sys.stdout.flush()

    def ask(self, everything: bool) -> str:
        if not sys.stdin:
            return ""
        with self._interrupts.raising():
            is_first = self._input is None
            self._input = self._input or _decoded_input()
            text = (
                self._input.read(limits.ITEMS + 1) if everything else self._input.readline(limits.ITEMS + 1)
            )
        return text.removeprefix("\ufeff") if is_first else text


def _decoded_input() -> io.TextIOWrapper:
    """Standard input in whichever encoding its first bytes show. A stray byte in UTF-8 is Windows-1252."""
    stream = sys.stdin
    assert isinstance(stream, io.TextIOWrapper)
    assert isinstance(stream.buffer, io.BufferedReader)
    encoding = encoding_of(stream.buffer.peek(400)).replace("cp1252", "utf-8")
    codecs.register_error("cp1252", _as_cp1252)
    stream.reconfigure(encoding=encoding, errors="cp1252", newline=None)
    return stream


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end
