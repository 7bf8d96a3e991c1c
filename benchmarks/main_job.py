"""The speed of evaluation, and the memory of the whole `optimise` command. Run: python benchmarks/main_job.py"""

import math

import numpy as np
from scipy.optimize import brentq
from timing import CONFIGS, finish, judge, process, seconds

import propdesign
from propdesign.coefficients import published_table
from propdesign.constraints.registry import criteria_of
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.scale_effect import ittc78_correction, thickening_correction
from propdesign.open_water.series.wageningen_b import WageningenB

CASE = CONFIGS / "container-ship.toml"


def evaluation() -> None:
    case = propdesign.load_case(CASE)
    ship, constraints = ship_of(case), criteria_of(case).enforced
    rng, count = np.random.default_rng(1), 10_000
    ranges = (7, 8), (0.6, 1.4), (0.5, 0.8)
    designs = WageningenB().designs(rng.integers(4, 7, count), *(rng.uniform(*each, count) for each in ranges))

    def together() -> np.ndarray:
        [point] = evaluate(ship, designs)
        for constraint in constraints:
            constraint.assess(point)
        return point.efficiency

    few = designs[:500]
    [first] = evaluate(ship, few)
    kt_terms, kq_terms = (
        published_table("propdesign.open_water.series", f"wageningen_b_{q}").tolist() for q in ("kt", "kq")
    )
    corrections = np.add(ittc78_correction(few), thickening_correction(first.designs))  # given to the loop for free
    columns = few.blades, few.diameter, few.pitch_ratio, few.area_ratio, *corrections
    loading = float(first.thrust[0] / (ship.water.density * first.advance_speed[0] ** 2))

    def scalar(blades: int, diameter: float, pitch: float, area: float, more_kt: float, more_kq: float) -> float:
        def total(terms: list, j: float) -> float:
            return sum(c * j**s * pitch**t * area**u * blades**v for c, s, t, u, v in terms)

        j = brentq(lambda j: total(kt_terms, j) + more_kt - loading * (j / diameter) ** 2, 0, 1.3 * pitch)
        return j * (total(kt_terms, j) + more_kt) / (2 * math.pi * (total(kq_terms, j) + more_kq))

    def one_by_one() -> list[float]:
        return [scalar(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]

    np.testing.assert_allclose(one_by_one(), together()[:500], rtol=1e-9)
    rate, scalar_rate = count / seconds(together, 20), len(few) / seconds(one_by_one, 5)
    print(f"     {rate:,.0f} designs a second together, {scalar_rate:,.0f} one by one with brentq")
    judge("population over scalar loop", rate / scalar_rate, at_least=50)


def command() -> None:
    whole, megabytes = process("-m", "propdesign", "optimise", CASE)
    help_, _ = process("-m", "propdesign", "--help")
    print(f"     optimise {whole:.2f} s, --help {help_:.2f} s")
    judge("peak memory in MB", megabytes, at_most=500)


if __name__ == "__main__":
    evaluation()
    command()
    finish()
