import numpy as np
import pytest

from propdesign.cavitation.inverse import PressureParameters, inverse_design
from propdesign.cavitation.panel import solve_panels
from propdesign.cavitation.separation import STRATFORD_LIMIT, stratford_number
from propdesign.cavitation.wetted import Wetted
from propdesign.geometry.naca import naca_form


@pytest.mark.parametrize(
    "parameters",
    [
        PressureParameters(0.035, 0.055, 0.067, 0.005, 0.005, 0.05, 0.7, 1.5, 0.7),
        PressureParameters(0.045, 0.05, 0.017, 0.03, 0.0, 0.02, 0.55, 1.2, 0.8),
        PressureParameters(0.06, 0.11, 0.11, 0.01, -0.02, 0.1, 0.8, 2.0, 0.5),
    ],
)
def test_the_panel_method_returns_the_prescribed_speed(parameters):
    design = inverse_design(parameters)
    points, angle, prescribed = design.points[::4], design.angle[::4], design.speed[::4]
    flow = solve_panels(points)
    inner = (points[:, 0] > 0.01) & (points[:, 0] < 0.98)
    error = np.abs(np.abs(flow.speed(angle))[inner] / prescribed[inner] - 1).max()
    print("inverse design:", error)
    assert error < 0.002
    assert flow.lift(0) == pytest.approx(0, abs=0.003)
    main = (angle == parameters.alpha_m) & (points[:, 0] < parameters.recovery_start - 0.03)
    assert np.ptp(prescribed[main]) < 1e-9


def test_stratford_passes_a_thin_section_and_fails_a_thick_blunt_one():
    thin, thick = (Wetted.of(naca_form("naca16").coordinates(ratio, 0)) for ratio in (0.03, 0.3))
    assert stratford_number(thin, 0.1, 1e7) < STRATFORD_LIMIT < stratford_number(thick, 0.1, 1e7)
