from hypothesis import strategies as st

from esocore.confusion.words import OPERATORS, WORDS

FRAGMENTS = [
    *(word.name for word in WORDS),
    *"()[],;",
    "0",
    "3",
    "2",
    "1.5",
    "//",
    "3=(3);",
    "?(3)",
    "1999996",
]

_address = st.sampled_from(["0", "3", "4", "9", "8", "33", "24"])
_value = st.sampled_from(["0", "1.5", "3", "4.5", "-6", "1e308", "97.5", "300"])
_statement = st.one_of(
    st.builds("{}=({});".format, _address, _value),
    st.builds("{}={};".format, _address, _address),
    st.builds("[{}]=({});".format, _address, _value),
    st.builds("[{}]={};".format, _address, _address),
    st.builds("->({},{},{});".format, _address, _value, _value),
    *[st.builds("{}({},{},{});".format, st.sampled_from(list(OPERATORS)), _address, _address, _address)] * 3,
    st.builds("{}({});".format, st.sampled_from(["i", "n", "o", "on", "on"]), _address),
    st.just("?(0) dne_eht; ?;"),
)


def _sequence(parts):
    return st.lists(parts, max_size=5).map("\n".join)


def _blocks(inner):
    counted = "15=(30); 45=(7.5); 12=(1.5); :>(15) {1} /(15,12,15); <;"
    shapes = st.sampled_from(["?({}) {} ?;", ":>({}) {} <;", counted])
    return st.builds(str.format, shapes, _address, _sequence(inner))


_code = _sequence(st.recursive(_statement, _blocks, max_leaves=12))
programs = _code | st.builds("33=(1.5); 24=(3); {} :>(16) {} <;".format, _code, _code)
settings = st.just({})
