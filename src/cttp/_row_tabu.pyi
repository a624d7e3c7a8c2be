import numpy as np
from numpy.typing import NDArray

from cttp._tally import Core
from cttp.paper.paper_form import PaperForm

class RowTabu(Core):
    def __init__(
        self,
        form: PaperForm,
        usable: NDArray[np.bool_],
        initial: list[list[int]],
        *,
        seed: int,
        min_tenure: int,
        max_tenure: int,
        patience: int,
        diversify: bool,
    ) -> None: ...
    def advance(self, iterations: int, target: int) -> None: ...
    def cells(self, best: bool = True) -> list[int]: ...
    def terms(self) -> tuple[int, int, int]: ...
