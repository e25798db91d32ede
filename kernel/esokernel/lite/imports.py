"""Modules that a browser does not have at its start."""

import sys
from collections.abc import Callable, Sequence
from importlib import invalidate_caches
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType


def stand_in_for_ipython() -> None:
    """ipywidgets and comm import IPython, which is large, and use none of it where there is no shell."""

    def nothing(*_: object, **__: object) -> None:
        return None

    modules: dict[str, dict[str, object]] = {
        "IPython": {"get_ipython": nothing},
        "IPython.core": {},
        "IPython.core.interactiveshell": {"InteractiveShell": object},
        "IPython.display": {"display": nothing, "clear_output": nothing},
    }
    for name, members in modules.items():
        sys.modules[name] = ModuleType(name)
        vars(sys.modules[name]).update(members)


class OnDemand(MetaPathFinder):
    """As the last of the finders, this has a missing package installed from the site, if that has it."""

    def __init__(self, install: Callable[[str], bool]) -> None:
        self._install = install

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not self._install(fullname):
            return None
        invalidate_caches()
        return PathFinder.find_spec(fullname)
