"""The queue of the page's jobs, and a thread for each worker process that feeds it and replaces it if it dies."""

import multiprocessing
import threading
import time
from collections import OrderedDict, deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from propdesign.web import limits
from propdesign.web.request import PageRequest
from propdesign.web.worker import CANCEL, READY, work

_GRACE = 2.0  # s: a cancelled job that has not stopped by itself after this is killed, with its process
_GLANCE = 0.05  # s between looks at a job that is silent
_CRASHED = "The job's process ended before it had an answer, perhaps for want of memory. Run it again."
_TOO_LONG = (
    f"The job was stopped after {limits.JOB_SECONDS / 60:g} minutes. Download the case, and run it in a terminal."
)


@dataclass(eq=False)
class QueuedJob:
    request: PageRequest
    tell: Callable[[dict[str, Any]], None]  # is called on another thread
    cancelled: threading.Event = field(default_factory=threading.Event)


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the server's threads and socket
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=work, args=(far_end,), daemon=True)
        self.process.start()
        far_end.close()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Pool:
    def __init__(self, workers: int) -> None:
        self._waiting: deque[QueuedJob] = deque()
        self._running: set[QueuedJob] = set()
        self._kept: OrderedDict[str, bytes] = OrderedDict()  # the latest results, for their reports
        self._change = threading.Condition()
        self._idle: list[threading.Thread] = []
        self._closed = False
        self._threads = [threading.Thread(target=self._keep_a_worker_busy, daemon=True) for _ in range(workers)]
        for thread in self._threads:
            thread.start()

    @property
    def is_full(self) -> bool:
        with self._change:
            return self._closed or len(self._waiting) + len(self._running) >= limits.JOBS

    def submit(self, job: QueuedJob) -> bool:
        """False if there is no room for it."""
        with self._change:
            if self.is_full:
                return False
            self._waiting.append(job)
            self._change.notify_all()
            return True

    def cancel(self, job: QueuedJob) -> None:
        """Harmless if it has ended."""
        with self._change, suppress(ValueError):
            job.cancelled.set()
            self._waiting.remove(job)

    def close(self) -> None:
        with self._change:
            jobs, self._closed = [*self._waiting, *self._running], True
            self._waiting.clear()
            self._running.clear()
            self._change.notify_all()
        for job in jobs:
            job.tell({"failed": "The server was stopped."})
        for thread in self._threads:
            thread.join()

    def _keep_a_worker_busy(self) -> None:
        worker = self._started()
        while job := self._next_job():
            if not self._is_ready(worker):
                worker.stop()
                worker = self._started()
            try:
                is_sound = self._run(job, worker)
            except (EOFError, OSError):
                job.tell({"failed": _CRASHED})
                is_sound = False
            with self._change:
                self._running.discard(job)
            if not (is_sound or self._closed):
                worker.stop()
                worker = self._started()
        worker.stop()

    def _started(self) -> _Worker:
        """Once it is ready, so that no job waits for this one while another is free. Or dead, if it cannot start."""
        worker = _Worker()
        self._is_ready(worker)
        return worker

    def _is_ready(self, worker: _Worker) -> bool:
        """It is asked, since one that was killed while idle may still seem alive, and would cost the next job."""
        with suppress(EOFError, OSError):
            worker.pipe.send(READY)
            while not self._closed:
                if worker.pipe.poll(_GLANCE):
                    return bool(worker.pipe.recv() == READY)
        return False

    def _next_job(self) -> QueuedJob | None:
        """The worker that was busy last goes first, since it has loaded what the next job is likely to need."""
        with self._change:
            self._idle.append(own := threading.current_thread())
            self._change.wait_for(lambda: (self._waiting and self._idle[-1] is own) or self._closed)
            self._idle.remove(own)
            self._change.notify_all()
            if self._closed:
                return None
            job = self._waiting.popleft()
            self._running.add(job)
            return job

    def _run(self, job: QueuedJob, worker: _Worker) -> bool:
        """False if the worker is still at it, and must be stopped."""
        fingerprint, deadline, is_told = job.request.fingerprint, time.monotonic() + limits.JOB_SECONDS, False
        worker.pipe.send((job.request, self._kept.get(fingerprint)))
        while not self._closed and time.monotonic() < deadline:
            if job.cancelled.is_set() and not is_told:
                worker.pipe.send(CANCEL)
                deadline, is_told = time.monotonic() + _GRACE, True
            if worker.pipe.poll(_GLANCE):
                event = worker.pipe.recv()
                if "ended" in event:
                    self._keep(fingerprint, event["ended"])
                    return True
                job.tell(event)
        if not self._closed:
            job.tell({"failed": _TOO_LONG})
        return False

    def _keep(self, fingerprint: str, result: bytes | None) -> None:
        with self._change:
            if result:
                self._kept[fingerprint] = result
            if fingerprint in self._kept:
                self._kept.move_to_end(fingerprint)
            if len(self._kept) > limits.KEPT_RESULTS:
                self._kept.popitem(last=False)
