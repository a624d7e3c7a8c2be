"""Finding, fetching and reading the benchmark's schools."""

from __future__ import annotations

import hashlib
import logging
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from cttp.bench.manifest import PublicFile, Suite
from cttp.bench.originals import find_originals
from cttp.errors import InputError, Problem
from cttp.formats.files import read
from cttp.formats.source import load
from cttp.model.instance import Instance
from cttp.model.rules import Unavailable
from cttp.samples.generate import generate_school

Tell = Callable[[str], None]
_TIMEOUT_SECONDS = 30


@dataclass(frozen=True)
class Case:
    """A school to run. `published` is None unless it is the one that the manifest lists.

    `original` is the folder of the authors' four files, if it was read from those.
    """

    name: int | str
    school: Instance
    published: PublicFile | None = None
    caveat: str = ""
    original: str = ""
    is_generated: bool = False


def cache_folder() -> Path:
    """The user's cache for cttp."""
    from platformdirs import user_cache_path

    return user_cache_path("cttp", appauthor=False)


def data_folder(given: str | None) -> Path:
    """The folder that was given, else the one in CTTP_DATA, else the cache."""
    named = given or os.environ.get("CTTP_DATA")
    return Path(named) if named else cache_folder()


def address(suite: Suite, mirror: str | None) -> str:
    """Where the suite's files are fetched from."""
    return f"{mirror.rstrip('/')}/{suite.folder}/" if mirror else suite.address


def download(suite: Suite, data: Path, mirror: str | None, tell: Tell) -> None:
    """Fetch the files that are missing. One is kept only if it has the manifest's checksum.

    In the cache a file that differs is fetched again. Elsewhere it may be the user's own work.
    `tell` gets each address before it is tried.
    """
    import pooch  # type: ignore[import-untyped, unused-ignore]

    pooch.get_logger().setLevel(logging.WARNING)
    for file in suite.files:
        path, url = data / suite.folder / file.name, address(suite, mirror) + file.name
        if os.path.isfile(path) and (data != cache_folder() or _has_checksum(path, file)):
            continue
        tell(url)
        try:
            downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
            pooch.retrieve(url, f"sha256:{file.sha256}", file.name, path.parent, None, downloader)
        except OSError as error:
            raise InputError(Problem(f"can't be downloaded: {_reason(error)}", file=url)) from None
        except ValueError:
            cause = "what came does not have the expected SHA-256 checksum, and was not kept"
            raise InputError(Problem(cause, file=url)) from None


def find_cases(suite: Suite, data: Path, tell: Tell) -> tuple[list[Case], Suite]:
    """The suite's schools that are there, and the suite cut down to the others.

    A file with the right checksum and no caveat comes first, and then the authors' own files.
    """
    has_originals = suite.name == "table1" and os.path.exists(data)
    originals = find_originals(data, tell) if has_originals else {}
    cases, missing = [], []
    for file in suite.files:
        path, original = data / suite.folder / file.name, originals.get(file.instance)
        if original and (file.caveat or not _has_checksum(path, file)):
            cases.append(Case(file.instance, original.school, file, original=original.place))
            for note in original.school.notes:
                tell(f"note: {original.place}: {note}")
        elif os.path.exists(path):
            cases.append(_case(path, file))
        else:
            missing.append(file)
    return cases, replace(suite, files=tuple(missing))


def published_cases(suite: Suite, data: Path, tell: Tell = print) -> list[Case]:
    """The suite's schools, or none if the folder has none of them."""
    cases, missing = find_cases(suite, data, tell)
    if cases and missing.files:
        raise lacking(missing, data / suite.folder, "fetch them with --download")
    return cases


def lacking(missing: Suite, place: Path, advice: str) -> InputError:
    """The error for schools that are not there."""
    names = ", ".join(str(file.instance) for file in missing.files)
    return InputError(Problem(f"lacks the instances {names}; {advice}", file=str(place)))


def generated_cases(suite: Suite) -> list[Case]:
    """Schools with the sizes of Table 1's."""
    cases = []
    for file in suite.files:
        teachers, classes = file.figures["teachers"], file.figures["classes"]
        away = file.figures["unavailable"] / (teachers * 25)
        school = generate_school(classes=classes, teachers=teachers, unavailable=away)
        cases.append(Case(file.instance, school, is_generated=True))
    return cases


def _reason(error: OSError) -> str:
    """The cause in a few words, where the library's message would fill several lines."""
    if (response := getattr(error, "response", None)) is not None:
        return f"the server answered {response.status_code} {response.reason}"
    first: BaseException = error
    while earlier := first.__cause__ or first.__context__:
        first = earlier
    # An error of the disk names its file, and has none before it.
    return str(error) if error.filename else getattr(first, "strerror", None) or str(first)


def _has_checksum(path: Path, file: PublicFile) -> bool:
    try:
        return hashlib.sha256(load(path).data).hexdigest() == file.sha256
    except InputError:
        return False


def _case(path: Path, file: PublicFile) -> Case:
    school = read(path)
    if not _has_checksum(path, file):
        return Case(file.instance, school, None, f"{file.name} differs from the published file")
    if file.restore:
        teacher = next(
            t for t in school.teachers if school.resources[t].name == file.restore["teacher"]
        )
        away = Unavailable(resources=(teacher,), times=file.restore["times"])
        school = replace(school, rules=(*school.rules, away))
    return Case(file.instance, school, file, file.caveat)
