"""The pressure routine against an exact pulsating source, and against the same field summed in space and time."""

import numpy as np
import pytest

import propdesign
from propdesign.cavitation.hull_pressure import POINTS, of_volumes
from propdesign.evaluation.evaluate import evaluate
from propdesign.search.baseline import existing
from propdesign.structure.sections import section_areas
from tests.own_blades import kcs

TURN = 2 * np.pi * np.arange(48) / 48


@pytest.mark.parametrize("stream", [0, 0.3])
def test_a_pulsating_source(stream):
    """Its potential is -(dV/dt) / (4 pi d); in a stream, the doublet of its displacement adds to that."""
    order, swing, distance = 5, 0.01, 0.7
    volume = (0.03 + swing * np.cos(order * TURN + 0.4))[None, None, None]
    found = of_volumes(volume, 0 * volume, distance + 0 * volume, np.array([order]), np.array([stream]))
    exact = -swing * (order**2 / distance + stream**2 / distance**3) / (4 * np.pi) * np.exp(0.4j)
    assert found.item() == pytest.approx(exact, rel=1e-12)


def summed_in_time(point, aft, across):
    """Every blade at each of many instants, with vectors in space, and derivatives by differences."""
    revolution, step = point.revolution, 2 * np.pi / 480
    blades, radii, mean = revolution.blades, revolution.loading.radii, revolution.loading.mean
    chord, phi, skew = 2 * blades.chord(radii)[0], blades.pitch_angle(radii)[0], blades.skew(radii)[0]
    widths, stream = np.gradient(np.r_[blades.hub_ratio, radii, 1])[1:-1], point.advance_ratio[0] / np.pi
    hull = np.array([2 * blades.total_rake(np.array([0.8]))[0, 0] + aft, 6.3 / 3.95, across])
    times = step * np.arange(480)

    def smoothly(table, angles):
        harmonics = np.fft.rfft(table)[:, :24] / 24 * np.r_[0.5, np.ones(23)]
        return np.einsum("rk,trk->tr", harmonics, np.exp(1j * angles[..., None] * np.arange(24))).real

    def fields(time, at):
        """The sum of V / (4 pi d), and the forces' pressure."""
        potential = pressure = 0
        for blade in range(5):
            middle = time[:, None] + 2 * np.pi * blade / 5 - skew

            def to_the_hull(aft, middle=middle):
                angle = middle - aft * chord * np.cos(phi) / radii
                x = 2 * blades.total_rake(radii)[0] + aft * chord * np.sin(phi) + 0 * angle
                gap = at - np.stack([x, radii * np.cos(angle), radii * np.sin(angle)], axis=-1)
                return gap, np.linalg.norm(gap, axis=-1), angle

            sheet = revolution.sheet
            area = smoothly(sheet.length[0] * sheet.thickness[0], middle) * chord**2
            potential += area * widths / to_the_hull(smoothly(sheet.length[0], middle) / 2 - 0.5)[1]
            load = smoothly(revolution.circulation[0], middle) * widths
            for aft in np.linspace(-0.475, 0.475, 20):
                gap, distance, angle = to_the_hull(aft)
                share = np.sqrt(1 - 4 * aft**2) / 20 * 4 / np.pi
                potential += share * 4 * section_areas(blades, radii)[0] * widths / distance
                swirl = mean.axial_speed[0] * (gap[..., 2] * np.cos(angle) - gap[..., 1] * np.sin(angle))
                pressure += share * load * (mean.tangential_speed[0] * gap[..., 0] + swirl) / distance**3
        return potential.sum(axis=1) / (4 * np.pi), pressure.sum(axis=1) / (4 * np.pi)

    before, now, after = (fields(times + each, hull + np.array([stream * each, 0, 0])) for each in (-step, 0, step))
    signal = 2 * ((before[0] - 2 * now[0] + after[0]) / step**2 + now[1])
    return abs(np.fft.rfft(signal)[5]) / 240 * point.ship.water.density * point.tip_speed[0] ** 2


@pytest.mark.parametrize("depth", ["6.7 m", "300 m"], ids=["cavitating", "free of cavitation"])
@pytest.mark.slow
def test_kcs_against_the_sum_in_space_and_time(depth):
    [point] = evaluate(*existing(propdesign.load_case(kcs(installation={"shaft_depth": depth})), ()))
    assert (point.cavity_volume[0] > 1e-6) == (depth == "6.7 m")
    assert point.hull_pressure[0] == pytest.approx(max(summed_in_time(point, *each) for each in POINTS), rel=0.01)
