"""Souza's four files, as a folder or a zip."""

import zipfile

import pytest
from four_files import as_folder, four_files, within, zipped

import cttp
from cttp import limits
from cttp.cli import main
from cttp.formats import members

MATRICES = [[4, 1], [0, 3]], [[1] + [0] * 24, [0] * 24 + [1]], [[2, 1], [0, 2]], [[2, 0], [0, 1]]
NAMES = {"teachers": "12", "classes": "12", "name": "small"}
SCHOOL = cttp.Instance.from_matrices(*MATRICES, **NAMES)
FILES = four_files(*MATRICES)


@pytest.fixture
def read(tmp_path):
    """Reads the small school, with other content for some of its files."""

    def run(**changes):
        files = FILES | {f"{name}.TXT": text.encode() for name, text in changes.items()}
        return cttp.read(as_folder(files, tmp_path / "small"))

    return run


def read_zip(tmp_path, content, name="small.zip"):
    (tmp_path / name).write_bytes(content)
    return cttp.read(tmp_path / name)


def test_files_typed_from_the_authors_description(read):
    typed = {"CHPT": "1 1 4\n1 2 1\n2 2 3", "DUPT": "1 1 2\n2 2 1", "FOLGAH": "1 1 1\n2 25 1"}
    assert read(**typed, LIPT="1 1 2\n1 2 1\n2 2 2") == SCHOOL


@pytest.mark.parametrize("separator", [*" \t,;|:/-._", "   ", ", ", " - ", '","', "\xa0"])
def test_any_separator(tmp_path, separator):
    files = four_files(*MATRICES, separator=separator)
    assert cttp.read(as_folder(files, tmp_path / "small")) == SCHOOL


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_editors_save_it(tmp_path, encoding):
    text = "professor;turma;lições\r\r01;1;4.0;;\r;;\r 1;2;1\r2;2;3\r\x1a"
    school = cttp.read(as_folder(FILES | {"CHPT.TXT": text.encode(encoding)}, tmp_path))
    assert (school.lessons, school.rules) == (SCHOOL.lessons, SCHOOL.rules)
    assert "CHPT.TXT: the heading is skipped" in school.notes[0]


@pytest.mark.parametrize("spell", [str.upper, str.lower, str.title])
@pytest.mark.parametrize("inner", ["", "small/", "a/b/small/"])
def test_folders_and_zips_in_any_letter_case(tmp_path, spell, inner):
    files = {inner + spell(name): content for name, content in FILES.items()}
    files |= {"read-me.txt": b"Hello", "__MACOSX/small/._CHPT.TXT": b"\0"}
    assert cttp.read(as_folder(files, tmp_path / "small")) == SCHOOL
    assert read_zip(tmp_path, zipped(files)) == SCHOOL
    from_windows = {name.replace("/", "\\"): content for name, content in files.items()}
    assert read_zip(tmp_path, zipped(from_windows), "small.dat") == SCHOOL


def test_what_is_assumed_is_said(read):
    school = read(LIPT="1 2 1\n1 2 1", DUPT="1 1 2\n2 2 1\n2 1 1")
    assert school.rules == SCHOOL.rules
    assert school.notes == (
        "LIPT.TXT lacks teacher 1 with class 1 and 1 more, so the daily limit is 2",
        "DUPT.TXT: the doubles of teacher 2 with class 1 are left out, for lack of lessons",
    )


def test_a_school_may_have_no_doubles_and_no_absences(read):
    R, _, U, _ = MATRICES
    school = read(DUPT="", FOLGAH="\n")
    assert school.rules == cttp.Instance.from_matrices(R, None, U).rules
    assert school.notes == ("DUPT.TXT has no triples", "FOLGAH.TXT has no triples")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("CHPT", "1 1 4\n\n1 2", "line 3: a line has three numbers"),
        ("CHPT", "1 1 4\nthe end", "line 2: a line has three numbers"),
        ("CHPT", "1 2.5", "line 1: a line has three numbers"),
        ("CHPT", "1;1;2,5", "line 1: a line has three numbers"),
        ("CHPT", "l 1 4", "line 1: the teacher must be a whole number, not 'l'"),
        ("CHPT", "1 1 2.5", "line 1: the weekly lessons must be a whole number"),
        ("CHPT", "1 1 -4", "line 1: the weekly lessons must be from 0"),
        ("CHPT", "1 1 1000000000", "line 1: .* to 100,000"),
        ("CHPT", "1 1 2\n1 1 2", "line 2: line 1 already has the teacher 1 and the class 1"),
        ("CHPT", "", "has no lessons"),
        ("DUPT", "1 1 1\n3 1 1", "line 2: unknown teacher 3"),
        ("LIPT", "1 3 1", "line 1: unknown class 3"),
        ("LIPT", "1 " * 1000, "line 1: is far too long"),
        ("FOLGAH", "1 0 1", "line 1: the period must be from 1 to 25"),
        ("FOLGAH", "1 26 1", "line 1: the period must be from 1 to 25"),
        ("FOLGAH", "1 1 2", "line 1: the unavailability must be from 0 to 1"),
        ("FOLGAH", "1 1 1\n1 1 0", "line 2: line 1 already has"),
        ("FOLGAH", "3 1 1", "line 1: unknown teacher 3"),
        pytest.param("DUPT", "\n" * 200_001, "has more than the limit of 200,000", id="endless"),
    ],
)
def test_an_error_names_the_file_and_the_line(read, name, text, message):
    with pytest.raises(cttp.InputError, match=rf"small.{name}\.TXT: {message}"):
        read(**{name: text})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"CHPT.TXT": b"1 1 1"}), "lacks DUPT.TXT, LIPT.TXT, FOLGAH.TXT"),
        (zipped(FILES | {"chpt.txt": b"1 1 1"}), "more than one file called CHPT.TXT"),
        (zipped(within("a", FILES) | within("b", FILES)), "holds 2 schools; unpack .*'a', 'b'"),
        (zipped(within("a", FILES | {"LIPT.TXT": b"1"})), r"small\.zip.a.LIPT\.TXT: line 1"),
        (zipped(FILES)[:-30], "damaged, cut off"),
        (zipped(FILES, zipfile.ZIP_STORED).replace(b"1 1 4", b"1 1 5"), "CHPT.TXT: .*damaged"),
        (zipped(FILES, zipfile.ZIP_BZIP2), "unusual method"),
    ],
    ids=range(7),
)
def test_a_bad_zip(tmp_path, content, message):
    with pytest.raises(cttp.InputError, match=message):
        read_zip(tmp_path, content)


@pytest.mark.parametrize(
    ("size", "words"), [(limits.MAX_FILE_BYTES, "64 MB"), (limits.MAX_UNPACKED_BYTES, "128 MB")]
)
def test_a_zip_bomb(tmp_path, size, words):
    with pytest.raises(cttp.InputError, match=f"limit of {words}"):
        read_zip(tmp_path, zipped(FILES | {"DUPT.TXT": b" " * (size + 1)}))


def test_a_search_through_too_many_files_stops(tmp_path, monkeypatch):
    monkeypatch.setattr(members, "MAX_MEMBERS", 3)
    with pytest.raises(cttp.InputError, match="limit of 3 files"):
        cttp.read(as_folder(FILES, tmp_path))
    with pytest.raises(cttp.InputError, match="limit of 3 files"):
        read_zip(tmp_path, zipped(FILES))


def test_another_folder_or_one_file_alone(tmp_path):
    with pytest.raises(
        cttp.InputError, match="is a folder, not a file, and has no CSV file and none of CHPT"
    ):
        cttp.read(tmp_path)
    with pytest.raises(cttp.InputError, match="give their folder"):
        cttp.read(as_folder(FILES, tmp_path) / "CHPT.TXT")


@pytest.mark.parametrize("school", ["small", "small.zip"])
def test_the_commands_take_it(tmp_path, monkeypatch, capsys, school):
    monkeypatch.chdir(tmp_path)
    as_folder(within("small", FILES) | {"small.zip": zipped(FILES)}, tmp_path)
    for line in ["solve {} --iterations 999 -o t.csv", "check {} t.csv", "convert {} s.json"]:
        assert main(line.format(school).split()) == 0
    assert cttp.read("s.json") == SCHOOL
    assert main(["check", school, school]) == 2
    assert f"error: {school}: is a " in capsys.readouterr().err
