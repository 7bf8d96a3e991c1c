"""One propeller's offsets in metres, from which its drawing and its solid are made."""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades

# Closer together towards a round tip, which stops a hair short so that its last section has a chord.
_RADII = (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.985, 0.995, 0.9995)
_STATIONS = (0, 0.0025, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1)
_TIP, _THICKEST = 0.97, 0.3  # r/R, and of the chord: a tip's thickness would exceed the last sliver of chord
_APART = 0.004  # the least step in r/R


@dataclass(frozen=True, eq=False)
class Offsets:
    """Arrays run over the sections, from the hub. Each lies on a cylinder."""

    blades: int
    diameter: float
    radii: Floats  # r/R
    chord: Floats
    pitch: Floats
    thickness: Floats
    leading_edge: Floats  # ahead of the generator line, along the helix
    rake: Floats  # of the generator line, aft
    stations: Floats  # from the leading edge, over the chord
    back: Floats  # above the pitch line, with a column for each station
    face: Floats
    assumed: str = ""


def _radii(blades: Blades) -> Floats:
    """The usual ones, and those of a drawing that lie between them."""
    radii = [blades.hub_ratio]
    for radius in (*_RADII, *blades.drawn_radii):
        if blades.hub_ratio < radius <= _RADII[-1] and min(abs(radius - each) for each in radii) > _APART:
            radii.append(radius)
    return np.sort(radii)


def offsets_of(blades: Blades, diameter: float) -> Offsets:
    """Of a population of one."""
    radii, x = _radii(blades), np.array(_STATIONS)
    chords = diameter * blades.chord(radii)[0]
    ratios = np.minimum(blades.thickness_ratio(radii)[0], np.where(radii > _TIP, _THICKEST, np.inf))
    sides = []
    for radius, chord, ratio, share in zip(radii.tolist(), chords, ratios, blades.camber_share(radii)[0], strict=True):
        sides.append(chord * np.array(blades.section_at(radius).above_the_pitch_line(x, ratio, share)))
    backs, faces = np.transpose(sides, (1, 0, 2))
    return Offsets(
        blades=int(blades.count[0]),
        diameter=diameter,
        radii=radii,
        chord=chords,
        pitch=diameter * blades.pitch(radii)[0],
        thickness=ratios * chords,
        leading_edge=diameter * blades.leading_edge(radii)[0],
        rake=diameter * blades.rake(radii)[0],
        stations=x,
        back=backs,
        face=faces,
        assumed=blades.assumed,
    )
