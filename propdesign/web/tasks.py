"""What a worker does for each request of the page. It calls the same jobs and writers as the commands do."""

import io
import re
import zlib
from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import tomli_w

from propdesign.case.files.text import read_file, reading_only
from propdesign.case.load import read_tables
from propdesign.case.schema import Case
from propdesign.constraints.practice import enforced_by_default, good_and_accepted
from propdesign.errors import Fault, InputError
from propdesign.example_cases import example_path
from propdesign.jobs.load import load_case
from propdesign.jobs.named import run_job
from propdesign.report.compose import compose, compose_answer
from propdesign.report.explorer import detail
from propdesign.report.html import to_live_body
from propdesign.report.inputs import defaults_used
from propdesign.report.model import Banner, Bars, Document, Portrait
from propdesign.report.outputs import data_files, rendered
from propdesign.result.records import Result
from propdesign.web.entries import as_entries, as_tables
from propdesign.web.outline import CONSTRAINTS
from propdesign.web.request import PageRequest
from propdesign.web.uploads import described, recognised

Event = dict[str, Any]  # one key, which says what kind it is
Tell = Callable[[Event], None]


def perform(request: PageRequest, kept: bytes | None, tell: Tell) -> bytes | None:
    """Tells of its progress, and then `done` or `faults`. Gives any new result, which may come back as `kept`."""
    try:
        if request.task == "example":
            tell({"done": _example(request.name)})
        elif request.task == "recognise":
            with reading_only(request.files):
                tell({"done": _dropped(request.name)})
        elif request.task == "case":
            files = _case_file(request) | (request.files if request.name == "zip" else {})
            tell({"done": _to_save(files, f"{_stem(request)}-case")})
        else:
            return _of_a_result(request, kept, tell)
    except InputError as error:
        tell({"faults": [asdict(_beside_its_field(fault, error.file, request)) for fault in error.faults]})
    return None


def _of_a_result(request: PageRequest, kept: bytes | None, tell: Tell) -> bytes | None:
    case_file = _case_file(request)
    with reading_only(request.files | case_file):
        case = load_case(*case_file)
        tell({"read": _as_read(case)})
        if kept:
            result = Result.model_validate_json(zlib.decompress(kept))
        else:
            result = run_job(request.job, case, lambda stage, share: tell({"progress": [stage, share]}))
    if request.task == "answer":
        tell({"done": _shown(result)})
    elif request.task == "detail":
        tell({"done": _detail(result, request.name)})
    elif request.task == "evidence":
        tell({"progress": ["Drawing the figures", 1.0]})
        tell({"done": {"title": result.name, "html": to_live_body(compose(result))}})
    else:
        tell({"progress": ["Writing the file", 1.0]})
        tell({"done": _download(request, result)})
    return None if kept else zlib.compress(result.to_json().encode(), 1)


def _stem(request: PageRequest) -> str:
    return "-".join(re.findall(r"[a-z0-9]+", request.entries.get("name", "").lower()))[:60] or "case"


def _case_file(request: PageRequest) -> dict[str, bytes]:
    """The one text that is both run and downloaded, by its name."""
    name = f"{_stem(request)}.toml"
    tables = read_file(Path(name), lambda _: as_tables(request.entries))
    return {name: f"# Run: propdesign {request.job} {name}\n{tomli_w.dumps(tables)}".encode()}


def _beside_its_field(fault: Fault, file: str, request: PageRequest) -> Fault:
    """A fault inside a file belongs to the field that names the file. A field needs no quotes."""
    mend = fault.mend.replace("write it in quotes with", "write it with")
    naming = (key for key, text in request.entries.items() if Path(text.strip().replace("\\", "/")) == Path(file))
    if file in ("", f"{_stem(request)}.toml") and request.task != "recognise":
        return replace(fault, mend=mend)
    return Fault(next(naming, ""), ": ".join(filter(None, (file, fault.key, fault.cause))), mend)


def _as_read(case: Case) -> Event:
    """What each file gave; and the vessel's own limits, from which a user who changes one should start."""
    good, _ = good_and_accepted(case)
    return {
        "files": {name: described(name, reading) for _, name, reading in case.readings()},
        "limits": as_entries({CONSTRAINTS: {name: good.get(name, {}) for name in enforced_by_default(case)}}),
    }


def _shown(result: Result) -> Event:
    document = compose_answer(result)
    cure = [("First cure", each.action) for each in result.options if each.cures][:1]
    return {
        "title": document.title,
        "html": to_live_body(document),
        "summary": [*_summary(document), *cure],
        "defaults": defaults_used(result, result.display),
    }


def _detail(result: Result, row: str) -> Event:
    if row not in map(str, range(len(result.designs))):
        raise InputError("", Fault("", "the front has no such design", "run the case again."))
    return detail(result, result.display, int(row))


def _summary(document: Document) -> Iterator[tuple[str, str]]:
    """The first page as lines to set beside another answer's."""
    for block in document.first_page:
        if isinstance(block, Banner):
            yield "Verdict", block.word
        elif isinstance(block, Portrait):
            yield from block.figures
        elif isinstance(block, Bars):
            yield from (
                (f"Margin: {bar.label}", f"{bar.margin} ({bar.verdict})")
                for bar in block.rows
                if bar.tone != "advisory"
            )


def _download(request: PageRequest, result: Result) -> Event:
    """`name` is a format of the report, or "data" for the files that every run leaves."""
    if request.name == "data":
        files, notices = data_files(result), list[str]()
        if any(name.startswith("cures/") for name in files):  # a case looks for its files beside itself
            files |= {f"cures/{name}": content for name, content in request.files.items()}
        files = request.files | _case_file(request) | files
    else:
        files, notices = rendered(result, [request.name])
    if not files:
        raise InputError(
            "", Fault("", " ".join(notices) or "this answer has no propeller to make", "choose another format.")
        )
    if len(files) == 1:
        files = {f"{_stem(request)}-{Path(name).name}": content for name, content in files.items()}
    return _to_save(files, f"{_stem(request)}-{request.name}") | {"notices": notices}


def _to_save(files: Mapping[str, bytes], stem: str) -> Event:
    """One file as it is, and several as a zip."""
    if len(files) == 1:
        [(name, content)] = files.items()
        return {"name": name, "content": b64encode(content).decode()}
    stream = io.BytesIO()
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return _to_save({f"{stem}.zip": stream.getvalue()}, stem)


def _example(name: str) -> Event:
    path = example_path(name)
    files = {each.name: b64encode(each.read_bytes()).decode() for each in load_case(path).named_files.values()}
    return _opened(path) | {"files": files}


def _dropped(name: str) -> Event:
    if name.lower().endswith((".toml", ".toml.txt")):
        return _opened(Path(name))
    key, read = recognised(name)
    return {"key": key, "read": read}


def _opened(path: Path) -> Event:
    """A case that is not yet valid opens too, so that it can be mended in the form."""
    entries = {"name": path.stem} | read_file(path, lambda path: as_entries(read_tables(path)))
    try:
        job = load_case(path).usual_job
    except InputError:
        tables = {key.partition(".")[0] for key in entries}
        job = "check" if "propeller" in tables and "search" not in tables else "optimise"
    return {"entries": entries, "job": job}
