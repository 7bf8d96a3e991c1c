"""The cavitation criteria against the worked numbers of their sources."""

import numpy as np
import pytest

import propdesign
from propdesign.cavitation.burrill import LINES
from propdesign.cavitation.carmichael import allowed_tau_c, carmichael
from tests.cases import reference_table, shared_table, ship

MIT_SHIP = {
    "water": {"density": "1025.9 kg/m^3", "atmospheric_pressure": "14.696 psi", "vapour_pressure": "0.694 psi"},
    "installation": {"shaft_depth": "10 ft"},
    "condition": [{"speed": "14 kn", "thrust": "278000 lbf", "rpm": 218}],
    "propeller": {"blades": 5, "diameter": "15 ft", "pitch_ratio": 0.8, "area_ratio": 1.0},
}


def test_carmichael_point():
    assert carmichael(np.array([0.4]), np.array([0.2])) == pytest.approx(8.88, abs=0.005)


@pytest.mark.parametrize(
    ("percent", "projected_area", "area_ratio"),
    [(5, 20.367, 1.404), (10, 16.333, 1.126), (15, 13.632, 0.940), (20, 11.698, 0.806), (25, 10.245, 0.706)],
)
def test_carmichael_least_area_of_the_course_ship(percent, projected_area, area_ratio):
    design = propdesign.check(ship(MIT_SHIP, constraints={"carmichael": {"max_percent": percent}})).design
    [point] = design.conditions
    assert np.hypot(point.advance_speed_m_s, 0.7 * np.pi * point.rpm / 60 * design.diameter_m) == pytest.approx(
        37.234, abs=1e-3
    )
    assert point.sigma_07r == pytest.approx(0.179, abs=5e-4)
    least = design.constraints["carmichael"].least_area_ratio
    assert least == pytest.approx(area_ratio, abs=5e-4)
    assert least * np.pi / 4 * design.diameter_m**2 * (1.067 - 0.229 * 0.8) == pytest.approx(projected_area, rel=3e-4)


def test_a_supercavitating_propeller_does_not_look_free_of_cavitation():
    result = propdesign.check(ship(MIT_SHIP, condition={"speed": "10 m/s", "rpm": 1000}))
    [point] = result.design.conditions
    assert point.sigma_07r == pytest.approx(0.0088, abs=5e-5)
    assert allowed_tau_c(np.array([point.sigma_07r]), 25) == pytest.approx(-0.243, abs=5e-4)
    assert point.supercavitating
    assert point.back_cavitation_percent is None
    assert set(result.design.broken) == {"burrill", "carmichael", "subcavitating"}
    assert any("supercavitating" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("thrust", "diameter", "depth", "pressure", "least", "within"),
    [(2172.75, 8, 5.8, 99047, 0.7393, 1e-4), (1393, 7, 5, 98300, 0.678, 5e-4)],
)
def test_keller_in_holtrops_and_kuipers_examples(thrust, diameter, depth, pressure, least, within):
    case = ship(
        water={"density": "1025 kg/m^3", "atmospheric_pressure": f"{pressure} Pa", "vapour_pressure": "0 Pa"},
        installation={"shaft_depth": f"{depth} m"},
        condition={"resistance": None, "thrust": f"{thrust} kN"},
        propeller={"blades": 4, "diameter": f"{diameter} m"},
    )
    assert propdesign.check(case).design.constraints["keller"].least_area_ratio == pytest.approx(least, abs=within)


@pytest.mark.parametrize("line", ["2.5%", "5%", "10%"])
def test_burrill_lines_against_independent_ruler_readings(line):
    points = shared_table("criteria/burrill_points.csv").query(
        "source == 'heliceb' and line == @line and quality == 'good'"
    )
    assert len(points) > 5
    assert LINES["chart"][line].limit(points.sigma_07R.to_numpy()) == pytest.approx(points.tau_c.to_numpy(), rel=0.025)


def test_burrill_fits_against_their_tabulated_values():
    table = reference_table("burrill_lines").set_index(["fit", "line"])
    for fit, lines in LINES.items():
        for name, line in lines.items():
            assert line.limit(np.array([0.3, 0.4])) == pytest.approx(table.loc[fit, name].to_numpy(), abs=6e-5)


def test_power_laws_would_allow_39_per_cent_too_much_at_sigma_one_and_so_are_held():
    power_law, chart, one = LINES["power-law"]["10%"], LINES["chart"]["10%"], np.array([1.0])
    assert power_law.fit(one) / chart.fit(one) == pytest.approx(1.39, abs=0.005)
    assert power_law.limit(one) == pytest.approx(0.494 * 0.45**0.88)
