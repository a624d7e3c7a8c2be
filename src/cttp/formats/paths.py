"""What a caller gives as a path: checking it, and showing it in a message."""

from __future__ import annotations

import os

from cttp.errors import InputError, Problem, quoted

FilePath = str | bytes | os.PathLike[str] | os.PathLike[bytes]
PATH_TYPES = (str, bytes, os.PathLike)

# Longer paths exist, but in a message they would bury the cause.
_LONGEST_SHOWN = 1000


def path_text(path: FilePath) -> str:
    """The path as a str that the operating system accepts."""
    if not isinstance(path, PATH_TYPES):
        raise TypeError(f"a file's path must be a str or a Path, not {type(path).__name__}")
    try:
        text = os.fsdecode(path)
        if b"\0" not in os.fsencode(text):
            return text
    except UnicodeError:
        pass
    cause = "can't be a file's path, since it has a character that no path may have"
    raise InputError(Problem(cause + content_hint(path), file=shown_path(path)))


def shown_path(path: FilePath) -> str:
    """The path as one line that can be printed, even if its bytes are in no known encoding."""
    given = os.fspath(path)
    text = given.decode("utf-8", "backslashreplace") if isinstance(given, bytes) else given
    if len(text) > _LONGEST_SHOWN or any(character < " " for character in text):
        return quoted(text)
    return text.encode("utf-8", "backslashreplace").decode()


def content_hint(path: FilePath) -> str:
    """The end of a message for a path that may really be the content of a file."""
    given = os.fspath(path)
    if isinstance(given, bytes) or "\n" in given:
        return "; if this is a file's content, give it as an io.BytesIO"
    return ""
