import itertools
import random

import numpy as np
import pytest

from cttp.errors import InputError
from cttp.formats.dimacs import read_graph
from cttp.paper.coloring import color

K4 = list(itertools.combinations(range(4), 2))


def planted(seed, vertices=90, k=4):
    rng = random.Random(seed)
    pairs = itertools.combinations(range(vertices), 2)
    return [(u, v) for u, v in pairs if u % k != v % k and rng.random() < 0.2]


@pytest.mark.parametrize("options", [{}, {"max_neighbors": 50}, {"tabu_size": 20}])
def test_it_finds_a_planted_coloring(options):
    edges = planted(1)
    assert color(edges, 4, iterations=0).conflicts > 0
    found = color(edges, 4, **options)
    assert found.conflicts == 0
    assert set(found.colors) == {0, 1, 2, 3}
    assert all(found.colors[u] != found.colors[v] for u, v in edges)


@pytest.mark.parametrize(("k", "conflicts"), [(1, 6), (2, 2), (3, 1), (4, 0), (10**9, 0)])
def test_it_ends_with_the_fewest_conflicts(k, conflicts):
    assert color(K4, k).conflicts == conflicts


def test_the_seed_decides_the_coloring():
    first, again, other = (color(planted(2), 3, iterations=500, seed=s) for s in (1, 1, 2))
    assert first.colors == again.colors != other.colors
    assert first.iterations == 500


def test_vertices_are_numbers_or_names():
    assert color(np.array([[3, 1]]), 2).vertices == [0, 1, 2, 3]
    assert color([("b", "a"), ("a", "c")], 2).as_dict() == {"b": 1, "a": 0, "c": 1}
    assert color([], 1).colors == []


def test_a_networkx_graph_keeps_its_nodes():
    networkx = pytest.importorskip("networkx")
    graph = networkx.MultiGraph(networkx.grid_2d_graph(3, 3))
    graph.add_node("alone")
    colors = color(graph, 2).as_dict()
    assert list(colors) == list(graph)
    assert all(colors[u] != colors[v] for u, v in graph.edges())


def test_ctrl_c_keeps_the_best():
    def press(iterations, conflicts):
        raise KeyboardInterrupt

    found = color(K4, 3, time_limit=1e6, on_progress=press)
    assert (found.interrupted, found.conflicts) == (True, 1)


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (K4, {"k": 0}, "k"),
        (K4, {"time_limit": float("nan")}, "time_limit"),
        (K4, {"min_neighbors": 2}, "needs max_neighbors"),
        ([(1, 1)], {}, "itself"),
        ([(1, 2, 3)], {}, "pair"),
        ([(0, 10**12)], {}, "at most"),
        (5, {}, "list of edges"),
    ],
)
def test_bad_input_is_refused(graph, options, words):
    with pytest.raises(InputError, match=words):
        color(graph, **{"k": 3} | options)


def test_dsjc125_takes_five_colors(public_data):
    assert color(read_graph(public_data / "dimacs" / "DSJC125.1.col"), 5).conflicts == 0
