"""Reads XHSTT archives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from xml.etree.ElementTree import Element

from cttp.errors import InputError
from cttp.formats.safe_xml import parse_xml
from cttp.formats.source import Source
from cttp.formats.xhstt import elements as x
from cttp.formats.xhstt.constraints import read_rule
from cttp.formats.xhstt.entities import Entities
from cttp.formats.xhstt.ids import instance_id
from cttp.formats.xhstt.solutions import SolutionReader
from cttp.formats.xhstt.translation import Translation
from cttp.formats.xhstt.vocabulary import METADATA, ROOT
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable


@dataclass(frozen=True)
class Solution:
    """A timetable from an archive, and the Id of its solution group."""

    group: str
    timetable: Timetable


def read_archive(source: Source, *, instances: Iterable[Instance] = ()) -> Archive:
    """The archive in a file. A solution for one of `instances` is read as its timetable."""
    root = parse_xml(source)
    with _in_file(source.name):
        return Archive(root, source.name, instances)


class Archive:
    """Instances and solutions. Each is read, and checked, when it is first asked for."""

    def __init__(self, root: Element, file: str, given: Iterable[Instance]) -> None:
        if root.tag != ROOT:
            raise InputError(f"is not an XHSTT archive: it starts with <{root.tag}>, not <{ROOT}>")
        x.only(root, ("MetaData", "Instances", "SolutionGroups"))
        self._file = file
        self._elements = x.by_id(x.children(root, "Instances"), "instance")
        self._groups = x.children(root, "SolutionGroups")
        self._given = {instance_id(instance): instance for instance in given}
        self._read: dict[str, Instance] = {}
        self._budget = x.Budget()

    @property
    def instances(self) -> tuple[Instance, ...]:
        """The file's instances. Each one's `name` is its Id."""
        return tuple(map(self.instance, self._elements))

    def instance(self, id: str | None = None) -> Instance:
        """The instance with this Id, or the only one."""
        with _in_file(self._file):
            key = self._choose(id)
            if key not in self._read:
                with x.within(f"instance {key}"):
                    self._read[key] = _instance(key, self._elements[key], self._budget)
        return self._read[key]

    @cached_property
    def solutions(self) -> tuple[Solution, ...]:
        """The file's solutions, in its order."""
        readers: dict[str, tuple[SolutionReader, Translation]] = {}
        solutions = []
        with _in_file(self._file):
            for group in self._groups:
                name = x.attribute(group, "Id")
                for element in group.findall("Solution"):
                    key = x.attribute(element, "Reference")
                    if key not in readers:
                        translation = Translation(self._solved(key), events_only=True)
                        readers[key] = SolutionReader(translation.instance), translation
                    reader, translation = readers[key]
                    with x.within(f"solution group {name}"):
                        self._budget.spend(10 * reader.instance.hours)
                        solutions.append(Solution(name, translation.back(reader.read(element))))
        return tuple(solutions)

    def _choose(self, id: str | None) -> str:
        ids = list(self._elements)
        if id in self._elements or (id is None and len(ids) == 1):
            return id or ids[0]
        if not ids:
            raise InputError("holds no instance; if it holds solutions, give their instance first")
        listed = ", ".join(ids[:50]) + (", ..." if len(ids) > 50 else "")
        if id is None:
            raise InputError(f"holds {len(ids)} instances; choose one with --instance: {listed}")
        raise InputError(f"has no instance {x.quoted(id)}; it has {listed}")

    def _solved(self, key: str) -> Instance:
        if key in self._given:
            return self._given[key]
        if key in self._elements:
            return self.instance(key)
        known = ", ".join(map(x.quoted, [*self._given, *self._elements][:5]))
        hint = f"not for {known}" if known else "which is not in the file; give its file first"
        raise InputError(f"has a solution for the instance {x.quoted(key)}, {hint}")


@contextmanager
def _in_file(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.in_file(file) from None


def _instance(key: str, element: Element, budget: x.Budget) -> Instance:
    x.only(element, ("MetaData", "Times", "Resources", "Events", "Constraints"))
    entities = Entities(element, budget)
    rules = []
    for name, constraint in x.by_id(x.children(element, "Constraints"), "constraint").items():
        with x.within(f"constraint {name}"):
            rules.append(read_rule(constraint, entities))
    facts = {tag.lower(): x.text(element, f"MetaData/{tag}") for tag in METADATA}
    return Instance(
        entities.week,
        entities.resource_list,
        entities.lessons,
        tuple(rules),
        name=key,
        metadata={name: value for name, value in facts.items() if value},
    )
