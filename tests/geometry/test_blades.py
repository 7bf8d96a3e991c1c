import numpy as np
import pytest

from propdesign.geometry.naca import naca_form
from propdesign.geometry.section import from_coordinates
from propdesign.open_water.series.b_outline import section_form
from propdesign.open_water.series.wageningen_b import WageningenB


@pytest.mark.parametrize("blades", [3, 4, 7])
def test_the_outline_has_the_area_ratio_that_it_was_given(blades):
    radii = np.linspace(1 / 6, 1, 400)
    blade = WageningenB().designs(blades, 1, 1.0, 0.7).geometry
    assert 2 / np.pi * blades * np.trapezoid(blade.chord(radii)[0], radii) == pytest.approx(0.7, rel=0.01)
    assert blade.pitch(radii)[0, 16] == pytest.approx(0.822 if blades == 4 else 1, abs=0.001)


def test_an_outer_section_is_flat_faced_with_the_stated_leading_edge():
    form, x = section_form(0.8), np.array([1e-6, 0.2, 0.479, 0.8])
    back, face = form.sides(x, 0.04)
    assert (back - face)[2] == pytest.approx(0.04, rel=1e-3)
    assert (face + 0.04 * form.tilt * (1 - x))[1:] == pytest.approx(0, abs=1e-6)
    assert ((back - face)[0] / 2) ** 2 / (2 * x[0]) == pytest.approx(0.5 * 0.04**2, rel=0.01)


def test_a_drawing_at_any_size_and_angle_gives_back_its_section():
    naca = naca_form("naca66")
    placed = naca.coordinates(0.06, 0.3, panels=80) @ [1, 1j] * 1500 * np.exp(0.05j) + 7
    form, ratio = from_coordinates("drawn", np.column_stack([placed.real, placed.imag]))
    assert form.coordinates(ratio) == pytest.approx(naca.coordinates(0.06, 0.3), abs=4e-4)
