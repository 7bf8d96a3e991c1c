"""Speed and rpm at full throttle, solved together, against a search for the first speed at which thrust runs out."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import propdesign
from propdesign.boats.calibration import calibrated_boat
from propdesign.evaluation.operate import operate
from propdesign.search.baseline import existing
from tests.cases import example


@pytest.mark.parametrize("name", ["outboard", "over-pitched-boat", "re-engining"])
@pytest.mark.parametrize("repitch", [0.6, 1.0, 1.6])
def test_on_the_governor_and_on_the_limit_curve(name, repitch):
    ship, propeller = existing(calibrated_boat(propdesign.load_case(example(name))).case, ())
    condition, propeller = ship.conditions[0], replace(propeller, pitch_ratio=repitch * propeller.pitch_ratio)
    assert condition.governed
    assert condition.speed is None

    def pull(speed):
        return operate(ship, replace(condition, speed=speed), propeller).pull[0]

    speeds = np.linspace(0.01, 1, 60) * condition.hull.speeds[-1]
    first = next(place for place, speed in enumerate(speeds) if pull(speed) < 0)
    expected = brentq(pull, speeds[first - 1], speeds[first], xtol=1e-13)
    assert operate(ship, condition, propeller).speed[0] == pytest.approx(expected, rel=1e-10)
