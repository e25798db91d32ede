"""A step told in plain sentences. Under a strategy, `union` and `find` unfold stage by stage."""

from collections.abc import Callable

from esocore.errors import count
from esocore.union.batch import Batch
from esocore.union.numbers import Number, brief
from esocore.union.sets import Witness
from esocore.union.state import Store
from esocore.union.words import NUMBER

_MOST_STAGES = 60
SIGNS = {"add": "+", "sub": "−", "mul": "×", "div": "÷", "equal": "="}


Step = Callable[[Witness | None], None]


def narrate(store: Store, step: Step, tell: Callable[[str], None]) -> None:
    word, x, y = store.next_operation()
    store.visited = ()
    if isinstance(store.program, Batch) and word == "declare":
        sites = store.program.sites
        step(None)
        tell(f"The sites {sites[0]:,} to {sites[-1]:,} are now nodes.")
        return
    if store.rules.textbook and word in ("union", "find"):
        _unfold(store, step, tell, word, x, y)
        return
    if isinstance(store.program, Batch) and word == "find":
        step(None)
        tell(f"find took {store.name(x)} and saw {store.name(store.forest.father(x))}.")
        return
    was_empty = not store.queue.values
    name = store.name
    moved = store.swapped(x)
    above = store.forest.father(moved)
    step(None)
    if word != "swap":
        tell(_sentence(store, word, x, y, was_empty))
    elif moved == above:
        tell(f"swap took {brief(x)}: {name(moved)} has no father to change places with.")
    else:
        tell(f"swap took {brief(x)}: {name(moved)} and its father {name(above)} changed places.")


def _sentence(store: Store, word: str, x: Number, y: Number, was_empty: bool) -> str:
    values, name = store.queue.values, store.name
    back = values[-1] if values else 0
    took_both = f"{word} took {brief(x)} and {brief(y)}"
    if word == NUMBER:
        return f"{brief(back)} joined the back of the queue."
    if word == "front":
        return "front found the queue empty." if was_empty else f"front moved {brief(x)} to the back."
    if word in ("if", "loop"):
        took = "found the queue empty, which reads as 0" if was_empty else f"took {brief(x)}"
        return f"{word} {took}: its body {'runs' if x else 'is skipped'}."
    if word == "end":
        saw = "found the queue empty" if was_empty else f"saw {brief(x)} at the front"
        return f"end {saw}: the loop {'goes round again' if x else 'is over'}."
    if word == "union":
        return f"{took_both}: {name(x)} is now the father of {name(y)}."
    if word == "setfather":
        child, father = (x, y) if store.rules.reading == "commands" else (y, x)
        return f"{took_both}: {name(father)} is now the only father of {name(child)}."
    if word == "find":
        gave = f"its father, {name(back)}" if back != x else "it back: it has no other father"
        return f"find took {name(x)} and gave {gave}."
    if word == "equal":
        return f"{took_both} and gave {back}: they {'are equal' if back else 'differ'}."
    return f"{took_both} and gave {brief(x)} {SIGNS[word]} {brief(y)} = {brief(back)}."


def _unfold(store: Store, step: Step, tell: Callable[[str], None], word: str, x: Number, y: Number) -> None:
    name = store.name
    operation = f"union({name(x)}, {name(y)})" if word == "union" else f"find({name(x)})"
    store.touched = (x, y) if word == "union" else (x,)
    witness = _Witness(store, lambda stage: tell(f"{operation}: {stage}"))
    step(witness)
    skipped = f"after {count(witness.stages - _MOST_STAGES, 'more stage')}, " * (
        witness.stages > _MOST_STAGES
    )
    if word == "find":
        ending = "is found" if isinstance(store.program, Batch) else "joins the queue"
        tell(f"{operation}: {skipped}the root, {name(witness.root)}, {ending}.")
    else:
        store.visited = ()
        sets = count(store.forest.root_count, "set")
        outcome = "were connected already" if witness.was_needless else "are now connected"
        tell(f"{operation}: {skipped}they {outcome}, and the forest has {sets}.")


class _Witness:
    def __init__(self, store: Store, tell: Callable[[str], None]) -> None:
        self._store = store
        self._name = store.name
        self._tell = tell
        self.stages = 0
        self.was_needless = False
        self.root: Number = 0

    def _stage(self, sentence: str, *visited: Number) -> None:
        self.stages += 1
        if self.stages <= _MOST_STAGES:
            self._store.visited += visited
            self._tell(sentence)

    def added(self, node: Number) -> None:
        self._stage(f"{self._name(node)} is new, and starts as a set of its own.")

    def climbed(self, node: Number, father: Number) -> None:
        if father == node:
            self._stage(f"{self._name(node)} is a root.", node)
        else:
            self._stage(f"climb from {self._name(node)} to its father, {self._name(father)}.", node, father)

    def searching(self, node: Number) -> None:
        pass

    def looked_ahead(self, parent: Number, grandparent: Number) -> None:
        pass

    def revisited(self, node: Number, parent: Number) -> None:
        pass

    def scanned(self, node: Number, parent: Number) -> None:
        pass

    def found(self, node: Number, root: Number) -> None:
        self.root = root

    def compressed(self, node: Number, was: Number, now: Number) -> None:
        self._stage(
            f"compression moves {self._name(node)} from under {self._name(was)} to {self._name(now)}."
        )

    def already_joined(self, root: Number) -> None:
        self.was_needless = True
        self._stage(f"both have the root {self._name(root)}, so there is nothing to link.")

    def chose(self, top: Number, under: Number) -> None:
        store, name = self._store, self._name
        strategy, high, low = store.rules.strategy, store.forest.weight(top), store.forest.weight(under)
        convention = f"the {store.rules.top} number's root stays on top"
        if strategy not in ("size", "rank"):
            reason = f"in {strategy} {convention}"
        elif high == low:
            reason = f"both have {strategy} {high}, and on a tie {convention}"
        else:
            reason = f"its {strategy}, {low}, is less than {high}"
        whole = "the whole set of " if strategy == "quick-find" else ""
        self._store.visited = ()
        self._stage(f"{whole}{name(under)} will go under {name(top)}: {reason}.", top, under)

    def linked(self, node: Number, was: Number, top: Number) -> None:
        store = self._store
        strategy = store.rules.strategy
        weight = f", whose {strategy} is {store.forest.weight(top)}" if strategy in ("size", "rank") else ""
        self._stage(f"{self._name(node)} now points at {self._name(top)}{weight}.")
