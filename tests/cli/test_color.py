import json

import pytest

from cttp.cli import main


@pytest.fixture
def triangle(tmp_path):
    path = tmp_path / "triangle.col"
    path.write_text("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n")
    return str(path)


def test_json_has_a_color_for_each_vertex(triangle, capsys):
    assert main(["color", triangle, "-k", "3", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["conflicts"], sorted(found["colors"]), found["iterations"]) == (0, [0, 1, 2], 0)


def test_conflicts_give_status_1(triangle, capsys):
    assert main(["color", triangle, "-k", "2", "--iterations", "50"]) == 1
    assert "1 conflict with 2 colours, after 50 iterations" in capsys.readouterr().out


def test_a_bad_option_gives_status_2(triangle, capsys):
    assert main(["color", triangle, "-k", "2", "--greedy", "best"]) == 2
    assert "simple, largest" in capsys.readouterr().err


def test_a_skipped_edge_is_told(tmp_path, capsys):
    (tmp_path / "g.col").write_text("p edge 2 2\ne 1 2\ne 2 2\n")
    assert main(["color", str(tmp_path / "g.col"), "-k", "2", "--json"]) == 0
    out, err = capsys.readouterr()
    [note] = json.loads(out)["notes"]
    assert "vertex 2" in note
    assert err == f"note: {note}\n"
