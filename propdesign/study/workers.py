"""Where a study's cases run: in this process, on the machine's cores, or on a Dask cluster."""

import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing import get_context
from typing import Any

from propdesign.errors import Fault, InputError
from propdesign.workers import cores


@contextmanager
def executor_for(workers: int | None, dask_address: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor and the number of cases that it runs at once; by default, one for each core."""
    if dask_address:
        with _dask_client(dask_address) as client:
            yield client.get_executor(pure=False), max(sum(client.nthreads().values()), 1)
        return
    count = workers or cores()
    executor = SeparateProcesses(count) if count > 1 else ThreadPoolExecutor(1)
    try:
        yield executor, count
    finally:
        executor.shutdown(cancel_futures=True)


class SeparateProcesses(ThreadPoolExecutor):
    """Each thread has a pool of one process to itself.

    In one large pool, a worker that is killed takes every other case with it, and Windows allows only 61 workers.
    """

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._pools: dict[int, ProcessPoolExecutor] = {}

    def submit(self, work: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        return super().submit(self._with_a_second_try, lambda pool: pool.submit(work, *arguments, **keywords).result())

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        super().shutdown(wait, cancel_futures=cancel_futures)
        for pool in self._pools.values():
            pool.shutdown(wait)

    def _with_a_second_try(self, run: Callable[[Executor], Any]) -> Any:
        thread = threading.get_ident()
        for _ in range(2):
            if thread not in self._pools:  # Ctrl-C is for this process to handle, not for each worker to print
                ignore_interrupts = signal.signal, (signal.SIGINT, signal.SIG_IGN)
                self._pools[thread] = ProcessPoolExecutor(1, get_context("spawn"), *ignore_interrupts)
            try:
                return run(self._pools[thread])
            except BrokenProcessPool:
                self._pools.pop(thread).shutdown()
        raise RuntimeError("its worker was killed twice, perhaps for want of memory")


def _dask_client(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        mend = 'install propdesign with its extra: pip install ".[dask]" in its folder.'
        raise InputError("", Fault("--dask", "Dask is not installed", mend)) from None
    try:
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        mend = "start a scheduler, and workers with this version of propdesign; give its address as tcp://host:port."
        raise InputError("", Fault("--dask", f"no scheduler answers at {address} ({error})", mend)) from None
