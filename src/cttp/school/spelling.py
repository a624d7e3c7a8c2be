"""Comparing words as people type them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher
from itertools import islice

from cttp.errors import quoted

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad]")
_DASHES = re.compile("[\u2010-\u2015\u2212]")


def tidy(text: str) -> str:
    """The text with composed accents, single spaces and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def name_key(name: str) -> str:
    """What two spellings of one name share. Accents count; case and spacing don't."""
    return tidy(name).casefold()


def folded(text: str) -> str:
    """The text in lower case, with no accents and plain dashes."""
    letters = unicodedata.normalize("NFKD", _DASHES.sub("-", name_key(text)))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def bare(text: str) -> str:
    """Only the folded letters and digits."""
    return "".join(filter(str.isalnum, folded(text)))


def closest(word: str, choices: Iterable[str], cutoff: float = 0.8) -> str | None:
    """The choice that `word` most looks like a slip for. "Year 7A" is no slip for "Year 7B"."""
    scores = ((_likeness(word, choice), choice) for choice in islice(choices, 1000))
    score, best = max(scores, default=(0.0, None))
    return best if score >= cutoff else None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message that offers the closest choice, if one is close."""
    best = closest(word, choices, 0.6)
    return f"; did you mean {quoted(best)}?" if best else ""


def _likeness(first: str, second: str) -> float:
    if bare(first) == bare(second):
        return 1.0 if bare(first) else 0.0
    ours, theirs = folded(first[:80]).split(), folded(second[:80]).split()
    one = "".join(word for word in ours if word not in theirs)
    other = "".join(word for word in theirs if word not in ours)
    if min(len(one), len(other)) < 3 or any(map(str.isdigit, one + other)):
        return 0.0
    return SequenceMatcher(None, one, other).ratio()
