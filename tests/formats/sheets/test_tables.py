import datetime
import io
import zipfile

import pytest

from cttp.errors import InputError
from cttp.formats.sheets.cells import csv_bytes, workbook_bytes, write_cell
from cttp.formats.sheets.opening import read_tables
from cttp.formats.source import Source

ODD = ["=SUM(A1)", "'=x", "-", "-1", "@a", "<r>a</r>", "{=A}", 'é,;"', "_x0041_", "007"]


def rows_of(data):
    return read_tables(Source("file", data))[0].rows


def xlsx(fill):
    return workbook_bytes(lambda workbook: fill(workbook.add_worksheet("S"), workbook))


def ods(rows, prolog=""):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'{prolog}<table:table table:name="S">{rows}</table:table>')
    return out.getvalue()


def ods_row(repeats=1, attributes="", text="x"):
    cell = f'<table:table-cell office:value-type="string" {attributes}><text:p>{text}</text:p>'
    row = f'<table:table-row table:number-rows-repeated="{repeats}">'
    return f"{row}{cell if text else '<table:table-cell>'}</table:table-cell></table:table-row>"


def test_text_stays_text():
    data = xlsx(lambda sheet, _: [write_cell(sheet, 0, i, text) for i, text in enumerate(ODD)])
    assert rows_of(data) == rows_of(csv_bytes([ODD])) == [ODD]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert csv_bytes([["=SUM(A1)", -1]]) == b"'=SUM(A1),-1\r\n"


def test_numbers_dates_merges_and_failed_formulas():
    def fill(sheet, workbook):
        sheet.merge_range(0, 0, 1, 0, "Ana")
        sheet.write_number(0, 1, 3.0)
        sheet.write_datetime(0, 2, datetime.time(8, 30), workbook.add_format({"num_format": 20}))
        sheet.write_formula(1, 1, "=1/0", None, "#DIV/0!")
        sheet.write_blank(1_000_000, 0, None, workbook.add_format({"bold": True}))

    assert rows_of(xlsx(fill)) == [["Ana", "3", "08:30"], ["Ana", "#VALUE!", ""]]


def test_ods_merges_and_trailing_empty_rows():
    merged = ods_row(attributes='table:number-rows-spanned="2"') + ods_row(text="")
    assert rows_of(ods(merged + ods_row(text="y") + ods_row(10**6, text=""))) == [
        *[["x"]] * 2,
        ["y"],
    ]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (lambda: xlsx(lambda sheet, _: sheet.write(1_000_000, 0, "x")), "more rows"),
        (lambda: xlsx(lambda sheet, _: sheet.write(90_000, 900, "x")), "more cells"),
        (lambda: xlsx(lambda sheet, _: None)[:-30], "damaged"),
        (lambda: ods(ods_row(10**9)), "more rows"),
        (lambda: ods(ods_row(1, 'table:number-columns-repeated="9999999"')), "more columns"),
        (lambda: ods(ods_row(text='<text:s text:c="999999999"/>')), "unpacks"),
        (lambda: ods(ods_row(90_000, text="x" * 9000)), "unpacks"),
        (lambda: ods("", '<!DOCTYPE a [<!ENTITY b "c">]>'), "DOCTYPE"),
        (lambda: ods("<a>" * 99), "nested"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(999), "damaged"),
        (lambda: b"a,b,c\n" * 200_000, "more rows"),
        (lambda: b'a,b,c\n"d,e,f\ng,h,i\n', "row 2: a quotation mark"),
    ],
)
def test_refusals(data, words):
    with pytest.raises(InputError, match=f"^file: .*{words}"):
        rows_of(data())
