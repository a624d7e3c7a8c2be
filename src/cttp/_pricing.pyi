import numpy as np
from numpy.typing import NDArray

from cttp.bounds.cost_tables import CostTables

NEVER: int

class Pricer:
    def __init__(self, tables: CostTables) -> None: ...
    def run(
        self,
        price: NDArray[np.int64],
        week: NDArray[np.int64],
        own_cost: NDArray[np.int64],
        lower: NDArray[np.int64],
        *,
        first: int,
        steps: int,
        unit: int,
        tolerance: int,
        effort: int,
    ) -> int: ...
