import itertools

import pytest
from paper_schools import random_paper_school

from cttp.errors import InputError
from cttp.model.instance import Instance
from cttp.paper.graph import Graph, adjunct_graphs


def colorable(graph, choices):
    """Backtracking from the last vertex, so that a clique at the end is settled first."""
    edges, colors = graph.edges.tolist(), {}

    def extend(vertex):
        if vertex < 0:
            return True
        for color in choices[vertex]:
            colors[vertex] = color
            legal = all(colors[v] != color for u, v in edges if u == vertex)
            if legal and extend(vertex - 1):
                return True
        return False

    return extend(graph.vertices - 1)


def test_g_is_colorable_within_the_allowed_hours_exactly_when_g_prime_is_colorable():
    outcomes = []
    for seed in range(80):
        school = random_paper_school(seed, days=2, periods=2, people=2, lessons=3, hours=2)
        graphs, hours = adjunct_graphs(school), range(school.week.size)
        within = colorable(graphs.G, [[h for h in hours if row[h]] for row in graphs.allowed])
        assert colorable(graphs.G_prime, [hours] * graphs.G_prime.vertices) == within
        outcomes.append(within)
    assert 10 < sum(outcomes) < 70


@pytest.mark.parametrize("seed", range(5))
def test_edges_join_the_lessons_that_share_a_teacher_or_a_class(seed):
    school = random_paper_school(seed)
    graphs = adjunct_graphs(school)
    uses = [set(school.lessons[lesson].resources) for lesson in graphs.lesson_of]
    pairs = itertools.combinations(range(school.hours), 2)
    assert graphs.G.edges.tolist() == [[u, v] for u, v in pairs if uses[u] & uses[v]]


def test_g_prime_joins_a_lesson_to_its_teachers_unavailable_hours():
    graph = adjunct_graphs(Instance.from_matrices([[1]], [[0, 1, 0]], days=1, periods=3)).G_prime
    assert graph.fixed == 3
    assert graph.edges.tolist() == [[0, 2], [1, 2], [1, 3], [2, 3]]
    assert graph.offsets.tolist() == [0, 1, 3, 6, 8]
    assert graph.neighbors.tolist() == [2, 2, 3, 0, 1, 3, 1, 2]


def test_repeated_edges_count_once():
    assert Graph.from_edges(3, [(2, 0), (0, 2), (1, 0)]).edges.tolist() == [[0, 1], [0, 2]]


@pytest.mark.parametrize(
    "edges", [[(0, 3)], [(-1, 0)], [(1, 1)], [(0.5, 1)], [0, 1], [(0, 1), (2,)]]
)
def test_bad_edges_are_refused(edges):
    with pytest.raises(InputError, match="edge"):
        Graph.from_edges(3, edges)
