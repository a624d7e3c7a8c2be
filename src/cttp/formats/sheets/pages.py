"""Laying a school's rows out as sheets."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from cttp.formats.sheets.cells import Cell, write_cell
from cttp.formats.sheets.columns import Column, Layout
from cttp.formats.sheets.grid import Table, cell_text, make_table

# Cells by the builder's argument that their column gives.
Row = dict[str, Cell]

INK = "#1F3A5F"


@dataclass(frozen=True)
class Page:
    """A sheet to write. `heading` is the lines above its header, and `tail` ends the header.

    A page that `folds` has every column, and hides the empty ones at its right until they are
    unfolded. Any other has the common columns, and the rare ones that it uses.
    """

    layout: Layout
    rows: list[Row]
    heading: tuple[str, ...] = ()
    tail: str = ""
    folds: bool = False

    @cached_property
    def _used(self) -> list[Column]:
        filled = {key for row in self.rows for key, cell in row.items() if cell not in (None, "")}
        return [column for column in self.layout.columns if column.argument in filled]

    @cached_property
    def columns(self) -> list[Column]:
        """The columns that are written."""
        if not self.folds:
            return [x for x in self.layout.columns if not x.rare or x in self._used]
        # The week has a row for each period, so it needs no lists of breaks or bells.
        spare = (x for x in self.layout.columns if x.argument not in ("breaks", "bells"))
        return list(dict.fromkeys([*self._used, *spare]))

    def cells(self) -> list[list[Cell]]:
        """Every row, from the heading down."""
        lines: list[list[Cell]] = [[line] for line in self.heading]
        lines.append([*(column.title for column in self.columns), *filter(None, [self.tail])])
        return lines + [[row.get(column.argument) for column in self.columns] for row in self.rows]

    def table(self) -> Table:
        """The sheet as it would be read."""
        rows = [["" if cell is None else cell_text(cell) for cell in row] for row in self.cells()]
        return make_table(self.layout.title, rows)

    def add_to(self, workbook: Any, hints: dict[str, str] | None = None) -> None:
        """Write the sheet. `hints`, by column title, show when a header is selected."""
        sheet, cells, top = (
            workbook.add_worksheet(self.layout.title),
            self.cells(),
            len(self.heading),
        )
        title = workbook.add_format({"bold": True, "font_size": 15, "font_color": INK})
        remark = workbook.add_format({"italic": True, "font_color": "#5B6675"})
        for index, line in enumerate(self.heading):
            write_cell(sheet, index, 0, line, remark if index else title)
            sheet.set_row(index, 20 if index else 26)
        sheet.set_row(top, 22)
        for position, column in enumerate(self.columns):
            numeric = column.content in ("count", "hours", "limit", "blocks", "size")
            look = {"align": "center" if numeric else "left", "valign": "vcenter"}
            fill = INK if position < self.layout.needed else "#52739E"
            header = {"bold": True, "font_color": "#FFFFFF", "bg_color": fill}
            # In a column of text, Excel doesn't turn "1-3" or "7-1" into a date.
            body = workbook.add_format(look | ({} if numeric else {"num_format": "@"}))
            width = max(len(str(row[position] or "")) for row in cells[top:])
            folded = {"level": 1, "hidden": True} if self.folds and column not in self._used else {}
            sheet.set_column(position, position, min(max(width, 8), 40) + 3, body, folded)
            write_cell(sheet, top, position, column.title, workbook.add_format(look | header))
            for index in range(top + 1, len(cells)):
                if cells[index][position] is not None:
                    write_cell(sheet, index, position, cells[index][position], body)
            if hints:
                hint = {"input_title": column.title, "input_message": hints[column.title]}
                sheet.data_validation(top, position, top, position, {"validate": "any", **hint})
        if self.tail:
            end = len(self.columns)
            sheet.set_column(end, end, len(self.tail) + 2, None, {"collapsed": self.folds})
            write_cell(sheet, top, end, self.tail, remark)
        stripe = workbook.add_format({"bg_color": "#EEF3F9"})
        striped = {"type": "formula", "criteria": "=MOD(ROW(),2)=1", "format": stripe}
        if self.rows:
            sheet.conditional_format(top + 1, 0, len(cells) - 1, len(self.columns) - 1, striped)
        sheet.freeze_panes(top + 1, 0)
        sheet.repeat_rows(top)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
