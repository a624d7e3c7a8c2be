"""Finding a school's four files in a folder or a zip."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath, PurePosixPath

from cttp.errors import InputError, Problem, quoted
from cttp.formats.members import Folder, Member, member_name, members
from cttp.formats.source import Source

LESSONS, DOUBLES, LIMITS, ABSENCES = FILE_NAMES = ("CHPT.TXT", "DUPT.TXT", "LIPT.TXT", "FOLGAH.TXT")
_ALL_FOUR = f"{LESSONS}, {DOUBLES}, {LIMITS} and {ABSENCES}"


@dataclass(frozen=True)
class FileSet:
    """Those of the four files that lie together, in the folder `inner` of `source`."""

    source: Source
    inner: PurePosixPath
    files: Sequence[Member]

    @property
    def place(self) -> str:
        """What messages call the folder."""
        return member_name(self.source, self.inner)

    @property
    def school_name(self) -> str:
        """The name of the folder, or else of the zip."""
        if self.inner.name:
            return PurePath(self.place).name
        if isinstance(self.source, Folder):
            return PurePath(os.path.abspath(self.source.name)).name
        return self.source.stem

    def load(self) -> dict[str, Source]:
        """Each of the four by its name in capitals."""
        names = [file.path.name.upper() for file in self.files]
        if missing := [name for name in FILE_NAMES if name not in names]:
            cause = f"lacks {', '.join(missing)}; a school needs all of {_ALL_FOUR}"
            raise InputError(Problem(cause, file=self.place))
        if repeated := [name for name in FILE_NAMES if names.count(name) > 1]:
            cause = f"has more than one file called {repeated[0]}; keep only the right one"
            raise InputError(Problem(cause, file=self.place))
        return {name: file.load() for name, file in zip(names, self.files, strict=True)}


def file_sets(source: Source) -> list[FileSet]:
    """A set for each folder, in a folder or a zip, that has any of the four files."""
    by_folder = defaultdict(list)
    for member in members(source):
        if member.path.name.upper() in FILE_NAMES:
            by_folder[member.path.parent].append(member)
    return [FileSet(source, inner, files) for inner, files in sorted(by_folder.items())]


def only_file_set(source: Source) -> FileSet:
    """The set at the top of a folder or a zip, or else the only one further in."""
    found = file_sets(source)
    if not found:
        raise InputError(f"is a folder, not a file, and has no CSV file and none of {_ALL_FOUR}")
    if len(found) > 1 and found[0].inner.parts:
        listed = ", ".join(quoted(each.inner) for each in found[:10])
        first = "" if isinstance(source, Folder) else "unpack it and "
        raise InputError(f"holds {len(found)} schools; {first}give one's folder, such as {listed}")
    return found[0]
