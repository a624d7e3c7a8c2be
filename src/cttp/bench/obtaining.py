"""Choosing the schools to run, and what to do when the data folder lacks some."""

from __future__ import annotations

import argparse
import os
import shlex
import subprocess
import sys
from collections.abc import Sequence

from cttp.bench import data
from cttp.bench.keyboard import ENTER, ask, someone_is_there
from cttp.bench.manifest import Suite
from cttp.cli import streams
from cttp.cli.progress import Update, progress_bar
from cttp.errors import InputError, Problem


class Obtainer:
    """Gets a suite's schools. It fetches only on --download, or on a yes from the keyboard."""

    def __init__(self, suite: Suite, args: argparse.Namespace, words: Sequence[str]) -> None:
        self.suite, self.args, self.words = suite, args, words
        self.folder = data.data_folder(args.data)
        self.mirror = args.mirror or os.environ.get("CTTP_MIRROR")
        self.can_generate = suite.name == "table1"
        self._told: set[str] = set()

    def cases(self) -> list[data.Case]:
        """The published schools, or else generated ones. None at all if the user declines."""
        if self.args.generated:
            if not self.can_generate:
                raise InputError("--generated is for Table 1; the other suites need their data")
            return data.generated_cases(self.suite)
        if self.args.download:
            return self._fetched(self.suite)
        if self.args.data and not os.path.exists(self.folder):
            raise InputError(Problem("there is no such folder", file=self.args.data))
        found, missing = data.find_cases(self.suite, self.folder, self._note)
        if not missing.files:
            return found
        if os.path.isfile(self.folder):
            raise data.lacking(missing, self.folder, "choose the others with --instances")
        if someone_is_there():
            return self._after_asking(missing)
        fetch = f"fetch them with: {self._command('--download')}"
        if found or not self.can_generate:
            others = "choose others with --instances" if found else "name another with --data"
            raise data.lacking(missing, self.folder / self.suite.folder, f"{others}, or {fetch}")
        self._note(f"note: {self.folder} has none of the paper's schools; {fetch}")
        self._note("note: nothing is fetched unasked, so generated schools stand in")
        return data.generated_cases(self.suite)

    def _after_asking(self, missing: Suite) -> list[data.Case]:
        names = [file.name for file in missing.files]
        listed = ", ".join(names) if len(names) < 3 else f"{names[0]} to {names[-1]}"
        streams.tell("The published schools may not be passed on, so cttp has to fetch them.")
        streams.tell(f"  files  {listed} ({len(names)} in all), each checked by its SHA-256")
        streams.tell(f"  from   {data.address(missing, self.mirror)}")
        streams.tell(f"  into   {self.folder / missing.folder}")
        answers = {"y": "fetch", ENTER: "fetch", "n": "leave"}
        question = "Fetch them? Press y for yes or n for no"
        if self.can_generate:
            answers["g"] = "generate"
            question += ", or g to run generated schools instead"
        answer = ask(f"{question}.", answers)
        if answer == "fetch":
            return self._fetched(missing)
        if answer == "generate":
            return data.generated_cases(self.suite)
        streams.tell("Nothing was fetched. If you have the schools, name their folder with --data.")
        return []

    def _fetched(self, wanted: Suite) -> list[data.Case]:
        try:
            with progress_bar("Fetching", quiet=self.args.quiet) as update:
                data.download(wanted, self.folder, self.mirror, lambda url: self._show(url, update))
        except InputError as error:
            if not self.can_generate:
                raise
            if not someone_is_there():
                offer = f"to run generated schools instead: {self._command('--generated')}"
                raise InputError(*error.problems, offer) from None
            streams.complain(error)
            question = "Run generated schools instead? They won't give Table 1. Press y or n."
            answer = ask(question, {"y": "yes", "g": "yes", "n": "no"})
            return data.generated_cases(self.suite) if answer == "yes" else []
        return data.published_cases(self.suite, self.folder, self._note)

    def _show(self, url: str, update: Update) -> None:
        """A terminal gets a bar, which leaves the screen to the table. A log gets each address."""
        if streams.is_terminal(sys.stderr):
            update(None, url.rpartition("/")[2])
        else:
            self._note(f"Downloading {url}")

    def _note(self, message: str) -> None:
        if not self.args.quiet and message not in self._told:
            self._told.add(message)
            streams.tell(message)

    def _command(self, flag: str) -> str:
        """The user's own command line, with this flag."""
        words = [word for word in self.words if word != "--download"]
        join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
        return f"python -m cttp.bench {join([*words, flag])}"
