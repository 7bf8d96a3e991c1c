"""With no drag, no wake and efficiency as its only aim, the search must find the loading of Betz's optimum."""

from functools import partial

import numpy as np
import pytest
from scipy.optimize import brentq

import propdesign
from propdesign.geometry.table import BladeTable
from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.steady import Lattice
from propdesign.loading.induction import strip_influence
from tests.own_blades import kcs, table_of

RADII = np.linspace(0.4, 0.9, 11)


def line_thrust(edges, radii, advance, circulation):
    swirl = strip_influence(5, edges, radii, np.array(advance))[1]
    return (circulation * (radii - swirl @ circulation)) @ np.diff(edges)


def betz(speed, thrust, hub):
    """The circulation whose trailing sheet moves as a rigid screw, on a fine lifting line with a hub."""
    places = hub + (1 - hub) * np.sin(np.linspace(0, np.pi / 2, 81))
    edges, radii = places[::2], places[1::2]

    def loading(advance):
        axial, swirl = strip_influence(5, edges, radii, np.array(advance))
        circulation = np.linalg.solve(axial + (advance / radii)[:, None] * swirl, np.full(40, advance - speed))
        return circulation, line_thrust(edges, radii, advance, circulation)

    return np.interp(RADII, radii, loading(brentq(lambda each: loading(each)[1] - thrust, speed, 2 * speed))[0])


def circulation(table, j):
    """And the thrust that it would give on a lifting line, which is that of the optimum to compare it with."""
    mesh = Mesh.of(table.blades, Fineness())
    flow = Lattice(mesh).aligned(np.full(16, j / np.pi))
    strips = flow.circulation.sum(axis=1)
    return np.interp(RADII, mesh.radii, strips), line_thrust(mesh.edges, mesh.radii, flow.advance, strips)


@pytest.mark.slow
def test_the_most_efficient_blade_in_an_ideal_fluid_has_betzs_loading(monkeypatch):
    monkeypatch.setattr(Mesh, "of", partial(Mesh.of, viscous=False))
    settings = {"objectives": ["efficiency"], "hold": ["skew", "chord", "area_ratio"], "steps": 24}
    settings |= {"pitch": [-0.3, 0.3], "tip_unloading": [-0.3, 0.3]}
    deep = {"shaft_depth": "900 m"}  # so that no guard against cavitation holds it back
    case = kcs(wake={"peak_depth": 0}, installation=deep, model={"scale_correction": "none"}, design=settings)
    blade = propdesign.design(case, workers=1).recommended
    drawn, j = blade.radial_table, blade.conditions[0].advance_ratio
    columns = (
        drawn.radius,
        drawn.chord,
        drawn.pitch,
        drawn.thickness,
        drawn.camber,
        np.radians(drawn.skew_deg),
        drawn.rake,
    )

    def errors(table):
        found, thrust = circulation(table, j)
        return found / betz(j / np.pi, thrust, 0.18) - 1

    designed, start = errors(BladeTable(5, *map(np.array, columns))), errors(table_of("kp505"))
    print("from Betz's loading: designed", designed.round(3), "KP505", start.round(3))
    assert np.abs(designed).max() < 0.05 < np.abs(start).max()
