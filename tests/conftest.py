import os
import sys
from dataclasses import dataclass

import pytest
from hypothesis import settings

from propdesign.cli import main

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the test workers already use every core
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)  # the command sets its own

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["propdesign", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Run(stopped.value.code, *capsys.readouterr())

    return run
