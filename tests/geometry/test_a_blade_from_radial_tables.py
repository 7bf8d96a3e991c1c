"""A blade that no series made: its mass, its solid and its drawing, against sums worked here."""

import io
from dataclasses import replace

import numpy as np
import pytest
import trimesh
from matplotlib.figure import Figure

import propdesign
from propdesign.case.display import Display
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.geometry.blade import Blades
from propdesign.geometry.offsets import offsets_of
from propdesign.geometry.section import SectionForm
from propdesign.geometry.solid import to_stl
from propdesign.open_water.designs import Designs
from propdesign.open_water.measured import MeasuredCurves
from propdesign.report.figures.blade import blade_drawing
from propdesign.report.figures.canvas import Canvas
from propdesign.report.figures.svg import to_svg
from propdesign.structure.mass import mass_and_inertia
from tests.cases import ship

D, COUNT, DENSITY = 4.0, 4, 7600
RADII = np.array([0.25, 0.4, 0.55, 0.7, 0.8, 0.9, 0.95, 1.0])
LENS = SectionForm("lens", lambda x: 4 * x * (1 - x), lambda x: 4 * x * (1 - x), (0, 1))  # of area 2/3 c t


def chord(r):
    return 0.45 * np.sqrt(1 - r) * (0.3 + r)


def thickness(r):
    return 0.045 * (1 - r) + 0.002


def tables(**changes):
    columns = {
        "chord": chord(RADII),
        "pitch": 1.1 - 0.2 * RADII,
        "thickness": thickness(RADII),
        "camber": 0.02 * chord(RADII),
        "skew": np.radians(30) * (RADII - 0.25),
        "rake": 0.04 * RADII,
        "form": LENS,
    }
    return Blades.from_tables(COUNT, RADII, **columns | changes)


def volume_of_the_blades():
    r = np.linspace(0.25, 1, 20_001)
    return COUNT * np.trapezoid(2 / 3 * chord(r) * thickness(r), r) / 2 * D**3


def test_its_mass():
    hub = np.pi / 4 * (1.0**2 - 0.5**2) * 1.2  # 1 m across, 1.2 m long, bored to half
    [mass], _ = mass_and_inertia(tables(), np.array([D]), DENSITY)
    assert mass / DENSITY - hub == pytest.approx(volume_of_the_blades(), rel=2e-3)


def test_its_solid_is_watertight_with_that_volume_and_has_each_section_in_its_place():
    solid = trimesh.load(io.BytesIO(to_stl(offsets_of(tables(), D), "right")), file_type="stl")
    assert solid.is_watertight
    x, y, z = solid.vertices.T / 1000
    radius = np.hypot(y, z)
    hub = np.pi * 0.5**2 * np.ptp(x[radius < 0.5001])
    assert solid.volume / 1e9 - hub == pytest.approx(volume_of_the_blades(), rel=0.025)
    for r in (0.4, 0.7, 0.9):
        turned = np.arctan2(-y, z)  # from the top, the way it turns going ahead
        skew, pitch = np.radians(30) * (r - 0.25), (1.1 - 0.2 * r) * D
        on = (np.abs(radius - r * D / 2) < 1e-3) & (np.abs(turned + skew) < np.pi / COUNT)
        edges = [turned[on].argmax(), turned[on].argmin()]
        assert turned[on][edges].mean() == pytest.approx(-skew, abs=1e-4)
        assert x[on][edges].mean() == pytest.approx(-0.04 * r * D - skew / (2 * np.pi) * pitch, abs=1e-4)
        assert np.hypot(np.ptp(x[on][edges]), np.ptp(turned[on]) * r * D / 2) == pytest.approx(chord(r) * D, rel=1e-4)


def test_its_drawing():
    drawing = blade_drawing(offsets_of(tables(), D), "right", Display(imperial=False, small=False), "From tables.")
    canvas = Canvas(Figure())
    drawing.draw(canvas)
    expanded, astern = canvas.panels
    along, height = expanded.lines[0].get_xydata().T
    assert np.ptp(along[np.isclose(height, 0.7 * D / 2)]) == pytest.approx(chord(0.7) * D)
    assert len(astern.patches) == COUNT + 1
    assert "Assumed" not in to_svg(drawing)


def test_the_evaluator_takes_it_with_measured_curves_and_a_narrower_blade_cavitates_more():
    j = np.linspace(0, 1, 11)
    model = MeasuredCurves(COUNT, 0.95, 0.45, j, 0.44 - 0.42 * j, 0.062 - 0.054 * j)
    vessel = ship_of(propdesign.load_case(ship(condition={"speed": "15 kn", "resistance": "200 kN"})))

    def thickest_cavity(blades):
        one = np.ones(1)
        designs = Designs(model, lambda _: blades, blades.count, D * one, 0.95 * one, blades.area_ratio, one)
        [point] = evaluate(replace(vessel, scale_correction="none"), designs)
        return point.revolution.erosion.cavity_thickness[0]

    narrow, wide = (thickest_cavity(tables(chord=share * chord(RADII), form=None)) for share in (1, 1.3))
    assert narrow > wide > 0
