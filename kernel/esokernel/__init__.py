"""A Jupyter kernel for esoteric languages. The names below are public; docs/python.md describes them."""

from typing import Any

from esokernel.api import Machine, ProgramError, Result

__version__ = "0.1.0"
__all__ = ["Machine", "ProgramError", "Result", "load_ipython_extension"]


def load_ipython_extension(shell: Any) -> None:
    from esokernel.jupyter import ipython

    ipython.load(shell)
