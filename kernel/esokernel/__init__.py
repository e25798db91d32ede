"""A Jupyter kernel for esoteric languages. The names below are public; docs/python.md describes them."""

from typing import Any

from esokernel.api import Machine, Result
from esokernel.errors import ProgramError
from esokernel.version import __version__ as __version__

__all__ = ["Machine", "ProgramError", "Result", "load_ipython_extension"]


def load_ipython_extension(shell: Any) -> None:
    from esokernel.jupyter import ipython
    from esokernel.native.layout import lay_out
    from esokernel.native.signals import borrowing_sigint

    ipython.load(shell, lay_out, borrowing_sigint)
