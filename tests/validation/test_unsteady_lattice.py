"""The lattice's response to a gust, against Sears's function, its own steady flow, and a panel method."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import hankel2, j0, j1

import propdesign
from propdesign.geometry.blade import Blades
from propdesign.lattice import segments
from propdesign.lattice.compiled import COMPILED
from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.steady import TO_KQ, TO_KT, Lattice
from propdesign.lattice.unsteady import respond
from tests.cases import shared_file, shared_table
from tests.own_blades import kcs, table_of


def axial_gust(strips, orders, amplitude):
    return np.broadcast_to([amplitude + 0j, 0, 0], (1, orders, strips, 3))


def test_sears_function_on_a_blade_so_slender_that_its_flow_is_two_dimensional():
    """Its trailing sheet is as many chords long as KP505's, and so as coarse."""
    chord, strip = 0.004, 4
    blade = Blades.from_tables(1, [0.2, 0.6, 1], chord=chord / 2, pitch=np.pi, thickness=1e-7)
    mesh = replace(Mesh.of(blade, Fineness(8, Fineness().chordwise)), sheet_angle=5.7 * chord)
    lattice, radius = Lattice(mesh), mesh.radii[strip]
    speed = np.hypot(1, radius)
    orders = np.round(np.array([0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4]) * 2 * speed / chord).astype(int)
    lift = respond(lattice, lattice.solve(np.ones(8), 1.0), orders, axial_gust(8, len(orders), -1)).lift[0, :, strip]

    k = orders * chord / (2 * speed)
    sears = (j0(k) - 1j * j1(k)) * hankel2(1, k) / (hankel2(1, k) + 1j * hankel2(0, k)) + 1j * j1(k)
    ratio = lift / (np.pi * chord * radius * np.diff(mesh.edges)[strip] * sears)
    print("Sears: size", np.abs(ratio).round(3), "with its phase", np.abs(ratio - 1).round(3))
    assert np.abs(ratio) == pytest.approx(1, abs=0.05)
    assert np.abs(ratio - 1)[k < 2.6].max() < 0.06


@pytest.mark.parametrize(("thickness", "within"), [(1e-4, 0.002), (1, 0.03)])
def test_a_gust_of_zero_frequency_gives_the_steady_change(thickness, within):
    """All that a gust leaves out of the circulation is the change in the strength of the sources."""
    table = replace(table_of("kp505"), thickness=thickness * table_of("kp505").thickness)
    lattice, change = Lattice(Mesh.of(table.blades, Fineness())), -0.0002
    before = lattice.aligned(np.full(16, 0.7 / np.pi))
    after = lattice.solve(before.inflow + change, before.advance)
    found = respond(lattice, before, np.array([0]), axial_gust(16, 1, change))
    steady, to_nose = after.circulation - before.circulation, lattice.mesh.chordwise.to_nose
    assert found.circulation[0, 0].sum(axis=1) == pytest.approx(steady.sum(axis=1), rel=within)
    assert found.circulation[0, 0] @ to_nose == pytest.approx(steady @ to_nose, rel=within)
    forces = 5 * np.array([TO_KT * found.thrust[0, 0].real, TO_KQ * found.torque[0, 0].real])
    ratios = forces / [after.kt - before.kt, after.kq - before.kq]
    print("zero frequency, thrust and torque", ratios)
    assert ratios == pytest.approx(1, abs=0.06)  # the forces leave out the change in the induced speed


def test_blade_rate_thrust_and_torque_of_kp505_against_a_panel_method():
    computed = shared_table("propellers/kp505_in_kcs_wake_panel_computed.csv")
    rps, diameter, density = 1.7, 7.9, 1025
    unit, speed = density * rps**2 * diameter**4, 1.009 * rps * diameter
    condition = {"speed": f"{speed} m/s", "rpm": 60 * rps, "thrust": f"{computed.KT.mean() * unit} N"}
    wake = {"file": str(shared_file("wakes/kcs_computed.csv")), "peak_depth": None, "peak_width": None}
    case = kcs(condition=condition | {"wake_fraction": 0.262}, wake=wake, water={"density": f"{density} kg/m3"})
    [point] = propdesign.check(case).design.conditions
    theirs = np.abs(np.fft.rfft([computed.KT, computed.KQ10 / 10])[:, 1]) / 9
    ratios = np.array([point.blade_rate_thrust_n, point.blade_rate_torque_nm / diameter]) / unit / theirs
    print("KP505 at blade rate, over the panel method", ratios)
    assert ratios == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize("kernel", segments.Kernels._fields)
def test_the_compiled_kernels_give_what_the_plain_ones_do(kernel):
    rng = np.random.default_rng(1)
    starts, ends, strengths = rng.normal(size=(4, 6, 3)), rng.normal(size=(4, 6, 3)), rng.normal(size=(4, 6))
    on_a_segment = np.c_[starts[0, 0], (starts[1, 1] + ends[1, 1]) / 2]
    arguments = np.c_[rng.normal(size=(3, 21)), on_a_segment], starts, ends, strengths
    assert getattr(COMPILED, kernel)(*arguments) == pytest.approx(
        getattr(segments.PLAIN, kernel)(*arguments), abs=1e-12
    )


def test_long_lines_give_the_two_dimensional_vortex_and_source():
    point, ends, strength = np.array([[0.0], [0.5], [0.0]]), np.array([[[1e3, 0, 0]]]), np.ones((1, 1))
    assert segments.vortices(point, -ends, ends, strength).ravel() == pytest.approx([0, 0, 1 / np.pi], abs=1e-6)
    assert segments.sources(point, -ends, ends, 2e3 * strength).ravel() == pytest.approx([0, 1 / np.pi, 0], abs=1e-6)
