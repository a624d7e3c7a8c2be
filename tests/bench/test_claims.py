import pytest

from cttp.bench import table1_screen
from cttp.bench.claims import claims, summary
from cttp.bench.manifest import load_suite
from cttp.bench.runs import Settings


def papers_rows():
    """Rows in which every measurement is the paper's own."""
    rows = []
    for file in load_suite("table1").files:
        paper = file.figures
        row = {"instance": file.instance, "comparable": True, "paper": paper, "note": ""}
        row["optimum"] = paper["optimum"]
        for method in ("ts", "mt"):
            seconds = paper[f"{method}_ms"] / 1000
            row[method] = {"cost": paper[method], "median_cost": paper[method], "runs": 160}
            row[method] |= {"seconds_to_best": seconds, "seconds_per_iteration": seconds}
            row[method] |= {"feasible": True, "infeasibility": 0}
        rows.append(row)
    return rows


def test_the_papers_table_gives_the_papers_summary():
    rows = papers_rows()
    found = summary(rows, published=True)
    assert found["cost_gap"] == pytest.approx(0.0357, abs=1e-4)
    expected = {"time_ratio": 8.5311, "ts_deviation": 0.0598, "mt_deviation": 0.00231}
    assert found["seconds_to_best"] == pytest.approx(expected, rel=2e-3)
    assert [claim["holds"] for claim in claims(rows, found)] == [True] * 9


def test_rows_that_are_not_comparable_stay_out_of_the_totals():
    rows = papers_rows()
    rows[3]["comparable"] = False
    found = summary(rows, published=True)
    assert found["mt_total"] == found["paper"]["mt_total"] == 3782


def test_a_claim_that_fails_is_said_to():
    rows = papers_rows()
    rows[0]["mt"]["cost"] = 203
    failed = [c["claim"] for c in claims(rows, summary(rows, published=True)) if not c["holds"]]
    assert failed == [
        "MT reaches the optimum of instance 1",
        "MT's best run costs at most 3.57% more than TS",
    ]


def verdict(rows):
    limits = {"time_limit": 0, "bound_time_limit": 0, "stop_at_best": False}
    settings = Settings(quick=False, methods=("ts", "mt"), seeds=1, threads=1, **limits)
    text = table1_screen.blocks(rows, summary(rows, published=True), settings, published=True)[-1]
    return [" ".join(line.split()) for line in text.splitlines()]


def test_the_verdict_sets_ours_beside_the_printed_figures():
    assert verdict(papers_rows()) == [
        "Optimum: holds. MT has 202 on instance 1; the paper reaches the optimum, 202.",
        "Cost: holds. MT is 3.57% above TS; the paper has 3.57%.",
        "Time: holds. TS takes 853.18% more time than MT; the paper has 853.11%.",
    ]
    assert verdict(papers_rows()[1:2])[2].endswith("the paper has 434.30% on these rows.")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (
            {"cost": 203, "seconds_to_best": 0.1},
            ["does not hold", "does not hold", "holds in part"],
        ),
        ({"cost": 203, "runs": 1, "seconds_to_best": 9}, ["not judged"] * 2 + ["does not hold"]),
    ],
)
def test_the_verdict_follows_the_measurements(change, expected):
    rows = papers_rows()
    rows[0]["mt"] |= change
    assert [line.split(": ")[1].split(".")[0] for line in verdict(rows)] == expected
