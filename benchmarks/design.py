"""The speed and memory of `design`, and its front against plain NSGA-II's. Run: python benchmarks/design.py"""

import json
import subprocess
import sys

import numpy as np
from pymoo.indicators.hv import HV
from timing import CONFIGS, finish, judge, process

import propdesign
from propdesign.jobs.design import brief_for
from propdesign.lattice.mesh import Fineness
from propdesign.search.baseline import existing
from propdesign.search.dominance import non_dominated
from propdesign.shaping.bench import Scores
from propdesign.shaping.search import POPULATION, BladeProblem, evolve, find_blades
from propdesign.workers import crew_of

CASE = CONFIGS / "kcs.toml"
# In a fresh process, so that neither run finds the other's tables of sections.
ON_SO_MANY = """
import json, sys, time
from propdesign import design
start = time.perf_counter()
result = design(sys.argv[1], workers=int(sys.argv[2]))
print(json.dumps([time.perf_counter() - start, result.to_json()]))
"""
BEYOND_THE_START = np.array([1.03, 1.1, 1.1])  # the hypervolume's corner, in power, erosion and hull pressure


def hypervolume(scores: Scores) -> float:
    costs = scores.costs[scores.feasible, :-1]
    return float(HV(ref_point=BEYOND_THE_START)(costs)) if len(costs) else 0.0


def against_plain_nsga2() -> None:
    """Both fronts are rated on the usual lattice, where some of NSGA-II's may fail; so it is given its better one."""
    case = propdesign.load_case(CASE)
    brief = brief_for(case, existing(case, ())[1], ())
    with crew_of(None) as crew:
        points, evaluations = find_blades(brief, crew, lambda stage, share: None)
        plain = BladeProblem(brief, crew)
        evolve(plain, -(-evaluations // POPULATION))
        known = plain.known[plain.known.feasible]
        front = known[non_dominated(known.costs[:, :-1])]
        theirs = max(hypervolume(front), hypervolume(plain.scores(front.x, Fineness())))
        ours = hypervolume(plain.scores(points, Fineness()))
    print(f"     hypervolume {ours:.4f}, and plain NSGA-II's {theirs:.4f}, after {evaluations} evaluations")
    judge("hypervolume over plain NSGA-II's", ours / theirs, at_least=1)


def on_so_many(workers: int) -> tuple[float, str]:
    """The job's seconds, and its result."""
    return tuple(json.loads(subprocess.check_output([sys.executable, "-c", ON_SO_MANY, CASE, str(workers)])))


def speed() -> None:
    selection, _ = process("-m", "propdesign", "optimise", CONFIGS / "container-ship.toml")
    whole, megabytes = process("-m", "propdesign", "design", CASE, "--workers", 2, repeats=1)
    print(f"     design {whole:.0f} s (the aim is 60 s), optimise {selection:.1f} s")
    judge("design over optimise", whole / selection, at_most=15)
    judge("twice the peak memory of its larger process, in MB", 2 * megabytes, at_most=1000)

    (two, on_two), (one, on_one) = map(min, zip(*([on_so_many(2), on_so_many(1)] for _ in range(2)), strict=True))
    print(f"     the job alone takes {one:.0f} s on one core and {two:.0f} s on two")
    judge("two cores over one", one / two, at_least=1.6)
    judge("blades on the front", len(json.loads(on_two)["front"]), at_least=20)
    assert on_one == on_two


if __name__ == "__main__":
    speed()
    against_plain_nsga2()
    finish()
