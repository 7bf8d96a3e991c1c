"""A result as tables of real numbers, and the writers of such tables: a workbook, and CSV."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from propdesign.case.display import Display
from propdesign.case.resolved import flatten, split_unit
from propdesign.case.units import LENGTH
from propdesign.errors import Fault, InputError
from propdesign.report import wording
from propdesign.result.records import Result, front_rows

Rows = list[dict[str, Any]]


def to_csv(rows: Rows) -> str:
    """A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front."""

    def written(cell: Any) -> Any:
        if isinstance(cell, float) and math.isnan(cell):
            return None
        return f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[=+\-@]", cell) else cell

    stream, titles = io.StringIO(), dict.fromkeys(title for row in rows for title in row)
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(written, titles))
    writer.writerows([written(row.get(title)) for title in titles] for row in rows)
    return stream.getvalue()


def offsets(result: Result) -> Rows:
    """In millimetres, or inches. An assumed blade says so in every row, so that no part of the table can lose it."""
    assumed = {"geometry": wording.blade_origin(result)} if result.geometry.assumed else {}
    display, geometry = result.display.fine, result.geometry
    return [
        {"r/R": section.radius, "x/c": station}
        | {
            f"{name} ({display.unit(LENGTH)})": round(display.value(length, LENGTH), 3)
            for name, length in lengths.items()
        }
        | assumed
        for section in geometry.sections
        for station, back, face in zip(geometry.stations, section.back_m, section.face_m, strict=True)
        for lengths in [
            {
                "radius": section.radius * result.subject.diameter_m / 2,
                "pitch": section.pitch_m,
                "ahead of the generator line": section.nose_m - station * section.chord_m,
                "back above the pitch line": back,
                "face above the pitch line": face,
            }
            | ({"rake of the generator line": section.rake_m or 0} if result.subject.own_blade else {})
        ]
    ]


def _with_units(row: Mapping[str, Any], display: Display) -> dict[str, Any]:
    """Keyed as in `result.json`; now in the reader's units, which end each title."""
    shown = {}
    for key, value in flatten(row):
        name, kind = split_unit(key)
        title = re.sub("[_.]", " ", name) + (f" ({display.unit(kind)})" if kind else "")
        shown[title] = display.value(value, kind) if kind and isinstance(value, int | float) else value
    return {title: "; ".join(map(str, value)) if isinstance(value, list) else value for title, value in shown.items()}


def _sheets(result: Result) -> dict[str, Rows]:
    display, designs = result.display, wording.with_alternatives(result)
    designs |= {each.action or each.text: each.design for each in result.options}

    def shown(rows: Iterable[Mapping[str, Any]]) -> Rows:
        return [_with_units(row, display) for row in rows]

    nested = {"conditions", "constraints", "objectives", "efficiency_condition", "radial_table"}
    return {
        "Designs": shown(
            {"design": title, "passes": not each.broken, "verdict": each.verdict} | each.model_dump(exclude=nested)
            for title, each in designs.items()
        ),
        "Conditions": shown(
            {"design": title} | point.model_dump() for title, each in designs.items() for point in each.conditions
        ),
        "Margins": shown(
            {
                "design": title,
                "criterion": result.criteria[name].label,
                "unit of value and limit": result.criteria[name].unit,
            }
            | margin.model_dump()
            for title, each in designs.items()
            for name, margin in each.constraints.items()
            if margin.value is not None or margin.margin is not None
        ),
        "Front": shown(front_rows(result)),
        "Combinator": shown(_combinator(result)),
        "Worked": [step.model_dump() for step in result.worked],
        "Offsets": offsets(result),
        "Inputs": [
            {"key": title, "value": value, "default": key in result.defaults}
            for key, given in flatten(result.case)
            for title, value in (
                {key: str(given)[:1000]} if isinstance(given, list) else _with_units({key: given}, display)
            ).items()
        ],
        "Warnings": [
            {"warning": text} for text in dict.fromkeys([*(risk.text for risk in result.risks), *result.warnings])
        ],
    }


def _combinator(result: Result) -> Rows:
    columns = result.combinator.model_dump(exclude={"condition"}) if result.combinator else {}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def to_xlsx(result: Result) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Alignment, Font
    from openpyxl.writer.excel import ExcelWriter
    from pandas import DataFrame

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, rows in _sheets(result).items():
        table = DataFrame(rows).dropna(axis="columns", how="all").astype(object)
        if table.empty:
            continue
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "B2"
        for values in [list(table.columns), *table.where(table.notna(), None).to_numpy().tolist()]:
            sheet.append([ILLEGAL_CHARACTERS_RE.sub("?", each) if isinstance(each, str) else each for each in values])
        for column in sheet.columns:
            texts = [cell for cell in column if isinstance(cell.value, str)]
            for cell in texts:
                cell.data_type = "s"  # never a formula
            column[0].font, column[0].alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
            width = max((len(str(cell.value)) for cell in texts[1:]), default=0)
            sheet.column_dimensions[column[0].column_letter].width = min(max(width + 2, 14), 60)
    stream = io.BytesIO()
    try:
        with ZipFile(stream, "w", ZIP_DEFLATED) as archive:  # book.save would leave it open if it fails
            ExcelWriter(book, archive).save()
    except Exception as error:  # openpyxl writes each sheet to a temporary file; with lxml its errors are no OSError
        if not isinstance(error, OSError) and "IO_" not in str(error):
            raise
        mend = "free space there, or name another folder in the variable TMPDIR; or leave xlsx out of --format."
        cause = f"the temporary folder cannot be written ({getattr(error, 'strerror', error)})"
        raise InputError("report.xlsx", Fault("", cause, mend)) from None
    return stream.getvalue()
