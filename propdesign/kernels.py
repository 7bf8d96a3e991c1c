"""How the few hot loops are compiled. Importing this costs half a second, and each loop some seconds once ever."""

from collections.abc import Callable
from typing import Any

from numba import njit


def kernel(function: Callable[..., Any]) -> Any:
    try:
        return njit(cache=True, nogil=True, error_model="numpy")(function)
    except RuntimeError:  # no folder can be written to, so it is compiled in every run
        return njit(nogil=True, error_model="numpy")(function)
