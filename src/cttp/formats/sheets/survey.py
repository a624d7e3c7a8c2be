"""A streaming look through an .xlsx or .ods file, before the library loads it.

The library lays each sheet out as a full grid, so that a tiny file can ask for gigabytes, and it
reads a failed formula as an empty cell. The survey refuses the first and finds the second. It finds
merged cells and rows that are hidden or struck out too, which the library doesn't all report.
"""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from cttp.errors import InputError
from cttp.formats.sheets.grid import check_size
from cttp.limits import MAX_MEMBERS, MAX_NESTING, MAX_UNPACKED_BYTES

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?([0-9]{1,12})")
_TOO_LARGE = f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB"

Attributes = dict[str, str]


@dataclass
class SheetSurvey:
    """How far a sheet's values reach, its merges, its marked rows, and its failed formulas."""

    rows: int = 0
    columns: int = 0
    merges: list[tuple[int, int, int]] = field(default_factory=list)
    failed: list[tuple[int, int]] = field(default_factory=list)
    merged_across: list[tuple[int, int, int]] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    struck_rows: set[int] = field(default_factory=set)
    # Formulas whose saved value is 0, and whether any has another.
    zeros: list[tuple[int, int]] = field(default_factory=list)
    has_results: bool = False

    def reach(self, name: str, rows: int, columns: int) -> None:
        """Note a value that lies this many rows and columns in."""
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
            check_size(name, self.rows, self.columns)


def survey_workbook(data: bytes) -> dict[str, SheetSurvey]:
    """Each sheet's survey by its name, or an InputError if the file is past a limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_MEMBERS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise InputError(_TOO_LARGE)
        names = {part.filename.replace("\\", "/").lower(): part for part in parts}
        if "xl/workbook.xml" in names:
            return _survey_xlsx(archive, names)
        if "content.xml" in names and not any(name.endswith(".bin") for name in names):
            content = _OdsContent()
            content.scan(archive, names["content.xml"])
            return content.sheets
    raise InputError("is a zip file, but not an .xlsx or .ods workbook; save it as one of those")


def _survey_xlsx(
    archive: zipfile.ZipFile, parts: dict[str, zipfile.ZipInfo]
) -> dict[str, SheetSurvey]:
    index = _XlsxIndex()
    for name in ("workbook.xml", "_rels/workbook.xml.rels", "sharedstrings.xml", "styles.xml"):
        if f"xl/{name}" in parts:
            index.scan(archive, parts[f"xl/{name}"])
    sheets, cells, size = {}, 0, 0
    for name, relation in index.sheets:
        part = parts[posixpath.join("/xl", index.targets[relation]).lstrip("/").lower()]
        sheet = _XlsxSheet(name, index.struck_styles)
        sheet.scan(archive, part)
        sheets[name] = sheet.survey
        cells += sheet.survey.rows * sheet.survey.columns
        check_size(name, cells=cells)
        # Each cell gets its own copy of a shared string, and several sheets may share a part.
        size += part.file_size + sum(index.lengths[i] * n for i, n in sheet.strings.items())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(_TOO_LARGE)
    if index.recalculates and not any(survey.has_results for survey in sheets.values()):
        # A program that can't calculate saves 0 for each formula, and leaves the rest to Excel.
        for survey in sheets.values():
            survey.failed += survey.zeros
    return sheets


class _Scanner:
    """Streams XML to its hooks, with no prefixes on the names of elements."""

    name = ""

    def scan(self, archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> None:
        # Counting is far quicker than parsing, and so makes the refusal prompt.
        rows = tags = 0
        for chunk in _chunks(archive, part):
            rows += chunk.count(b"</row>") + chunk.count(b"</table:table-row>")
            tags += chunk.count(b"<")
            check_size(self.name, rows=rows, cells=tags // 4)
        self._depth = 0
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler = self._open
        parser.EndElementHandler = self._close
        parser.CharacterDataHandler = self.text
        for chunk in _chunks(archive, part):
            parser.Parse(chunk)
        parser.Parse(b"", True)

    def start(self, tag: str, attributes: Attributes) -> None:
        """An element opens."""

    def end(self, tag: str) -> None:
        """An element closes."""

    def text(self, text: str) -> None:
        """Some text follows."""

    def _open(self, tag: str, attributes: Attributes) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise InputError(f"its XML is nested deeper than the limit of {MAX_NESTING}")
        self.start(tag.rpartition(":")[2], attributes)

    def _close(self, tag: str) -> None:
        self._depth -= 1
        self.end(tag.rpartition(":")[2])


class _XlsxIndex(_Scanner):
    """The sheets' names and parts, and the length of each shared string."""

    def __init__(self) -> None:
        self.sheets: list[tuple[str, str]] = []
        self.targets: dict[str, str] = {}
        self.lengths: list[int] = []
        self.recalculates = False
        self.struck_styles: set[str] = set()
        self._struck_fonts: set[str] = set()
        self._counts: Counter[str] = Counter()
        self._list = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("fonts", "cellXfs", "cellStyleXfs", "dxfs", "sst"):
            self._list = tag
        number = self._counts[self._list]
        if (self._list, tag) in (("fonts", "font"), ("cellXfs", "xf")):
            self._counts[self._list] += 1
            if tag == "xf" and attributes.get("fontId") in self._struck_fonts:
                self.struck_styles.add(str(number))
        elif (self._list, tag) == ("fonts", "strike") and _is_true(attributes.get("val", "1")):
            self._struck_fonts.add(str(number - 1))
        elif tag == "calcPr":
            self.recalculates = _is_true(attributes.get("fullCalcOnLoad", ""))
        elif tag == "si":
            self.lengths.append(0)
        elif tag == "sst":
            check_size("", cells=int(attributes.get("uniqueCount", 0)))
        elif tag == "Relationship":
            self.targets[attributes["Id"]] = attributes["Target"]
        elif tag == "sheet":
            relation = next(value for key, value in attributes.items() if key.endswith(":id"))
            self.sheets.append((attributes["name"], relation))

    def text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)


class _XlsxSheet(_Scanner):
    def __init__(self, name: str, struck_styles: set[str]) -> None:
        self.name, self.struck_styles, self.is_struck = name, struck_styles, False
        self.survey = SheetSurvey()
        self.strings: Counter[int] = Counter()
        self.row = self.column = -1
        self.type = self.value = self.inside = ""
        self.formula = self.filled = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.inside = tag
        if tag == "c":
            self.column += 1
            if "r" in attributes:
                self.row, self.column = _position(attributes["r"])
            self.type, self.value = attributes.get("t", ""), ""
            self.formula = self.filled = False
            self.is_struck = attributes.get("s") in self.struck_styles
        elif tag in ("v", "is", "f"):
            self.filled = True
            self.formula |= tag == "f"
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if _is_true(attributes.get("hidden", "")):
                self.survey.hidden_rows.add(self.row)
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            row, column = _position(first)
            self.survey.merges.append((row, _position(last or first)[0], column))
            if _position(last or first)[1] > column:
                self.survey.merged_across.append((row, column, _position(last)[1]))

    def text(self, text: str) -> None:
        if self.inside == "v":
            self.value += text

    def end(self, tag: str) -> None:
        self.inside = ""
        if tag != "c" or not self.filled:
            return
        self.survey.reach(self.name, self.row + 1, self.column + 1)
        uncalculated = self.formula and not self.value and self.type not in ("str", "inlineStr")
        if self.is_struck:
            self.survey.struck_rows.add(self.row)
        if self.formula and self.value == "0":
            self.survey.zeros.append((self.row, self.column))
        elif self.formula and self.value:
            self.survey.has_results = True
        if self.type == "e" or uncalculated:
            self.survey.failed.append((self.row, self.column))
        elif self.type == "s" and self.value:
            self.strings[int(self.value)] += 1


class _OdsContent(_Scanner):
    def __init__(self) -> None:
        self.sheets: dict[str, SheetSurvey] = {}
        self.survey = SheetSurvey()
        self.row = self.column = self.cells = self.size = 0
        self.height = self.copies = 1
        self.style, self.is_hidden = "", False
        self.struck_styles: set[str] = set()

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("table-cell", "covered-table-cell"):
            self._cell(attributes)
        elif tag == "table-row":
            self.column, self.height = 0, _count(attributes, "table:number-rows-repeated")
            self.is_hidden = attributes.get("table:visibility", "visible") != "visible"
        elif tag == "style":
            self.style = attributes.get("style:name", "")
        elif attributes.get("style:text-line-through-style", "none") != "none":
            self.struck_styles.add(self.style)
        elif tag == "table":
            self.name, self.row = attributes.get("table:name", ""), 0
            self.survey = self.sheets[self.name] = SheetSurvey()
        elif tag == "s":
            self._grow(_count(attributes, "text:c"))

    def text(self, text: str) -> None:
        self._grow(len(text))

    def end(self, tag: str) -> None:
        if tag == "table-row":
            self.row += self.height
        elif tag == "table":
            self.cells += self.survey.rows * self.survey.columns
            check_size(self.name, cells=self.cells)

    def _cell(self, attributes: Attributes) -> None:
        width = _count(attributes, "table:number-columns-repeated")
        self.copies = 1
        if any("value" in key or "formula" in key for key in attributes):
            self.survey.reach(self.name, self.row + self.height, self.column + width)
            self.copies = self.height * width
            self._grow(len(attributes.get("office:string-value", "")))
            if self.is_hidden:
                self.survey.hidden_rows.add(self.row)
            if attributes.get("table:style-name") in self.struck_styles:
                self.survey.struck_rows.add(self.row)
            if (across := _count(attributes, "table:number-columns-spanned")) > 1:
                self.survey.merged_across.append((self.row, self.column, self.column + across - 1))
            if attributes.get("calcext:value-type") == "error":
                self.survey.failed.append((self.row, self.column))
        if (span := _count(attributes, "table:number-rows-spanned")) > 1:
            self.survey.merges.append((self.row, self.row + span - 1, self.column))
        self.column += width

    def _grow(self, characters: int) -> None:
        self.size += characters * self.copies
        if self.size > MAX_UNPACKED_BYTES:
            raise InputError(_TOO_LARGE)


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    with archive.open(part) as file:
        while chunk := file.read(2**20):
            yield chunk


def _refuse_doctype(*_: object) -> None:
    raise InputError("its XML declares a DOCTYPE, which no spreadsheet program writes")


def _is_true(text: str) -> bool:
    return text in ("1", "true")


def _count(attributes: Attributes, key: str) -> int:
    return max(1, int(attributes.get(key, 1)))


def _position(reference: str) -> tuple[int, int]:
    """The row and column of a reference such as "B3", counted from 0."""
    match = _REFERENCE.fullmatch(reference)
    if not match or not int(match[2]):
        raise ValueError(reference)
    column = 0
    for letter in match[1].upper():
        column = column * 26 + ord(letter) - 64
    return int(match[2]) - 1, column - 1
