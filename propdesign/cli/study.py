"""The `study` command."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from propdesign.cli import terminal
from propdesign.cli.options import Out, Units, UnitSystem


class Job(StrEnum):
    DESIGN = "design"
    OPTIMISE = "optimise"
    CHECK = "check"
    REDESIGN = "redesign"


def study(
    source: Annotated[
        Path, typer.Argument(metavar="CASE_OR_FOLDER", help="A case file, or a folder of them.", readable=False)
    ],
    vary: Annotated[
        list[str] | None,
        typer.Option(
            "--vary", metavar="KEY=VALUES", help='"condition.speed=20 kn, 22 kn", or "...=20 kn:24 kn:5". Repeatable.'
        ),
    ] = None,
    job: Annotated[Job | None, typer.Option("--job", help="By default, the one that each case's tables suit.")] = None,
    workers: Annotated[
        int | None, typer.Option("--workers", min=1, max=256, help="By default, one for each core.")
    ] = None,
    dask: Annotated[
        str | None, typer.Option("--dask", metavar="ADDRESS", help="Of a Dask scheduler to run on.")
    ] = None,
    out: Out = None,
    units: Units = None,
) -> None:
    """Sweep keys of a case, or run a folder of cases, into one table. Run it again to resume."""
    from propdesign.case.display import SMALL_DIAMETER, Display
    from propdesign.report.folder import check_writable
    from propdesign.study.plan import planned
    from propdesign.study.run import run_study
    from propdesign.study.summary import save_study
    from propdesign.study.workers import executor_for

    name = source.resolve().stem
    entries, folder = planned(source, vary or []), out or Path("reports") / f"{name}-study"
    check_writable(folder)
    with terminal.progress_bar() as progress, executor_for(workers, dask) as pool:
        rows, inputs = run_study(
            entries, folder, job and job.value, pool, lambda share: progress("Running the cases", share)
        )
    small = all(row.get("diameter_m", 0) <= SMALL_DIAMETER for row in rows)
    display = Display(units is UnitSystem.IMPERIAL, small=small)
    outcome, delivery = save_study(name, rows, list(entries[0].settings), folder, display, inputs)
    terminal.show(name, outcome)
    terminal.list_files(delivery)
    unrun = [row["status"] not in ("fits", "fails") for row in rows]
    raise typer.Exit(2 if all(unrun) else 1 if any(unrun) else 0)
