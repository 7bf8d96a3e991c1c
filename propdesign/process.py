"""Settings for a process that is ours alone: the command's, or a worker's. The library never makes them."""

import atexit
import gc
import os
import warnings


def set_up_process() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and threads only cost time
    gc.set_threshold(100_000)  # imports and figures make many small objects, which are slow to collect so often
    atexit.register(gc.freeze)  # and to search through once more as the process ends
    # Once glibc has seen so large a block freed, it keeps the memory of smaller arrays, and need not ask for it anew.
    bytes(30_000_000)
    warnings.filterwarnings("ignore", module="openpyxl")  # of a workbook's styles and extensions, which hold no cells
    warnings.filterwarnings("ignore", "Glyph .* missing")  # a figure's text stays text, in the viewer's own fonts
