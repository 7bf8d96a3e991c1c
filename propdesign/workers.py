"""Processes that share one job's tasks."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

Task = TypeVar("Task")
Answer = TypeVar("Answer")
_MOST_BY_DEFAULT = 4  # each takes a quarter of a gigabyte
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"), "1")
_alone = ContextVar("alone", default=False)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Crew:
    """Without an executor, this process does the work."""

    def __init__(self, executor: Any = None, size: int = 0) -> None:
        self._executor, self._size = executor, size

    def map(self, work: Callable[[Task], Answer], tasks: Iterable[Task]) -> Iterator[Answer]:
        """The answers come in the order of the tasks."""
        if self._executor is None:
            return map(work, tasks)
        futures = [self._executor.submit(work, task) for task in tasks]  # loky stumbles over any that `map` cancels
        return (each.result() for each in futures)

    def prepare(self, work: Callable[[], object]) -> None:
        """Has each worker do this in the background, so that it starts while the caller is still busy."""
        for _ in range(self._size):
            self._executor.submit(partial(_without_an_answer, work))


def _without_an_answer(work: Callable[[], object]) -> None:
    work()


@contextmanager
def working_alone() -> Iterator[None]:
    """For a job that is itself a worker's task. With one thread, every machine sums in the same order."""
    token = _alone.set(True)
    try:
        with threadpool_limits(1):
            yield
    finally:
        _alone.reset(token)


@contextmanager
def crew_of(count: int | None) -> Iterator[Crew]:
    """By default one for each core. With one thread each, every process sums in the same order.

    Loky's processes, unlike the standard library's, do not run the caller's script again.
    """
    count = count or (1 if _alone.get() else min(cores(), _MOST_BY_DEFAULT))
    with threadpool_limits(1):
        if count == 1:
            yield Crew()
            return
        from loky import ProcessPoolExecutor

        executor = ProcessPoolExecutor(count, env=_ONE_THREAD)
        try:
            with _deaf_to_ctrl_c():
                executor.submit(int)
            yield Crew(executor, count)
        finally:
            executor.shutdown(kill_workers=True)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Processes that start meanwhile stay so. It is for this one to handle, and not for each to print."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
