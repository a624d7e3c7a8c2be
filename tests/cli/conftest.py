import json
from typing import NamedTuple

import pytest

from cttp.cli import main
from cttp.formats.files import write
from cttp.samples.example import example_instance


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cttp(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder that holds the example as school.json."""
    monkeypatch.chdir(tmp_path)
    write(example_instance(), "school.json")

    def run(line):
        return Outcome(main(line.split()), *capsys.readouterr())

    return run
