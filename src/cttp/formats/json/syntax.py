"""JSON text: parsing within limits, the format's header, and a layout that people can read."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any

from cttp.errors import InputError, Problem, UnsupportedError, quoted
from cttp.formats.source import Source
from cttp.limits import MAX_JSON_VALUES, MAX_NESTING

VERSION = 1
SCHOOL = "cttp-school"
TIMETABLE = "cttp-timetable"

_TOO_DEEP = f"the JSON is nested deeper than the limit of {MAX_NESTING}"


def header(kind: str) -> dict[str, object]:
    """The keys that begin a document of one kind."""
    return {"format": kind, "version": VERSION}


def check_header(document: Mapping[str, object], kind: str) -> None:
    """Refuse a document of another kind, or of a version that this one can't know."""
    found, version = document.get("format"), document.get("version")
    if (found, kind) == (TIMETABLE, SCHOOL):
        raise InputError("is a timetable, but a school is needed here")
    if (found, kind) == (SCHOOL, TIMETABLE):
        raise InputError("is a school, but a timetable is needed here")
    if found != kind:
        raise InputError(Problem(f'must be "{kind}": this is not a file of cttp', "$.format"))
    if type(version) is not int or version < 1:
        raise InputError(Problem(f"must be a version number, such as {VERSION}", "$.version"))
    if version > VERSION:
        cause = f"the file is of version {version}, and this cttp reads up to {VERSION}: upgrade it"
        raise UnsupportedError(Problem(cause, "$.version"))


def parse_json(source: Source) -> dict[str, Any]:
    """The object in a file."""
    text = source.text()
    if sum(map(text.count, ",[{")) > MAX_JSON_VALUES:
        raise InputError(f"has more than the limit of {MAX_JSON_VALUES:,} JSON values")
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        cause = f"the JSON is not valid: {error.msg.removesuffix(' at').lower()}"
        if not text.rstrip().endswith(("}", "]")) or error.pos >= len(text.rstrip()):
            cause += "; the file may be cut off"
        raise InputError(Problem(cause, f"line {error.lineno}, column {error.colno}")) from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    _check_depth(document)
    if not isinstance(document, dict):
        raise InputError(Problem("must be an object: this is not a file of cttp", "$"))
    return document


def json_text(document: Mapping[str, object], *, ascii_only: bool = False) -> str:
    """A document with a line for each key, and for each record in a list."""

    def compact(value: object) -> str:
        return json.dumps(value, ensure_ascii=ascii_only)

    def laid_out(value: object) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n" + ",\n".join(f"    {compact(record)}" for record in value) + "\n  ]"
        if isinstance(value, dict) and len(value) == 1:
            return "".join(f"{{{compact(key)}: {laid_out(item)}}}" for key, item in value.items())
        return compact(value)

    lines = (f"  {compact(key)}: {laid_out(value)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def json_bytes(document: Mapping[str, object]) -> bytes:
    """A document as a UTF-8 file. Half of a surrogate pair, which UTF-8 lacks, is escaped."""
    return json_text(document).encode("utf-8", "backslashreplace")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        repeated, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        raise InputError(f"a JSON object has the key {quoted(repeated)} twice")
    return members


def _integer(digits: str) -> int:
    if len(digits) > 30:
        raise InputError(f"the number {quoted(digits)} is too large")
    return int(digits)


def _check_depth(document: object) -> None:
    level = [document]
    for _ in range(MAX_NESTING + 1):
        containers = [value for value in level if isinstance(value, list | dict)]
        if not containers:
            return
        level = [v for c in containers for v in (c.values() if isinstance(c, dict) else c)]
    raise InputError(_TOO_DEEP)
