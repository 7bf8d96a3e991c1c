"""The panel method and the cavity solver against XFOIL, exact solutions and a measured foil."""

import numpy as np
import pytest

from propdesign.cavitation.cavity import CavitySolver, standard_closures
from propdesign.cavitation.growth import growth_curves, sheet_at
from propdesign.cavitation.panel import solve_panels
from propdesign.cavitation.wetted import Wetted
from propdesign.geometry.naca import naca_form
from propdesign.geometry.section import SectionForm
from tests.cases import reference_table


def test_xfoil_lift_and_least_pressure():
    nodes, bucket = reference_table("xfoil_nodes"), reference_table("xfoil_lift_and_least_pressure")
    for name, rows in bucket.groupby("section"):
        flow = solve_panels(nodes[["x_c", name]].to_numpy())
        angles = np.radians(rows.alpha_deg)
        assert [flow.lift(angle) for angle in angles] == pytest.approx(list(rows.CL), abs=0.0006)
        assert [flow.pressure(angle).min() for angle in angles] == pytest.approx(list(rows.Cp_min), rel=2e-4)


@pytest.mark.parametrize(
    ("name", "form", "thickness", "camber"),
    [("naca66mod_t0.06_f0.02", "naca66", 0.06, 0.02), ("naca16-009", "naca16", 0.09, 0)],
)
def test_our_naca_forms_give_xfoils_flow(name, form, thickness, camber):
    rows = reference_table("xfoil_lift_and_least_pressure").query("section == @name and 0 <= alpha_deg <= 0.5")
    flow = solve_panels(naca_form(form).coordinates(thickness, camber / thickness))
    for row in rows.itertuples():
        assert flow.lift(np.radians(row.alpha_deg)) == pytest.approx(row.CL, abs=0.005)
        assert flow.pressure(np.radians(row.alpha_deg)).min() == pytest.approx(row.Cp_min, rel=0.02)


@pytest.mark.parametrize("degrees", [0, 4])
def test_exact_karman_trefftz_foil(degrees):
    angle, centre, power = np.radians(degrees), -0.06 + 0.05j, 1.95
    radius, tail_angle = abs(1 - centre), np.angle(1 - centre)
    circle = centre + radius * np.exp(1j * (tail_angle + np.linspace(1e-9, 2 * np.pi - 1e-9, 481)))
    ratio = ((circle - 1) / (circle + 1)) ** power
    foil = power * (1 + ratio) / (1 - ratio)
    circulation = 4 * np.pi * radius * np.sin(angle - tail_angle)
    around = circle - centre
    velocity = (
        np.exp(-1j * angle) - np.exp(1j * angle) * (radius / around) ** 2 + 1j * circulation / (2 * np.pi * around)
    )
    pressure = 1 - np.abs(velocity / (4 * power**2 * ratio / ((1 - ratio) ** 2 * (circle**2 - 1)))) ** 2

    flow = solve_panels(np.column_stack([foil.real, foil.imag]))
    errors = flow.lift(angle) / (2 * circulation) - 1, flow.pressure(angle).min() / pressure.min() - 1
    print("Karman-Trefftz: CL, Cp_min", errors)
    assert abs(errors[0]) < 1e-4
    assert abs(errors[1]) < 1e-3
    assert flow.pressure(angle)[10:-10] == pytest.approx(pressure[10:-10], abs=0.01)


def test_the_ideal_lift_of_the_mean_line_is_the_published_one():
    wetted = Wetted.of(naca_form("naca66").coordinates(0.02, 0.5))
    assert wetted.ideal_lift == pytest.approx(0.01 / 0.0679, rel=0.03)
    assert np.degrees(wetted.angle(wetted.ideal_lift)) == pytest.approx(1.54 * 0.01 / 0.0679, abs=0.06)


def flat_plate():
    t = np.tan(np.linspace(-1.55, 1.55, 401))
    return Wetted(t**2 / (1 + t**2), 0 * t, t, np.abs(t), 2 * np.pi, 0.0)


def test_a_thin_section_maps_like_the_flat_plate():
    wetted = Wetted.of(naca_form("naca16").coordinates(1e-3, 0))
    chord = (wetted.x > 0.01) & (wetted.x < 0.95)
    exact = np.sqrt(wetted.x / (1 - wetted.x))[chord]
    assert np.abs(wetted.t[chord]) == pytest.approx(exact, rel=0.005)
    assert wetted.slowness[chord] == pytest.approx(exact, rel=0.005)


def test_acostas_flat_plate():
    """The exact solution is linear, so the lift is small."""
    length = np.linspace(0.1, 0.7, 13)
    k = np.sqrt(1 - length)
    found = CavitySolver(flat_plate(), length).solve(np.array([1e-3]))
    sigma = found.sigma / (2 * found.angle) / ((2 - length + 2 * k) / (k * np.sqrt(length)))
    area = found.area / found.angle / (np.pi * length**1.5 * (1 + 4 * k) / (16 * k))
    print("flat plate: sigma, area", np.abs(sigma - 1).max(), np.abs(area - 1).max())
    assert sigma == pytest.approx(1, rel=0.001)
    assert area == pytest.approx(1, rel=0.002)


def test_the_growth_curve_keeps_to_the_flat_plate_and_goes_on_past_the_tail():
    lift, length = 0.006, np.linspace(0.1, 0.7, 7)
    k = np.sqrt(1 - length)
    # The growth curves stop at a sigma of 0.005, so this lift is not quite small, and linear theory not quite exact.
    curves = np.repeat(growth_curves(CavitySolver(flat_plate(), standard_closures()), np.array([lift])), 7, axis=0)
    sheet = sheet_at(curves, lift * (1 + k) / (np.pi / 2 * np.sqrt(length)))
    assert sheet.length == pytest.approx(length, rel=0.02)
    assert sheet.thickness == pytest.approx(lift * np.sqrt(length) * (1 + 4 * k) / (16 * (1 + k)), rel=0.02)
    beyond = sheet_at(curves, np.geomspace(0.004, 0.0004, 7))
    assert beyond.past_trailing_edge.all()
    assert (np.diff([beyond.length, beyond.thickness]) > 0).all()


def test_uhlman_and_jiangs_plano_convex_foil():
    """The figures are the errors stated in the docs; they are no target."""
    measured = reference_table("uhlman_jiang_cavity_lengths")
    foil = SectionForm("plano-convex", lambda x: 4 * x * (1 - x), lambda x: 2 * x * (1 - x), (0.06, 0.06))
    wetted = Wetted.of(foil.coordinates(0.06))
    found = CavitySolver(wetted, measured.l_c.to_numpy()).solve(lifts := np.linspace(0.7, 2.2, 60))
    at_4_degrees = [
        np.interp(np.radians(4), angle, sigma) for angle, sigma in zip(found.angle.T, found.sigma.T, strict=True)
    ]
    measured["error"] = np.array(at_4_degrees) / measured.sigma - 1
    print(measured.round(3))
    assert found.angle[0].max() < np.radians(4) < found.angle[len(lifts) - 1].min()
    long, short = measured.error[measured.l_c > 0.16], measured.error[measured.l_c < 0.16]
    assert (long.min(), long.max(), short.max()) == pytest.approx((0.13, 0.28, 0.56), abs=0.005)
