import numpy as np
import pytest
from scipy.optimize import brentq

import propdesign
from propdesign.cavitation.burrill import LINES
from propdesign.constraints.registry import criteria_of
from propdesign.search.problem import Problem
from tests.cases import as_propeller, example, ship

LIMITED = ship(
    search={"diameter": ["5.5 m", "6.5 m"], "objectives": "efficiency", "blades": 5},
    constraints={"carmichael": {"max_percent": 3}, "tip_speed": {"max": "36 m/s"}},
)


def best(case):
    return propdesign.optimise(case).best_efficiency.conditions[0].efficiency


def test_prices_agree_with_solving_again():
    result = propdesign.optimise(LIMITED)
    relaxed = {
        "search.diameter": ship(LIMITED, search={"diameter": ["5.5 m", "6.6 m"]}),
        "carmichael": ship(LIMITED, constraints=LIMITED["constraints"] | {"carmichael": {"max_percent": 4}}),
        "tip_speed": ship(LIMITED, constraints=LIMITED["constraints"] | {"tip_speed": {"max": "37.8 m/s"}}),
    }
    assert {price.limit for price in result.prices} == set(relaxed)
    for price in result.prices:
        assert price.gain == pytest.approx(
            best(relaxed[price.limit]) / result.best_efficiency.conditions[0].efficiency - 1, rel=0.001
        )


def test_the_envelope_is_that_of_a_dense_grid_and_slopes_are_those_of_check():
    case = propdesign.load_case(ship(search={"objectives": "efficiency"}))
    result, problem = propdesign.optimise(case), Problem(case, criteria_of(case).enforced)
    cube = np.stack(np.meshgrid(*[np.linspace(0, 1, 41)] * 3), axis=-1).reshape(-1, 3)
    family, cube = np.repeat([0, 1], len(cube)), np.tile(cube, (2, 1))
    points, efficiency = problem.score(family, cube), result.best_efficiency.conditions[0].efficiency
    near = (points.violation == 0) & (-points.costs[:, 0] >= 0.99 * efficiency)
    designs, _ = problem.space.designs(family[near], cube[near])
    for name, (low, high) in result.sensitivity.envelope.items():
        values = getattr(designs, name)
        assert low - 1e-3 <= values.min() < low + 0.04
        assert high - 0.04 < values.max() <= high + 1e-3
    wider = as_propeller(result.recommended) | {"area_ratio": 1.01 * result.recommended.area_ratio}
    change = propdesign.check(ship(propeller=wider)).design.conditions[0].efficiency / efficiency - 1
    assert result.sensitivity.slopes["area_ratio"] == pytest.approx(100 * change, abs=0.003)
    assert result.sensitivity.cross_check.proportions is None  # at 8 m they are impossible


def test_the_chance_of_passing_is_the_share_of_the_range_that_passes():
    case = ship(constraints={"keller": {}}, propeller={"area_ratio": 0.7})

    def margin(more):
        return propdesign.check(ship(case, condition={"sea_margin": more})).design.constraints["keller"].margin

    uncertain = ship(case, uncertainty={"resistance": [0, 0.3], "wake_fraction": 0.05, "pitch": 0.01})
    [chances] = propdesign.check(uncertain).robustness.values()
    assert chances["keller"] == chances["all"] == pytest.approx(brentq(margin, 0, 0.3, xtol=1e-4) / 0.3, abs=0.005)
    assert propdesign.check(uncertain).robustness == {"this propeller": chances}


@pytest.mark.parametrize(
    "case", [ship(condition={"resistance": "1200 kN"}), example("re-engining")], ids=["square law", "hull"]
)
def test_each_stage_for_the_bridge_is_reached_at_its_rpm_and_speed(case):
    limits = propdesign.check(case).bridge[0]
    assert [stage.name for stage in limits.stages] == ["inception", "2.5 %", "10 %", "20 %", "thrust breakdown"]
    for stage in limits.stages:
        running = (
            {"rpm": stage.rpm}
            if "hull" in case
            else case["condition"][0] | {"speed": f"{stage.speed_m_s} m/s", "rpm": stage.rpm}
        )
        running.pop("resistance", None)
        design = propdesign.check(ship(case, condition=[running], engine=None)).design
        [point] = design.conditions
        assert point.speed_m_s == pytest.approx(stage.speed_m_s, rel=1e-3)
        if "%" in stage.name:
            assert point.tau_c == pytest.approx(
                LINES["chart"][stage.name.replace(" ", "")].limit(np.array(point.sigma_07r)), rel=2e-3
            )
        else:
            assert design.constraints[stage.name.replace(" ", "_")].margin == pytest.approx(0, abs=5e-3)
