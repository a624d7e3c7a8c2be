"""Finding, fetching and reading the benchmark's schools."""

from __future__ import annotations

import hashlib
import logging
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from cttp.bench.manifest import PublicFile, Suite
from cttp.errors import InputError, Problem
from cttp.formats.files import read
from cttp.formats.source import load
from cttp.model.instance import Instance
from cttp.model.rules import Unavailable
from cttp.samples.generate import generate_school

HOW_TO_GET = "fetch them with --download, or name their folder with --data or CTTP_DATA"
_TIMEOUT_SECONDS = 30


@dataclass(frozen=True)
class Case:
    """A school to run. `published` is None unless it is the very file that the manifest lists."""

    name: int | str
    school: Instance
    published: PublicFile | None = None
    caveat: str = ""


def cache_folder() -> Path:
    """The user's cache for cttp."""
    from platformdirs import user_cache_path

    return user_cache_path("cttp", appauthor=False)


def data_folder(given: str | None) -> Path:
    """The folder that was given, else the one in CTTP_DATA, else the cache."""
    named = given or os.environ.get("CTTP_DATA")
    return Path(named) if named else cache_folder()


def download(suite: Suite, data: Path, mirror: str | None, tell: Callable[[str], None]) -> None:
    """Fetch the files that are missing. One is kept only if it has the manifest's checksum.

    In the cache a file that differs is fetched again. Elsewhere it may be the user's own work.
    """
    import pooch  # type: ignore[import-untyped, unused-ignore]

    pooch.get_logger().setLevel(logging.WARNING)
    address = f"{mirror.rstrip('/')}/{suite.folder}/" if mirror else suite.address
    for file in suite.files:
        path, url = data / suite.folder / file.name, address + file.name
        if os.path.isfile(path) and (data != cache_folder() or _is_original(path, file)):
            continue
        tell(f"Downloading {url}")
        try:
            downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
            pooch.retrieve(url, f"sha256:{file.sha256}", file.name, path.parent, None, downloader)
        except OSError as error:
            raise InputError(Problem(f"can't be downloaded: {error}", file=url)) from None
        except ValueError:
            cause = "what came does not have the expected SHA-256 checksum, and was not kept"
            raise InputError(Problem(cause, file=url)) from None


def published_cases(suite: Suite, data: Path) -> list[Case]:
    """The suite's schools, or none if the folder has none of them."""
    folder = data / suite.folder
    missing = [file.name for file in suite.files if not os.path.exists(folder / file.name)]
    if len(missing) == len(suite.files):
        return []
    if missing:
        cause = f"lacks {', '.join(missing)}; {HOW_TO_GET}, or choose others with --instances"
        raise InputError(Problem(cause, file=str(folder)))
    return [_case(folder / file.name, file) for file in suite.files]


def generated_cases(suite: Suite) -> list[Case]:
    """Schools with the sizes of Table 1's."""
    cases = []
    for file in suite.files:
        teachers, classes = file.figures["teachers"], file.figures["classes"]
        away = file.figures["unavailable"] / (teachers * 25)
        school = generate_school(classes=classes, teachers=teachers, unavailable=away)
        cases.append(Case(file.instance, school))
    return cases


def _is_original(path: Path, file: PublicFile) -> bool:
    try:
        return hashlib.sha256(load(path).data).hexdigest() == file.sha256
    except InputError:
        return False


def _case(path: Path, file: PublicFile) -> Case:
    school = read(path)
    if not _is_original(path, file):
        return Case(file.instance, school, None, f"{file.name} differs from the published file")
    if file.restore:
        teacher = next(
            t for t in school.teachers if school.resources[t].name == file.restore["teacher"]
        )
        away = Unavailable(resources=(teacher,), times=file.restore["times"])
        school = replace(school, rules=(*school.rules, away))
    return Case(file.instance, school, file, file.caveat)
