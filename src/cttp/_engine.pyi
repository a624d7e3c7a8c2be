from typing import TypedDict

import numpy as np
from numpy.typing import NDArray

from cttp.annealing.core_input import CoreInput

class Status(TypedDict):
    iterations: int
    best_iteration: int
    best_hard: int
    best_soft: int
    hard: int
    soft: int

class Problem:
    def __init__(self, tables: CoreInput) -> None: ...

class Search:
    def __init__(self, problem: Problem, seed: int) -> None: ...
    def plan(self, last_iteration: int) -> None: ...
    def advance(self, iterations: int, target: int) -> None: ...
    def status(self) -> Status: ...
    def pieces(self, best: bool) -> NDArray[np.int32]: ...
    def failures(self) -> list[float]: ...
