"""Answering a misspelt keyword or choice with the nearest right one."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Iterable
from functools import wraps
from typing import Any, TypeVar, cast

from cttp.errors import ArgumentError, InputError, Problem, quoted

_Public = TypeVar("_Public", bound=Callable[..., Any])
# One wrong letter in four. Any lower, and "cores" would find "order".
_LEAST_LIKENESS = 0.75


def checks_keywords(public: _Public) -> _Public:
    """Make a function, or a class and its public methods, answer a keyword that it doesn't take.

    It is not for a function with `**options`. On a dataclass, it goes above `@dataclass`.
    """
    if not isinstance(public, type):
        return cast(_Public, _checking(public, public.__name__))
    for name, member in list(vars(public).items()):
        title = public.__name__ if name == "__init__" else f"{public.__name__}.{name}"
        if name.startswith("_") and name != "__init__":
            continue
        if isinstance(member, classmethod):
            setattr(public, name, classmethod(_checking(member.__func__, title)))
        elif inspect.isfunction(member):
            setattr(public, name, _checking(member, title))
    return public


def check_choice(value: object, choices: Collection[str], place: str) -> None:
    """Raise an InputError that names `place`, unless `value` is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        cause = f"must be one of {', '.join(choices)}, not {value!r}"
        raise InputError(Problem(cause + _did_you_mean(str(value), choices), place))


def wrong_keyword(title: str, given: Iterable[str], known: Collection[str]) -> ArgumentError | None:
    """The error for the first of the `given` keywords that is not `known`, if there is one."""
    for name in given:
        if name not in known:
            advice = _did_you_mean(name, known) or f"; it takes {', '.join(known) or 'nothing'}"
            return ArgumentError(f"{title} doesn't take {quoted(name)}{advice}")
    return None


def _checking(function: Callable[..., Any], title: str) -> Callable[..., Any]:
    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except TypeError:
            # Python has refused an unknown keyword before the function began.
            known = [n for n in inspect.signature(function).parameters if n not in ("self", "cls")]
            if error := wrong_keyword(title, keywords, known):
                raise error from None
            raise

    return checked


def _did_you_mean(word: str, choices: Collection[str]) -> str:
    """A hint, unless nothing is close. A wrong hint is worse than the list of all the choices."""
    from difflib import SequenceMatcher

    typed = word[:80].casefold()

    def likeness(choice: str) -> float:
        name = choice.casefold()
        if {typed[:3], name[:3]} == {"min", "max"} or name == f"un{typed}":
            return 0
        if sorted(typed) == sorted(name):
            return 1
        ratio = SequenceMatcher(None, typed, name).ratio()
        is_part = _has_words_of(typed, name) or _has_words_of(name, typed)
        return max(ratio, _LEAST_LIKENESS) if is_part else ratio

    best = max(choices, key=likeness, default="")
    return f"; did you mean {best!r}?" if best and likeness(best) >= _LEAST_LIKENESS else ""


def _has_words_of(name: str, other: str) -> bool:
    """As "random_seed" has those of "seed", and "time_limit" those of "timeout" and "max_time"."""
    words = other.removeprefix("max_").split("_")
    return all(
        any(
            min(len(ours), len(word)) >= 3 and (ours.startswith(word) or word.startswith(ours))
            for ours in name.removeprefix("max_").split("_")
        )
        for word in words
    )
