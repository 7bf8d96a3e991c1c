"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class UnitSystem(StrEnum):
    METRIC = "metric"
    IMPERIAL = "imperial"


CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="The case file (TOML).", readable=False)]
ResultFile = Annotated[Path, typer.Argument(help="A result.json, or its folder.", readable=False)]
Out = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="The output folder.", readable=False)]
Json = Annotated[bool, typer.Option("--json", help="Print the result alone, as JSON.")]
NoReport = Annotated[bool, typer.Option("--no-report", help="Write the data but no report.")]
Units = Annotated[UnitSystem | None, typer.Option("--units", case_sensitive=False, help="Of terminal and report.")]
Formats = Annotated[
    list[str] | None,
    typer.Option("--format", metavar="LIST", help="Of html, pdf, xlsx, svg, stl, step and offsets; or all."),
]
Workers = Annotated[
    int | None, typer.Option("--workers", min=1, max=64, help="Processes; by default one for each core, up to four.")
]
