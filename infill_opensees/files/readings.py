"""The numbers in a table's chosen columns."""

import numpy as np
from numpy.typing import NDArray

from ..errors import quoted, refusal
from .headings import Heading
from .numerals import Cell, decimal_mark, is_missing, numeral
from .sheet import Row
from .table import DataTable, is_comment
from .units import Unit

_DECIMAL_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}
_LARGEST_READING = 1e12
_MOST_MISSING = 0.5


def read_columns(
    table: DataTable, headings: list[Heading], decimal: str | None, fewest_for_gaps: float, notes: list[str]
) -> tuple[list[NDArray[np.float64]], list[set[Unit]]]:
    """Each column's values as written, and the units written in its cells.

    A row with a missing value is left out if `fewest_for_gaps` whole rows remain, and is otherwise refused.
    """
    rows = _complete_rows(table, headings, fewest_for_gaps, notes)
    mark = _decimal(table, rows, headings, decimal, notes)
    columns = [_read_column(table, rows, heading, mark, notes) for heading in headings]
    return [values for values, _ in columns], [units for _, units in columns]


def _complete_rows(table: DataTable, headings: list[Heading], fewest_for_gaps: float, notes: list[str]) -> list[Row]:
    rows, remarks, gaps = [], [], []
    for row in table.rows:
        cells = [row.cell(heading.column) for heading in headings]
        if is_comment(row) or _is_remark(row, cells):
            remarks.append(row)
        elif not any(map(is_missing, cells)):
            _check_width(table, row)
            rows.append(row)
        elif not all(map(is_missing, cells)):
            gaps.append(row)
    # In a short table every point shapes the curve, so none may go missing.
    if gaps and (len(rows) < fewest_for_gaps or len(gaps) > _MOST_MISSING * len(table.rows)):
        empty = next(heading for heading in headings if is_missing(gaps[0].cell(heading.column)))
        raise refusal(table.sheet.place(gaps[0]), f"{empty} has no value", "Fill it in, or delete the row.")
    for skipped, kind in ((remarks, "of text"), (gaps, "with a missing value")):
        if skipped:
            notes.append(f"Rows {kind} are left out: {len(skipped)}, the first at {table.sheet.place(skipped[0])}.")
    return rows


def _is_remark(row: Row, chosen: list[Cell]) -> bool:
    """Text alone in its row. A mistyped reading starts with a digit, and a second header fills the columns."""
    first = chosen[0]
    if not isinstance(first, str) or first[:1].isdigit() or not any(map(is_missing, chosen)):
        return False
    return not any(numeral(cell) or str(cell)[:1].isdigit() for cell in row.cells)


def _check_width(table: DataTable, row: Row) -> None:
    if table.sheet.delimiter not in (",", " ") or not 0 < table.width < len(row.cells):
        return
    if numeral(row.cells[table.width]):
        cause = f"there are {len(row.cells)} values under {table.width} headings"
        remedy = "Name every column; with decimal commas or spaces in numbers, separate the columns by semicolons."
        raise refusal(table.sheet.place(row), cause, remedy)


def _decimal(table: DataTable, rows: list[Row], headings: list[Heading], flag: str | None, notes: list[str]) -> str:
    if flag is None:
        cells = ((table.sheet.place(row), row.cell(heading.column)) for row in rows for heading in headings)
        mark = decimal_mark(cells, table.sheet.delimiter, notes)
    elif (mark := _DECIMAL_MARKS.get(str(flag).lower(), "")) == "":
        raise refusal("`decimal`", f"{quoted(flag)} is not a decimal mark", 'Give `decimal` as "." or ",".')
    if mark == ",":
        notes.append("Numbers are read with a decimal comma.")
    return mark


def _read_column(
    table: DataTable, rows: list[Row], heading: Heading, mark: str, notes: list[str]
) -> tuple[NDArray[np.float64], set[Unit]]:
    values, units, grouped = [], set(), ""
    thousands = "," if mark == "." else "."
    for row in rows:
        cell = row.cell(heading.column)
        number = numeral(cell)
        value = number.value(mark) if number else None
        if number is None or value is None or not abs(value) < _LARGEST_READING:
            if number is not None and value is None:
                cause, remedy = f'does not have the decimal mark "{mark}"', "Use one mark throughout; see `decimal`."
            else:
                cause, remedy = "is not a reading", "Correct or delete the row, and keep one table to a file."
            raise refusal(table.sheet.place(row), f"{quoted(cell)} in {heading} {cause}", remedy)
        values.append(value)
        if number.unit:
            units.add(number.unit)
        if not grouped and isinstance(cell, str) and thousands in cell.rstrip("."):
            grouped = f"{quoted(cell)} in {heading} is read as {value:.10g}; `decimal` changes that."
    if grouped:
        notes.append(grouped)
    return np.array(values), units
