"""Answering a misspelt keyword or choice with the nearest right one."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection
from difflib import SequenceMatcher
from functools import cache, wraps
from typing import Any, TypeVar, cast, get_args, get_type_hints

from cttp.errors import ArgumentError, InputError, Problem, quoted

_Public = TypeVar("_Public", bound=Callable[..., Any])
# Low enough for "timeout" to find "time_limit", and too high for "tabu" to find "auto".
_LEAST_LIKENESS = 0.55


def checks_keywords(public: _Public) -> _Public:
    """Make a function, or a class and its public methods, answer a keyword that it doesn't take.

    A function's `**options` must be annotated with `Unpack`, which says what they may be. On a
    dataclass, this decorator goes above `@dataclass`.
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


def _checking(function: Callable[..., Any], title: str) -> Callable[..., Any]:
    @wraps(function)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        for name in keywords:
            if name not in (known := _keywords(function)):
                advice = _did_you_mean(name, known) or f"; it takes {', '.join(known) or 'nothing'}"
                raise ArgumentError(f"{title} doesn't take {quoted(name)}{advice}")
        return function(*arguments, **keywords)

    return checked


@cache
def _keywords(function: Callable[..., Any]) -> Collection[str]:
    names: list[str] = []
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            [options] = get_args(get_type_hints(function)[name])
            names += options.__annotations__
        elif name not in ("self", "cls"):
            names.append(name)
    return dict.fromkeys(names)


def _did_you_mean(word: str, choices: Collection[str]) -> str:
    def likeness(choice: str) -> float:
        ours, theirs = word[:80].casefold(), choice.casefold()
        if sorted(ours) == sorted(theirs):
            return 1
        ratio = SequenceMatcher(None, ours, theirs).ratio()
        # "random_seed" means "seed", and "time" means "time_limit".
        is_part = ours in theirs.split("_") or theirs in ours.split("_")
        return max(ratio, _LEAST_LIKENESS) if is_part else ratio

    best = max(choices, key=likeness, default="")
    return f"; did you mean {best!r}?" if best and likeness(best) >= _LEAST_LIKENESS else ""
