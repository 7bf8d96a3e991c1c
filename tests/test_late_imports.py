"""A job and its report load none of the heavy libraries that they can do without."""

import subprocess
import sys

import pytest

from tests.cases import ROOT

RUN = """
import sys
import propdesign

job, name, folder = sys.argv[1:]
propdesign.save(getattr(propdesign, job)(f"configs/{name}.toml"), folder)
print(*sys.modules)
"""


@pytest.mark.parametrize(
    ("job", "name", "unneeded"),
    [
        ("check", "outboard", {"pint", "pandas", "numba", "scipy.stats", "pymoo"}),
        ("check", "eroding-bulk-carrier", {"pint", "pandas", "numba", "scipy.stats", "pymoo"}),
        ("optimise", "container-ship", {"pint", "pandas", "numba", "scipy.stats"}),
    ],
)
def test_what_is_not_loaded(job, name, unneeded, tmp_path):
    run = subprocess.run([sys.executable, "-c", RUN, job, name, tmp_path], cwd=ROOT, capture_output=True, check=True)
    assert not unneeded & set(run.stdout.decode().split())
