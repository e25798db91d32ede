"""The error that Python code sees."""

from esocore import EsoError


class ProgramError(Exception):
    """A program, or a call, was at fault. Its text is the whole report, with the source and a caret."""

    def __init__(self, error: EsoError, output: str = "") -> None:
        super().__init__(error.report())
        self.message = error.message
        self.line = error.span.line if error.span else None
        self.column = error.span.column if error.span else None
        #: What the program had printed.
        self.output = output

    def _render_traceback_(self) -> list[str]:
        return str(self).split("\n")
