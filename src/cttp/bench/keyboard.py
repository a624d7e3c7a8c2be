"""Questions that one keystroke answers."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from cttp.cli import streams

ENTER = "\n"
_CTRL_C, _CTRL_D = "\x03", "\x04"
# How long the next key of a whole word, such as "yes" and its Enter, is waited for.
_SECONDS_BETWEEN_KEYS = 0.7


def someone_is_there() -> bool:
    """Whether a question would be seen and can be answered. A script must never wait for one."""
    if not all(map(streams.is_terminal, (sys.stdin, sys.stdout, sys.stderr))):
        return False
    if sys.platform != "win32":
        # A job in the background would be stopped by reading.
        with suppress(OSError):
            return os.tcgetpgrp(sys.stdin.fileno()) == os.getpgrp()
    return True


def ask(question: str, answers: Mapping[str, str]) -> str:
    """The answer for the first key that has one. At the end of input, it is that for n."""
    with _single_keys():
        early = "".join(iter(lambda: _key(0), ""))
        streams.tell(question)
        # A stray Enter, or the y of a pasted "python", is no answer to a question not yet seen.
        word = early.partition(_CTRL_D)[0].strip()
        if word in ("yes", "no", *answers):
            key, last = word[0], early[-1]
        else:
            key = _CTRL_D if _CTRL_D in early else ""
            while key not in (_CTRL_D, *answers):
                key = _key(None)
            last = key
        # The rest of a word must not reach the next question, or the shell.
        while last not in ("", ENTER, _CTRL_D):
            last = _key(_SECONDS_BETWEEN_KEYS)
    streams.tell("")
    return answers["n" if key == _CTRL_D else key]


def _key(seconds: float | None) -> str:
    """The next key in lower case, or nothing if none comes in time."""
    key = _read_key(seconds).lower().replace("\r", ENTER)
    if key == _CTRL_C:
        raise KeyboardInterrupt
    return key


if sys.platform == "win32":
    import msvcrt
    import time

    @contextmanager
    def _single_keys() -> Iterator[None]:
        yield

    def _read_key(seconds: float | None) -> str:
        if seconds is not None:
            deadline = time.monotonic() + seconds
            while not msvcrt.kbhit():
                if time.monotonic() >= deadline:
                    return ""
                time.sleep(0.02)
        key = msvcrt.getwch()
        # A key such as Home comes as a prefix and then a letter, which is no answer.
        if key in "\0\xe0" and msvcrt.kbhit():
            key += msvcrt.getwch()
        return key

else:
    import select
    import termios
    import tty

    @contextmanager
    def _single_keys() -> Iterator[None]:
        terminal = sys.stdin.fileno()
        before = termios.tcgetattr(terminal)
        try:
            tty.setcbreak(terminal, termios.TCSANOW)
            yield
        finally:
            # The terminal may have been closed meanwhile.
            with suppress(termios.error):
                termios.tcsetattr(terminal, termios.TCSAFLUSH, before)

    def _read_key(seconds: float | None) -> str:
        if not select.select([sys.stdin], [], [], seconds)[0]:
            return ""
        with suppress(OSError):
            # Linux stores a Ctrl-D that came before `_single_keys` as a zero.
            if key := os.read(sys.stdin.fileno(), 1).replace(b"\0", _CTRL_D.encode()):
                return key.decode("latin-1")
        # The terminal was closed, and would say so for ever.
        return _CTRL_D if seconds is None else ""
