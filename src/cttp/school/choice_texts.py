"""Reading a name that leaves a choice, such as "Lab 1 or Lab 2", or a kind of room."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from cttp.errors import InputError, quoted
from cttp.model.lessons import ROOM
from cttp.school.drafts import ResourceDraft
from cttp.school.spelling import bare, closest, name_key

OR = re.compile(r",? \(?(?:or|OR|ou|OU) ")
ANY = "any "
# These are also words of names, as in "Sean O Brien", so they need more to go on.
_PERHAPS_OR = re.compile(r",? \(?(?:or|ou|o|u|ó) ", re.IGNORECASE)
_LIKELY_OR = re.compile(r" (?:Or|Ou|o|u|ó) ")
_OPENING = re.compile(r"(?:any|either|qualquer|cualquier) (?=\S)", re.IGNORECASE)
_EVERY_ROOM = {"room", "sala", "aula", "salon"}
_NOBODY = {"", "none", "nobody", "nenhum", "nenhuma", "ninguno", "ninguna"}
_LIST_SIGN = re.compile(r" ?[,/] ?")
_AND = re.compile(r" ?[+&] ?| (?:and|e|y) ", re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^ ,/(])"([^"]+)"(?![^ ,/)])')
_MOST_ORS_IN_NAME = 2
# The "2" of "Lab 1 or 2".
_LAST_WORD_ALONE = re.compile(r"\d{1,4}\w?|\w\d{0,3}")


class ChoiceTexts:
    """Reads texts against a school's `resources`, of which the `plain` are surely names.

    `new` are the resources that only a choice names.
    """

    def __init__(
        self, resources: Sequence[ResourceDraft], plain: Collection[ResourceDraft]
    ) -> None:
        self.new: list[ResourceDraft] = []
        self._rooms = [x for x in resources if x.kind == ROOM and x in plain]
        self._of_kind: defaultdict[str, list[ResourceDraft]] = defaultdict(list)
        for room in self._rooms:
            for kind in dict.fromkeys([room.room_kind, *re.split("[;,]", room.room_kind)]):
                if key := _kind_key(kind):
                    self._of_kind[key].append(room)
        self._plain = {(x.kind, name_key(x.name)) for x in plain}
        self._known = {
            (x.kind, name_key(x.name)): x
            for x in resources
            if x in plain or not (OR.search(x.name) or self._rooms_of_kind(x.kind, x.name))
        }

    def members(self, kind: str, text: str) -> list[ResourceDraft]:
        """The resources that a text leaves to choose from, or none if it is a plain name."""
        if rooms := self._any_of(kind, text):
            return rooms
        if opening := _OPENING.match(text):
            text = text[opening.end() :]
        names = self._names(kind, self._split(kind, _PERHAPS_OR, text))
        if not (len(names) > 1 and self._is_likely_list(kind, names, text)):
            names = self._names(kind, self._split(kind, OR, text))
        if len(names) < 2 or _NOBODY.intersection(map(bare, names)):
            return []
        if opening and not self._is_known(kind, names[0]) and self._any_of(kind, ANY + names[0]):
            names[0] = ANY + names[0]
        return list(dict.fromkeys(member for name in names for member in self._named(kind, name)))

    def doubt(self, kind: str, name: str) -> str:
        """What a plain name may have been meant as, or nothing."""
        if OR.search(name):
            return f"a choice always gets a {kind}, so each of its parts must name one"
        if _LIKELY_OR.search(name) or _OPENING.match(name):
            return "for a choice, put 'or' between the names, or give the rooms a Kind"
        kinds = dict.fromkeys(room.room_kind for room in self._rooms if kind == ROOM)
        meant = closest(name, filter(None, kinds))
        return f"it may be a slip for the kind {quoted(meant)}" if meant else ""

    def _is_likely_list(self, kind: str, names: list[str], text: str) -> bool:
        known = [self._is_known(kind, name) for name in names]
        is_series = len({name_key(name).partition(" ")[0] for name in names}) == 1
        return is_series or all(known) or (any(known) and bool(_LIKELY_OR.search(text)))

    def _split(self, kind: str, word: re.Pattern[str], text: str) -> list[str]:
        """The parts of a text between each "or", unless it is in quotes or in a listed name."""
        in_quotes = {at for x in _QUOTED.finditer(text) for at in range(*x.span())}
        cuts = [x.span() for x in word.finditer(text) if x.start() not in in_quotes]
        starts, ends = [0, *(x[1] for x in cuts)], [*(x[0] for x in cuts), len(text)]
        parts, first = [], 0
        while first < len(starts):
            longer = range(min(first + _MOST_ORS_IN_NAME, len(cuts)), first, -1)
            listed = (
                i for i in longer if (kind, name_key(text[starts[first] : ends[i]])) in self._plain
            )
            last = next(listed, first)
            parts.append(text[starts[first] : ends[last]])
            first = last + 1
        return parts

    def _names(self, kind: str, parts: list[str]) -> list[str]:
        """The names in the parts between each "or", written out in full."""
        if len(parts) < 2:
            return parts
        if parts[-1].count(")") > parts[-1].count("("):
            parts[-1] = parts[-1].removesuffix(")")
        has_comma_names = kind != ROOM and "," in parts[-1]
        names = [name for part in parts for name in self._in_list(kind, part, has_comma_names)]
        in_quotes = {name for part in parts for name in _QUOTED.findall(part)}
        short = {x for x in names if _LAST_WORD_ALONE.fullmatch(x) and not self._is_known(kind, x)}
        start = names[0].rpartition(" ")[0] if names and names[0] not in in_quotes else ""
        return [f"{start} {x}" if start and x in short - in_quotes else x for x in names]

    def _in_list(self, kind: str, part: str, has_comma_names: bool) -> list[str]:
        """The names before or after an "or", as in "Lab 1, Lab 2 or Lab 3"."""
        if len(pieces := _QUOTED.split(part)) > 1 and not self._is_known(kind, part):
            between = [name.strip(" ,/") for name in pieces[::2]]
            names = [x for text in between if text for x in self._in_list(kind, text, False)]
            return sorted([*pieces[1::2], *names], key=part.find)
        if self._is_known(kind, part):
            return [part]
        together = _AND.split(part)
        if len(together) > 1 and any(self._is_known(kind, name) for name in together):
            raise InputError(
                f"{quoted(part)} is unclear beside an 'or'; put a semicolon after a {kind} that "
                f"the lesson always needs"
            )
        names = [name for name in _LIST_SIGN.split(part) if name]
        if any(self._is_known(kind, name) for name in names):
            return names
        return [part] if has_comma_names else [x.strip() for x in part.split(",") if x.strip()]

    def _rooms_of_kind(self, kind: str, text: str) -> list[ResourceDraft]:
        if kind != ROOM or not self._of_kind:
            return []
        keys = _kind_key(text), _kind_key(_OPENING.sub("", text, count=1))
        return self._of_kind.get(keys[0]) or self._of_kind.get(keys[1], [])

    def _any_of(self, kind: str, text: str) -> list[ResourceDraft]:
        """The rooms that a text such as "Lab", "any Gyms" or "any room" stands for."""
        rooms = self._rooms_of_kind(kind, text)
        if rooms or kind != ROOM or not (opening := _OPENING.match(text)):
            return rooms
        if room := self._known.get((ROOM, name_key(text[opening.end() :]))):
            return [room]
        return self._rooms if _kind_key(text[opening.end() :]) in _EVERY_ROOM else []

    def _is_known(self, kind: str, name: str) -> bool:
        return (kind, name_key(name)) in self._known or bool(self._any_of(kind, name))

    def _named(self, kind: str, name: str) -> list[ResourceDraft]:
        if (key := (kind, name_key(name))) not in self._known:
            if rooms := self._any_of(kind, name):
                return rooms
            self._known[key] = ResourceDraft(name, kind)
            self.new.append(self._known[key])
        return [self._known[key]]


def _kind_key(kind: str) -> str:
    """What "Laboratório" and "laboratorios" share."""
    return bare(kind).removesuffix("s")
