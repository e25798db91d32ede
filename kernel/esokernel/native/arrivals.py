"""Whether a request was already waiting when the last cell ended, as the cells of Run All are."""

from datetime import datetime
from time import time
from typing import Any


class Arrivals:
    """A request says when it was sent by its client's clock, which may differ from ours by any amount."""

    def __init__(self) -> None:
        #: For each client, the least that our clock has been ahead of the date on one of its requests.
        self._offsets: dict[str, float] = {}
        self._cell_ended = 0.0

    def end_cell(self) -> None:
        self._cell_ended = time()

    def was_waiting(self, header: dict[str, Any]) -> bool:
        """Ask this of every request, as it is taken up."""
        date, client = header.get("date"), header.get("session", "")
        if not isinstance(date, datetime):
            return False
        offset = time() - date.timestamp()
        self._offsets[client] = min(offset, self._offsets.get(client, offset))
        return date.timestamp() + self._offsets[client] < self._cell_ended
