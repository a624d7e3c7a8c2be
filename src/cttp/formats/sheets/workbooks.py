"""Reading workbooks: .xlsx and .ods with calamine, and .xls with xlrd.

Calamine reads .xls too, but that can't be surveyed first, and a damaged one can exhaust memory.
"""

from __future__ import annotations

import io
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from cttp.formats.sheets.grid import NO_VALUE, Table, cell_text, check_size, make_table
from cttp.formats.sheets.survey import SheetSurvey, survey_workbook

if TYPE_CHECKING:
    from xlrd.sheet import Cell


def read_zipped(data: bytes) -> list[Table]:
    """The sheets of an .xlsx or .ods file."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    surveys = survey_workbook(data)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    tables = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, survey = workbook.get_sheet_by_index(index), surveys.get(about.name, SheetSurvey())
        rows = [list(map(cell_text, row)) for row in sheet.to_python(skip_empty_area=False)]
        for row, column in survey.failed:
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = NO_VALUE
        table = replace(
            make_table(about.name, rows, survey.merges),
            is_hidden=about.visible != SheetVisibleEnum.Visible,
            hidden_rows=survey.hidden_rows,
            struck_rows=survey.struck_rows,
            merged_across=survey.merged_across,
        )
        tables.append(table)
    return tables


def read_xls(data: bytes) -> list[Table]:
    """The sheets of an .xls file."""
    import xlrd

    _refuse_loops(data)
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    tables, cells = [], 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        rows = [[_xls_text(cell, book.datemode) for cell in row] for row in sheet.get_rows()]
        # Cells that hold only a format count as cells here.
        for row in rows:
            while row and not row[-1]:
                row.pop()
        cells += len(rows) * max(map(len, rows), default=0)
        check_size(sheet.name, cells=cells)
        merges = [(first, end - 1, column) for first, end, column, _ in sheet.merged_cells]
        struck = {
            n for n, xf in enumerate(book.xf_list) if book.font_list[xf.font_index].struck_out
        }
        table = replace(
            make_table(sheet.name, rows, merges),
            is_hidden=bool(sheet.visibility),
            hidden_rows={row for row, about in sheet.rowinfo_map.items() if about.hidden},
            struck_rows={
                n
                for n, row in enumerate(sheet.get_rows() if struck else ())
                if any(cell.value and cell.xf_index in struck for cell in row)
            },
            merged_across=[
                (row, a, end - 1) for row, _, a, end in sheet.merged_cells if end > a + 1
            ],
        )
        tables.append(table)
        book.unload_sheet(index)
    return tables


def _refuse_loops(data: bytes) -> None:
    """xlrd would follow a small file's damaged chain of sectors round and round for ever."""
    from xlrd.compdoc import CompDoc

    document = CompDoc(data, logfile=io.StringIO())
    for entry in document.dirlist:
        is_small = entry.tot_size < document.min_size_std_stream  # type: ignore[attr-defined]
        if is_small and entry.name.lower() in ("workbook", "book"):
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("the sectors form a loop")
                seen.add(sector)
                sector = document.SSAT[sector]


def _xls_text(cell: Cell, datemode: Literal[0, 1]) -> str:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return NO_VALUE
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= (days := float(cell.value)) < 10**6:
        moment = xlrd.xldate_as_datetime(days, datemode)
        return cell_text(moment.time() if days < 1 else moment)
    return cell_text(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)
