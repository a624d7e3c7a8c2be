"""Graphs in the text format of the DIMACS colouring challenge."""

from __future__ import annotations

import io
from array import array

import numpy as np

from cttp.errors import InputError, Problem, quoted
from cttp.formats.disk import FilePath
from cttp.formats.fields import integer
from cttp.formats.source import Source, load
from cttp.limits import MAX_EDGES, MAX_VERTICES
from cttp.paper.graph import Graph

_HEADER = "p edge VERTICES EDGES"
# Some published files count each edge from both of its ends, but list it once. With this many
# edges, exactly half of the count is taken to mean that, and not that the file is cut off.
_NO_COINCIDENCE = 100


def read_graph(path: FilePath) -> Graph:
    """The graph in a DIMACS `.col` file. Its vertex 1 becomes vertex 0."""
    return read_dimacs(load(path))


def read_dimacs(source: Source) -> Graph:
    """See `read_graph`."""
    size: tuple[int, int] | None = None
    ends, number = array("q"), 0
    for number, line in enumerate(io.StringIO(source.text().rstrip("\x1a"), newline=None), 1):
        words = line.lower().split(maxsplit=4)
        try:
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
    try:
        return Graph.from_edges(vertices, np.array(ends).reshape(-1, 2) - 1)
    except InputError as error:
        raise error.in_file(source.name) from None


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
    if first == second:
        raise InputError(f"the edge joins vertex {first} to itself, so no colouring fits")
    return first, second
