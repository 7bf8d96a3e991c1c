"""The B-series against readings of its published charts, and against a separate fit to the tank tests."""

import numpy as np
import pytest

from propdesign.open_water.series.wageningen_b import WageningenB
from tests.cases import shared_table


def errors(points, quantity):
    points = points[points.quantity == quantity]
    curves = WageningenB().curves(WageningenB().designs(points.Z, 1, points.PD, points.EAR))
    return getattr(curves, quantity.lower())(points.J.to_numpy()) - points.value


@pytest.mark.parametrize(
    ("name", "quantity", "largest"),
    [
        ("bernitsas_charts", "KT", 0.0030),
        ("bernitsas_charts", "KQ", 0.0006),
        ("kuiper_charts", "KT", 0.004),
        ("four_quadrant_tests", "KT", 0.04),
        ("four_quadrant_tests", "KQ", 0.006),
    ],
)
def test_readings(name, quantity, largest):
    points = shared_table(f"series/check_b_series_{name}.csv")
    if name == "bernitsas_charts":
        assert len(points) == 2315
    if name == "kuiper_charts":
        points = points.query("Z > 2")
    error = errors(points, quantity).abs().max()
    print(name, quantity, error)
    assert error < largest


def test_two_blades_miss_kuipers_chart():
    points = shared_table("series/check_b_series_kuiper_charts.csv").query("Z == 2")
    assert errors(points, "KT").abs().max() == pytest.approx(0.029, abs=5e-4)


@pytest.mark.parametrize(
    ("reynolds", "kt", "kq"), [(2e6, -0.000073, -0.000003), (1e7, 0.000364, -0.000802), (1e9, 0.001794, -0.002128)]
)
def test_reynolds_polynomials(reynolds, kt, kq):
    change = WageningenB().reynolds_effect(WageningenB().designs(4, 1, 1.0, 0.7), np.array([reynolds]))
    assert (change.kt(0.6)[0], change.kq(0.6)[0]) == pytest.approx((kt, kq), abs=1e-6)
