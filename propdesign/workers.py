"""Processes that share one job's tasks."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from contextvars import ContextVar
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
    """This process and any `others`. Whichever is free takes the next task."""

    def __init__(self, executor: Any = None, others: int = 0) -> None:
        self._executor, self._others = executor, others
        self._ready: list[Future[None]] = []

    def map(self, work: Callable[[Task], Answer], tasks: Iterable[Task]) -> Iterator[Answer]:
        """The answers come in the order of the tasks. This process works while it is asked for one."""
        waiting = deque((task, Future[Answer]()) for task in tasks)
        answers = [answer for _, answer in waiting]

        def took_one(do: Callable[[Task], Answer]) -> bool:
            try:
                task, answer = waiting.popleft()
            except IndexError:
                return False
            try:
                answer.set_result(do(task))
            except Exception as error:
                waiting.clear()
                answer.set_exception(error)
            return True

        def keep_another_busy() -> None:
            wait(self._ready)
            while took_one(lambda task: self._executor.submit(work, task).result()):
                pass

        for _ in range(self._others):
            threading.Thread(target=keep_another_busy, daemon=True).start()
        for answer in answers:
            while not answer.done() and took_one(work):
                pass
            yield answer.result()

    def prepare(self, work: Callable[[], None]) -> None:
        """Has each of the others do this in the background, so that it starts while the caller is still busy."""
        self._ready = [self._executor.submit(work) for _ in range(self._others)]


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

        executor = ProcessPoolExecutor(count - 1, env=_ONE_THREAD)
        try:
            with _deaf_to_ctrl_c():
                executor.submit(int)
            yield Crew(executor, count - 1)
        except BaseException:
            executor.shutdown(kill_workers=True)
            raise
        executor.shutdown()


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
