"""The files that a job leaves in its output folder."""

import warnings
from collections.abc import Iterable
from contextlib import suppress
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from propdesign.errors import Fault, InputError, choose_from
from propdesign.report.attachments import attachments
from propdesign.report.delivery import Delivery, deliver
from propdesign.report.manifest import digest
from propdesign.result.records import Result, front_rows
from propdesign.result.stored import blaming_edits, load_result

FORMATS = "html", "pdf", "xlsx", "svg", "stl", "step", "offsets"


def save(result: Result, folder: str | PathLike[str], *, formats: Iterable[str] = ("html",)) -> list[Path]:
    """Write `result.json`, any `front.csv` and cures, and the report in these formats; return their paths.

    The formats are html, pdf, xlsx, svg, stl, step and offsets, or "all", which does without step if its library is
    missing. What an earlier run wrote there and this one does
    not is removed, so that the folder never mixes two runs. A file that the case reads, or that is the user's, is
    kept, with a warning. If anything fails, the folder is left as it was.
    """
    delivery = write_run(result, Path(folder), formats)
    for notice in delivery.notices:
        warnings.warn(notice, stacklevel=2)
    return delivery.paths


def write_run(result: Result, folder: Path, formats: Iterable[str]) -> Delivery:
    with blaming_edits(result):
        data = data_files(result)
        reports, notices = rendered(result, formats)
    delivery = deliver(folder, reports | data, _run_of(result), result._origin.inputs)
    return Delivery(delivery.paths, notices + delivery.notices)


def data_files(result: Result) -> dict[str, bytes]:
    """What every run leaves, whatever the formats of its report."""
    texts = {"result.json": result.to_json() + "\n"} | attachments(result)
    if result.designs:
        from propdesign.report.sheets import to_csv

        texts["front.csv"] = to_csv(front_rows(result))
    return {name: text.encode() for name, text in texts.items()}


def write_reports(result: Result, folder: Path, formats: Iterable[str]) -> Delivery:
    """Of a stored result, beside what is there of it already."""
    run, resident = _run_of(result), None
    with suppress(InputError):
        resident = load_result(folder)
    if resident and _run_of(resident) != run:
        fault = Fault("--out", "this folder holds another result", "name a new folder, so that the two do not mix.")
        raise InputError(str(folder), fault)
    with blaming_edits(result):
        reports, notices = rendered(result, formats)
    delivery = deliver(folder, reports, run, add=True)
    return Delivery(delivery.paths, notices + delivery.notices)


def _run_of(result: Result) -> str:
    """`report --hand` draws the same result."""
    return digest(result.model_dump_json(exclude={"handedness"}).encode())[:16]


def chosen_formats(given: Iterable[str]) -> set[str]:
    """From names, or lists of them parted by commas."""
    names = {
        name.strip().lower() for each in ([given] if isinstance(given, str) else given) for name in each.split(",")
    }
    for name in sorted(names - {*FORMATS, "all"}):
        raise InputError("", Fault("--format", f'"{name}" is not a format', choose_from(name, [*FORMATS, "all"])))
    can_write_step = find_spec("OCP") is not None
    if "step" in names and not can_write_step:
        mend = 'install propdesign with its extra, propdesign[cad]: in its folder, pip install ".[cad]".'
        raise InputError("", Fault("--format", "STEP needs Open CASCADE, which is not installed", mend))
    return {name for name in FORMATS if name != "step" or can_write_step} if "all" in names else names


def rendered(result: Result, formats: Iterable[str]) -> tuple[dict[str, bytes], list[str]]:
    """The files, and notices about them. Each writer's library is imported only if its format is asked for."""
    wanted, contents, notices = chosen_formats(formats), {}, []
    if wanted & {"html", "pdf", "svg"}:
        from propdesign.report.compose import compose

        document = compose(result)
        if "html" in wanted:
            from propdesign.report.html import to_html

            contents["report.html"] = to_html(document).encode()
        if "pdf" in wanted:
            from propdesign.report.pdf import to_pdf, unprintable

            contents["report.pdf"] = to_pdf(document)
            if lacking := unprintable(document):
                notices.append(
                    f"No font on this machine has {lacking[:20]}, so report.pdf shows boxes in their place. Install a "
                    "font for that script, such as one of the Noto family; or use report.html."
                )
        if "svg" in wanted:
            contents |= {f"figures/{figure.name}.svg": figure.svg.encode() for figure in document.figures}
    if wanted & {"xlsx", "offsets"}:
        from propdesign.report import sheets

        if "xlsx" in wanted:
            contents["report.xlsx"] = sheets.to_xlsx(result)
        if "offsets" in wanted and result.orderable:
            contents["offsets.csv"] = sheets.to_csv(sheets.offsets(result)).encode()
    if "stl" in wanted and result.orderable:
        from propdesign.geometry.solid import to_stl
        from propdesign.report.shape import offsets_in

        contents["propeller.stl"] = to_stl(offsets_in(result), result.handedness)
    if "step" in wanted and result.orderable:
        from propdesign.geometry.step import to_step
        from propdesign.report.shape import offsets_in

        try:
            contents["propeller.step"] = to_step(offsets_in(result), result.handedness)
        except RuntimeError as error:
            notices.append(f"propeller.step was not written: {error}")
    return contents, notices
