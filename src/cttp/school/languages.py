"""The words that schools use, from the file of each language in `words/`."""

from __future__ import annotations

import tomllib
from collections import defaultdict
from functools import cache
from importlib.resources import files
from typing import Any

from cttp.school.spelling import bare, folded

# Where two languages disagree about a word, the earlier one is tried first.
LANGUAGES = ("en", "pt", "es", "fr", "de", "it")
# These have only the commonest words, and their days can't be cut short.
SKETCHED = ("ca", "nl", "pl", "tr", "id", "ru")


@cache
def weekday_names() -> tuple[tuple[str, ...], ...]:
    """The seven days from Monday on, in each language."""
    return tuple(tuple(_listed(language["weekdays"])) for language in _languages())


@cache
def header_words() -> dict[str, tuple[str, ...]]:
    """The ideas that each word or phrase of a header can stand for, by its bare form."""
    ideas: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for language in _languages():
        for idea, words in language["headers"].items():
            for word in _listed(words):
                ideas[bare(word)][idea] = None
    return {word: tuple(own) for word, own in ideas.items()}


@cache
def words_for(idea: str, section: str = "cells") -> frozenset[str]:
    """The folded words for one idea, in all languages."""
    texts = (language.get(section, {}).get(idea, "") for language in _languages())
    return frozenset(folded(word) for text in texts for word in _listed(text))


def says(text: str, idea: str) -> bool:
    """Whether a cell holds just a word for an idea, such as "yes" or "total"."""
    return len(text) < 40 and folded(text) in words_for(idea)


@cache
def _languages() -> list[dict[str, Any]]:
    folder = files("cttp.school") / "words"
    return [
        tomllib.loads((folder / f"{code}.toml").read_text("utf-8"))
        for code in (*LANGUAGES, *SKETCHED)
    ]


def _listed(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]
