"""Questions that one keystroke answers."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from contextlib import ExitStack, suppress

from cttp.cli import streams

ENTER = "\n"
_CTRL_C, _CTRL_D = "\x03", "\x04"


def someone_is_there() -> bool:
    """Whether a question would be seen and can be answered. A script must never wait for one."""
    if not all(map(streams.is_terminal, (sys.stdin, sys.stdout, sys.stderr))):
        return False
    if sys.platform != "win32":
        # A job in the background would be stopped by reading.
        with suppress(OSError):
            return os.tcgetpgrp(sys.stdin.fileno()) == os.getpgrp()
    return True


class Keyboard(ExitStack):
    """From the first question to the end of the block, keys are neither shown nor passed on.

    So the rest of "yes" and its Enter don't break up the progress bar, or reach the shell.
    """

    _is_taken = False

    def ask(self, question: str, answers: Mapping[str, str]) -> str:
        """The answer for the first key that has one. At the end of input, it is that for n."""
        if not self._is_taken:
            _take_keys(self)
            self._is_taken = True
        streams.tell(question)
        while (key := _read_key().lower().replace("\r", ENTER)) not in answers:
            if key == _CTRL_C:
                raise KeyboardInterrupt
            if key in ("", _CTRL_D):
                key = "n"
                break
        streams.tell("")
        return answers[key]


if sys.platform == "win32":
    import msvcrt

    def _take_keys(until: ExitStack) -> None:
        @until.callback
        def discard_unread() -> None:
            while msvcrt.kbhit():
                msvcrt.getwch()

    def _read_key() -> str:
        return msvcrt.getwch()

else:
    import termios
    import tty

    def _take_keys(until: ExitStack) -> None:
        terminal = sys.stdin.fileno()
        before = termios.tcgetattr(terminal)

        @until.callback
        def restore() -> None:
            # The terminal may have been closed meanwhile.
            with suppress(termios.error):
                termios.tcsetattr(terminal, termios.TCSAFLUSH, before)

        tty.setcbreak(terminal, termios.TCSANOW)

    def _read_key() -> str:
        try:
            return os.read(sys.stdin.fileno(), 1).decode("latin-1")
        except OSError:
            return ""
