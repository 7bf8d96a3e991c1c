import numpy as np
import pytest
from scipy.optimize import brentq

import propdesign
from propdesign.open_water.operating_point import rps_for_thrust, thrust_at
from propdesign.open_water.scale_effect import OpenWater
from propdesign.open_water.series.wageningen_b import WageningenB
from propdesign.water import water
from tests.cases import random_designs, ship


@pytest.mark.parametrize("correction", ["none", "ittc78", "reynolds"])
def test_the_root_is_exact_from_bollard_to_nearly_no_load(correction):
    rng = np.random.default_rng(1)
    designs = random_designs(rng, 3000)
    open_water = OpenWater(designs, correction, 1.19e-6)
    speed = rng.uniform(0, 15, 3000) * (rng.random(3000) > 0.1)
    thrust = designs.diameter**2 * 10 ** rng.uniform(2, 5.5, 3000)
    rps = rps_for_thrust(open_water, 1025, speed, thrust)
    assert thrust_at(open_water, 1025, speed, rps) == pytest.approx(thrust, rel=1e-8)

    for row in range(5):
        one = OpenWater(designs[row : row + 1], correction, 1.19e-6)
        lowest = max(speed[row] / designs.diameter[row] / 1.3 / designs.pitch_ratio[row], 1e-3)
        scalar = brentq(lambda n: thrust_at(one, 1025, speed[row], np.array([n]))[0] - thrust[row], lowest, 1e3)  # noqa: B023
        assert rps[row] == pytest.approx(scalar, rel=1e-9)


def test_no_tested_propeller_beats_the_ideal_disc():
    rng = np.random.default_rng(2)
    designs = random_designs(rng, 20_000)
    curves = WageningenB().curves(designs)
    j = rng.uniform(0.05, 0.98, 20_000) * designs.pitch_ratio
    efficiency = j * curves.kt(j) / (2 * np.pi * curves.kq(j))
    assert (efficiency < 2 / (1 + np.sqrt(1 + 8 * curves.kt(j) / (np.pi * j**2)))).all()


def test_water_is_interpolated_in_the_ittc_table():
    fresh = water(20.5, "fresh")
    assert (fresh.density, fresh.vapour_pressure) == pytest.approx((998.10, 2412), rel=1e-3)


@pytest.mark.parametrize(
    ("kind", "celsius", "printed"),
    [("sea", 25, (1023.3873, 0.93713e-6, 3105.0)), ("fresh", 10, (999.7025, 1.3063e-6, 1228.2))],
)
def test_a_case_gets_the_water_of_ittc_procedure_7_5_02_01_03(kind, celsius, printed):
    water = propdesign.check(ship(water={"kind": kind, "temperature": f"{celsius} degC"})).case["water"]
    found = water["density_kg_m3"], water["kinematic_viscosity_m2_s"], water["vapour_pressure_pa"]
    assert found == pytest.approx(printed)
