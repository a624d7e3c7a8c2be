"""The encoding of a text that is not Unicode, and doesn't say what it is."""

from __future__ import annotations

import re
from contextlib import suppress

WESTERN = "Windows-1252"

# The letters beyond ASCII of the Western languages. One word keeps to those of one language.
_ALPHABETS = ("áàâãçéêíóôõúü", "áéíñóúü", "àâæçéèêëîïôœùûüÿ", "äöüßé", "àèéìíòóùúï", "åæøäöé")
_SIGNS = "ºª°“”‘«»…"
_SAMPLE_BYTES = 200_000
# Those that spreadsheet programs save, or once did.
_CANDIDATES = [
    "cp1250",
    "cp1251",
    "cp1252",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp1257",
    "cp874",
    "cp932",
    "cp949",
    "gb18030",
    "big5",
    "cp850",
    "cp852",
    "cp866",
    "koi8-r",
    "mac-roman",
    "iso-8859-2",
]


def guess_encoding(data: bytes) -> str:
    """A name that Python knows. Windows-1252 is so common that it wins wherever it makes sense."""
    sample = data[:_SAMPLE_BYTES]
    with suppress(UnicodeDecodeError):
        if _makes_sense(sample.decode(WESTERN)):
            return WESTERN
    import chardet

    # Headers and numbers in ASCII would only dilute what the names show.
    cells = (cell for cell in re.split(rb"[,;\t\r\n]", sample) if not cell.isascii())
    guess = chardet.detect(b" ".join(cells), include_encodings=_CANDIDATES)["encoding"]
    with suppress(UnicodeDecodeError, LookupError):
        data.decode(guess or WESTERN)
        return guess or WESTERN
    return "Latin-1"


def _makes_sense(text: str) -> bool:
    """Whether no word has a stray sign, mixes languages, or is all accents."""
    for word in {
        word for word in re.split(r"[\x00-@\[-`{-\x7f\xa0’´–—·]", text) if not word.isascii()
    }:
        accents = {letter for letter in word.lower() if not letter.isascii()}
        if len(word) > 1 and not any(accents <= set(x + _SIGNS) for x in _ALPHABETS):
            return False
        if re.search(r"[^\x00-\x7f]{3}", word) or re.search("[a-z][À-Þ]", word):
            return False
    return True
