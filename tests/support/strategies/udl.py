from hypothesis import strategies as st

from esocore.udl.words import INSTRUCTIONS

_instructions = [f'"{word.name}"' for word in INSTRUCTIONS]
FRAGMENTS = [
    *_instructions,
    *"[](){},:=+-*%.'\"#",
    "a",
    "p",
    "0",
    "1.5",
    "space(",
    "grid(",
    "lambda p:",
    "step=",
]

_step = st.sampled_from(["(p + 1) % 7", "(p + 2) % 9", "p + 1", "{0: 1, 1: 2}[p]", "abs(p - 1)"]).map(
    "lambda p: {}".format
)
_data = st.sampled_from(["0", "1", "2", "2.5", '"ab"', "[1, 2]", "(0, 1)"])


def _space(*names):
    cell = st.one_of(st.sampled_from(_instructions), _data, _data, _step, st.sampled_from(['"@"', *names]))
    cells = st.lists(cell, min_size=1, max_size=8).map(", ".join)
    around = "lambda p: (p[1], (p[0] + 1) % 3)"
    return st.one_of(
        st.builds("space([{}], step={})".format, cells, _step),
        st.builds("space([{}], step=lambda p: (p + 1) % 8)".format, cells),
        st.builds('space([{}, "@"])'.format, cells),
        st.builds('grid([[{}], "1o@"], step={})'.format, cells, st.just(around)),
    )


programs = st.builds("a = {}\nb = {}\n{}\nb".format, _space(), _space("a", "[a]"), _space("a", "b", "b"))
settings = st.just({})
