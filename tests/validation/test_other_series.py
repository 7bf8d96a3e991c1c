"""The KCA, MAU and Ka series against their charts, and every series against momentum theory.

The spot values are the doctests of their modules.
"""

import numpy as np
import pytest

from propdesign.open_water.series.registry import all_series
from tests.cases import shared_table


@pytest.mark.parametrize(
    ("name", "chart", "quantity", "largest"),
    [
        ("gawn-burrill", "kca", "KT", 0.016),
        ("gawn-burrill", "kca", "KQ", 0.0009),
        ("mau", "mau", "KT", 0.0042),
        ("mau", "mau", "KQ", 0.0007),
    ],
)
def test_chart_readings(name, chart, quantity, largest):
    points = shared_table(f"series/check_{chart}_charts.csv").query("quantity == @quantity")
    series = all_series()[name]
    curves = series.curves(series.designs(points.Z, 1, points.PD, points.iloc[:, 1]))
    error = np.abs(getattr(curves, quantity.lower())(points.J.to_numpy()) - points.value).max()
    print(name, quantity, error)
    assert error < largest


@pytest.mark.parametrize(
    ("name", "blades"), [(name, z) for name, series in all_series().items() for z in series.tested]
)
def test_over_its_tested_range(name, blades):
    series, rng = all_series()[name], np.random.default_rng(1)
    tested = series.tested[blades]
    designs = series.designs(blades, 1, rng.uniform(*tested.pitch_ratio, 2000), rng.uniform(*tested.area_ratio, 2000))
    curves = series.curves(designs)
    assert (curves.kt(curves.last_j) < 0).all()
    j = rng.uniform(curves.valid_j[0] if curves.valid_j else 0.05, curves.last_j)
    on_blades, working = curves.kt(j) - curves.nozzle_kt(j), curves.kt(j) > 0
    ideal = 2 / (1 + np.sqrt(1 + 8 * np.abs(on_blades) / (np.pi * j**2)))
    assert (curves.kq(j) > 0)[working].all()
    assert (j * curves.kt(j) / (2 * np.pi * curves.kq(j)) < ideal)[working].all()
    blade = designs[:5].geometry
    radii = np.linspace(blade.hub_ratio, 1, 300)
    area = 2 / np.pi * blades * np.trapezoid(blade.chord(radii), radii)
    assert area == pytest.approx(designs.area_ratio[:5], rel=0.012)


def test_at_the_bollard_the_nozzle_gives_about_half_the_thrust():
    series = all_series()["ka-19a"]
    curves = series.curves(series.designs([[4], [5]], 1, [0.6, 1.0, 1.4], [[0.7], [0.75]]))
    assert curves.nozzle_kt(np.zeros(6)) / curves.kt(np.zeros(6)) == pytest.approx(0.49, abs=0.035)
