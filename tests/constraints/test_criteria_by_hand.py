"""Each simple criterion's value and limit, from its formula and the operating point."""

import numpy as np
import pytest

import propdesign
from tests.cases import ship

WATER = {"density": "1025 kg/m^3", "atmospheric_pressure": "100 kPa", "vapour_pressure": "2 kPa"}
PRESSURE = 98e3 + 1025 * 9.80665 * 5.8  # above vapour pressure, at the shaft


def test_twin_ducted_propellers_are_judged_on_the_thrust_of_their_blades():
    case = ship(
        water=WATER,
        installation={"shafts": 2, "shaft_to_hull": "3 m"},
        condition={"speed": "8 kn"},
        propeller={"series": "ka-19a", "blades": 4, "diameter": "4 m", "pitch_ratio": 1.2, "area_ratio": 0.7},
    )
    design = propdesign.check(case).design
    [point], found = design.conditions, design.constraints
    assert point.nozzle_thrust_n > 0.1 * point.thrust_n
    thrust, projected_area = point.thrust_n - point.nozzle_thrust_n, (1.067 - 0.229 * 1.2) * 0.7 * np.pi * 2**2
    by_hand = {
        "keller": (0.7, 0.1 + (1.3 + 0.3 * 4) * thrust / (4**2 * PRESSURE)),
        "barnaby": (thrust / projected_area, 76.7e3),
        # Holtrop's onset at the least area that he covers, 0.75, and from there in proportion to the area.
        "thrust_breakdown": (thrust / (2 * 4**2 * PRESSURE), (0.06218 + 0.1194 * 0.75 - 0.00249 * 4) * 0.7 / 0.75),
        "tip_speed": (np.pi * 4 * point.rpm / 60, 46),
    }
    for name, expected in by_hand.items():
        assert (found[name].value, found[name].limit) == pytest.approx(expected), name
    largest = found["tip_immersion"].limit
    assert 5.8 - largest / 2 == pytest.approx(0.1 * largest)
    largest = found["tip_clearance"].limit
    assert 3 - largest / 2 == pytest.approx(0.2 * largest)


def test_holtrops_cavitation_factors_and_the_room_in_an_aperture():
    case = ship(
        water=WATER,
        installation={"aperture": "7 m"},
        propeller={"blades": 4, "diameter": "5 m", "area_ratio": 0.9},
        constraints={"tip_clearance": {"min_ratio": 0.25}, "thrust_breakdown": {"reserve": 0.1}},
    )
    design = propdesign.check(case).design
    [point], onset = design.conditions, 0.06218 + 0.1194 * 0.9 - 0.00249 * 4
    excess = 1200e3 / 0.83 / (2 * 5**2 * PRESSURE) - onset
    assert design.constraints["thrust_breakdown"].limit == pytest.approx(0.9 * onset)
    assert point.cavitation_loss.rpm_factor == pytest.approx(1 + 46.4301 * 0.9**-1.746 * 6**-2.223 * excess**1.2)
    assert point.cavitation_loss.power_factor == pytest.approx(
        1 + 15.1845 * 0.9**-2.2514 * 6**-1.4478 * (excess - 0.01) ** 1.2
    )
    largest = design.constraints["tip_clearance"].limit
    assert 0.25 * largest + largest + 0.03 * largest == pytest.approx(7)
