"""The speed of the vortex lattice, and of a `check` that uses it. Run: python benchmarks/lattice.py"""

import os
import re
import tempfile
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does

from timing import CONFIGS, finish, judge, process, seconds

import propdesign
from propdesign.evaluation.blade_setup import wake_of
from propdesign.lattice.compiled import COMPILED
from propdesign.lattice.in_a_wake import at_thrust
from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.segments import PLAIN, Kernels
from propdesign.lattice.steady import Lattice

CASE = CONFIGS / "kcs.toml"

if __name__ == "__main__":
    case = propdesign.load_case(CASE)
    blades, wake = case.propeller.blade_file.table.blades, wake_of(case)

    def one_blade(kernels: Kernels, fineness: Fineness) -> float:
        """Steady at a given thrust, and unsteady in 18 harmonics."""
        return seconds(lambda: at_thrust(Lattice(Mesh.of(blades, fineness), kernels), wake, 0.17, (0.7,)), 8)

    for fineness in (Fineness(12, 6), Fineness()):
        compiled, plain = one_blade(COMPILED, fineness), one_blade(PLAIN, fineness)
        print(f"     {fineness}: {1000 * compiled:.0f} ms compiled, {1000 * plain:.0f} ms in NumPy")
        judge("NumPy over compiled", plain / compiled, at_least=3)

    with tempfile.TemporaryDirectory() as folder:
        stand_in = Path(folder) / "series.toml"
        text = re.sub(r"(?m)^(geometry|section_form).*\n", "", CASE.read_text())
        stand_in.write_text(f"{text}pitch_ratio = 0.95\narea_ratio = 0.8\n")
        (series, _), (own, megabytes) = (process("-m", "propdesign", "check", each) for each in (stand_in, CASE))
    print(f"     check of KP505 {own:.1f} s, of a B5-80 in its place {series:.1f} s")
    judge("real blade over series", own / series, at_most=2)
    judge("peak memory in MB", megabytes, at_most=600)
    finish()
