"""The vortex lattice against the open-water and cavitation tests of four propellers. The figures are the docs'."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.steady import Lattice
from propdesign.open_water.own_blade import OwnBlade
from tests.cases import reference_table
from tests.own_blades import table_of
from tests.pptc_inception import at_equal_thrust, surface_inception, tip_vortex_inception

DESIGN_J = {"dtmb4119": 0.833, "dtmb4381": 0.889, "kp505": 0.7, "pptc": 1.2}
SHARES = np.array([0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.15])


def measured(name, quantity, j):
    """Beyond the last point, which only DTMB 4381 needs, by a parabola through them all."""
    rows = reference_table("measured_open_water").query("propeller == @name and quantity == @quantity")
    inside = PchipInterpolator(rows.J, rows.value, extrapolate=False)(j)
    return np.where(np.isnan(inside), np.polyval(np.polyfit(rows.J, rows.value, 2), j), inside)


@pytest.mark.parametrize("name", DESIGN_J)
def test_thrust_torque_and_efficiency_in_open_water(name):
    j = DESIGN_J[name] * SHARES
    curves = OwnBlade(table_of(name)).designs(1.0).repeated(len(j)).curves()
    ours = np.array([curves.kt(j), curves.kq(j)])
    theirs = np.array([measured(name, "KT", j), measured(name, "KQ10", j) / 10])
    errors, efficiency = ours / theirs - 1, j / (2 * np.pi) * (ours[0] / ours[1] - theirs[0] / theirs[1])
    print(name, "KT and KQ in %", (100 * errors).round(1), "efficiency", efficiency.round(3))
    assert np.abs(errors[:, SHARES == 1]).max() < 0.06
    assert np.abs(errors).max() < 0.10
    assert np.abs(efficiency).max() < 0.025


def test_kp505_at_the_bollard():
    curves = OwnBlade(table_of("kp505")).designs(1.0).curves()
    found = curves.kt(np.zeros(1))[0] / 0.518, curves.kq(np.zeros(1))[0] / 0.0725
    assert found == pytest.approx((1.03, 1.05), abs=0.01)


def test_measured_circulation_of_dtmb_4119():
    mesh, rows, speed = Mesh.of(table_of("dtmb4119").blades, Fineness()), reference_table("dtmb4119_circulation"), 0.833
    flow = Lattice(mesh).aligned(np.full(len(mesh.radii), speed / np.pi))
    error = np.interp(rows.r_R, mesh.radii, flow.circulation.sum(axis=1)) / (2 * speed) / rows.G - 1
    print("4119, rms of the circulation", np.sqrt(np.mean(error**2)))
    assert np.sqrt(np.mean(error**2)) < 0.06


@pytest.mark.parametrize("name", DESIGN_J)
def test_a_lattice_twice_as_fine_each_way_gives_the_same_thrust(name):
    usual, fine = (
        Lattice(Mesh.of(table_of(name).blades, each)).aligned(np.full(each.strips, DESIGN_J[name] / np.pi)).kt
        for each in (Fineness(), Fineness(32, 16))
    )
    print(name, "finer lattice", fine / usual - 1)
    assert fine == pytest.approx(usual, rel=0.01)


def test_inception_on_the_back_and_the_face_of_the_potsdam_propeller():
    rows = reference_table("pptc_inception")
    back, face = surface_inception(at_equal_thrust(rows.KT))
    found = np.where(rows.side == "back", back, face)
    outside = found / np.clip(found, rows.least_sigma_n, rows.most_sigma_n) - 1
    print("PPTC inception", found.round(2), "outside the band by", outside.to_numpy().round(2))
    assert np.abs(outside).max() < 0.12


def test_the_solver_finds_the_inception_that_its_table_does():
    point = at_equal_thrust([0.39, 0.17])
    solved = replace(point, ship=replace(point.ship, resolution=replace(point.ship.resolution, tabulated=False)))
    assert surface_inception(point) == pytest.approx(surface_inception(solved), rel=0.03, abs=0.01)


def test_the_tip_vortex_of_the_potsdam_propeller():
    rows = reference_table("pptc_tip_vortex")
    begins, ends = tip_vortex_inception(at_equal_thrust(rows.KT))
    errors = 2 * begins / (rows.begin_1 + rows.begin_3) - 1, 2 * ends / (rows.end_1 + rows.end_3) - 1
    print("PPTC tip vortex, begin and end", np.round(errors, 2))
    assert np.abs(errors[0]).max() < 0.26
    assert np.abs(errors[1]).max() < 0.11
