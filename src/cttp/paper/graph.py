"""Graphs as arrays, and the paper's adjunct graphs G and G′."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cttp.arguments import checks_keywords
from cttp.errors import InputError, Problem
from cttp.limits import MAX_EDGES, MAX_VERTICES
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.paper.paper_form import PaperForm


@checks_keywords
@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """An undirected graph on the vertices 0 to `vertices` - 1. Make one with `from_edges`.

    `edges` has one row (u, v) with u < v for each edge, in order. The last `fixed` vertices keep
    the colours 0, 1, 2 and so on. `notes` tell what was skipped in reading the graph's file.
    """

    vertices: int
    edges: NDArray[np.int64]
    fixed: int = 0
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        fixed = f" ({self.fixed} fixed)" if self.fixed else ""
        return f"<Graph: {self.vertices} vertices{fixed}, {len(self.edges)} edges>"

    @classmethod
    def from_edges(cls, vertices: int, edges: ArrayLike, *, fixed: int = 0) -> Graph:
        """The graph with these pairs as edges. Their order and any repeats don't matter."""
        vertices = whole_number(vertices, "vertices", 0, MAX_VERTICES)
        pairs = _pairs(edges)
        whole_number(len(pairs), "edges", 0, MAX_EDGES)
        low, high = np.sort(pairs, axis=1).T
        for wrong in np.flatnonzero((low < 0) | (high >= vertices) | (low == high))[:1]:
            cause = f"must join two different vertices from 0 to {vertices - 1}"
            raise InputError(Problem(cause, f"edge ({low[wrong]}, {high[wrong]})"))
        keys = np.sort(low * vertices + high)
        keys = keys[np.diff(keys, prepend=-1) > 0]
        distinct = np.column_stack(np.divmod(keys, max(vertices, 1)))
        distinct.flags.writeable = False
        return cls(vertices, distinct, whole_number(fixed, "fixed", 0, vertices))

    @cached_property
    def offsets(self) -> NDArray[np.int64]:
        """The neighbours of v are `neighbors[offsets[v]:offsets[v + 1]]`."""
        degrees = np.bincount(self.edges.ravel(), minlength=self.vertices)
        return np.concatenate([[0], np.cumsum(degrees)])

    @cached_property
    def neighbors(self) -> NDArray[np.int64]:
        """Each vertex's neighbours in order, vertex by vertex."""
        low, high = self.edges.T
        keys = np.concatenate([low * self.vertices + high, high * self.vertices + low])
        keys.sort()
        return np.asarray(keys % max(self.vertices, 1), np.int64)

    def conflicts(self, colors: ArrayLike) -> int:
        """The number of edges whose ends have one colour: the paper's f̄1."""
        ends = np.asarray(colors)[self.edges]
        return int(np.count_nonzero(ends[:, 0] == ends[:, 1]))


@dataclass(frozen=True, eq=False)
class AdjunctGraphs:
    """A school as a colouring problem, in which a colour is an hour.

    `G` has a vertex for each hour of each lesson, and an edge where two share a teacher or a
    class. `lesson_of` gives each vertex's lesson, and `allowed[vertex, hour]` says whether it may
    be taught then. `G_prime` needs no such table: it adds a clique with a fixed vertex for each
    hour, joined to the vertices that may not take it.
    """

    G: Graph
    G_prime: Graph
    lesson_of: NDArray[np.int64] = field(repr=False)
    allowed: NDArray[np.bool_] = field(repr=False)


@checks_keywords
def adjunct_graphs(instance: Instance) -> AdjunctGraphs:
    """The graphs G and G′ of a school whose rules are the paper's.

    >>> graphs = adjunct_graphs(Instance.from_matrices([[2], [1]], days=1, periods=3))
    >>> graphs.G.edges.tolist(), graphs.G_prime.vertices
    ([[0, 1], [0, 2], [1, 2]], 6)
    """
    return graphs_of(PaperForm(instance, "the adjunct graph"))


def graphs_of(form: PaperForm) -> AdjunctGraphs:
    """See `adjunct_graphs`."""
    lesson_of = form.lesson_of
    vertices, hours = len(lesson_of), form.barred.shape[1]
    allowed = (form.barred == 0)[lesson_of]
    owners = (form.teacher_of[lesson_of], form.class_of[lesson_of])
    sizes = np.concatenate([*map(np.bincount, owners), [hours]])
    edges = int((sizes * (sizes - 1) // 2).sum()) + allowed.size - np.count_nonzero(allowed)
    form.check_size(edges, MAX_EDGES, "edges")
    clashes = np.concatenate([_cliques(owner) for owner in owners])
    barred = np.argwhere(~allowed) + np.array([0, vertices])
    clock = vertices + _cliques(np.zeros(hours, np.int64))
    return AdjunctGraphs(
        Graph.from_edges(vertices, clashes),
        Graph.from_edges(vertices + hours, np.concatenate([clashes, barred, clock]), fixed=hours),
        lesson_of,
        allowed,
    )


def numbered_graph(graph: Any) -> tuple[Graph, list[Hashable]]:
    """A `Graph`, a list of edges or a NetworkX graph as a `Graph`, and its vertices' names."""
    if isinstance(graph, Graph):
        return graph, list(range(graph.vertices))
    networkx = hasattr(graph, "nodes") and hasattr(graph, "edges")
    try:
        edges = graph.edges() if networkx else graph
        pairs = [(u, v) for u, v in (edges.tolist() if isinstance(edges, np.ndarray) else edges)]
        names = list(graph.nodes if networkx else dict.fromkeys(v for pair in pairs for v in pair))
    except (TypeError, ValueError):
        cause = "must be a NetworkX graph, or a list of edges that are each a pair of vertices"
        raise InputError(Problem(cause, "graph")) from None
    for u, v in pairs:
        if u == v:
            raise InputError(f"the edge {u, v} joins a vertex to itself, so no colouring fits")
    if not networkx and all(isinstance(name, Integral) and int(name) >= 0 for name in names):
        count = whole_number(int(max(names, default=-1)) + 1, "vertices", 0, MAX_VERTICES)
        names = list(range(count))
    number = {name: index for index, name in enumerate(names)}
    return Graph.from_edges(len(names), [(number[u], number[v]) for u, v in pairs]), names


def _pairs(edges: ArrayLike) -> NDArray[np.int64]:
    with suppress(ValueError):
        pairs = np.asarray(edges)
        if not pairs.size or (pairs.shape[1:] == (2,) and pairs.dtype.kind in "iu"):
            return pairs.astype(np.int64).reshape(-1, 2)
    raise InputError(Problem("must be pairs of whole numbers", "edges"))


def _cliques(owner: NDArray[np.int64]) -> NDArray[np.int64]:
    """The pairs of vertices that have the same owner."""
    order = np.argsort(owner, kind="stable")
    ranked, pairs = owner[order], [np.empty((0, 2), np.int64)]
    for distance in range(1, np.bincount(owner).max(initial=0)):
        first = np.flatnonzero(ranked[:-distance] == ranked[distance:])
        pairs.append(np.column_stack([order[first], order[first + distance]]))
    return np.concatenate(pairs)
