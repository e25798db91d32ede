"""A forest as a Graphviz graph."""

from pathlib import Path

import graphviz

from esocore import Forest, Node, Shape, Span, UsageError
from esocore.errors import count, shorten
from esocore.files import file_errors
from esokernel.views import colours
from esokernel.views.layout import Layout, LayoutError
from esokernel.views.seating import Seating, father_of, forests_in

_ROW = 62  # points
_ROOTS_IN_A_ROW = 16
_MOST_DESCRIBED = 24


def svg(forest: Forest, lay_out: Layout, seating: Seating | None = None) -> str:
    seats = seating.seats(forest) if seating else None
    text = lay_out(_graph(forest, seating if seats else None).source, "svg").decode(errors="replace")
    return text[text.index("<svg") :]


def save(shapes: list[Shape], path: Path, span: Span, lay_out: Layout) -> None:
    format, forest = path.suffix.lower()[1:], next(forests_in(shapes), None)
    if format not in ("svg", "png", "dot"):
        raise UsageError("the file's name must end in .svg, .png or .dot", span)
    if forest is None:
        raise UsageError("there is no diagram to save yet", span)
    graph = _graph(forest, None)
    if format == "png":
        graph.graph_attr |= {"bgcolor": "white", "dpi": "192"}
    try:
        data = graph.source.encode(errors="replace") if format == "dot" else lay_out(graph.source, format)
    except LayoutError as error:
        raise UsageError(str(error), span) from None
    with file_errors(path.name, span):
        if path.exists() and not path.is_file():
            raise UsageError(f"`{shorten(path.name)}` is not an ordinary file", span)
        path.write_bytes(data)


def description(forest: Forest) -> str:
    """Alt text."""
    labels = {node.key: node.label for node in forest.nodes}
    facts = []
    for node in forest.nodes[:_MOST_DESCRIBED]:
        fathers = node.fathers if forest.holding else filter(None, [father_of(node)])
        above = " and ".join(labels[father] for father in fathers)
        relation = f"is {'held by' if forest.holding else 'under'} {above}" if above else "is a root"
        facts.append(f"{node.label} {relation}{' (changed)' * node.changed}")
    more = "; and more" * (len(forest.nodes) > _MOST_DESCRIBED)
    return f"Diagram, {forest.title}, {count(len(labels), 'node')}: {'; '.join(facts)}{more}."


def _graph(forest: Forest, seating: Seating | None) -> graphviz.Digraph:
    graph = graphviz.Digraph(
        graph_attr={"bgcolor": "transparent", "nodesep": "0.16", "ranksep": "0.36", "pad": "0.08"},
        node_attr={
            "fontname": "Helvetica",
            "fontsize": "15",
            "fontcolor": colours.INK,
            "color": colours.LINE,
        },
        edge_attr={"color": colours.LINE, "penwidth": "1.5", "arrowsize": "0.75"},
    )
    if sum(father_of(node) is None for node in forest.nodes) > _ROOTS_IN_A_ROW and not seating:
        graph.graph_attr |= {"pack": "10", "packmode": f"array_it{_ROOTS_IN_A_ROW}"}
    # Users' text goes only into labels, never into names.
    names = {node.key: f"n{index}" for index, node in enumerate(forest.nodes)}
    fills, positions = _fills(forest), _pin(graph, forest, seating) if seating else {}
    for node in forest.nodes:
        label = graphviz.escape(shorten(node.label, 80).replace("&", "&amp;"))
        look = _look(node, forest.holding, fills[node.group])
        graph.node(names[node.key], label, pos=positions.get(node.key), **look)
    for node in forest.nodes:
        for age, father in enumerate(reversed(node.fathers)):
            # Graphviz puts an edge's tail on top, so each edge runs from the father and is drawn reversed.
            look = {} if forest.holding else {"dir": "back"}
            if age and not forest.holding:
                look |= {"style": "dashed", "constraint": "false"}
            elif node.changed and not forest.holding:
                look |= {"color": colours.CHANGE, "penwidth": "3.2"}
            if seating and not age and father != node.key:
                look |= {"headport": "n"}  # a long arrow then passes above the node's neighbours
            graph.edge(names[father], names[node.key], **look)
    return graph


def _look(node: Node, holding: bool, fill: str) -> dict[str, str]:
    look = {"shape": "circle", "style": "filled", "fillcolor": fill, "width": "0.47", "fixedsize": "true"}
    if node.fold or holding or len(node.label) > 3:
        look |= {
            "shape": "box",
            "style": "filled,rounded",
            "height": "0.42",
            "fixedsize": "false",
            "margin": "0.08,0.03",
        }
    if node.fold:
        look |= {"style": "filled,dashed", "fontsize": "13", "height": "0.32"}
    if node.changed:
        look |= {"peripheries": "2", "color": colours.CHANGE, "penwidth": "1.8"}
    if node.visited:
        look |= {"color": colours.VISITED, "penwidth": "2.2" if node.changed else "4.5"}
    return look


def _fills(forest: Forest) -> dict[int | None, str]:
    """A group prefers the same colour in every picture, and takes another only if that one is taken."""
    fills: dict[int | None, str] = {None: colours.NEUTRAL}
    for group in sorted({node.group for node in forest.nodes if node.group is not None}):
        liked = [colours.SETS[(group + offset) % len(colours.SETS)] for offset in range(len(colours.SETS))]
        fills[group] = next((colour for colour in liked if colour not in fills.values()), liked[0])
    return fills


def _pin(graph: graphviz.Digraph, forest: Forest, seating: Seating) -> dict[str, str]:
    seats = seating.seats(forest) or {}
    column = 44 if seating.widest <= 3 and not forest.holding else 28 + 8 * seating.widest
    graph.graph_attr |= {"layout": "nop", "splines": "true", "esep": "+1"}
    # Two unseen corners keep the canvas the same, whichever nodes exist yet.
    right, bottom = (len(seating.columns) - 0.5) * column, (0.6 - seating.rows) * _ROW
    for name, position in (("first", f"{-column / 2},{0.4 * _ROW}"), ("last", f"{right},{bottom}")):
        graph.node(name, "", shape="point", style="invis", width="0.01", pos=position)
    return {key: f"{x * column},{-y * _ROW}" for key, (x, y) in seats.items()}
