"""Table 1's schools in the authors' four-file form."""

import json

import numpy as np
import pytest
from four_files import as_folder, four_files, within, zipped

import cttp
from cttp.bench import data, table1
from cttp.bench.command import main
from cttp.bench.manifest import load_suite
from cttp.bench.originals import sizes

SUITE = load_suite("table1")
COMPARABLE = ["1", "2", "3", "5", "6", "7"]


def with_the_sizes_of(instance, seed=0):
    """Invented matrices with all the published sizes of an instance."""
    figures, rng = SUITE.files[instance - 1].figures, np.random.default_rng(seed)
    shape = figures["teachers"], figures["classes"]
    R, D, S = np.zeros(shape, int), np.zeros((shape[0], 25), int), np.zeros(shape, int)
    for pair in range(figures["lessons"] // 5):
        R[pair % shape[0], pair // 5] = 5
    S.flat[np.flatnonzero(R)[: figures["doubles"] // 2]] = 2
    S.flat[np.flatnonzero(R)[-1]] += figures["doubles"] % 2
    D.flat[rng.choice(D.size, figures["unavailable"], replace=False)] = 1
    return R, D, np.where(R, 2, 0), S


def assert_reads_back(school, tmp_path):
    matrices = school.matrices()
    files = four_files(*matrices)
    sparse = four_files(*matrices, separator="\t", first=0, zeros=False)
    (tmp_path / "school.zip").write_bytes(zipped(within("inner", sparse)))
    for path in (as_folder(files, tmp_path / "school"), tmp_path / "school.zip"):
        for again, before in zip(cttp.read(path).matrices(), matrices, strict=True):
            np.testing.assert_array_equal(again, before)


@pytest.mark.parametrize("instance", COMPARABLE)
def test_a_generated_school_reads_back_to_the_same_matrices(tmp_path, instance):
    (case,) = data.generated_cases(SUITE.only([instance]))
    assert_reads_back(case.school, tmp_path)


@pytest.mark.parametrize("instance", COMPARABLE)
def test_a_published_school_reads_back_to_the_same_matrices(tmp_path, public_data, instance):
    (case,) = data.published_cases(SUITE.only([instance]), public_data)
    assert_reads_back(case.school, tmp_path)
    assert sizes(case.school).items() <= case.published.figures.items()


def test_the_true_instance_4_takes_the_place_of_the_copy(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(table1, "ITERATIONS", 100)
    files = within("mine/any name", four_files(*with_the_sizes_of(4)))
    as_folder(files | {"souza/inst4.phe": b"never read"}, tmp_path)
    line = ["--quick", "--data", str(tmp_path), "--instances", "4", "--methods", "ts"]
    assert main([*line, "--json"]) == 0
    (row,) = json.loads(capsys.readouterr().out)["rows"]
    assert (row["comparable"], row["note"], row["paper"]["ts"]) == (True, "", 671)
    assert row["original"] == str(tmp_path / "mine" / "any name")
    assert main(line) == 0
    assert "recognised by their sizes: 4." in capsys.readouterr().out


@pytest.mark.parametrize("given", [".", "all.zip"])
def test_a_zip_of_all_seven_is_enough(tmp_path, given):
    files = {}
    for instance in range(1, 8):
        files |= within(f"school {8 - instance}", four_files(*with_the_sizes_of(instance)))
    (tmp_path / "all.zip").write_bytes(zipped(files))
    cases = data.published_cases(SUITE, tmp_path / given)
    assert [case.school.name for case in cases] == [f"school {n}" for n in range(7, 0, -1)]


def test_it_says_why_a_school_is_left_out(tmp_path):
    files, told = four_files(*with_the_sizes_of(4)), []
    as_folder(files | {"DUPT.TXT": b""}, tmp_path / "no doubles")
    as_folder(files | {"LIPT.TXT": b"1 2", "../cut.zip": zipped(files)[:-9]}, tmp_path / "bad")
    assert data.published_cases(SUITE, tmp_path, told.append) == []
    for words in ("300 lessons, 0 doubles, 170 unavailable", "LIPT.TXT: line 1", "cut.zip: can't"):
        assert words in "\n".join(told)


def test_two_schools_of_the_same_sizes_must_be_the_same(tmp_path):
    for name in "ab":
        as_folder(four_files(*with_the_sizes_of(4)), tmp_path / name)
    assert len(data.published_cases(SUITE.only(["4"]), tmp_path)) == 1
    as_folder(four_files(*with_the_sizes_of(4, seed=1)), tmp_path / "c")
    with pytest.raises(cttp.InputError, match="sizes of instance 4, but differs from"):
        data.published_cases(SUITE.only(["4"]), tmp_path)
