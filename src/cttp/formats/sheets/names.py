"""The names in the Lessons sheet: several in a cell, and slips of the pen."""

from __future__ import annotations

import re
from collections.abc import Iterable

from cttp.errors import InputError, quoted
from cttp.school.drafts import Findings
from cttp.school.spelling import bare, closest, name_key, tidy

# These may part two names, or lie inside one such as "Silva, Ana".
UNSURE_SEPARATOR = re.compile(r"[,/+&]| (?:and|e|y) ", re.IGNORECASE)
_PART = re.compile(r'\s*"([^"]+)"\s*(?=[;\n]|$)|([^;\n]+)')
_MOST_COMPARISONS = 40_000


class Roster:
    """The teachers, classes or rooms: those `listed` on their own sheet, and those in lessons.

    `listed` gives each name's place, and `cells` are the column of the Lessons sheet.
    """

    def __init__(self, sheet: str, listed: dict[str, str], cells: Iterable[str]) -> None:
        self._sheet = sheet
        self._listed = {name_key(name): (name, place) for name, place in listed.items()}
        self._used: dict[str, tuple[str, str]] = {}
        self._unsure: dict[str, None] = {}
        self._known = set(self._listed)
        for cell in set(cells):
            for in_quotes, plain in _PART.findall(cell):
                if not UNSURE_SEPARATOR.search(name_key(plain)):
                    self._known.add(name_key(in_quotes or plain))

    def split(self, cell: str, place: str) -> list[str]:
        """The names in a cell. A semicolon parts names, and so does a comma between known ones."""
        if name_key(cell) in self._listed:
            names = [cell]
        else:
            names = []
            for in_quotes, plain in _PART.findall(cell):
                names += [in_quotes] if in_quotes else self._split_unsure(tidy(plain))
        for name in names:
            self._used.setdefault(name_key(name), (tidy(name), place))
        return names

    def review(self, found: Findings) -> None:
        """Report names that look misspelt, and note what was assumed about the others."""
        unlisted = dict(self._used[key] for key in self._used if key not in self._listed)
        idle = dict(self._listed[key] for key in self._listed if key not in self._used)
        busy = [name for name, _ in self._listed.values() if name not in idle]
        if len(unlisted) * len(self._listed) <= _MOST_COMPARISONS:
            for name, place in unlisted.items():
                if meant := closest(name, idle, 0.65) or closest(name, busy):
                    there = f" ({idle[meant]}), which has no lessons" if meant in idle else ""
                    cause = (
                        f"{quoted(name)} is not on the sheet {self._sheet}; did you mean "
                        f"{quoted(meant)}{there}? If they differ, give each a row there"
                    )
                    found.add(cause, place)
        for name, place in idle.items():
            if meant := closest(name, busy[: _MOST_COMPARISONS // len(idle)]):
                found.notes.append(f"{quoted(name)} ({place}) may be a slip for {quoted(meant)}.")
        if idle:
            found.notes.append(f"On the sheet {self._sheet}, but in no lesson: {_some(idle)}.")
        if self._unsure:
            found.notes.append(
                f"Read as one name each: {_some(self._unsure)}. A semicolon parts several."
            )
        spellings: dict[str, str] = {}
        for name in unlisted:
            if (other := spellings.setdefault(bare(name) or name, name)) != name:
                found.notes.append(f"{quoted(other)} and {quoted(name)} count as different names.")

    def _split_unsure(self, text: str) -> list[str]:
        parts = [part for piece in UNSURE_SEPARATOR.split(text) if (part := piece.strip())]
        if name_key(text) in self._known or len(parts) < 2:
            return [text] if text else []
        unknown = [part for part in parts if name_key(part) not in self._known]
        if not unknown:
            return parts
        if len(unknown) == len(parts):
            self._unsure[text] = None
            return [text]
        raise InputError(
            f"{quoted(text)} may be one name or several, since {quoted(unknown[0])} is nowhere "
            f"else; put a semicolon between names, or quotation marks around a single one"
        )


def _some(names: Iterable[str]) -> str:
    shown = list(map(quoted, names))
    return ", ".join(shown[:8]) + (f" and {len(shown) - 8} more" if len(shown) > 8 else "")
