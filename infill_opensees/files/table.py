"""The table in a sheet: its titles, its headings and its rows of readings."""

import re
from collections import Counter
from dataclasses import dataclass

from ..errors import refusal
from .headings import Heading, quantity_named, read_heading
from .numerals import is_missing, numeral
from .sheet import Row, Sheet
from .units import unit_named

_SAMPLE_ROWS = 300
_MOST_TITLE_ROWS = 1000
_RULE = re.compile(r"[-=_*+:~ ]*")
_SUMMARY = re.compile(
    r"(?:grand )?(?:totals?|sum|mean|average|avg|max(?:imum)?|min(?:imum)?|peak|std\w*|count)\W*", re.I
)


@dataclass(frozen=True)
class DataTable:
    sheet: Sheet
    titles: list[str]
    headings: list[Heading]  # of the columns that hold numbers
    width: int  # of the header; 0 without one
    rows: list[Row]
    notes: list[str]


def find_table(sheet: Sheet, remedy: str) -> DataTable:
    """Raises InputError, with the `remedy`, if there are not two columns of numbers."""
    rows = [row for row in sheet.rows if not _is_rule(row)]
    columns = _numeric_columns(rows)
    start = _first_reading(rows, columns)
    if start is None:
        cause = "there is no table with two columns of numbers" if rows else "there is nothing to read"
        raise refusal(f"sheet {sheet.name}" if sheet.name else "", cause, remedy)
    titles = rows[:start]
    names, units = _take_header(titles, columns, sheet.delimiter)
    headings = [read_heading(column, _text(names, column), _text(units, column)) for column in columns]
    if titles and names.cells and not any(heading.named for heading in headings) and _labels(titles[-1], columns) > 1:
        upper = titles.pop()
        headings = [read_heading(h.column, f"{_text(upper, h.column)} {h.name}".strip(), h.unit_cell) for h in headings]
    notes: list[str] = []
    body = _without_summary(sheet, rows[start:], notes)
    title_lines = [(" " if sheet.delimiter == " " else ", ").join(map(str, row.cells)) for row in titles]
    return DataTable(sheet, title_lines, headings, max(len(names.cells), len(units.cells)), body, notes)


def is_comment(row: Row) -> bool:
    first = row.cells[0]
    return isinstance(first, str) and first.startswith(("#", "//", "%")) and not re.fullmatch(r"#[A-Z/0]+[!?]?", first)


def _is_rule(row: Row) -> bool:
    return all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in row.cells)


def _text(row: Row, column: int) -> str:
    cell = row.cell(column)
    return cell.lstrip("#").strip() if isinstance(cell, str) else f"{cell:g}"


def _numeric_columns(rows: list[Row]) -> list[int]:
    counts: Counter[int] = Counter()
    for row in rows[:: max(1, len(rows) // _SAMPLE_ROWS)]:
        numeric = [column for column, cell in enumerate(row.cells) if numeral(cell)]
        counts.update(numeric if len(numeric) > 1 else ())
    # Low enough to keep a short second specimen in sight, which must not be passed over silently.
    least = max(2, max(counts.values(), default=0) / 50)
    return sorted(column for column, count in counts.items() if count >= least)


def _labels(row: Row, columns: list[int]) -> int:
    return sum(not is_missing(row.cell(column)) and not numeral(row.cell(column)) for column in columns)


def _first_reading(rows: list[Row], columns: list[int]) -> int | None:
    """The first row of numbers below the header; rows of numbers above a header are settings of the test."""
    first = None
    for index, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        numbers = sum(numeral(row.cell(column)) is not None for column in columns)
        labels = _labels(row, columns)
        if numbers >= 2 and numbers > labels and not is_comment(row):
            first = index if first is None else first
        elif first is not None and labels >= 2 and numbers == 0 and _is_header(row):
            if any(_is_header(earlier) for earlier in rows[max(0, first - 3) : first]) or index > len(rows) / 2:
                break
            first = None
    # A damaged first reading belongs to the table, where it is reported, and not to the titles.
    while first and _is_damaged_reading(rows[first - 1], columns):
        first -= 1
    return first


def _is_damaged_reading(row: Row, columns: list[int]) -> bool:
    cells = [row.cell(column) for column in columns if not is_missing(row.cell(column))]
    has_number = any(map(numeral, cells)) and not is_comment(row)
    return has_number and all(numeral(cell) or re.match(r"[-+#~<>\d]", str(cell)) for cell in cells)


def _is_header(row: Row) -> bool:
    named = [quantity_named(cell) for cell in row.cells if isinstance(cell, str)]
    return "load" in named and ("displacement" in named or "drift" in named)


def _is_units(row: Row) -> bool:
    cells = [text for column in range(len(row.cells)) if (text := _text(row, column))]
    if not cells or any(quantity_named(cell) or (len(cell) > 12 and not unit_named(cell)) for cell in cells):
        return False
    if re.match(r"units?\W+\w", cells[0], re.I):
        return False  # a title such as "Units: in, kip", whose order is not that of the columns
    known = [cell for cell in cells if unit_named(cell)]
    # A lone "N" or "m" among names is a counter or a mass.
    return len(known) * 2 >= len(cells) or any(len(cell) > 1 for cell in known) or all(c[0] in "([" for c in cells)


def _take_header(titles: list[Row], columns: list[int], delimiter: str) -> tuple[Row, Row]:
    """Remove the rows of names and of units from the end of the titles, and return them."""
    names = units = Row(0, ())
    remarks = []
    # Remarks and a logger's settings may stand between the names and the readings.
    named = [index for index, row in enumerate(titles) if _is_header(row) and _labels(row, columns) >= 2]
    while titles:
        row = titles.pop()
        is_below_names = bool(named) and len(titles) > named[-1]
        if not units.cells and _is_units(row):
            units = row
        elif names.cells:
            titles.append(row)
            break
        elif not is_below_names and _labels(row, columns) >= 2 - (len(row.cells) > 1):
            names = row
        else:
            remarks.append(row)
    titles[:0] = remarks
    # Between spaces, only the count shows which name belongs to which column.
    if delimiter == " ":
        width = columns[-1] + 1
        if len(names.cells) > width and not all(quantity_named(_text(names, c)) for c in columns[-2:]):
            titles.insert(0, names)
            names = Row(0, ())
        if len(units.cells) not in (0, len(names.cells) or width):
            titles.insert(0, Row(units.line, ("units", *units.cells)))
            units = Row(0, ())
    return names, units


def _without_summary(sheet: Sheet, rows: list[Row], notes: list[str]) -> list[Row]:
    """The rows above closing ones labelled "Total" or "Max", unless every point has a label."""

    def label(row: Row) -> str:
        first = next(cell for cell in row.cells if cell != "")
        return first if isinstance(first, str) and first[0].isalpha() else ""

    end = len(rows)
    while end > 2 and _SUMMARY.fullmatch(label(rows[end - 1])):
        end -= 1
    if end == len(rows) or (label(rows[end - 1]) and re.match("max|peak", label(rows[-1]), re.I)):
        return rows
    notes.append(f"The summary from {sheet.place(rows[end])} on is left out.")
    return rows[:end]
