"""The bytes of an input file, and the one place where they become text."""

from __future__ import annotations

import codecs
import os
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath

from cttp.errors import InputError, Problem
from cttp.formats.encodings import guess_encoding
from cttp.formats.file_objects import NAMELESS, Readable, name_of, read_rest
from cttp.formats.paths import PATH_TYPES, FilePath, content_hint, path_text, shown_path
from cttp.limits import MAX_FILE_BYTES

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)


@dataclass(frozen=True)
class Source:
    """A file's content, and its `name` for messages."""

    name: str
    data: bytes = field(repr=False)

    def text(self, declared: str | None = None) -> str:
        """The content as text, without a byte-order mark.

        A mark decides the encoding, and so do the zero bytes of UTF-16. Otherwise UTF-8 is tried
        first, then the encoding that the file `declared`, and then the likeliest one.
        """
        if encoding := self._evident_encoding():
            try:
                return self.data.decode(encoding).lstrip("\ufeff")
            except UnicodeDecodeError as error:
                cause = f"the text is cut off or damaged: it is not valid {encoding.upper()}"
                raise InputError(Problem(cause, f"byte {error.start}", self.name)) from None
        for encoding in filter(None, ("utf-8", declared)):
            with suppress(ValueError, LookupError):
                return self.data.decode(encoding)
        self._refuse_damaged_utf8()
        try:
            return self.data.decode(self.guessed_encoding)
        except UnicodeDecodeError:
            return self.data.decode("latin-1")

    @cached_property
    def guessed_encoding(self) -> str:
        """The likeliest encoding, or nothing for a text that is surely Unicode."""
        with suppress(UnicodeDecodeError):
            self.data.decode(self._evident_encoding() or "utf-8")
            return ""
        return guess_encoding(self.data)

    def opening(self, size: int = 4096) -> str:
        """The first `size` bytes as text, from the first visible character. It never fails."""
        encoding = self._evident_encoding() or "utf-8"
        text = self.data[:size].decode(encoding, "replace")
        return text.lstrip("\ufeff").replace("\r", "\n").lstrip()

    @property
    def stem(self) -> str:
        """The name without its folder and extension, or nothing for a nameless file object."""
        return "" if self.name == NAMELESS else PurePath(self.name).stem

    def has_extension(self, extension: str) -> bool:
        """Whether the name ends so, in either case."""
        return self.name.lower().endswith(extension)

    def _refuse_damaged_utf8(self) -> None:
        """Reading mostly good UTF-8 as Windows-1252 would garble every accented name."""
        text = self.data.decode("utf-8", "replace")
        bad = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) >= 2 * bad:
            line = text.count("\n", 0, text.find("\ufffd")) + 1
            cause = "the file is UTF-8, but a character here is not: type it again"
            raise InputError(Problem(cause, f"line {line}", self.name))

    def _evident_encoding(self) -> str | None:
        for mark, encoding in _MARKS:
            if self.data.startswith(mark):
                return encoding
        head = self.data[:256]
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 32:
            return "utf-16-le" if odd > even else "utf-16-be"
        return None


def load(path: FilePath | Readable, *, may_be_empty: bool = False) -> Source:
    """Read a file, which may be a pipe or a file object, up to the limit on size."""
    if isinstance(path, PATH_TYPES):
        source = _load_path(path)
    else:
        source = Source(name_of(path), read_rest(path, MAX_FILE_BYTES + 1))
    if len(source.data) > MAX_FILE_BYTES:
        raise _too_large(source.name)
    if not may_be_empty and (not source.data or source.data.isspace()):
        raise InputError(Problem("is empty", file=source.name))
    return source


def _load_path(path: FilePath) -> Source:
    location = path_text(path)
    name = shown_path(location)
    if os.path.isdir(location):
        raise InputError(Problem("is a folder, not a file", file=name))
    try:
        with open(location, "rb") as file:
            # A pipe's size is given as 0.
            size = os.fstat(file.fileno()).st_size or MAX_FILE_BYTES
            if size > MAX_FILE_BYTES:
                raise _too_large(name)
            return Source(name, file.read(size + 1))
    except FileNotFoundError:
        cause = f"there is no such file{content_hint(path)}"
        raise InputError(Problem(cause, file=name or '""')) from None
    except OSError as error:
        cause = f"can't be read: {error.strerror}{content_hint(path)}"
        raise InputError(Problem(cause, file=name)) from None


def _too_large(name: str) -> InputError:
    cause = f"is larger than the limit of {MAX_FILE_BYTES // 2**20} MB"
    return InputError(Problem(cause, file=name))
