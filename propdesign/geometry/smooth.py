"""The smooth blade through a propeller's offsets, from which both its STL and its STEP file are made.

A round leading edge goes like the square root of the distance from it, and so does the outline at a round tip. In those
roots both are plain curves, which a cubic follows without overshooting.
"""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import BSpline, PchipInterpolator, make_interp_spline

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets

# The longest steps, in the roots of 1 - r/R and of x/c. Flat facets of this size are within 0.5 % of a blade's volume.
_RADIAL_STEP, _CHORDWISE_STEP = 0.03, 0.03
# Of a section's thickness. A trailing edge thinner than this all along is sharp; any other is nowhere thinner.
_BLUNT = 0.005


def towards_tip(radii: Floats) -> Floats:
    """The variable of splines along the radius."""
    return -np.sqrt(1 - radii)


def finer_radii(radii: Floats) -> Floats:
    """These, and more between them."""
    return 1 - _divided(towards_tip(radii), _RADIAL_STEP) ** 2


def refined(offsets: Offsets, radii: Floats) -> Offsets:
    """The same blade at these radii, which may begin a little inside the hub, and at more stations."""
    given = offsets.radii
    stations = _divided(np.sqrt(offsets.stations), _CHORDWISE_STEP) ** 2

    def along_radius(values: Floats) -> Floats:
        return PchipInterpolator(given, values)(radii)

    def round_tipped(values: Floats) -> Floats:
        return PchipInterpolator(towards_tip(given), values)(towards_tip(radii))

    def helix_per_turn(at: Floats, pitch: Floats) -> Floats:
        return np.hypot(np.pi * at * offsets.diameter, pitch)

    # A monotone cubic would flatten the outline where it is widest. It only keeps a sliver of chord from vanishing.
    outline = make_interp_spline(towards_tip(given), offsets.chord)(towards_tip(radii))
    chord = np.maximum(outline, round_tipped(offsets.chord) / 2)
    thickness, pitch = round_tipped(offsets.thickness), along_radius(offsets.pitch)
    skew = along_radius((offsets.chord / 2 - offsets.leading_edge) / helix_per_turn(given, offsets.pitch))
    # The depth has a spline of its own, which cannot pass through zero: back and face never cross.
    face, depth = (thickness[:, None] * round_tipped(each) for each in _forms(offsets, stations))
    return replace(
        offsets,
        radii=radii,
        chord=chord,
        pitch=pitch,
        thickness=thickness,
        leading_edge=chord / 2 - skew * helix_per_turn(radii, pitch),
        rake=along_radius(offsets.rake),
        stations=stations,
        back=face + depth,
        face=face,
    )


def round_the_leading_edge(stations: Floats, back: Floats, face: Floats) -> tuple[BSpline, BSpline]:
    """Back and face as cubics in the root of the station, with the same knots. Stations run along the first axis.

    They are the halves of one spline, with no break in slope or curvature at the leading edge.
    """
    roots, zero = np.sqrt(stations), np.zeros_like(back[0])
    knots = np.r_[[roots[0]] * 4, roots[1:-2], [roots[-1]] * 4]
    no_slope: Any = [(1, zero)], None
    no_curvature: Any = [(2, zero)], None
    even = make_interp_spline(roots, (back + face) / 2, t=knots, bc_type=no_slope)
    odd = make_interp_spline(roots, (back - face) / 2, t=knots, bc_type=no_curvature)
    return BSpline(knots, even.c + odd.c, 3), BSpline(knots, even.c - odd.c, 3)


def has_a_blunt_trailing_edge(offsets: Offsets) -> bool:
    return bool(np.any(offsets.back[:, -1] - offsets.face[:, -1] > _BLUNT * offsets.thickness))


def _forms(offsets: Offsets, stations: Floats) -> tuple[Floats, Floats]:
    """Each section's face, and its depth from there to the back, over its thickness."""
    backs, faces = offsets.back.T / offsets.thickness, offsets.face.T / offsets.thickness
    back, face = (side(np.sqrt(stations)).T for side in round_the_leading_edge(offsets.stations, backs, faces))
    # Into a cusp, a spline could dip below zero.
    straight = np.array([np.interp(stations, offsets.stations, each) for each in (backs - faces).T])
    depth = np.maximum(back - face, straight / 2)
    depth[:, 0] = 0
    depth[:, -1] = np.maximum(depth[:, -1], _BLUNT) if has_a_blunt_trailing_edge(offsets) else 0
    return (back + face - depth) / 2, depth


def _divided(values: Floats, step: float) -> Floats:
    """Each interval in equal parts, none longer than `step`."""
    parts = [
        np.linspace(low, high, int(np.ceil((high - low) / step)), endpoint=False) for low, high in pairwise(values)
    ]
    return np.concatenate([*parts, values[-1:]])
