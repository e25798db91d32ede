from types import SimpleNamespace

import comm
import pytest

from esokernel.jupyter.player import TARGET
from recordings import attributes_of_player, unpack


@pytest.fixture
def open_player(desk):
    """Runs a cell for a live front end, and gives a function that asks what its player could."""
    desk.prompts = True

    def run(cell):
        live = attributes_of_player(desk.run(cell).html)["live"]

        def ask(**question):
            answers = []
            message = {"content": {"data": {"id": live, **question}}}
            comm.get_comm_manager().targets[TARGET](SimpleNamespace(close=answers.append), message)
            [answer] = answers
            return unpack(answer) if "parts" in answer else answer

        return ask

    return run
