"""The commands and their options."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import propdesign
from propdesign.cli import examples, results, study, terminal
from propdesign.cli.options import CaseFile, Formats, Json, NoReport, Out, Units, UnitSystem, Workers
from propdesign.example_cases import example_names

if TYPE_CHECKING:
    from propdesign.case.schema import Case
    from propdesign.result.records import Result

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"propdesign {propdesign.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Choose a marine propeller. Start with `propdesign serve`, which opens a page; or `init`, which writes a case.

    Exit status: 0 done; 1 no design fits, or the propeller breaks a constraint; 2 bad input; 3 a fault of ours.
    """


@app.command()
def init(
    example: Annotated[str, typer.Argument(help=f"One of: {', '.join(example_names())}.")] = examples.DEFAULT,
) -> None:
    """Write an example case into the current folder."""
    case, command = examples.copy(example, Path())
    print(f"Wrote {case}. Edit it, then run: propdesign {command} {case}")


@app.command()
def optimise(
    case: CaseFile,
    out: Out = None,
    as_json: Json = False,
    no_report: NoReport = False,
    units: Units = None,
    formats: Formats = None,
) -> None:
    """Search for the best propellers, and recommend one."""
    _run(
        lambda loaded, progress: propdesign.optimise(loaded, progress=progress),
        case,
        out,
        as_json,
        _formats(formats, no_report),
        units,
    )


app.command("optimize", hidden=True)(optimise)


@app.command()
def check(
    case: CaseFile,
    out: Out = None,
    as_json: Json = False,
    no_report: NoReport = False,
    units: Units = None,
    formats: Formats = None,
) -> None:
    """Check the case's [propeller] against its constraints."""
    _run(lambda loaded, _: propdesign.check(loaded), case, out, as_json, _formats(formats, no_report), units)


@app.command()
def redesign(
    case: CaseFile,
    out: Out = None,
    as_json: Json = False,
    no_report: NoReport = False,
    units: Units = None,
    formats: Formats = None,
    sections: Annotated[bool, typer.Option("--sections", help="Design a new section too (up to a minute).")] = False,
    reshape: Annotated[bool, typer.Option("--reshape", help="Try a reshaped blade too (about a minute).")] = False,
) -> None:
    """Diagnose the case's [propeller], and rank the least changes that cure it."""

    def job(loaded: "Case", progress: terminal.Progress) -> "Result":
        from propdesign.case.edit import with_table

        asked = {key: True for key, flag in (("sections", sections), ("reshape", reshape)) if flag}
        return propdesign.redesign(with_table(loaded, "redesign", **asked) if asked else loaded, progress=progress)

    _run(job, case, out, as_json, _formats(formats, no_report), units)


@app.command()
def design(
    case: CaseFile,
    out: Out = None,
    as_json: Json = False,
    no_report: NoReport = False,
    units: Units = None,
    formats: Formats = None,
    workers: Workers = None,
) -> None:
    """Shape a blade for the wake, from the case's [propeller] or the one that optimise recommends (about a minute)."""
    _run(
        lambda loaded, progress: propdesign.design(loaded, progress=progress, workers=workers),
        case,
        out,
        as_json,
        _formats(formats, no_report),
        units,
    )


@app.command()
def serve(
    port: Annotated[
        int | None, typer.Option("--port", min=0, max=65535, help="By default 8731, or the next that is free.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the page's address.")] = False,
) -> None:
    """Open a page to work in, in your browser. Only this machine can reach it."""
    from propdesign.web.server import serve_page

    serve_page(port, open_browser=not no_browser, say=terminal.say)


for command in (results.report, results.compare, study.study):
    app.command()(command)


def _formats(asked: list[str] | None, no_report: bool) -> list[str]:
    return [] if no_report else asked or ["html"]


def _run(
    job: "Callable[[Case, terminal.Progress], Result]",
    path: Path,
    out: Path | None,
    as_json: bool,
    formats: list[str],
    units: UnitSystem | None,
) -> None:
    from propdesign.report.decision import decision
    from propdesign.report.folder import check_writable
    from propdesign.report.outputs import chosen_formats, write_run

    folder = out or Path("reports") / path.stem
    with terminal.progress_bar() as progress:
        case = propdesign.load_case(path)
        if units:
            case = case.model_copy(update={"units": units.value})
        wanted = chosen_formats(formats)
        check_writable(folder)
        result = job(case, progress)
    try:
        if not as_json:
            terminal.show(result.name, decision(result, result.display, brief=True))
    finally:  # a terminal that cannot be written is no reason to lose the result
        with terminal.progress_bar("Writing the results"):
            delivery = write_run(result, folder, wanted)
    if as_json:
        terminal.say(result.to_json())
        terminal.warn(delivery.notices)
    else:
        terminal.list_files(delivery)
    raise typer.Exit(0 if result.feasible else 1)
