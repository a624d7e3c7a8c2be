"""The paper's Modified Tabucol (MT)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cttp._tabucol import Tabucol
from cttp.limits import MAX_NEIGHBORS
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.paper.graph import graphs_of
from cttp.paper.greedy import Greedy, Order, complete_coloring
from cttp.paper.paper_form import PaperForm
from cttp.paper.paper_search import PaperSearch, checked_seed, checked_switch, initial_times

_MIN_NEIGHBORS = 20


class ModifiedTabucol(PaperSearch[Tabucol]):
    """Tabu search for a colouring of G′ under the paper's objective (Bello, Rangel and Boeres).

    It starts from the `initial` timetable, if there is one, and gives the other vertices a `greedy`
    colouring in `order`. An iteration draws up to `max_neighbors` recolourings of one vertex, a
    clashing one while there are any, and makes the best. It draws no more than `min_neighbors` (20,
    or the maximum if that is less) once one of them improves the colouring. A vertex can't take
    back a colour for `tabu_size` iterations, unless `aspiration` is on and that beats the best.

    The long-term memories act when the search stalls: `diversify` charges for moving the vertices
    that have moved most, and `intensify` goes back to the best colouring.

    A neighbour is priced in constant time, and a move takes O(degree + periods in a day). The
    infeasibility in `best` counts edges of G′ where the scorer counts lessons beyond the first;
    the two are 0 together.

    >>> search = ModifiedTabucol(Instance.from_matrices([[2, 2]], days=2, periods=4), seed=1)
    >>> search.advance(1000, target=0)
    >>> search.best
    Score(infeasibility=0, cost=9)
    """

    def __init__(
        self,
        instance: Instance,
        seed: int,
        *,
        initial: Timetable | None = None,
        greedy: Greedy = "simple",
        order: Order = "random",
        max_neighbors: int = 1000,
        min_neighbors: int | None = None,
        tabu_size: int = 10,
        aspiration: bool = True,
        diversify: bool = False,
        intensify: bool = False,
    ) -> None:
        seed = checked_seed(seed)
        max_neighbors, min_neighbors = checked_neighbors(max_neighbors, min_neighbors)
        form = PaperForm(instance, "mt")
        graph, hours = graphs_of(form).G_prime, instance.week.size
        first_vertices = (form.hours.cumsum() - form.hours).tolist()
        given = {
            vertex: time
            for first, times in zip(first_vertices, initial_times(instance, initial), strict=True)
            for vertex, time in enumerate(times, first)
        }
        core = Tabucol(
            graph,
            hours,
            complete_coloring(graph, hours, given, greedy, order, seed),
            form,
            seed=seed,
            max_neighbors=max_neighbors,
            min_neighbors=min_neighbors,
            tabu_size=whole_number(tabu_size, "tabu_size"),
            aspiration=checked_switch(aspiration, "aspiration"),
            diversify=checked_switch(diversify, "diversify"),
            intensify=checked_switch(intensify, "intensify"),
        )
        super().__init__(form, core)

    def _state(self, best: bool) -> list[int]:
        return self.core.colors(best)

    @staticmethod
    def _placed(form: PaperForm, state: Sequence[int]) -> Iterable[tuple[int, int]]:
        return zip(form.lesson_of.tolist(), state, strict=True)


def checked_neighbors(most: object, least: object) -> tuple[int, int]:
    """The maximum and minimum numbers of neighbours."""
    maximum = whole_number(most, "max_neighbors", 1, MAX_NEIGHBORS)
    if least is None:
        return maximum, min(_MIN_NEIGHBORS, maximum)
    return maximum, whole_number(least, "min_neighbors (at most max_neighbors)", 1, maximum)
