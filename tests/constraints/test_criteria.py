from dataclasses import replace

import numpy as np
import pytest

import propdesign
from propdesign.cavitation.burrill import LINES
from propdesign.constraints.burrill import Burrill
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.search.baseline import baseline_of
from tests.cases import ship


@pytest.mark.parametrize(("fit", "line"), [(fit, line) for fit, lines in LINES.items() for line in lines])
def test_below_its_range_a_burrill_line_passes_nothing_and_keeps_falling(fit, line):
    case = propdesign.load_case(ship(condition={"resistance": "20 kN"}))
    [point] = evaluate(ship_of(case), baseline_of(case)[np.zeros(4000, dtype=int)])
    point = replace(point, rps=np.geomspace(0.3, 12, 4000))
    burrill = Burrill(line=line, fit=fit)
    verdict = burrill.assess(point)
    below = point.sigma_07r < burrill.curve.low
    assert below.any()
    assert (verdict.margin[below] < 0).all()
    assert (np.diff(verdict.margin[below]) < 0).all()
    assert (verdict.margin[~below] > 0).all()
    assert np.abs(np.diff(verdict.margin)).max() < 0.06
    assert np.ptp(verdict.limit[point.sigma_07r > burrill.curve.high]) == 0


@pytest.mark.parametrize("name", ["burrill", "carmichael", "keller", "barnaby"])
def test_the_least_area_just_meets_its_criterion(name):
    trial = ship(condition={"rpm": 100})
    least = propdesign.check(trial).design.constraints[name].least_area_ratio
    again = propdesign.check(ship(trial, propeller={"area_ratio": least}))
    assert again.design.constraints[name].margin == pytest.approx(0, abs=1e-12)


def test_all_are_reported_and_those_listed_are_enforced():
    def enforced(**tables):
        return {name: each.enforced for name, each in propdesign.check(ship(**tables)).design.constraints.items()}

    assert {"burrill", "carmichael", "keller", "barnaby", "tip_speed", "rpm"} <= set(enforced())
    assert [name for name, on in enforced().items() if on] == ["burrill", "carmichael"]
    assert [name for name, on in enforced(constraints={"keller": {}}).items() if on] == ["keller"]
    assert not any(enforced(constraints={}).values())


def test_rpm_limits_take_the_nearer_end():
    design = propdesign.check(ship(condition={"rpm": 100}, constraints={"rpm": {"min": 50, "max": 80}})).design
    assert (design.constraints["rpm"].limit, design.constraints["rpm"].margin) == pytest.approx((80, -0.25))
