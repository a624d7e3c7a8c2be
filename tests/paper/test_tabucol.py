import random

import pytest
from paper_schools import random_paper_school

from cttp.formats.files import read
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.paper.graph import adjunct_graphs
from cttp.paper.tabucol import ModifiedTabucol


def plain_terms(school, graphs, colors):
    """f̄1 from the graph, and f2 and π·f3 from the plain scorer."""
    times = [[] for _ in school.lessons]
    for lesson, color in zip(graphs.lesson_of, colors, strict=True):
        times[lesson].append(color)
    score = evaluate(school, Timetable.from_times(school, times))
    edges = graphs.G_prime.conflicts([*colors, *range(school.week.size)])
    assert (edges == 0) == (score.f1 == 0)
    return edges, score.f2, score.cost


def objective(school, terms):
    return school.weights.omega * terms[0] + school.weights.delta * terms[1] + terms[2]


@pytest.mark.parametrize("seed", range(24))
def test_tables_and_prices_match_the_plain_scorer(seed):
    rng = random.Random(seed)
    # Every sixth week is longer than 64 hours.
    school = random_paper_school(seed, periods=5 if seed % 6 else 64)
    graphs = adjunct_graphs(school)
    options = {"max_neighbors": rng.choice([1, 5, 1000]), "diversify": True, "intensify": True}
    search = ModifiedTabucol(school, seed, **options)
    for steps in [1] * 20 + [3100]:
        colors = search.core.colors(best=False)
        terms = plain_terms(school, graphs, colors)
        assert search.core.terms() == terms
        vertex = rng.randrange(len(colors))
        colors[vertex] = rng.choice([h for h in range(school.week.size) if h != colors[vertex]])
        change = objective(school, plain_terms(school, graphs, colors)) - objective(school, terms)
        assert search.core.price(vertex, colors[vertex]) == change
        search.advance(steps, -1)
    assert search.core.terms() == plain_terms(school, graphs, search.core.colors(best=False))
    best = plain_terms(school, graphs, search.core.colors())
    assert (sum(search.best), search.best.cost) == (objective(school, best), best[2])


def test_it_goes_on_when_every_move_is_tabu():
    school = Instance.from_matrices([[3]], days=1, periods=2)
    for most in (1, 1000):
        search = ModifiedTabucol(school, 1, max_neighbors=most, tabu_size=10**6)
        search.advance(1000, -1)
        assert search.iterations == 1000


def test_a_vertex_does_not_take_back_a_color_while_that_is_tabu():
    search = ModifiedTabucol(random_paper_school(2), 1, tabu_size=7, aspiration=False)
    left = []
    for _ in range(300):
        before = search.core.colors(best=False)
        search.advance(1, -1)
        after = search.core.colors(best=False)
        (vertex,) = (v for v, color in enumerate(after) if color != before[v])
        assert (vertex, after[vertex]) not in left[-7:]
        left.append((vertex, before[vertex]))


@pytest.mark.parametrize(
    ("number", "paper"), [(1, 202), (2, 347), (3, 436), (4, 683), (5, 808), (6, 872), (7, 1117)]
)
def test_one_default_run_is_within_six_percent_of_the_paper(public_data, number, paper):
    school = read(public_data / "souza" / f"inst{number}.phe")
    search = ModifiedTabucol(school, 1)
    search.advance(30_000, -1)
    score = evaluate(school, search.timetable())
    assert score.feasible
    assert score.cost <= 1.06 * paper
