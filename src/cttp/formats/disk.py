"""Saving a file so that it is either whole or untouched."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from cttp.errors import InputError, Problem
from cttp.formats.paths import FilePath, path_text, shown_path


def save(data: bytes, path: FilePath) -> None:
    """Write beside the file, then replace it. A symbolic link is followed, and stays."""
    with _draft(path) as (draft, target):
        with open(draft, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)


def check_writable(path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
    """Refuse a path at which `save` would fail, or that is one of `inputs` by any name."""
    for source in inputs:
        with suppress(OSError):
            if os.path.samefile(os.path.realpath(path_text(path)), source):
                cause = f"would overwrite the input {shown_path(source)}; choose another name"
                raise InputError(Problem(cause, file=shown_path(path)))
    # Only making the file shows that its name is allowed: Windows calls an overlong one absent.
    with _draft(path) as (_, target), suppress(FileExistsError):
        open(target, "xb").close()
        os.remove(target)


@contextmanager
def _draft(path: FilePath) -> Iterator[tuple[str, str]]:
    """A new empty file in the target's folder, removed afterwards, and the target's real path."""
    target = os.path.realpath(path_text(path))
    folder = os.path.dirname(target)
    draft = os.path.join(folder, f".cttp-{os.urandom(6).hex()}.tmp")
    try:
        _check_target(target, folder)
        open(draft, "xb").close()
        yield draft, target
    except OSError as error:
        cause = f"can't be written: {error.strerror or error}"
        raise InputError(Problem(cause, file=shown_path(path))) from None
    finally:
        with suppress(OSError):
            os.remove(draft)


def _check_target(target: str, folder: str) -> None:
    if not os.path.isdir(folder):
        raise OSError(f"there is no folder {shown_path(folder)}")
    try:
        os.stat(target)
    except FileNotFoundError:
        return
    if not os.path.isfile(target):
        raise OSError("it is a folder" if os.path.isdir(target) else "it is not an ordinary file")
    # Opening finds out about read-only files, and on Windows about one that is open in Excel.
    open(target, "r+b").close()
