"""The rows of a list that are no lessons, and the cells that rely on those above them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from cttp.formats.sheets.grid import Table
from cttp.formats.sheets.understanding import looks
from cttp.formats.sheets.understanding.fitting import CLASS_PARTS, IDS
from cttp.formats.sheets.understanding.frames import Field, Frame, Spot
from cttp.school.drafts import Findings
from cttp.school.languages import says

HEADINGS = "headings"

_NAMING = (*IDS, *IDS.values(), *CLASS_PARTS, "name", "day")
_MOST_ROWS_NAMED = 12


def some_rows(spots: Iterable[Spot]) -> str:
    """Rows in words, such as "rows 3, 7 of the sheet Lessons"."""
    by_table: dict[str, tuple[Table, dict[int, None]]] = {}
    for table, row, _ in spots:
        by_table.setdefault(table.name, (table, {}))[1][row] = None
    parts = []
    for name, (table, rows) in by_table.items():
        first = [*rows][:_MOST_ROWS_NAMED]
        listed = ", ".join(table.place(row) if table.origins else str(row + 1) for row in first)
        listed += f" and {len(rows) - len(first)} more" * (len(rows) > len(first))
        where = f" of the sheet {name}" * bool(name)
        parts.append(listed if table.origins else f"row{'s' * (len(rows) > 1)} {listed}{where}")
    return "; ".join(parts)


def drop_totals(frame: Frame, found: Findings) -> None:
    """Take out the rows of totals, and say whether they add up."""
    naming = [frame.fields[x].texts for x in _NAMING if frame.has(x)]
    others = [field.texts for field in frame.rest if (field.head[2] or 0) < 3]
    labels = [{x for x in set(texts) if looks.is_total(x)} for texts in (*naming, *others)]
    hours = [looks.amount(text) for text in frame.texts("hours")]
    kept, totals, wrong = [], list[Spot](), list[Spot]()
    since_last = overall = 0.0
    for index in range(len(frame)):
        cells = [texts[index] for texts in (*naming, *others)]
        adds_up = hours[index] in (since_last, overall) or not frame.has("hours")
        is_nameless = not any(cells[: len(naming)]) and hours[index] > 0 and adds_up
        label = next((x for x, own in zip(cells, labels, strict=True) if x in own), "")
        names = sum(x not in ("", label) for x in cells[: len(naming)])
        # A subject such as "Total Fitness" has both a teacher and a class.
        if is_nameless or (label and (names < 2 or (adds_up and says(label, "total")))):
            (totals if adds_up else wrong).append(frame.rows[index])
            since_last = 0
        else:
            kept.append(index)
            since_last, overall = since_last + hours[index], overall + hours[index]
    if totals:
        found.notes.append(f"These totals were not read as lessons: {some_rows(totals)}.")
    if wrong:
        found.notes.append(
            f"These totals were not read, and differ from the hours above them: {some_rows(wrong)}."
        )
    if len(kept) < len(frame):
        frame.keep(kept)


def take_headings(frame: Frame) -> None:
    """Rows that hold one cell become a column, whose cells say under which heading each row is."""
    fields = [*frame.fields.values(), *frame.rest]
    counts = [sum(map(bool, cells)) for cells in zip(*(x.texts for x in fields), strict=True)]
    if 1 not in counts or max(counts) < 2:
        return
    above = [row for row in frame.table.rows[: frame.header_row] if any(row)][-1:]
    heading = next((x for row in above if sum(map(bool, row)) == 1 for x in row if x), "")
    spot: Spot = (frame.table, max(frame.header_row - 1, 0), None)
    texts, spots = [], []
    is_heading = [n == 1 and not x for n, x in zip(counts, frame.texts("hours"), strict=True)]
    for index, row in enumerate(frame.rows):
        if is_heading[index]:
            heading, spot = next(x.texts[index] for x in fields if x.texts[index]), row
        texts.append(heading)
        spots.append(spot)
    first = frame.rows[is_heading.index(True)] if any(is_heading) else None
    if first:
        frame.rest.append(Field(HEADINGS, first, texts, list(spots)))
        frame.keep([index for index in range(len(frame)) if not is_heading[index]])


def fill_down(frame: Frame, found: Findings) -> None:
    """Where a list is grouped by its first columns, those may name each group only once."""
    named = sorted((frame.fields[x] for x in _NAMING if frame.has(x)), key=lambda x: x.head[2] or 0)
    starts: set[int] = set()
    for position, field in enumerate(named[:-1]):
        filled = [index for index, text in enumerate(field.texts) if text]
        names = [field.texts[index] for index in filled]
        repeats = len(set(names)) < len(names) if not position else not starts.issubset(filled)
        if not filled or filled[0] or 3 * len(filled) > 2 * len(frame) or repeats:
            return
        starts, field.texts = set(filled), list(field.texts)
        for index in range(1, len(frame)):
            field.texts[index] = field.texts[index] or field.texts[index - 1]
        found.notes.append(
            f"The empty cells under {field.head_place} ({field.name}) repeat the name above them."
        )


def note_repeats(frames: list[Frame], found: Findings) -> None:
    """Point out rows that say just the same, as a row that was pasted twice does."""
    rows = [
        (cells, spot)
        for frame in frames
        for spot, cells in zip(frame.rows, zip(*_all_texts(frame), strict=True), strict=True)
    ]
    counts = Counter(cells for cells, _ in rows)
    if repeated := [spot for cells, spot in rows if counts[cells] > 1]:
        found.notes.append(f"These rows repeat each other, and each counts: {some_rows(repeated)}.")


def note_marked_rows(table: Table, used: Iterable[Spot], found: Findings) -> None:
    """Point out the rows and the sheets that were read although they are hidden or struck out."""
    spots = list(used)
    for rows, how in (table.hidden_rows, "hidden"), (table.struck_rows, "struck out"):
        if marked := [spot for spot in spots if spot[1] in rows]:
            found.notes.append(f"These rows are {how}, but were read: {some_rows(marked)}.")
    if table.is_hidden:
        found.notes.append(f"The sheet {table.name} is hidden, but was read.")


def _all_texts(frame: Frame) -> list[list[str]]:
    """Serial numbers differ even between two copies of a row."""
    rest = (x.texts for x in frame.rest if not looks.mostly(x.texts, looks.is_number))
    return [*(frame.fields[x].texts for x in sorted(frame.fields) if x != "id"), *rest]
