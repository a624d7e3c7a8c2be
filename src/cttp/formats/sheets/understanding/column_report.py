"""Which column was taken for what, in words."""

from __future__ import annotations

from cttp.errors import quoted
from cttp.formats.sheets.understanding.frames import Frame
from cttp.formats.sheets.understanding.headers import title
from cttp.school.spelling import bare


def columns_in_words(frame: Frame) -> list[str]:
    """One line, or none if the frame has no column that was used."""
    taken, in_cells = [], []
    for meaning, own in sorted(frame.fields.items(), key=lambda x: x[1].head[2] or 0):
        if not own.filled or meaning in ("year", "id", "name") or own.head[0] is not frame.table:
            continue
        if own.made_from:
            taken.append(f"{quoted(own.made_from)} as {title(meaning)}")
        elif bare(own.header) == bare(title(meaning)):
            taken.append(title(meaning))
        elif own.header or own.head[2] is not None:
            taken.append(f"{quoted(own.name)} as {title(meaning)}")
        elif all(row == frame.header_row for _, row, _ in own.spots):
            taken.append(f"a column for each {title(meaning)}")
        elif own.spots[0][2] is not None:
            in_cells.append(title(meaning))
    taken += [f"{' and '.join(in_cells)} in the cells"] * bool(in_cells)
    where = f"Sheet {frame.table.name}" if frame.table.name else "Columns"
    return [f"{where}: {', '.join(taken)}."] if taken else []
