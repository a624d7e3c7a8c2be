import csv
import io
import json

import pytest

from cttp.bench import data, table1
from cttp.bench.command import main
from cttp.bench.manifest import load_suite
from cttp.paper.tabucol import ModifiedTabucol

SHORT = ["--quick", "--time-limit", "0.05"]


@pytest.fixture(autouse=True)
def short_and_without_data(monkeypatch, tmp_path):
    monkeypatch.setattr(table1, "ITERATIONS", 2000)
    monkeypatch.setattr(data, "cache_folder", lambda: tmp_path)
    monkeypatch.delenv("CTTP_DATA", raising=False)


@pytest.fixture
def bench(capsys):
    def run(*arguments):
        assert main([str(argument) for argument in arguments]) == 0
        return capsys.readouterr().out

    return run


def test_without_data_it_runs_generated_schools_and_shows_no_published_cost(bench):
    found = json.loads(bench(*SHORT, "--instances", 1, 2, "--json"))
    assert (found["data"], found["claims"]) == ("generated", [])
    assert [row["instance"] for row in found["rows"]] == [1, 2]
    for row in found["rows"]:
        assert not row.keys() & {"paper", "optimum"}
        for method in ("gts", "ts", "mt", "auto"):
            assert row[method]["cost"] > 0
            assert 0 <= row[method]["seconds_to_best"] <= row[method]["seconds"]
    text = bench(*SHORT, "--instances", 1, "--details")
    assert text.startswith("GENERATED")
    assert not any(words in text for words in ("optimum", "Table 1 of", "150.8", "holds"))


def test_with_no_terminal_it_stays_offline_and_prints_the_command_that_fetches(server, capsys):
    assert main(["--instances", "1", "--methods", "ts"]) == 0
    assert "python -m cttp.bench --instances 1 --methods ts --download" in capsys.readouterr().err
    assert server.asked == []


def test_a_failed_download_offers_a_command_that_works(server, capsys, bench):
    assert main(["--download", "--instances", "1", "--methods", "ts"]) == 2
    failure, offer = capsys.readouterr().err.splitlines()[-2:]
    assert failure.endswith("inst1.phe: can't be downloaded: the server answered 404 Not Found")
    assert bench(*offer.partition("cttp.bench")[2].split()).startswith("GENERATED")
    assert server.asked == ["/souza/inst1.phe"]


def test_the_mirror_flag_comes_before_the_variable(server):
    assert main(["--download", "--mirror", f"{server.url}/other"]) == 2
    assert server.asked == ["/other/souza/inst1.phe"]


def test_mt_is_the_best_of_the_grid_and_the_median_is_shown(bench, monkeypatch):
    assert len(table1.GRID) == 160
    grid = table1.GRID[::33]
    monkeypatch.setattr(table1, "GRID", grid)
    (row,) = json.loads(bench("--instances", 2, "--methods", "mt", "--json"))["rows"]
    (case,) = data.generated_cases(load_suite("table1").only(["2"]))
    costs = []
    for parameters in grid:
        search = ModifiedTabucol(case.school, 1, **parameters)
        search.advance(2000, 0)
        costs.append(search.best.cost)
    assert (row["mt"]["cost"], row["mt"]["median_cost"]) == (min(costs), sorted(costs)[2])
    assert row["mt"]["parameters"] == grid[costs.index(min(costs))]


def test_csv_markdown_and_plot(bench, tmp_path):
    chosen = [*SHORT, "--instances", "1", "--methods", "ts"]
    (row,) = csv.DictReader(io.StringIO(bench(*chosen, "--csv")))
    assert row["data"] == "generated"
    assert f"| 1 | {row['ts_cost']} |" in bench(*chosen, "--markdown")
    pytest.importorskip("matplotlib")
    bench(*chosen, "--plot", tmp_path / "cost.svg")
    assert "instance 1" in (tmp_path / "cost.svg").read_text(encoding="utf-8")


def test_ctrl_c_shows_the_finished_rows(monkeypatch, capsys):
    measure = table1.measure

    def press_at_second(case, *rest):
        if case.name == 2:
            raise KeyboardInterrupt
        return measure(case, *rest)

    monkeypatch.setattr(table1, "measure", press_at_second)
    assert main([*SHORT, "--methods", "ts", "--json"]) == 130
    assert len(json.loads(capsys.readouterr().out)["rows"]) == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--instances", "9"], "no instance '9'"),
        (["--data", "no-such-folder"], "no such folder"),
        (["--suite", "xhstt"], "--download"),
        (["--suite", "xhstt", "--methods", "mt"], "is for Table 1"),
        (["--suite", "xhstt", "--generated"], "is for Table 1"),
        (["--download", "--generated"], "not allowed with"),
        (["--plot", "cost.txt"], ".png"),
        (["--seeds", "0"], "at least 1"),
    ],
)
def test_bad_usage_gives_status_2(arguments, words, capsys):
    assert main(arguments) == 2
    assert words in capsys.readouterr().err


def test_published_figures_stand_beside_ours(bench, public_data):
    text = bench(*SHORT, "--data", public_data, "--instances", "1,4", "--markdown", "--details")
    assert "| instance | GTS ours | GTS paper | TS ours |" in text
    assert "| 12.96 | 5.17 | 150.8% |" in text
    assert "4† is not comparable" in text
    assert "here: MT's time per iteration is less than TS's" in text
    assert "MT reaches the optimum" not in text


def test_the_saviniec_suite_has_a_bound_and_a_gap(bench, public_data):
    chosen = ["--suite", "saviniec", "--data", public_data, "--instances", "fa-*", "--seeds", 2]
    (row,) = json.loads(bench(*chosen, "--time-limit", 0.3, "--bound-time-limit", 1, "--json"))[
        "rows"
    ]
    cost, bound = row["auto"]["cost"], row["lower_bound"]
    assert 0 < bound <= row["best_known"]["cost"] == 256
    assert (row["gap"], len(row["auto"]["runs"])) == ((cost - bound) / bound, 2)


def test_the_xhstt_suite_solves_schools_with_and_without_choices(bench, public_data):
    chosen = ["--suite", "xhstt", "--data", public_data, "--instances", "BrazilInstance1", "Aus*"]
    text = bench(*chosen, *SHORT, "--markdown")
    assert "| BrazilInstance1 | 75 | 41 |" in text
    assert "| AustraliaTES99 | 806 | 20 |" in text
    assert "not solved" not in text
