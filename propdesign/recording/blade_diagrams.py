"""What the report shows of the wake, the sheet cavity and inception, for one design."""

from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.cavity import CavitySolver, standard_closures
from propdesign.cavitation.revolution import Resolution, Revolution
from propdesign.cavitation.tip_vortex import BEGINS, ENDS
from propdesign.cavitation.wetted import KINDS, Wetted
from propdesign.evaluation.evaluate import Evaluation, driven
from propdesign.evaluation.performance import Performance
from propdesign.hull.wake import uniform_flow
from propdesign.recording.curves import curve, listed
from propdesign.result.blade_records import BladeDiagrams, WorstSection
from propdesign.result.curves import Curve

_UNIFORM = uniform_flow()


def blade_diagrams(evaluation: Evaluation) -> BladeDiagrams:
    """In the condition with the thickest cavity, or with none, the one nearest to inception."""
    point = max(evaluation, key=lambda each: (each.revolution.sheet.thickness.max(), _nearness(each.revolution).max()))
    revolution = point.revolution
    loading, sheet = revolution.loading, revolution.sheet
    buckets, tip_vortex, tip_vortex_begins = _propeller_bucket(point)
    return BladeDiagrams(
        condition=point.condition.name,
        wake=revolution.wake.description,
        radii=listed(loading.radii),
        angles_deg=listed(np.degrees(loading.angles)),
        axial_speed=listed(revolution.wake.axial(revolution.wake_fraction[0], loading.radii, loading.angles)),
        cavity_length=listed(sheet.length[0]),
        cavity_thickness=listed(sheet.thickness[0]),
        pressure_gradient=listed(sheet.gradient[0]),
        worst_section=_worst_section(revolution),
        buckets=buckets,
        tip_vortex=tip_vortex,
        tip_vortex_begins=tip_vortex_begins,
        advance_ratio=point.advance_ratio[0],
        sigma_n=np.pi**2 * revolution.axis_pressure[0],
    )


def _nearness(revolution: Revolution) -> Floats:
    return revolution.suction[0].max(axis=-1) / revolution.sigma[0]


def _worst_section(revolution: Revolution) -> WorstSection:
    thickness = revolution.sheet.thickness[0]
    badness = thickness if thickness.any() else _nearness(revolution)
    radius, angle = divmod(int(badness.argmax()), badness.shape[1])
    lifts, sigmas = revolution.loading.lift[0, radius], revolution.sigma[0, radius]
    wetted = revolution.sections[radius].wetted(0)
    pressure = wetted.pressure(lifts[angle : angle + 1])[0]
    reach = max(np.ptp(lifts), 0.1)
    around = np.linspace(min(lifts.min(), wetted.ideal_lift) - reach, max(lifts.max(), wetted.ideal_lift) + reach, 121)
    return WorstSection(
        radius=revolution.loading.radii[radius],
        angle_deg=np.degrees(revolution.loading.angles[angle]),
        lift=lifts[angle],
        sigma=sigmas[angle],
        outline=curve("section", wetted.x, wetted.y),
        pressure=curve("Cp", wetted.x, pressure),
        cavity=_cavity_outline(wetted, lifts[angle], sigmas[angle]),
        bucket=curve("bucket", wetted.peak_speeds(around).max(axis=1) ** 2 - 1, around),
        loop=curve("loop", sigmas, lifts),
    )


def _cavity_outline(wetted: Wetted, lift: float, sigma: float) -> Curve | None:
    """The solver's cavity, which for one that passes the trailing edge is the longest that it solves."""
    solver = CavitySolver(wetted, standard_closures(160))
    possible = np.flatnonzero(solver.solve(np.array([lift])).sigma[0] >= sigma)
    if not len(possible):
        return None
    x, height = solver.shape(lift, possible[-1])
    back = slice(wetted.leading_edge, None)
    return curve("cavity", x, np.interp(x, wetted.x[back], wetted.y[back]) + np.maximum(height, 0))


def _propeller_bucket(point: Performance) -> tuple[list[Curve], Curve, Curve]:
    """Inception in uniform flow at this rpm, as sigma_n = (p - p_v) / (0.5 rho n^2 D^2) at the shaft against J."""
    designs, rps = point.designs.repeated(41), float(point.rps[0])
    curves = designs.curves()
    first = curves.valid_j[0][0] if curves.valid_j else 0.0
    j = np.linspace(first, min(0.8 * curves.last_j[0], max(point.advance_ratio[0] * 1.6, first + 0.6)), 41)
    in_open_water = replace(point, ship=replace(point.ship, wake=_UNIFORM, resolution=Resolution(angles=1)))
    running = driven(in_open_water, j * rps * designs.diameter / (1 - point.wake_fraction), np.full(41, rps))
    j, revolution = running.advance_ratio, replace(running.revolution, design_point=lambda: _design_point(point))
    head = revolution.head[:, None, None] * revolution.loading.radii[:, None]
    speed = revolution.loading.speed[..., 0]
    sigma_n = np.pi**2 * (revolution.suction[:, :, 0] * speed[..., None] ** 2 + head).max(axis=1)
    ends, begins = (curve("tip vortex", j, running.tip_vortex_inception(fit)) for fit in (ENDS, BEGINS))
    return [curve(kind, j, each) for kind, each in zip(KINDS, sigma_n.T, strict=True)], ends, begins


def _design_point(point: Performance) -> Revolution:
    """In the ship's own wake, for which any sections of the case were cambered."""
    return (point.design_point or point).revolution
