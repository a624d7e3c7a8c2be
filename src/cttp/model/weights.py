"""The weights of the paper's objective."""

from __future__ import annotations

from dataclasses import dataclass, fields

from cttp.arguments import checks_keywords
from cttp.limits import MAX_WEIGHT
from cttp.model.checks import store, whole_number


@checks_keywords
@dataclass(frozen=True, kw_only=True)
class Weights:
    """The weights in f = ω·f1 + δ·f2 + π·f3, where f3 = Σ θ·gaps + φ·days + ψ·missing doubles.

    They price each rule that has no weight of its own. `pi` multiplies every wish.
    """

    omega: int = 100
    delta: int = 30
    pi: int = 1
    theta: int = 3
    phi: int = 9
    psi: int = 1

    def __post_init__(self) -> None:
        for field in fields(self):
            # A hard rule that cost nothing would make a broken timetable look feasible.
            least = 1 if field.name in ("omega", "delta") else 0
            value = getattr(self, field.name)
            checked = whole_number(value, f"weight {field.name}", least, MAX_WEIGHT)
            store(self, **{field.name: checked})
