"""The mean loading of the blades, by lifting-line theory with lifting-surface corrections.

Lengths are in propeller radii and speeds in tip speeds. Each strip carries

    CL = 2 pi ((pitch angle - beta_i - Kt BTF + offset) / Ka + camber's lift angle / Kc)

The offset, one angle for the whole blade, is solved so that the strips add up to the thrust that the series gives. So
the series sets how much load there is, and this theory only how it is spread. The trailing vortices are helices of the
hydrodynamic pitch at 0.7 R, which suits moderate loading; towards bollard pull it is rough.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats, Ints
from propdesign.geometry.blade import Blades
from propdesign.loading.induction import influence, influence_table, place_of, strip_radii
from propdesign.loading.lifting_surface import corrections

STRIPS = 10
_SECTION_DRAG = 0.008
_PASSES = 3
_BLADE_OVER_DISC = 1.3  # the speed induced at a blade over an actuator disc's mean, as a first guess
# Floors that keep the passes finite towards bollard pull: on the helices' pitch over 2 pi, and on the share of its own
# speed that the swirl leaves a section.
_LEAST_ADVANCE, _LEAST_TANGENTIAL = 0.02, 0.3


@dataclass(frozen=True)
class MeanLoading:
    """A row for each design and a column for each radius."""

    circulation: Floats
    axial_speed: Floats  # that the section meets, with the induced speed
    tangential_speed: Floats
    camber_factor: Floats  # Kc


@dataclass(frozen=True)
class LiftingLine(MeanLoading):
    response: Floats  # of the circulation to a slow gust, over that of a lone two-dimensional section


def mean_loading(
    blades: Blades, inflow: Floats, kt: Floats, radii: Floats, strips: int = STRIPS, *, compiled: bool = False
) -> LiftingLine:
    """At `radii`. `inflow` is the mean axial speed at the control points of `strip_radii`."""
    edges, control = strip_radii(blades.hub_ratio, strips)
    chord, ratio = 2 * blades.chord(control), blades.thickness_ratio(control)
    forms = [blades.section(float(radius)) for radius in control]
    of_mean_line = ratio * blades.camber_share(control)
    nose_tail_angle = blades.pitch_angle(control) + of_mean_line * [form.tilt for form in forms]
    camber_angle = of_mean_line * [form.camber_lift_angle for form in forms]
    at_03r, at_06r = np.hsplit(blades.thickness(np.array([0.3, 0.6])), 2)
    axis_thickness = 2 * at_03r - at_06r  # BTF: the thickness carried on in a straight line to the shaft
    to_kt = np.pi**2 / 4 * blades.count[:, None] * np.diff(edges)
    at_07r = _interpolation(blades.hub_ratio, strips, (0.7,))[:, 0]
    table, which = influence_table(blades.count, blades.hub_ratio, strips)
    solve = _compiled_circulations if compiled else _circulations

    # The first guess is an actuator disc.
    mean_inflow = inflow @ at_07r
    disc = (np.sqrt(mean_inflow**2 + 8 * np.maximum(kt, 0) / np.pi**3) - mean_inflow) / 2
    axial, tangential = inflow + _BLADE_OVER_DISC * disc[:, None], np.broadcast_to(control, chord.shape)
    for _ in range(_PASSES):
        advance = np.maximum(0.7 * (axial / tangential) @ at_07r, _LEAST_ADVANCE)
        camber_factor, angle_factor, thickness_factor = corrections(
            blades.count, blades.area_ratio, np.pi * advance, control
        )
        speed = np.sqrt(axial**2 + tangential**2)
        cosine, sine = tangential / speed, axial / speed
        attack = nose_tail_angle - np.arctan2(axial, tangential) - thickness_factor * axis_thickness
        upwash = speed * (attack + angle_factor * camber_angle / camber_factor) + sine * control - cosine * inflow
        (drawn, per_offset, per_gust), (induced_as_drawn, induced_per_offset, _) = solve(
            table, which, advance, cosine, sine, angle_factor / (np.pi * chord), np.array([upwash, speed, cosine])
        )

        wanted = kt + (to_kt * _SECTION_DRAG / 2 * speed * chord * axial).sum(axis=1)
        offset = (wanted - (to_kt * tangential * drawn).sum(axis=1)) / (to_kt * tangential * per_offset).sum(axis=1)
        circulation = drawn + offset[:, None] * per_offset
        axial_induced, swirl = induced_as_drawn + offset[:, None] * induced_per_offset
        axial, tangential = inflow + axial_induced, np.maximum(control - swirl, _LEAST_TANGENTIAL * control)

    missing = wanted - (to_kt * tangential * circulation).sum(axis=1)
    circulation = circulation + per_offset * (missing / (to_kt * tangential * per_offset).sum(axis=1))[:, None]
    to_radii = _interpolation(blades.hub_ratio, strips, tuple(radii))
    return LiftingLine(
        circulation @ to_radii,
        axial @ to_radii,
        tangential @ to_radii,
        corrections(blades.count, blades.area_ratio, np.pi * advance, radii)[0],
        (per_gust / cosine) @ to_radii / (2 * np.pi * blades.chord(radii)),
    )


def _circulations(
    table: Floats, which: Ints, advance: Floats, cosine: Floats, sine: Floats, diagonal: Floats, upwashes: Floats
) -> tuple[Floats, Floats]:
    """For each of `upwashes`, the circulation that answers it, and the axial and tangential speeds that this induces.

    beta_i is linearised about the last pass: the downwash is the induced speed across that flow, whose direction is
    given by `cosine` and `sine`. `diagonal` is the upwash that a strip needs for each unit of its own circulation.
    """
    induced = influence(table, which, advance)
    downwash = cosine[..., None] * induced[:, 0] + sine[..., None] * induced[:, 1]
    found = np.linalg.solve(downwash + diagonal[..., None] * np.eye(diagonal.shape[1]), upwashes.transpose(1, 2, 0))
    return found.transpose(2, 0, 1), (induced @ found[:, None]).transpose(3, 1, 0, 2)


def _compiled_circulations(table: Floats, which: Ints, advance: Floats, *rest: Floats) -> tuple[Floats, Floats]:
    from propdesign.loading import compiled

    found, speeds = compiled.circulations(table, which, place_of(advance), *map(np.ascontiguousarray, rest))
    return found, speeds


@cache
def _interpolation(hub: float, strips: int, radii: tuple[float, ...]) -> Floats:
    """The matrix that takes values at the control points to `radii`. Loading ends like a square root at the tip."""
    control = strip_radii(hub, strips)[1]
    return CubicSpline(-np.sqrt(1 - control), np.eye(strips))(-np.sqrt(1 - np.array(radii))).T
