"""Runs a study's cases on any executor, keeping each result as it comes so that an interrupted study resumes."""

import hashlib
import json
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from pathlib import Path
from typing import Any

from propdesign.case.resolved import as_written
from propdesign.case.schema import Case
from propdesign.errors import InputError
from propdesign.jobs.named import run_job
from propdesign.report.folder import replace_files
from propdesign.study.plan import Entry
from propdesign.version import __version__
from propdesign.workers import working_alone

Row = dict[str, Any]


def run_study(
    entries: Sequence[Entry],
    folder: Path,
    job: str | None,
    pool: tuple[Executor, int],
    progress: Callable[[float], None],
) -> tuple[list[Row], set[Path]]:
    """A row for each entry, in order, and the files that were read. Cases are read here, so a worker needs none."""
    executor, workers = pool
    rows: dict[int, Row] = {}
    inputs = {entry.path for entry in entries}
    running: dict[Future[tuple[Row, str]], tuple[int, str]] = {}

    def collect(until: int) -> None:
        while len(running) > until:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                number, key = running.pop(future)
                rows[number] = _kept(future, folder, key)
                progress(len(rows) / len(entries))

    for number, entry in enumerate(entries):
        try:
            case = entry.load()
        except InputError as error:
            rows[number] = _failed("bad input", error)
            continue
        inputs.update(case.named_files.values())
        command = job or case.usual_job
        key = _fingerprint(case, command)
        if row := _earlier_row(folder, key):
            rows[number] = row
        else:
            running[executor.submit(run_case, case, command)] = number, key
            collect(until=2 * workers)
    collect(until=0)
    table = [{"case": entry.path.stem, **entry.settings, **rows[number]} for number, entry in enumerate(entries)]
    return table, inputs


def run_case(case: Case, command: str) -> tuple[Row, str]:
    """A case's row and the text of its `result.json`. The study already has every core at work."""
    with working_alone():
        result = run_job(command, case)
    remarks = [*result.subject.broken, *(risk.text for risk in result.risks if risk.text in result.warnings)]
    row: Row = {"status": "fits" if result.feasible else "fails", "message": "; ".join(remarks)}
    if result.orderable and not result.beyond_the_series:  # the nearest design is no answer, and would bend the trends
        row |= {"verdict": result.verdict, "risks": "; ".join(risk.kind for risk in result.risks)}
        row |= result.subject.as_row()
    return row | {"warnings": len(result.warnings)}, result.to_json()


def _earlier_row(folder: Path, key: str) -> Row | None:
    """If an earlier run left it whole, with its result."""
    try:
        row = json.loads((folder / "rows" / f"{key}.json").read_bytes())
        whole = row["status"] in ("fits", "fails") and "message" in row and (folder / row["result"]).is_file()
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return row if whole else None


def _kept(future: "Future[tuple[Row, str]]", folder: Path, key: str) -> Row:
    try:
        row, result = future.result()
    except InputError as error:
        return _failed("bad input", error)
    except Exception as error:  # a fault of ours or a lost worker: the rest go on, and a second run tries it again
        return _failed("error", error)
    row["result"] = f"results/{key}.json"
    replace_files(folder, {row["result"]: result.encode(), f"rows/{key}.json": json.dumps(row).encode()})
    return row


def _failed(status: str, error: Exception) -> Row:
    return {
        "status": status,
        "message": " ".join(str(error).replace("\n  Mend", ". Mend").split()) or type(error).__name__,
    }


def _fingerprint(case: Case, command: str) -> str:
    """Of all that the result depends on, so that a changed case or wake file is run again."""
    written = as_written(case)
    digest = hashlib.sha256(json.dumps([__version__, command, Path(case.file).stem, written], sort_keys=True).encode())
    for path in case.named_files.values():
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
