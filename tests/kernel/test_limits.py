"""Each limit works just below its value and is refused by name above it, in a kernel that has 2 GB."""

import pytest

from client import started

resource = pytest.importorskip("resource")
pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux can cap another process"),
]


@pytest.fixture
def kernel(tmp_path):
    with started(cwd=tmp_path) as kernel:
        resource.prlimit(kernel.manager.provisioner.pid, resource.RLIMIT_DATA, (2 * 1024**3,) * 2)
        kernel.run("%set seconds=0 display=text")
        yield kernel


def recursion(depth):
    return f"%%qbal\nF f\n  ; + (*in == 1) -> ;\n  in - 1 -> f\nF\n{depth} -> f"


def entering(depth):
    return "%%udl\ns = space(['@'])\n" + "s = space([s, '@'])\n" * depth + "s"


def includes(folder, depth):
    for level in range(depth):
        (folder / f"{level}.qbi").write_text(f'.I "{level - 1}.qbi"' if level else "Q a")
    return f'%%qbal\n.I "{depth - 1}.qbi"'


#: The limit's name, a size that works, one that is refused, and the program of a size.
BOUNDS = {
    "source": ("10 MB of source", 10_000_000, 10_000_001, lambda n: "1 #".ljust(n, "x")),
    "union blocks": ("1,000 nested blocks", 1_000, 1_001, lambda n: "1 loop " * n + "end " * n),
    "confusion blocks": (
        "1,000 nested blocks",
        1_000,
        1_001,
        lambda n: "%%confusion\n0=(3);" + ":>(0)" * n + "0=(0);" + "<;" * n,
    ),
    "qbal blocks": ("1,000 nested blocks", 1_000, 1_001, lambda n: "%%qbal\n" + "F f\n" * n + "F\n" * n),
    "qbal expressions": ("100 nested", 100, 101, lambda n: "%%qbal\n" + "(" * n + "1" + ")" * n + " -> out"),
    "qbal mixed nesting": (
        "100 nested",
        100,
        101,
        lambda n: "%%qbal\nQ a = " + "{1 < 1 + 1 \\ 1 ^ #" * (n - 1) + "{1}" + "}" * (n - 1),
    ),
    "qbal literals": ("100 nested", 100, 101, lambda n: "%%qbal\nQX a = " + "{" * n + "1" + "}" * n),
    "udl literals": ("100 nested", 100, 101, lambda n: "%%udl\na = " + "[" * n + "1" + "]" * n),
    "qbal calls": ("100,000 calls deep", 100_000, 100_001, recursion),
    "udl spaces": ("100,000 spaces entered", 100_000, 100_001, entering),
    "union digits": ("100,000 digits", 100_000, 100_001, lambda n: "9" * n + " 0 add"),
    "qbal digits": ("100,000 digits", 99_999, 100_000, lambda n: f"%%qbal\n%set output=0\n10 ^ {n} -> out"),
    "udl digits": (
        "100,000 digits",
        100_000,
        100_001,
        lambda n: f"%%udl\n%set output=0\n[{'9' * n}, 'o', '@']",
    ),
    "union items": ("10,000,000 items", 10_000_000, 10_000_001, lambda n: f"%sites {n}"),
}


def assert_refused(kernel, cell, limit):
    language = cell.split("\n")[0] if cell.startswith("%%") else "%%union"
    before = kernel.run(f"{language}\n%show").text.replace("*", "")
    reply = kernel.run(cell)
    assert f"this passes the limit of {limit}" in reply.error
    if any(data["text/plain"] for data in reply.displays):
        assert kernel.run("%undo").status == "ok"
    assert kernel.run(f"{language}\n%show").text.replace("*", "") == before


@pytest.mark.parametrize("what", BOUNDS)
def test_just_below_and_just_above(kernel, what):
    limit, most, too_many, program = BOUNDS[what]
    assert_refused(kernel, program(too_many), limit)
    reply = kernel.run(program(most))
    assert reply.status == "ok", reply.error


def test_nested_includes(kernel, tmp_path):
    assert kernel.run(includes(tmp_path, 100)).status == "ok"
    assert_refused(kernel, includes(tmp_path, 101), "100 nested")


SQUARING = "setfather 1 loop if end 0 find 0 front find mul 0 front setfather 1 end"
MACROS = "".join(f".M m{n + 1} m{n} m{n}\n" for n in range(40))
RUNAWAYS = {
    "union squaring": ("100,000 digits", f"0 2 {SQUARING}"),
    "union fractions": ("100,000 digits", f"0 0.3 {SQUARING}"),
    "union queue": ("10,000,000 items", "1 1 loop 1 1 1 1 1 1 1 1 end"),
    "union long numbers": ("10,000,000 items", "1 loop " + ("9" * 90_000 + " ") * 3 + "add end"),
    "qbal recursion": ("100,000 calls deep", "%%qbal\nF f\n  -> f\nF\n-> f"),
    "qbal squaring": ("100,000 digits", "%%qbal\nQ a = {3}\n*a \\ a -> a\n1 -> ;"),
    "qbal power": ("100,000 digits", "%%qbal\n9 ^ 9 ^ 9 ^ 9 -> out"),
    "qbal doubling": ("10,000,000 items", "%%qbal\nQ a = {1}\n*$a -> a\n1 -> ;"),
    "qbal doubling queues": ("10,000,000 items", "%%qbal\nQQ a = {{}}\n*$a -> a\n1 -> ;"),
    "qbal adding queues": ("10,000,000 items", "%%qbal\nQQ a\nQ b\n$b -> a\n; - 2 -> ;"),
    "qbal adding functions": ("10,000,000 items", "%%qbal\nQF a\nF b\n$b -> a\n; - 2 -> ;"),
    "qbal long numbers": ("10,000,000 items", "%%qbal\nQ a = {7 ^ 100000}\n*a + #a -> a\n; - 2 -> ;"),
    "qbal macros": ("10 MB of source", f"%%qbal\n.M m0 1 +\n{MACROS}m40 1 -> out"),
    "qbal includes": ("100 nested", '%%qbal\n.I "self.qbi"'),
    "udl recursion": ("100,000 spaces entered", "%%udl\na = space(['@'], step=lambda p: 0)\n[a, 'w', a, a]"),
    "udl doubling": ("10,000,000 items", "%%udl\nspace({'a': 1, 'b': 2}, step=lambda p: p + p)"),
    "udl squaring": ("100,000 digits", "%%udl\nspace([1], pointer=3, step=lambda p: p * p)"),
}


@pytest.mark.parametrize("what", RUNAWAYS)
def test_a_runaway_is_refused_and_can_be_undone(kernel, tmp_path, what):
    (tmp_path / "self.qbi").write_text('.I "self.qbi"')
    limit, cell = RUNAWAYS[what]
    assert_refused(kernel, cell, limit)
