import random

import pytest

import cttp
from cttp.paper.graph import Graph
from cttp.paper.greedy import GREEDY, ORDERS, greedy_coloring, vertex_order

# The classes come to {0, 3}, {1, 4, 5} and {2}, and vertex 6 may join any of them.
CHOICE = Graph.from_edges(
    7, [(0, 1), (0, 2), (1, 2), (3, 1), (3, 2), (4, 0), (4, 2), (5, 0), (5, 2)]
)


@pytest.mark.parametrize(
    ("greedy", "chosen"),
    [("simple", {0}), ("largest", {1}), ("smallest", {2}), ("random", {0, 1, 2})],
)
def test_each_initializer_picks_its_class(greedy, chosen):
    assert {
        greedy_coloring(CHOICE, 3, greedy=greedy, order="given", seed=seed)[6] for seed in range(30)
    } == chosen


def test_vertex_orders():
    found = {order: vertex_order(CHOICE, order, random.Random(1)) for order in ORDERS}
    assert found["given"] == sorted(found["random"]) != found["random"]
    assert found["falling"] == [2, 0, 1, 3, 4, 5, 6]
    assert found["rising"] == [6, 3, 4, 5, 1, 0, 2]


def test_the_largest_classes_stay_and_the_rest_go_where_they_conflict_least():
    assert greedy_coloring(CHOICE, 2, greedy="simple", order="given", seed=1) == [
        0,
        1,
        0,
        0,
        1,
        1,
        0,
    ]


@pytest.mark.parametrize("greedy", GREEDY)
def test_fixed_vertices_keep_their_colors(greedy):
    graph = Graph.from_edges(4, [(0, 2), (1, 3), (2, 3)], fixed=2)
    assert greedy_coloring(graph, 2, greedy=greedy, order="random", seed=1) == [1, 0, 0, 1]


@pytest.mark.parametrize("greedy", GREEDY)
def test_it_is_where_tabucol_starts(greedy):
    edges = [(f"v{u}", f"v{v}") for u, v in CHOICE.edges]
    start = cttp.color(edges, 2, greedy=greedy, seed=4, iterations=0).colors
    assert cttp.greedy_coloring(edges, 2, greedy=greedy, seed=4) == start


def test_too_few_colours_for_the_fixed_vertices():
    with pytest.raises(cttp.InputError, match="k: must be at least 2"):
        cttp.greedy_coloring(Graph.from_edges(3, [], fixed=2), 1)
