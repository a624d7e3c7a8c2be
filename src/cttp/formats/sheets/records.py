"""A frame's rows, with their cells under the columns of a layout."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cttp.formats.sheets.columns import CLASSES, ROOMS, TEACHERS, WEEK, Column, Layout
from cttp.formats.sheets.understanding.frames import Field, Frame, place_of

# A column that names the times to keep gives its opposite, with "except" before its times.
OPPOSITES = {"available": "unavailable", "preferred": "avoid"}
_OPPOSITE_COLUMNS = tuple(Column(x, "times", x.capitalize()) for x in OPPOSITES)
# The meaning of a column, where it isn't the name of the builder's argument.
_MEANINGS = {
    TEACHERS.title: {"name": "teachers"},
    CLASSES.title: {"name": "classes"},
    ROOMS.title: {"name": "room"},
    WEEK.title: {"days": "day", "periods": "period"},
}


@dataclass(frozen=True)
class Record:
    """One row of a sheet."""

    frame: Frame
    fields: dict[Column, Field]
    row: int
    cells: dict[Column, str]

    def text(self, argument: str) -> str:
        """The cell that gives one of the builder's arguments, or "" if there is no such column."""
        return next((text for c, text in self.cells.items() if c.argument == argument), "")

    def header(self, column: Column) -> str:
        """What the sheet calls a column."""
        return self.fields[column].header

    def place(self, argument: str) -> str:
        """That cell in words."""
        for column, text in self.cells.items():
            if column.argument == argument or (OPPOSITES.get(column.argument) == argument and text):
                return self.fields[column].place(self.row)
        return place_of(self.frame.rows[self.row])


def records(frames: Iterable[Frame], layout: Layout) -> Iterator[Record]:
    """The rows of some frames, except those that name or limit nothing."""
    renamed = {"group": "same_time", **_MEANINGS.get(layout.title, {})}
    for frame in frames:
        meanings = {
            x: renamed.get(x.argument, x.argument) for x in (*_OPPOSITE_COLUMNS, *layout.columns)
        }
        fields = {x: frame.fields[meaning] for x, meaning in meanings.items() if frame.has(meaning)}
        decisive = [x for x in fields if not x.lenient or x.content == "limit"]
        for row, texts in enumerate(zip(*(x.texts for x in fields.values()), strict=True)):
            cells = dict(zip(fields, texts, strict=True))
            if any(cells[column] for column in decisive):
                yield Record(frame, fields, row, cells)
