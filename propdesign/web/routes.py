"""The routes: the page's files, its form, and one to which it posts every task.

A task's answer is a stream of events, a line of JSON each. To cancel it, the page closes the connection.
"""

import asyncio
import json
from collections.abc import AsyncIterator
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from propdesign.web import limits
from propdesign.web.form import form
from propdesign.web.pool import Pool, QueuedJob
from propdesign.web.request import PageRequest

_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".json": "application/json"}
_OF_THE_REPORT = "report.css", "explorer.js", "viewer.js"
_LAST_EVENTS = {"done", "faults", "failed"}
_GLANCE = 0.1  # s between looks at whether the page is still there


def application(pool: Pool) -> Starlette:
    """Its files are read once, so no address reaches the disk."""
    sources = [
        *(files("propdesign.web") / "static").iterdir(),
        *(files("propdesign.report") / "templates" / name for name in _OF_THE_REPORT),
    ]
    contents = {each.name: each.read_bytes() for each in sources if PurePath(each.name).suffix in _TYPES}
    contents["form.json"] = json.dumps(form()).encode()

    async def file(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in contents:
            return PlainTextResponse("There is no such page.", 404)
        return Response(contents[name], media_type=_TYPES[PurePath(name).suffix])

    async def task(request: Request) -> Response:
        return await _task(request, pool)

    return Starlette(routes=[Route("/", file), Route("/task", task, methods=["POST"]), Route("/{name}", file)])


async def _task(request: Request, pool: Pool) -> Response:
    busy = PlainTextResponse(
        f"The server has {limits.JOBS} jobs already. Try again shortly.", 503, {"Retry-After": "5"}
    )
    if request.headers.get("content-type", "").partition(";")[0] != "application/json":
        return PlainTextResponse("A task must be JSON.", 415)
    if pool.is_full:
        return busy
    try:
        body = await _body(request)
        if body is None:
            return PlainTextResponse(f"A case may have {limits.ALL_FILE_BYTES // 10**6} MB of files at most.", 413)
        asked = PageRequest.model_validate_json(body)
    except ClientDisconnect:
        return Response(status_code=400)
    except ValidationError as error:
        first = error.errors()[0]
        return PlainTextResponse(f"The request was refused: {first['msg'].removeprefix('Value error, ')}.", 400)

    loop, events = asyncio.get_running_loop(), asyncio.Queue[dict[str, Any]]()

    def tell(event: dict[str, Any]) -> None:
        loop.call_soon_threadsafe(events.put_nowait, event)

    job = QueuedJob(asked, tell)
    if not pool.submit(job):
        return busy
    return StreamingResponse(_lines(request, events, job, pool), media_type="application/x-ndjson")


async def _body(request: Request) -> bytearray | None:
    """None as soon as it is known to be too large."""
    if int(request.headers.get("content-length", 0)) > limits.REQUEST_BYTES:
        return None
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.REQUEST_BYTES:
            return None
    return body


async def _lines(
    request: Request, events: asyncio.Queue[dict[str, Any]], job: QueuedJob, pool: Pool
) -> AsyncIterator[str]:
    has_ended = False
    try:
        while not (has_ended or await request.is_disconnected()):
            try:
                event = await asyncio.wait_for(events.get(), _GLANCE)
            except TimeoutError:
                continue
            has_ended = not _LAST_EVENTS.isdisjoint(event)
            yield json.dumps(event) + "\n"
    finally:
        if not has_ended:
            pool.cancel(job)
