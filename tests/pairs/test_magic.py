import random

import networkx
import pytest

from desk import Desk

NUMBERS = {"1": [], "2": ["1"], "3": [], "4": ["3"]}
TOWNS = {"0": "Köln", "1": "Bad Ems", "2": "Trier"}


@pytest.fixture
def load(desk, folder):
    desk.run("%set union.strategy=size")

    def load(content, encoding="utf-8", before=""):
        (folder / "pairs.csv").write_bytes(content.encode(encoding))
        return desk.attempt(f"{before}%pairs pairs.csv")

    return load


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n3 4",
        "1,2\r\n\r\n3,4\r\n",
        "1;2\n;\n3;4\n",
        "1\t2\n3\t4\t\n",
        "\ufefffrom,to\n1,2\n3,4\n",
        'Cables, spring survey\n\n"a","b"\n"1","2"\n"3","4"\n',
        "Cables;;\nleft;right;\n1;2;\n3;4;\n",
        "Cables;;\n;left;right\n;1;2\n;3;4\n",
        "sep=|\n1|2\n3|4\n",
        "# a comment\n1.0, 2.0\n3.0, 4.0\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_edge_list_as_spreadsheets_save_it(desk, load, content, encoding):
    assert not load(content, encoding).error
    assert desk.state["fathers"] == NUMBERS


@pytest.mark.parametrize("content", ["4\n1 2\n", "4 1 2"])
def test_the_textbooks_first_number_declares_the_sites(desk, load, content):
    load(content)
    assert desk.state["fathers"] == {"0": [], "1": [], "2": ["1"], "3": []}


@pytest.mark.parametrize(
    "content",
    [
        "Köln,Bad Ems\nBad Ems,Trier\n",
        "Roads\nTown A;Town B\nKöln;Bad Ems\nTrier; Köln\n",
        'one\tother\tkm\n"Köln"\tBad Ems\t110\nKöln\tTrier\t160\n',
    ],
)
def test_names_are_numbered_in_order_and_drawn(desk, load, content):
    assert "Bad Ems" in load(content, "cp1252").text
    assert desk.state["labels"] == TOWNS
    desk.run('%expect connected Trier "Bad Ems"')


def test_a_second_file_keeps_the_names_of_the_first(desk, load):
    load("Köln,Bad Ems\n")
    load("Trier,Köln\n")
    assert desk.state["labels"] == TOWNS
    desk.run("%expect sets 1")


def test_further_columns_are_ignored_with_a_notice(desk, load):
    assert "ignored" in load("1,2,0.5\n3,4,0.25\n").messages
    assert desk.state["fathers"] == NUMBERS


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("1,2\n3\n5,6\n", 2, "a value in each"),
        ("1,2\n3,4\n,6\n", 3, "a value in each"),
        ("1,2\n3,4\n5,six\n", 3, "`six` is not a whole number"),
        ("1,2\n3,4.5\n", 2, "`4.5` is not a whole number"),
        ("3\n0 1\n1 3\n", 3, "not among the declared sites"),
        ("Bonn Trier\nBad Ems Mainz\n", 2, "3 values"),
        ('a,b\nc,"d\n', 2, "never closed"),
        ("1,2\n#N/A,4\n5,6\n", 2, "spreadsheet's error"),
        ("a,b\nb,#REF!\n", 2, "spreadsheet's error"),
        ("1,x\n3,4\n5,6\n", 1, "neither a header nor a pair"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_applied(desk, load, content, line, cause):
    error = load(content).error
    assert f"pairs.csv, line {line}" in error
    assert cause in error
    assert desk.state["fathers"] == {}


@pytest.mark.parametrize("content", ["\n", "from,to\n"])
def test_a_file_with_no_pairs(load, content):
    assert "holds no pairs" in load(content).error


def test_an_accent_is_one_name_however_it_is_stored_and_look_alikes_are_named(desk, load):
    assert "`Trier` and `TRIER.` are read as two names" in load("Köln,Trier\nKo\u0308ln,TRIER.\n").messages
    desk.run("%expect sets 1")


def test_link_merges_no_sets_and_says_so(load):
    assert "merges no sets" in load("1 2\n", before="%set union.strategy=link\n").messages


def test_under_trace_and_compare(desk, load):
    assert "rank+full" in load("1 2\n3 4\n", before="%compare\n").text
    assert desk.state["fathers"] == {}
    load("1 2\n3 4\n", before="%trace\n")
    assert desk.trace.frames(2)[0].span.text == "3 4 union"
    assert desk.state["fathers"] == NUMBERS


@pytest.mark.parametrize("rules", ["size", "rank union.compress=halving", "quick-union union.compress=full"])
def test_a_large_file_whole_in_parts_and_undone(folder, rules):
    chance = random.Random(1)
    pairs = [(chance.randrange(30_000), chance.randrange(30_000)) for _ in range(30_000)]
    (folder / "large.txt").write_text("30000\n" + "".join(f"{x} {y}\n" for x, y in pairs))
    graph = networkx.Graph(pairs)
    graph.add_nodes_from(range(30_000))
    whole, parts = Desk(), Desk()
    assert "largest sets" in whole.run(f"%set union.strategy={rules} seconds=0\n%pairs large.txt").text
    whole.run(f"%expect sets {networkx.number_connected_components(graph)}")
    parts.run(
        f"%set union.strategy={rules} seconds=0\n%step 9000\n%pairs large.txt",
        "%step 9000",
        "%undo",
        "%step 5",
        "%continue",
    )
    assert parts.state == whole.state
    whole.run("%undo")
    assert whole.state["fathers"] == {}
