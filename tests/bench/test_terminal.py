"""The benchmark with no data, in a pseudo-terminal of 100 columns."""

import hashlib
import os
import re
import select
import subprocess
import sys
from contextlib import suppress

import pytest

from cttp.formats.phe.writer import school_phe
from cttp.samples.generate import generate_school

termios = pytest.importorskip("termios")

ANSI = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
# The command with short runs, and with one invented school's checksum for each of the seven.
SCHOOL = school_phe(generate_school(classes=3, teachers=8))
SHORT = f"""
from dataclasses import replace
from cttp.bench import command, table1

suite, checksum = command.load_suite("table1"), "{hashlib.sha256(SCHOOL).hexdigest()}"
files = [replace(file, sha256=checksum, restore=None) for file in suite.files]
command.load_suite = lambda name: replace(suite, files=tuple(files))
table1.ITERATIONS = 2000
raise SystemExit(command.main())
"""


class Terminal:
    def __init__(self, cache, arguments, stdout):
        self.master, self.slave = os.openpty()
        termios.tcsetwinsize(self.slave, (24, 100))
        self.modes, self.output = termios.tcgetattr(self.slave), b""
        self.process = subprocess.Popen(
            [sys.executable, "-c", SHORT, "--quick", "--time-limit", "0.05", *arguments],
            stdin=self.slave,
            stdout=stdout or self.slave,
            stderr=self.slave,
            env=os.environ | {"CTTP_DATA": str(cache), "TERM": "xterm", "PYTHONUTF8": "1"},
            start_new_session=True,
        )

    @property
    def text(self):
        return ANSI.sub("", self.output.decode(errors="replace")).replace("\r\n", "\n")

    def read_until(self, is_done):
        for _ in range(6000):
            done = is_done()
            while select.select([self.master], [], [], 0.02)[0]:
                self.output += os.read(self.master, 65536)
            if done:
                return
        pytest.fail(f"still waiting after:\n{self.text}")

    def answer(self, question, keys):
        self.read_until(lambda: question in self.text or self.process.poll() is not None)
        assert question in self.text
        os.write(self.master, keys.encode())

    def finish(self):
        """The exit status. The terminal must be as it was, with no key left for the shell."""
        self.read_until(lambda: self.process.poll() is not None)
        assert termios.tcgetattr(self.slave) == self.modes
        os.write(self.master, b"\n")
        assert os.read(self.slave, 100) == b"\n"
        return self.process.returncode


@pytest.fixture
def start(tmp_path):
    started = []

    def run(*arguments, stdout=None):
        started.append(Terminal(tmp_path / "cache", arguments, stdout))
        return started[-1]

    yield run
    for terminal in started:
        with suppress(ProcessLookupError):
            terminal.process.kill()
        terminal.process.wait()
        os.close(terminal.master)
        os.close(terminal.slave)


@pytest.mark.parametrize("keys", ["y", "y\r", "Yes\r", "\r"])
def test_one_keystroke_gives_table_1_on_one_screen(start, server, keys):
    server.answer = lambda path: (200, SCHOOL, len(SCHOOL))
    terminal = start()
    terminal.read_until(lambda: "Fetch them?" in terminal.text)
    assert server.asked == []
    terminal.answer("Fetch them?", keys)
    assert terminal.finish() == 0
    assert len(server.asked) == 7
    screen = terminal.text[terminal.text.index("Table 1 of") :].splitlines()
    assert len(screen) < 24
    assert max(map(len, screen)) <= 100
    assert [line.split()[-1] for line in screen[4:6]] == ["150.8", "434.3"]
    assert [line.split()[0] for line in screen[-3:]] == ["Optimum:", "Cost:", "Time:"]


@pytest.mark.parametrize("keys", ["n", "x?N\r", "\x04"])
def test_it_says_what_it_would_fetch_and_takes_no_for_an_answer(start, server, tmp_path, keys):
    terminal = start()
    terminal.answer("Fetch them?", keys)
    assert (terminal.finish(), server.asked) == (2, [])
    for words in ("inst1.phe to inst7.phe", f"{server.url}/souza/", str(tmp_path), "Nothing was"):
        assert words in terminal.text


@pytest.mark.parametrize("early", ["\r", "python -m cttp.bench\r", "python"])
def test_keys_that_come_before_the_question_fetch_nothing(start, server, early):
    terminal = start()
    os.write(terminal.master, early.encode())
    terminal.answer("Fetch them?", "n")
    assert (terminal.finish(), server.asked) == (2, [])


@pytest.mark.parametrize(("early", "status"), [("g\r", 0), ("g\r\x04", 0), ("\x04", 2)])
def test_an_answer_or_the_end_of_input_may_come_before_the_question(start, early, status):
    terminal = start("--instances", "1")
    os.write(terminal.master, early.encode())
    assert terminal.finish() == status


def test_a_run_that_is_killed_leaves_the_terminal_as_it_was(start):
    terminal = start()
    terminal.answer("Fetch them?", "g")
    terminal.read_until(lambda: "Measuring" in terminal.text)
    terminal.process.kill()
    assert terminal.finish() < 0


def test_g_runs_generated_schools(start, server):
    terminal = start("--instances", "1")
    terminal.answer("Fetch them?", "g")
    assert (terminal.finish(), server.asked) == (0, [])
    assert "GENERATED" in terminal.text


@pytest.mark.parametrize(("key", "status"), [("y", 0), ("n", 2)])
def test_a_failed_download_offers_generated_schools(start, key, status):
    terminal = start("--instances", "1")
    # The Enter must not answer the second question.
    terminal.answer("Fetch them?", "y\r")
    terminal.answer("Run generated schools instead?", key)
    assert terminal.finish() == status
    assert "inst1.phe: can't be downloaded: the server answered 404" in terminal.text
    assert ("GENERATED" in terminal.text) == (key == "y")
    assert "Table 1 of" not in terminal.text


def test_a_script_that_takes_the_output_is_not_asked(start, server):
    terminal = start("--instances", "1", stdout=subprocess.DEVNULL)
    assert (terminal.finish(), server.asked) == (0, [])
    assert "--instances 1 --download" in terminal.text
