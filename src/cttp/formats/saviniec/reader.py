"""The XML in which Saviniec and Constantino publish their Brazilian schools."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from cttp.errors import InputError, Problem, quoted
from cttp.formats.fields import Problems, integer
from cttp.formats.safe_xml import parse_xml
from cttp.formats.source import Source
from cttp.limits import MAX_DAYS, MAX_LESSON_HOURS, MAX_PERIODS_PER_DAY, MAX_RESOURCES
from cttp.model.instance import Instance
from cttp.model.week import Week
from cttp.school.requirements import Requirement, paper_school

_MOST = {
    "teachers": MAX_RESOURCES,
    "classes": MAX_RESOURCES,
    "days": MAX_DAYS,
    "periods": MAX_PERIODS_PER_DAY,
}
_CHILDREN = {
    "file": {"data"},
    "data": {"entities", "requirements", "teacherunavailabilities"},
    "entities": set(_MOST),
    "requirements": {"requirement"},
    "teacherunavailabilities": {"unavailability"},
}


def read_saviniec(source: Source) -> Instance:
    """The school in such a file. Teachers and classes are named by their numbers."""
    if source.data.count(b"<requirement ") > MAX_LESSON_HOURS:
        raise InputError(f"has more than the limit of {MAX_LESSON_HOURS:,} requirements")
    root, problems = parse_xml(source), Problems()
    _refuse_unknown_elements(root)
    teachers, classes, days, periods = (_range(root, tag) for tag in _MOST)
    week = Week.regular(len(days), len(periods))
    if root.find("data/requirements") is None:
        raise InputError(Problem("<requirements> is missing", "<data>"))
    rows = []
    for place, element in _numbered(root, "requirement"):
        with problems.at(place):
            row = Requirement(
                _member(element, "teacher", teachers),
                _member(element, "class", classes),
                integer(_attribute(element, "lessons"), "lessons", 0, MAX_LESSON_HOURS),
                integer(_attribute(element, "max_per_day"), "max_per_day"),
                integer(_attribute(element, "double_lessons"), "double_lessons"),
            )
            rows.append(row)
    unavailable = defaultdict(list)
    for place, element in _numbered(root, "unavailability"):
        with problems.at(place):
            time = week.time(_member(element, "day", days), _member(element, "period", periods))
            unavailable[_member(element, "teacher", teachers)].append(time)
    problems.raise_any()
    name = source.stem
    return paper_school(week, [*map(str, teachers)], [*map(str, classes)], rows, unavailable, name)


def _refuse_unknown_elements(root: Element) -> None:
    """An element that we don't know may be a rule, which must not be dropped."""
    for parent in root.iter():
        for child in parent:
            if child.tag not in _CHILDREN.get(parent.tag, ()):
                raise InputError(Problem(f"unknown element {quoted(child.tag)}", f"<{parent.tag}>"))


def _range(root: Element, tag: str) -> range:
    found = root.findall(f"data/entities/{tag}")
    if len(found) != 1:
        raise InputError(Problem(f"needs one <{tag}>, not {len(found)}", "<entities>"))
    try:
        first = integer(_attribute(found[0], "from"), '"from"')
        last = integer(_attribute(found[0], "to"), '"to"', first, first + _MOST[tag] - 1)
    except InputError as error:
        raise InputError(Problem(str(error), f"<{tag}>")) from None
    return range(first, last + 1)


def _numbered(root: Element, tag: str) -> Iterator[tuple[str, Element]]:
    for number, element in enumerate(root.iter(tag), 1):
        yield f"<{tag}> number {number}", element


def _attribute(element: Element, name: str) -> str:
    if name not in element.attrib:
        raise InputError(f"the attribute {name} is missing")
    return element.attrib[name]


def _member(element: Element, name: str, numbers: range) -> int:
    """The position among `numbers` of the one that an attribute gives."""
    number = integer(_attribute(element, name), name)
    if number not in numbers:
        raise InputError(f"unknown {name} {number}: <entities> has {numbers[0]} to {numbers[-1]}")
    return numbers.index(number)
