"""Binary file objects in place of paths. They are the caller's, so they are never closed."""

from __future__ import annotations

import inspect
import io
from contextlib import suppress
from typing import Protocol

from cttp.errors import ArgumentError, InputError, Problem
from cttp.formats.paths import PATH_TYPES, FilePath, path_text, shown_path

# What messages call a file object that has no name.
NAMELESS = "<file>"
_CHUNK_BYTES = 2**20


class Readable(Protocol):
    """A file that is open for reading bytes. It needs no name, and need not be able to seek."""

    def read(self, size: int, /) -> bytes | None: ...


class Writable(Protocol):
    """A file that is open for writing bytes."""

    def write(self, data: bytes, /) -> object: ...


def name_of(file: object) -> str:
    """The file's name. An upload may have it in `filename`, and its form field's in `name`."""
    for attribute in ("name",) if isinstance(file, io.IOBase) else ("filename", "name"):
        name = getattr(file, attribute, None)
        if name and isinstance(name, PATH_TYPES):
            return shown_path(name)
    return NAMELESS


def output_name(file: FilePath | Writable) -> str:
    """The name of a file that is to be written."""
    if isinstance(file, PATH_TYPES):
        return path_text(file)
    _check_kind(file, "write")
    return name_of(file)


def read_rest(file: Readable, most: int) -> bytes:
    """The bytes from the file's position to its end, or the first `most` of them."""
    _check_kind(file, "read")
    data = bytearray()
    try:
        # A socket or a pipe may give fewer bytes than were asked for, long before its end.
        while len(data) < most:
            chunk = file.read(min(most - len(data), _CHUNK_BYTES))
            if chunk is None:
                raise OSError("it is non-blocking, and has no bytes ready")
            if isinstance(chunk, str):
                raise UnicodeError
            if not chunk:
                break
            data += chunk
    except UnicodeError:
        raise _text_mode(file) from None
    except (OSError, ValueError, EOFError) as error:
        raise _failure(file, "read", error) from None
    if not data and _position(file):
        cause = "is at its end, so there is nothing to read; call seek(0) on it first"
        raise InputError(Problem(cause, file=name_of(file)))
    return bytes(data)


def write_all(data: bytes, file: Writable) -> None:
    """Write at the file's position, and flush it."""
    try:
        while data:
            written = file.write(data)
            # Only a raw file may take a part. Others take it all, whatever they return.
            if not isinstance(file, io.RawIOBase):
                break
            if not (isinstance(written, int) and written):
                raise OSError("it is non-blocking, and takes no more bytes")
            data = data[written:]
        if flush := getattr(file, "flush", None):
            flush()
    except TypeError as error:
        raise _text_mode(file) from error
    except (OSError, ValueError) as error:
        raise _failure(file, "written", error) from None


def _check_kind(file: object, method: str) -> None:
    """Refuse what is plainly no binary file object with this method, "read" or "write"."""
    if not hasattr(file, method):
        kind = type(file).__name__
        raise TypeError(f"a file must be a str or a Path, not {kind}, or else a binary file object")
    if isinstance(file, io.TextIOBase):
        raise _text_mode(file)
    if inspect.iscoroutinefunction(getattr(file, method)):
        cause = "is asynchronous; give an ordinary file, such as an upload's .file or an io.BytesIO"
        raise ArgumentError(Problem(cause, file=name_of(file)))


def _text_mode(file: object) -> ArgumentError:
    cause = 'is open in text mode; open it in binary mode ("rb" or "wb"), or use io.BytesIO'
    return ArgumentError(Problem(cause, file=name_of(file)))


def _failure(file: object, done: str, error: Exception) -> InputError:
    why = getattr(error, "strerror", None) or error
    if isinstance(error, io.UnsupportedOperation):
        why = "it was not opened for that"
    return InputError(Problem(f"can't be {done}: {why}", file=name_of(file)))


def _position(file: object) -> int:
    with suppress(AttributeError, OSError):
        return int(file.tell())  # type: ignore[attr-defined]
    return 0
