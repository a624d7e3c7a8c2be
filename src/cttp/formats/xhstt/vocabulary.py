"""XHSTT's names for the fields of rules, shared by the reader and the writer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

ROOT = "HighSchoolTimetableArchive"
METADATA = ("Name", "Contributor", "Date", "Country", "Description", "Remarks")

# The element for each field that holds a number.
NUMBER_TAGS = {
    "minimum": "Minimum",
    "maximum": "Maximum",
    "length": "Duration",
    "min_length": "MinimumDuration",
    "max_length": "MaximumDuration",
    "min_pieces": "MinimumAmount",
    "max_pieces": "MaximumAmount",
}
_OTHER_TAGS = {
    "role": ("Role",),
    "choices": ("ResourceGroups", "Resources"),
    "times": ("TimeGroups", "Times"),
    "time_groups": ("TimeGroups",),
    "quotas": ("TimeGroups",),
}


@dataclass(frozen=True)
class Constraint:
    """The element of one of XHSTT's kinds of constraint.

    `points` is the rule's field that <AppliesTo> holds. `fields` are those that follow it, in the
    specification's order. A number that is `optional` may be left out.
    """

    tag: str
    points: Literal["resources", "lessons", "groups", "pairs"]
    fields: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()

    @property
    def child_tags(self) -> list[str]:
        """The elements that it may hold."""
        tags = ["Name", "Required", "Weight", "CostFunction", "AppliesTo"]
        for field in self.fields:
            tags += _OTHER_TAGS.get(field) or (NUMBER_TAGS[field],)
        return tags
