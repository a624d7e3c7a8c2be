"""The paper's Modified Tabucol (MT)."""

from __future__ import annotations

from cttp._tabucol import Tabucol
from cttp.limits import MAX_NEIGHBORS
from cttp.model.checks import whole_number
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.paper.graph import graphs_of
from cttp.paper.greedy import Greedy, Order, greedy_coloring
from cttp.paper.paper_form import PaperForm
from cttp.paper.paper_search import PaperSearch, checked_seed, checked_switch

_MIN_NEIGHBORS = 20


class ModifiedTabucol(PaperSearch[Tabucol]):
    """Tabu search for a colouring of G′ under the paper's objective (Bello, Rangel and Boeres).

    It starts from a `greedy` colouring of the vertices in `order`. An iteration draws up to
    `max_neighbors` recolourings of one vertex, a clashing one while there are any, and makes the
    best. It draws no more than `min_neighbors` (20, or the maximum if that is less) once one of
    them improves the colouring. A vertex can't take back a colour for `tabu_size` iterations,
    unless `aspiration` is on and that beats the best so far.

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
        core = Tabucol(
            graph,
            hours,
            greedy_coloring(graph, hours, greedy, order, seed),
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

    def timetable(self, *, best: bool = True) -> Timetable:
        """The best timetable so far, or the one that the search is at."""
        return self._decode(zip(self.form.lesson_of.tolist(), self.core.colors(best), strict=True))


def checked_neighbors(most: object, least: object) -> tuple[int, int]:
    """The maximum and minimum numbers of neighbours."""
    maximum = whole_number(most, "max_neighbors", 1, MAX_NEIGHBORS)
    if least is None:
        return maximum, min(_MIN_NEIGHBORS, maximum)
    return maximum, whole_number(least, "min_neighbors (at most max_neighbors)", 1, maximum)
