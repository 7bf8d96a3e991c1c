"""A worker process: it performs one request at a time, and tells the server of it through a pipe."""

import gc
import os
import signal
import traceback
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection
from typing import Any

from propdesign.process import set_up_process
from propdesign.web.request import PageRequest

READY, CANCEL = "ready", "cancel"
_TO_WARM_UP = "outboard"


class _Cancelled(BaseException):
    """Not an Exception, so that no job takes it for one of its own."""


def work(pipe: Connection) -> None:
    """Until the server closes the pipe, or is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    set_up_process()
    from propdesign.workers import working_alone

    with suppress(EOFError, ConnectionError), working_alone():
        _warm_up()
        gc.freeze()  # the libraries stay, so the collector need not search them during each job
        while True:
            message = pipe.recv()
            if message == READY:
                pipe.send(READY)
            elif message != CANCEL:  # which came too late for its job
                pipe.send({"ended": _performed(pipe, *message)})


def _warm_up() -> None:
    """Loads the libraries and the tables before the first user waits for them."""
    import_module("propdesign.search.evolve")  # with pymoo, which a check does without
    from propdesign.web.tasks import perform

    events: list[dict[str, Any]] = []
    perform(PageRequest(task="example", name=_TO_WARM_UP), None, events.append)
    if opened := events[-1].get("done"):
        perform(PageRequest(task="answer", job="check", entries=opened["entries"]), None, events.append)


def _performed(pipe: Connection, request: PageRequest, kept: bytes | None) -> bytes | None:
    from propdesign.web.tasks import perform

    def tell(event: dict[str, Any]) -> None:
        if pipe.poll() and pipe.recv() == CANCEL:
            raise _Cancelled
        pipe.send(event)

    try:
        return perform(request, kept, tell)
    except _Cancelled:
        return None
    except (EOFError, ConnectionError):
        raise
    except Exception as error:
        if os.environ.get("PROPDESIGN_DEBUG"):
            traceback.print_exc()
        pipe.send({"failed": f"A fault in propdesign ({repr(error)[:300]}). Please report it, with the case."})
        return None
