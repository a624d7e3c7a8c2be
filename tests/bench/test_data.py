import hashlib
from dataclasses import replace

import pytest

from cttp.bench import data
from cttp.bench.manifest import PublicFile, load_suite
from cttp.errors import InputError
from cttp.paper.paper_form import PaperForm

SCHOOL = b"PROFESSORES:\n1, Ana\nCURSOS:\n1, 7A, 1\nCLASSES:\n1, n, 1, 2, 0, 2, 1\nFIM.\n"
FILE = PublicFile(1, "tiny.phe", hashlib.sha256(SCHOOL).hexdigest(), {})
# By the first part of the path: the status and the body. The length sent is always the true one.
ANSWERS = {
    "good": (200, SCHOOL),
    "gone": (404, SCHOOL),
    "cut": (200, SCHOOL[:20]),
    "wrong": (200, SCHOOL.replace(b"Ana", b"Eva")),
}


def suite_at(server, answer):
    server.answer = lambda path: (*ANSWERS[path.split("/")[1]], len(SCHOOL))
    return replace(load_suite("table1"), address=f"{server.url}/{answer}/", files=(FILE,))


def test_a_file_is_fetched_once(server, tmp_path):
    suite = suite_at(server, "good")
    for _ in range(2):
        data.download(suite, tmp_path, None, print)
    assert server.asked == ["/good/tiny.phe"]
    (case,) = data.published_cases(suite, tmp_path)
    assert (case.school.hours, case.published) == (2, FILE)


def test_a_mirror_is_laid_out_like_the_data_folder(server, tmp_path):
    data.download(suite_at(server, "gone"), tmp_path, f"{server.url}/good/", print)
    assert server.asked == ["/good/souza/tiny.phe"]


@pytest.mark.parametrize(
    ("answer", "words"), [("gone", "404"), ("cut", "can't be downloaded"), ("wrong", "checksum")]
)
def test_a_bad_download_leaves_nothing(server, tmp_path, answer, words):
    with pytest.raises(InputError, match=rf"tiny\.phe: .*{words}"):
        data.download(suite_at(server, answer), tmp_path, None, print)
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


@pytest.mark.parametrize("in_cache", [True, False])
def test_a_changed_file_is_replaced_only_in_the_cache(server, tmp_path, monkeypatch, in_cache):
    monkeypatch.setattr(data, "cache_folder", lambda: tmp_path if in_cache else tmp_path / "cache")
    (tmp_path / "souza").mkdir()
    (tmp_path / "souza" / "tiny.phe").write_bytes(ANSWERS["wrong"][1])
    suite = suite_at(server, "good")
    data.download(suite, tmp_path, None, print)
    (case,) = data.published_cases(suite, tmp_path)
    assert (case.published, "differs" in case.caveat) == (
        (FILE, False) if in_cache else (None, True)
    )


def test_generated_schools_have_the_sizes_of_the_originals():
    schools = [case.school for case in data.generated_cases(load_suite("table1"))]
    assert [len(school.teachers) for school in schools] == [8, 14, 16, 23, 31, 30, 33]
    assert [school.hours for school in schools] == [75, 150, 200, 300, 325, 350, 500]


@pytest.mark.parametrize("name", ["table1", "saviniec", "xhstt"])
def test_the_manifest_has_the_checksums_of_the_public_data(public_data, name):
    suite = load_suite(name)
    for file in suite.files:
        content = (public_data / suite.folder / file.name).read_bytes()
        assert hashlib.sha256(content).hexdigest() == file.sha256


def test_instance_4_gets_its_nine_hours_back(public_data):
    (case,) = data.published_cases(load_suite("table1").only(["4"]), public_data)
    assert PaperForm(case.school, "mt").away.sum() == 170
    assert "doubles" in case.caveat
