"""What only shows in a process of its own: signals, pipes, encodings and terminals."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from cttp.formats.files import write
from cttp.model.instance import Instance
from cttp.samples.generate import generate_school

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and devices")
windows_only = pytest.mark.skipif(os.name != "nt", reason="elsewhere the locale sets the encoding")
CODE_PAGE = {"PYTHONIOENCODING": "", "PYTHONUTF8": "0"}
BENCH = "--quick --instances 1 --methods mt --quiet"


def start(line, env=(), module="cttp", **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    command = [sys.executable, "-m", module, *line.split()]
    return subprocess.Popen(command, env=os.environ | dict(env), **streams)


@posix_only
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(cttp):
    write(generate_school(classes=30), "big.json")
    screen, terminal = os.openpty()
    line = "solve big.json --time-limit 600 --threads 1 -o t.json --json"
    process = start(line, {"TERM": "xterm"}, stderr=terminal)
    os.close(terminal)
    try:
        seen = b""
        while b"improving, cost " not in seen:
            seen += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate(timeout=60)[0])
    finally:
        process.kill()
        os.close(screen)
    assert (process.returncode, found["interrupted"]) == (130, True)
    assert cttp("check big.json t.json --json").json["cost"] == found["cost"]


@pytest.mark.parametrize("output", ["", "--json"])
@pytest.mark.parametrize(
    ("module", "line"), [("cttp", "solve --example --iterations 20000"), ("cttp.bench", BENCH)]
)
def test_a_closed_pipe_is_no_error(tmp_path, module, line, output):
    reader, writer = os.pipe()
    os.close(reader)
    process = start(f"{line} {output}", {"CTTP_DATA": str(tmp_path)}, module, stdout=writer)
    os.close(writer)
    assert (process.communicate()[1], process.returncode) == (b"", 0)


def test_the_null_device_is_nobody_to_ask():
    code = "from cttp.bench.keyboard import someone_is_there; exit(10 + someone_is_there())"
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.DEVNULL)
    assert subprocess.run([sys.executable, "-c", code], **streams).returncode == 10


@windows_only
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_redirected_output_is_utf8_on_windows(tmp_path, unbuffered):
    write(Instance.from_matrices([[2]], teachers=["Łucja"]), tmp_path / "s.json")
    environment = CODE_PAGE | {"PYTHONUNBUFFERED": unbuffered}
    out, _ = start("solve s.json --iterations 1000", environment, cwd=tmp_path).communicate()
    assert "Łucja".encode() in out
    _, complaint = start("solve Łucja.json", environment, cwd=tmp_path).communicate()
    assert "Łucja".encode() in complaint


@windows_only
def test_the_benchmark_writes_utf8_on_windows_too(tmp_path):
    environment = CODE_PAGE | {"CTTP_DATA": str(tmp_path)}
    out, _ = start(BENCH, environment, "cttp.bench").communicate()
    assert "───".encode() in out
    _, complaint = start("--data Łódź", environment, "cttp.bench", cwd=tmp_path).communicate()
    assert "Łódź".encode() in complaint


@posix_only
@pytest.mark.parametrize(("output", "name"), [("", b"Jo?o"), ("--json", b"Jo\\u00e3o")])
def test_an_ascii_terminal_and_input_from_a_pipe(tmp_path, output, name):
    school = Instance.from_matrices([[2]], teachers=["João"])
    write(replace(school, notes=["é"]), tmp_path / "s.json")
    line = f"solve /dev/stdin --iterations 1000 {output}"
    process = start(line, {"PYTHONIOENCODING": "ascii"}, stdin=subprocess.PIPE)
    out, _ = process.communicate((tmp_path / "s.json").read_bytes())
    assert process.returncode == 0
    assert name in out


@posix_only
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    "line",
    [
        "solve school.json --iterations 9 --json",
        "solve school.json --iterations 9",
        "check school.json",
        "solve --help",
        "--version",
    ],
)
def test_results_that_are_cut_short_are_an_error(cttp, line, unbuffered):
    import resource

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (5, 5))

    environment = {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"}
    with open("out", "wb") as out:
        process = start(line, environment, stdout=out, preexec_fn=fill_the_disk)
    assert b"the results can't be printed" in process.communicate()[1]
    assert (process.returncode, os.path.getsize("out")) == (2, 5)


def test_help_does_not_load_numpy():
    loaded = start("--help", {"PYTHONPROFILEIMPORTTIME": "1"}).communicate()[1].split()
    assert b"cttp.cli.solve" in loaded
    assert b"numpy" not in loaded
