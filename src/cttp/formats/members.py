"""The files inside a folder or a zip, for a format that has several files."""

from __future__ import annotations

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import NamedTuple

from cttp.errors import InputError, Problem
from cttp.formats.file_objects import Readable
from cttp.formats.paths import PATH_TYPES, FilePath, path_text, shown_path
from cttp.formats.source import Source, load
from cttp.limits import MAX_FILE_BYTES, MAX_FOLDER_DEPTH, MAX_MEMBERS, MAX_UNPACKED_BYTES


@dataclass(frozen=True)
class Folder(Source):
    """A folder on disk. It has no `data` of its own."""

    location: str


class Member(NamedTuple):
    """A file's `path` within its folder or zip, and a function that loads it."""

    path: PurePosixPath
    load: Callable[[], Source]


def load_file_or_folder(path: FilePath | Readable) -> Source:
    """A file's content, or a Folder from which nothing is read yet."""
    if isinstance(path, PATH_TYPES) and os.path.isdir(location := path_text(path)):
        return Folder(shown_path(location), b"", location)
    return load(path)


def is_zip(source: Source) -> bool:
    """Whether the content starts like a zip file."""
    return source.data.startswith(b"PK\x03\x04")


def members(source: Source) -> list[Member]:
    """The files of a folder or a zip, with those of the folders in it."""
    return _on_disk(source) if isinstance(source, Folder) else _zipped(source)


def member_name(source: Source, path: PurePosixPath) -> str:
    """What messages call something that lies inside `source`."""
    return shown_path(os.path.join(source.name, *path.parts))


def _on_disk(folder: Folder) -> list[Member]:
    def refuse_top(error: OSError) -> None:
        if error.filename == folder.location:
            raise InputError(Problem(f"can't be read: {error.strerror}", file=folder.name))

    found: list[Member] = []
    entries = 0
    for parent, folders, files in os.walk(folder.location, onerror=refuse_top, followlinks=True):
        _check_count(entries := entries + len(folders) + len(files), folder)
        inner = PurePosixPath(os.path.relpath(parent, folder.location).replace(os.sep, "/"))
        visible = sorted(name for name in folders if not name.startswith("."))
        folders[:] = visible if len(inner.parts) < MAX_FOLDER_DEPTH else []
        for name in sorted(files):
            loader = partial(load, os.path.join(parent, name), may_be_empty=True)
            found.append(Member(inner / name, loader))
    return found


def _zipped(source: Source) -> list[Member]:
    with _unzipping(source.name):
        archive = zipfile.ZipFile(io.BytesIO(source.data))
    parts = archive.infolist()
    _check_count(len(parts), source)
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        cause = f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB"
        raise InputError(Problem(cause, file=source.name))
    found = []
    for part in parts:
        name = part.filename.replace("\\", "/").lstrip("/")
        if name and not name.endswith("/"):
            path = PurePosixPath(name)
            found.append(Member(path, partial(_unpack, archive, part, member_name(source, path))))
    return found


def _unpack(archive: zipfile.ZipFile, part: zipfile.ZipInfo, name: str) -> Source:
    if part.file_size > MAX_FILE_BYTES:
        cause = f"is larger than the limit of {MAX_FILE_BYTES // 2**20} MB"
        raise InputError(Problem(cause, file=name))
    # Python puts no bound on what the other methods unpack to, whatever size the zip claims.
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        cause = "is packed by an unusual method; unpack the zip and give its folder"
        raise InputError(Problem(cause, file=name))
    with _unzipping(name), archive.open(part) as file:
        return Source(name, file.read(part.file_size + 1))


def _check_count(count: int, source: Source) -> None:
    if count > MAX_MEMBERS:
        cause = f"holds more than the limit of {MAX_MEMBERS:,} files and folders"
        raise InputError(Problem(cause, file=source.name))


@contextmanager
def _unzipping(name: str) -> Iterator[None]:
    try:
        yield
    except Exception:
        # Damage comes out of zipfile and zlib as exceptions of many kinds.
        cause = "can't be unpacked: the zip is damaged, cut off or protected by a password"
        raise InputError(Problem(cause, file=name)) from None
