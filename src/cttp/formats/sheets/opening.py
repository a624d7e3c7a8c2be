"""The tables of a spreadsheet file, whatever its kind."""

from __future__ import annotations

from cttp.errors import InputError, Problem
from cttp.formats.sheets.delimited import read_delimited
from cttp.formats.sheets.grid import Table
from cttp.formats.source import Source

__all__ = ["Table", "is_workbook", "read_tables"]

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    """Whether the content starts like an .xlsx, .ods or .xls file."""
    return source.data.startswith((_ZIP, _OLE))


def read_tables(source: Source) -> list[Table]:
    """Each sheet of an .xlsx, .ods or .xls workbook, or the one table of a CSV file."""
    try:
        return _read_workbook(source.data) if is_workbook(source) else [read_delimited(source)]
    except InputError as error:
        raise error.in_file(source.name) from None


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
