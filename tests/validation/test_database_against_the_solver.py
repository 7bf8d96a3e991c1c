"""The shipped cavity table against the solver that made it, and the power laws that it stands in for."""

import numpy as np
import pytest
from scipy.stats import spearmanr

from propdesign.cavitation.cavity import CavitySolver, standard_closures
from propdesign.cavitation.database import CavityTable, shipped_table
from propdesign.cavitation.revolution import Resolution
from propdesign.cavitation.wetted import Wetted
from propdesign.evaluation.rebuild_database import series_forms
from propdesign.open_water.series.b_outline import section_form
from tests.cavitation.ships import SHIPS, erosion, ship_and_designs

RADII = Resolution().radii
TWICE_THE_RADII = tuple(np.interp(np.arange(2 * len(RADII) - 1) / 2, range(len(RADII)), RADII).round(3).tolist())


@pytest.mark.parametrize("form", series_forms(), ids=lambda form: form.name)
def test_the_shipped_file_is_what_the_solver_gives(form):
    table = shipped_table(form)
    assert len(table.curves) == len(table.cells)
    solved = CavityTable(form, np.random.default_rng(1).choice(len(table.curves), 2, replace=False))
    for cell, ideal, peaks, curves in zip(
        solved.cells, solved.ideal_lift, solved.peak_speeds, solved.curves, strict=True
    ):
        message = "run python -m propdesign.evaluation.rebuild_database"
        np.testing.assert_allclose(table.ideal_lift[cell], ideal, rtol=1e-4, err_msg=message)
        np.testing.assert_allclose(table.peak_speeds[cell], peaks, atol=1e-3, err_msg=message)
        np.testing.assert_allclose(table.curves[cell], curves, rtol=3e-3, atol=1e-3, err_msg=message)


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.slow
def test_on_other_designs_it_is_near_the_solver_and_ranks_alike(name):
    ship, designs = ship_and_designs(name, 20, seed=3)
    table, solver = erosion(ship, designs), erosion(ship, designs, tabulated=False)
    for quantity in ("cavity_length", "cavity_thickness", "pressure_gradient", "index"):
        found, exact = getattr(table, quantity), getattr(solver, quantity)
        print(name, quantity, np.abs(found / exact - 1).max().round(4), spearmanr(found, exact).statistic.round(4))
        assert spearmanr(found, exact).statistic >= 0.995
    assert table.cavity_length == pytest.approx(solver.cavity_length, rel=0.009)
    assert table.cavity_thickness == pytest.approx(solver.cavity_thickness, rel=0.012)
    assert table.pressure_gradient == pytest.approx(solver.pressure_gradient, rel=0.08)


@pytest.mark.parametrize("name", SHIPS)
@pytest.mark.parametrize(
    ("finer", "largest"),
    [
        pytest.param({"radii": TWICE_THE_RADII}, 0.03, id="radii"),
        pytest.param({"angles": 96}, 0.016, id="angles"),
        pytest.param({"strips": 20}, 0.018, id="strips"),
        pytest.param({"panels": 320, "tabulated": False}, 0.008, id="panels"),
    ],
)
@pytest.mark.slow
def test_doubling_the_resolution_moves_thickness_by_under_3_per_cent(name, finer, largest):
    tabulated = finer.get("tabulated", True)
    ship, designs = ship_and_designs(name, 200 if tabulated else 3, seed=4)
    standard, fine = erosion(ship, designs, tabulated=tabulated), erosion(ship, designs, **finer)
    print(name, next(iter(finer)), np.abs(standard.cavity_thickness / fine.cavity_thickness - 1).max().round(4))
    assert standard.cavity_thickness == pytest.approx(fine.cavity_thickness, rel=largest)


@pytest.mark.parametrize(("radius", "thickness"), [(0.7, 0.045), (0.8, 0.035), (0.9, 0.025)])
def test_the_papers_power_laws_miss_5_per_cent_even_when_fitted_to_one_section(radius, thickness):
    """L = A / s^m and V / (alpha - alpha_i) = B / s^n, with s = (sigma + Cp_m) / (alpha - alpha_c(sigma))."""
    wetted = Wetted.of(section_form(radius).coordinates(thickness, 0.65))
    lifts = wetted.ideal_lift + np.linspace(0.05, 0.25, 9)
    cavities = CavitySolver(wetted, standard_closures()).solve(lifts)
    bucket_lifts = wetted.ideal_lift + np.linspace(0, 0.3, 61)
    inception = wetted.angle(
        np.interp(cavities.sigma, wetted.peak_speeds(bucket_lifts, length=1e-9)[:, 0] ** 2 - 1, bucket_lifts)
    )
    main_region = (wetted.t > 0) & (wetted.x > 0.1) & (wetted.x < 0.7)
    mean_pressure = wetted.pressure(np.array([wetted.ideal_lift]))[0, main_region].mean()
    angle = wetted.angle(lifts)[:, None] + 0 * inception
    partial = (cavities.length > 0.05) & (cavities.closure < 0.75) & (cavities.detachment < 0.05)
    log_s = np.log((cavities.sigma + mean_pressure)[partial] / (angle - inception)[partial])
    errors = []
    for values in (cavities.length, cavities.area / (angle - wetted.angle(wetted.ideal_lift))):
        logs = np.log(values[partial])
        errors.append(np.polyval(np.polyfit(log_s, logs, 1), log_s) - logs)
    length, thickness = np.abs(np.expm1([errors[0], errors[1] - errors[0]]))
    print(
        radius,
        "median and worst, length then thickness",
        np.percentile([length, thickness], [50, 100], axis=1).T.round(3),
    )
    assert 10 <= round(100 * np.median(length)) <= 13
    assert 12 <= round(100 * np.median(thickness)) <= 23
    assert min(length.max(), thickness.max()) > 0.7
