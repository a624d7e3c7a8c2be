"""The tables of a spreadsheet file, whatever its kind."""

from __future__ import annotations

from dataclasses import replace

from cttp.errors import InputError, Problem
from cttp.formats.members import Folder, Member, is_zip, members
from cttp.formats.sheets.delimited import read_delimited
from cttp.formats.sheets.grid import Table, check_size
from cttp.formats.source import Source

__all__ = ["Table", "is_workbook", "read_tables", "table_files"]

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    """Whether the content starts like an .xlsx, .ods or .xls file."""
    return source.data.startswith((_ZIP, _OLE))


def table_files(source: Source) -> list[Member]:
    """The CSV files at the top of a folder or a zip, or in the one folder that a zip holds."""
    if not isinstance(source, Folder) and not is_zip(source):
        return []
    files = [x for x in members(source) if x.path.suffix.lower() in (".csv", ".tsv")]
    files = [x for x in files if not x.path.name.startswith(".")]
    depth = 1 if isinstance(source, Folder) else min((len(x.path.parts) for x in files), default=1)
    return [x for x in files if len(x.path.parts) == depth]


def read_tables(source: Source) -> list[Table]:
    """Each sheet of a workbook or each CSV file of a folder, or the one table of a CSV file."""
    try:
        if isinstance(source, Folder) or source.has_extension(".zip"):
            return _read_files(table_files(source))
        return _read_workbook(source.data) if is_workbook(source) else [read_delimited(source)]
    except InputError as error:
        raise error.in_file(source.name) from None


def _read_files(files: list[Member]) -> list[Table]:
    tables, cells = [], 0
    for file in files:
        own = file.load()
        try:
            tables.append(replace(read_delimited(own), name=file.path.stem))
        except InputError as error:
            raise error.in_file(own.name) from None
        cells += sum(map(len, tables[-1].rows)) + 1
        check_size(file.path.stem, cells=cells)
    return tables


def _read_workbook(data: bytes) -> list[Table]:
    from cttp.formats.sheets.workbooks import read_xls, read_zipped

    try:
        return read_zipped(data) if data.startswith(_ZIP) else read_xls(data)
    except (InputError, ImportError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # Damage comes out of the libraries as any exception, and a Rust panic is no `Exception`.
        cause = (
            "can't be opened as a workbook: it is damaged, cut off or protected by a password; "
            "open it and save it again as .xlsx, .ods or .csv"
        )
        raise InputError(Problem(cause)) from None
