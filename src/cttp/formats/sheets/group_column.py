"""What a column called Group means beside the class: parts of it, or lessons in parallel."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import replace

from cttp.errors import quoted
from cttp.formats.sheets.columns import PART
from cttp.formats.sheets.records import Sheet
from cttp.formats.sheets.values import is_empty
from cttp.school.drafts import Findings
from cttp.school.parts import is_by_sex, means_whole_class
from cttp.school.spelling import bare, folded

_NUMBERED = re.compile(r"(?:(?:g|gr|group|grupo|half|set)\W*)?(?:\d{1,2}|[a-z])")


def with_group_understood(lessons: Sheet, found: Findings) -> Sheet:
    """The sheet, with that column as the Part if its values look like the halves of classes."""
    column = next((x for x in lessons.positions if x.argument == "group"), None)
    if column is None or PART in lessons.positions:
        return lessons
    header = lessons.table.rows[lessons.header][lessons.positions[column]]
    if bare(header) not in ("group", "grupo"):
        return lessons
    cells = (lessons.cells(argument) for argument in ("classes", "subject", "group"))
    classes, subjects, labels = (list(map(folded, own)) for own in cells)
    rows = zip(classes, subjects or [""] * len(labels), labels, strict=True)
    if not _are_parts([row for row in rows if not is_empty(row[2])]):
        if not all(map(is_empty, labels)):
            found.notes.append(
                f"Rows with the same {quoted(header)} run at the same time. If the column names "
                f"parts of a class instead, call it Part."
            )
        return lessons
    found.notes.append(
        f"The column {quoted(header)} was read as parts of each class. If it names rows that run "
        f"at the same time, call it Same time."
    )
    positions = {PART if x is column else x: at for x, at in lessons.positions.items()}
    return replace(lessons, positions=positions)


def _are_parts(rows: list[tuple[str, str, str]]) -> bool:
    """Whether a class has several plain labels, and they don't look like blocks of options."""
    if any(means_whole_class(label) for *_, label in rows):
        return any(not means_whole_class(label) for *_, label in rows)
    if not all(_NUMBERED.fullmatch(label) or is_by_sex(label) for *_, label in rows):
        return False
    of_class: defaultdict[str, Counter[str]] = defaultdict(Counter)
    of_subject: defaultdict[object, set[str]] = defaultdict(set)
    for name, subject, label in rows:
        of_class[name][label] += 1
        of_subject[name, subject].add(label)
    if all(len(labels) < 2 for labels in of_class.values()):
        return False
    splits_a_subject = any(len(labels) > 1 for labels in of_subject.values())
    could_be_options = any(max(labels.values()) > 1 for labels in of_class.values())
    has_lone_label = 1 in Counter(label for *_, label in rows).values()
    return splits_a_subject or has_lone_label or not could_be_options
