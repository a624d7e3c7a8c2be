"""The exceptions that cttp raises on purpose."""

from __future__ import annotations

from dataclasses import dataclass, replace


class CttpError(Exception):
    """Base of every error that is the caller's to mend. The command line exits with 2."""


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input: why, where in it, and in which file."""

    cause: str
    place: str = ""
    file: str = ""

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.cause) if part)


class InputError(CttpError, ValueError):
    """Bad input. `problems` has everything that was found wrong, a line of the message each."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def in_file(self, file: str) -> InputError:
        """The same error, naming `file` in each problem that names none yet."""
        return type(self)(*(replace(p, file=p.file or file) for p in self.problems))


class UnsupportedError(InputError):
    """A valid school has a rule that the chosen method or format can't handle."""


class ArgumentError(InputError, TypeError):
    """A function was called wrongly. Callers catch that as either of these two errors."""


class MissingExtraError(CttpError, ImportError):
    """An optional dependency is not installed. The message says which extra brings it."""


def quoted(text: object) -> str:
    """A user's text, quoted and short enough for a message."""
    text = str(text)
    return repr(text if len(text) <= 40 else text[:40] + "...")
