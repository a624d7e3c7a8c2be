"""The XML that aSc TimeTables exports, in its layouts of 2008 and of 2012."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from cttp.errors import InputError, quoted
from cttp.formats.exports.made_sheets import Row, name_cell, plain_name, sheet
from cttp.formats.safe_xml import parse_xml
from cttp.formats.sheets.grid import Table
from cttp.formats.source import Source
from cttp.limits import MAX_DAYS
from cttp.model.lessons import WEEKS
from cttp.model.week import WEEKDAYS
from cttp.school.drafts import EITHER_WEEK, Findings
from cttp.school.spelling import name_key

_NAMED = ("subject", "teacher", "class", "classroom")


def asc_tables(source: Source, found: Findings) -> list[Table]:
    """The sheets Lessons and Week, and those of rooms and teachers that have more to say."""
    return _Export(parse_xml(source), found).tables()


class _Export:
    def __init__(self, root: Element, found: Findings) -> None:
        self._root, self._found = root, found
        self._by_id = {
            tag: {x.get("id", ""): x for x in self._all(tag)}
            for tag in (*_NAMED, "group", "daysdef", "weeksdef", "termsdef")
        }
        self._names = {tag: _distinct_names(self._by_id[tag], tag != "subject") for tag in _NAMED}
        self._divisions = _division_names(self._by_id["group"])
        self._cards: defaultdict[str, list[Element]] = defaultdict(list)
        for card in self._all("card"):
            self._cards[card.get("lessonid", "")].append(card)
        self._days = self._day_names()

    def tables(self) -> list[Table]:
        rows: list[Row] = []
        for number, lesson in enumerate(self._all("lesson"), 1):
            place = f"<lesson> {quoted(lesson.get('id') or str(number))}"
            with self._found.at(place):
                rows += [(place, cells) for cells in self._rows(lesson, str(number))]
        if not rows and not self._found.problems:
            raise InputError("is aSc's XML, but has no lessons; export it as aSc Timetables XML")
        if self._cards:
            self._found.notes.append("The times of aSc's own timetable were not kept.")
        made = {"Lessons": rows, "Week": self._week(), "Rooms": self._shared_rooms()}
        made["Classes"] = self._time_off()
        return [sheet(name, own) for name, own in made.items() if own]

    def _all(self, tag: str) -> list[Element]:
        return self._root.findall(f"*/{tag}")

    def _ids(self, element: Element, tag: str) -> list[str]:
        """The ids of one kind that a lesson refers to, which must all exist."""
        ids = _ids(element, tag)
        if unknown := [x for x in ids if x not in self._by_id[tag]]:
            raise InputError(f"there is no <{tag}> with the id {quoted(unknown[0])}")
        return ids

    def _named(self, element: Element, tag: str) -> list[str]:
        return [self._names[tag][x] for x in self._ids(element, tag)]

    def _masks(self, lesson: Element, unit: str) -> list[str]:
        """The days, weeks or terms that a lesson may choose from, each as a row of 0 and 1."""
        own = [self._by_id[f"{unit}def"][x] for x in self._ids(lesson, f"{unit}def")] or [lesson]
        return re.findall("[01]+", own[0].get(unit, ""))

    def _rows(self, lesson: Element, number: str) -> Iterator[dict[str, str]]:
        """A lesson has a row for each term, and for each way in which it divides its classes."""
        length = lesson.get("periodspercard") or lesson.get("durationperiods") or "1"
        shared = {
            "Hours": lesson.get("periodsperweek", ""),
            "Subject": " / ".join(self._named(lesson, "subject")),
            "Block": length if length != "1" else "",
            "Fortnight": _fortnight(self._masks(lesson, "weeks")),
            **self._on_days(lesson),
        }
        staff = {"Teacher": name_cell(self._named(lesson, "teacher")), "Room": self._rooms(lesson)}
        audiences = self._audiences(lesson)
        for term in _terms(self._masks(lesson, "terms")):
            together = f"Lesson {number} {term}" * (len(audiences) > 1)
            for position, ((parts, division), classes) in enumerate(audiences.items()):
                yield {
                    **({"Teacher": name_cell([])} if position else staff),
                    "Class": name_cell(classes),
                    **shared,
                    **{"Part": parts, "Division": division, "Same time": together, "Term": term},
                }

    def _audiences(self, lesson: Element) -> dict[tuple[str, str], list[str]]:
        """The classes that attend, by their parts and those parts' division."""
        groups: dict[str, list[str]] = {x: [] for x in self._ids(lesson, "class")}
        for id in self._ids(lesson, "group"):
            for class_id in self._ids(self._by_id["group"][id], "class"):
                groups.setdefault(class_id, []).append(id)
        audiences: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for class_id, own in groups.items():
            divisions = {self._divisions[id] for id in own}
            # Groups of two divisions together may take in anyone.
            division = divisions.pop() if len(divisions) == 1 else ""
            parts = sorted(_part_name(self._by_id["group"][id]) for id in own if division)
            audiences["; ".join(parts), division].append(self._names["class"][class_id])
        return audiences or {("", ""): []}

    def _rooms(self, lesson: Element) -> str:
        """The lesson lists the rooms to choose from, and its cards show how many it takes."""
        rooms = self._named(lesson, "classroom")
        cards = self._cards.get(lesson.get("id", ""), [])
        count = max([1, *(len(_ids(card, "classroom")) for card in cards)])
        if count >= len(rooms):
            return name_cell(rooms, otherwise="")
        return "; ".join([name_cell(rooms, " or ")] * count)

    def _on_days(self, lesson: Element) -> dict[str, str]:
        masks = self._masks(lesson, "days")
        barred = [
            x for n, x in enumerate(self._days) if not any(m[n : n + 1] == "1" for m in masks)
        ]
        cells = {"Unavailable": "; ".join(barred) if masks else ""}
        if not masks or (days := masks[0].count("1")) < 2:
            return cells
        cards = self._cards.get(lesson.get("id", ""), [])
        if not (hours := sum(card.get("days", "1").count("1") for card in cards)):
            raise InputError(
                "is on several days at once, so its hours are unclear; in aSc, place it or set it "
                "to any day, and export again"
            )
        return cells | {"Hours": str(hours), "Max per day": str(-(-hours // days))}

    def _day_names(self) -> list[str]:
        if listed := self._all("day"):
            return [_name(day) for day in listed]
        masks = {x.get("days", ""): _name(x) for x in self._all("daysdef")}
        count = min(max((len(mask.partition(",")[0]) for mask in masks), default=5), MAX_DAYS)
        single = {x.find("1"): name for x, name in masks.items() if x.count("1") == 1}
        if all(single.get(day) for day in range(count)):
            return [single[day] for day in range(count)]
        return list(WEEKDAYS[:count]) if count <= 7 else [f"Day {n + 1}" for n in range(count)]

    def _week(self) -> list[Row]:
        periods = self._all("period")
        bells = [(x.get("starttime", ""), x.get("endtime", "")) for x in periods]
        has_bells = all(start and end and start != end for start, end in bells)
        return [
            (
                f"<period> {quoted(period.get('period', ''))}",
                {"Day": "; ".join(self._days), "Period": period.get("period", "")}
                | ({"Start": start, "End": end} if has_bells else {}),
            )
            for period, (start, end) in zip(periods, bells, strict=True)
        ]

    def _shared_rooms(self) -> list[Row]:
        """Only the cards show which rooms hold several lessons at once."""
        at_once = Counter(
            (room, *map(card.get, ("day", "days", "period", "weeks", "terms")))
            for card in self._all("card")
            for room in _ids(card, "classroom")
            if room in self._names["classroom"] and card.get("period")
        )
        most = {key[0]: count for key, count in reversed(at_once.most_common()) if count > 1}
        names = {plain_name(self._names["classroom"][x or ""]): n for x, n in most.items()}
        return [("<classrooms>", {"Room": x, "Capacity": str(n)}) for x, n in names.items()]

    def _time_off(self) -> list[Row]:
        """Some exports mark times in a code that aSc doesn't describe. It has to be asked about."""
        return [
            (f"<{tag}> {quoted(id)}", {"Class": "*", "Time off rules": "timeoff"})
            for tag in _NAMED
            for id, element in self._by_id[tag].items()
            if "0" in element.get("timeoff", "")
        ][:1]


def _ids(element: Element, tag: str) -> list[str]:
    text = element.get(f"{tag}ids") or element.get(f"{tag}id") or ""
    return [x for x in map(str.strip, text.split(",")) if x]


def _name(element: Element) -> str:
    whole = " ".join(filter(None, map(element.get, ("firstname", "lastname"))))
    return (element.get("name") or whole or element.get("short") or element.get("id", "")).strip()


def _distinct_names(elements: dict[str, Element], must_differ: bool) -> dict[str, str]:
    """Namesakes get their short names, or else their ids."""
    names = {id: _name(element) for id, element in elements.items()}
    for attribute in ("short", "id") if must_differ else ():
        counts = Counter(map(name_key, names.values()))
        for id in [id for id, name in names.items() if counts[name_key(name)] > 1]:
            names[id] = f"{_name(elements[id])} ({elements[id].get(attribute, '')})"
    return names


def _part_name(group: Element) -> str:
    return re.sub(r"[;,\n]", " ", _name(group))


def _division_names(groups: dict[str, Element]) -> dict[str, str]:
    """Each group's division, called after its first group so that classes can share the name."""
    names: dict[object, str] = {}
    taken: set[object] = set()
    found = {}
    for id, group in groups.items():
        key = owner, tag = group.get("classid"), group.get("divisiontag", "")
        if key not in names:
            name = _part_name(group)
            names[key] = f"{name} ({tag})" if (owner, name) in taken else name
            taken.add((owner, name))
        found[id] = "" if group.get("entireclass") == "1" else names[key]
    return found


def _fortnight(masks: list[str]) -> str:
    if all("0" not in mask for mask in masks):
        return ""
    if any(mask not in ("10", "01") for mask in masks):
        raise InputError("is only in some weeks of a cycle, and cttp knows just weeks A and B")
    return EITHER_WEEK if len(masks) > 1 else WEEKS[masks[0].index("1")]


def _terms(masks: list[str]) -> list[str]:
    if all("0" not in mask for mask in masks):
        return [""]
    if len(masks) > 1:
        raise InputError("may be in any term; in aSc, give it its term, and export again")
    return [str(number) for number, mark in enumerate(masks[0][:12], 1) if mark == "1"]
