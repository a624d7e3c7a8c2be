"""Graphs in the text format of the DIMACS colouring challenge."""

from __future__ import annotations

import io
import re
from array import array
from dataclasses import replace

import numpy as np

from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem, quoted
from cttp.formats.fields import integer
from cttp.formats.file_objects import Readable
from cttp.formats.paths import FilePath
from cttp.formats.source import Source, load
from cttp.limits import MAX_EDGES, MAX_VERTICES
from cttp.model.wording import count_of
from cttp.paper.graph import Graph

GRAPH_EXTENSIONS = (".col",)
_HEADER = "p edge VERTICES EDGES"
# DIMACS has no fixed colours, so a comment tells of them. Other programs skip it.
_FIXED = "c cttp: the last {} vertices keep the colours 0, 1, 2 and so on"
_FIXED_PATTERN = re.compile(_FIXED.format("([0-9]{1,9})"))
# Some published files declare twice as many edges as they list, counting each from both ends.
# A file of at least this many edges is unlikely to be cut off at exactly half, so it is accepted.
_NO_COINCIDENCE = 100


@checks_keywords
def read_graph(path: FilePath | Readable) -> Graph:
    """The graph in a DIMACS `.col` file. Its vertex 1 becomes vertex 0.

    An edge from a vertex to itself is skipped, and the graph's `notes` say so.
    """
    return read_dimacs(load(path))


def read_dimacs(source: Source) -> Graph:
    """See `read_graph`."""
    size: tuple[int, int] | None = None
    ends, number = array("q"), 0
    fixed = 0
    for number, line in enumerate(io.StringIO(source.text().rstrip("\x1a"), newline=None), 1):
        words = line.lower().split(maxsplit=4)
        try:
            if not size and (comment := _FIXED_PATTERN.fullmatch(" ".join(line.lower().split()))):
                fixed = int(comment[1])
            # Weights of vertices, on n lines, mean nothing to a colouring.
            if not words or words[0].startswith("c") or (words[0] == "n" and size):
                continue
            if words[0] == "p" and not size:
                size = _size(words)
            elif words[0] == "e" and size:
                ends.extend(_edge(words, size[0]))
            else:
                wanted = "an edge, as e 1 2," if size else f"the line {_HEADER}"
                raise InputError(f"expected {wanted} but found {quoted(line.strip())}")
        except InputError as error:
            raise InputError(Problem(str(error), f"line {number}", source.name)) from None
    if not size:
        raise InputError(Problem(f"the line {_HEADER} is missing", file=source.name))
    (vertices, declared), listed = size, len(ends) // 2
    if listed < declared and not (2 * listed == declared and listed >= _NO_COINCIDENCE):
        cause = f"the file ends after {listed:,} of its {declared:,} edges, so it seems cut off"
        raise InputError(Problem(cause, f"line {number}", source.name))
    edges = np.array(ends).reshape(-1, 2)
    is_loop = edges[:, 0] == edges[:, 1]
    try:
        graph = Graph.from_edges(vertices, edges[~is_loop] - 1, fixed=fixed)
    except InputError as error:
        raise error.in_file(source.name) from None
    looped = sorted(set(edges[is_loop, 0].tolist()))
    return replace(graph, notes=(_loops_note(looped),)) if looped else graph


def graph_dimacs(graph: Graph) -> bytes:
    """The content of a `.col` file, in which vertex 0 is vertex 1."""
    lines = [_FIXED.format(graph.fixed)] if graph.fixed else []
    lines.append(f"p edge {graph.vertices} {len(graph.edges)}")
    lines += (f"e {u} {v}" for u, v in zip(*(graph.edges + 1).T.tolist(), strict=True))
    return "\n".join([*lines, ""]).encode()


def _loops_note(vertices: list[int]) -> str:
    listed = ", ".join(map(str, vertices[:10])) + (", ..." if vertices[10:] else "")
    which = f"vertices {listed}" if vertices[1:] else f"vertex {listed}"
    return f"Skipped {count_of(len(vertices), 'edge')} from a vertex to itself, at {which}."


def _size(words: list[str]) -> tuple[int, int]:
    if len(words) != 4 or words[1] not in ("edge", "edges", "col"):
        raise InputError(f"the p line must be {_HEADER}")
    return (
        integer(words[2], "the number of vertices", 0, MAX_VERTICES),
        integer(words[3], "the number of edges", 0, MAX_EDGES),
    )


def _edge(words: list[str], vertices: int) -> tuple[int, int]:
    if len(words) != 3:
        raise InputError("an edge needs two vertices, as in e 1 2")
    first, second = (integer(word, "a vertex", 1, vertices) for word in words[1:])
    return first, second
