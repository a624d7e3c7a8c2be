from collections.abc import Sequence

from cttp._tally import Core
from cttp.paper.graph import Graph
from cttp.paper.paper_form import PaperForm

class Tabucol(Core):
    def __init__(
        self,
        graph: Graph,
        k: int,
        colors: Sequence[int],
        form: PaperForm | None,
        *,
        seed: int,
        max_neighbors: int,
        min_neighbors: int,
        tabu_size: int,
        aspiration: bool = True,
        diversify: bool = False,
        intensify: bool = False,
    ) -> None: ...
    def advance(self, iterations: int, target: int) -> None: ...
    def colors(self, best: bool = True) -> list[int]: ...
    def terms(self) -> tuple[int, int, int]: ...
    def price(self, vertex: int, color: int) -> int: ...
