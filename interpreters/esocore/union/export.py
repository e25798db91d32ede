"""The whole store, as JSON can hold it."""

import gc
from typing import Any

from esocore.interrupts import paced
from esocore.union.numbers import Number, text
from esocore.union.state import Store


def as_json(store: Store) -> dict[str, Any]:
    # The collector would scan a list for every node again and again, each time deaf to an interrupt.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        return _written_out(store)
    finally:
        if was_collecting:
            gc.enable()


def _written_out(store: Store) -> dict[str, Any]:
    forest = store.forest
    # A long number is slow to write out.
    every = 1 if store.extra_items else 10_000

    def fathers(node: Number) -> list[str]:
        above = forest.fathers(node)
        return [] if store.rules.textbook and above == (node,) else list(map(text, above))

    state = {
        "queue": list(map(text, paced(store.queue.values, every))),
        "fathers": {text(node): fathers(node) for node in paced(forest.sorted_nodes(), every)},
    }
    if store.labels:
        state["labels"] = {text(node): label for node, label in paced(store.labels.items())}
    return state
