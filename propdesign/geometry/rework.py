"""Variants of one given blade: repitched, widened, cropped, or turned on its spindle."""

from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades, Distribution, whole_span

NOMINAL_RADIUS = 0.7  # at which a blade's pitch is stated


@dataclass(frozen=True)
class Rework:
    """Arrays over the variants."""

    pitch_factor: Floats  # on the pitch at every radius
    chord_factor: Floats  # likewise; the sections keep their thickness, and their camber over chord
    kept: Floats  # the share of the radius inside the crop, at which the blade is cut off square
    turn: Floats  # radians, to a coarser pitch

    def of(self, blade: Blades) -> Blades:
        """`blade` is a population of one. A turn only adds to each pitch angle here; the lattice follows it exactly."""
        kept, wider = self.kept[:, None], self.chord_factor[:, None]

        def cropped(distribution: Distribution, factor: Floats | float) -> Distribution:
            def at(radii: Floats) -> Floats:
                distinct, which = np.unique(self.kept, return_inverse=True)
                rows = [distribution(np.maximum(each * radii, blade.hub_ratio))[0] for each in distinct]
                return factor * np.array(rows)[which]

            return at

        twisted = cropped(blade.pitch, self.pitch_factor[:, None] / kept)

        def pitch(radii: Floats) -> Floats:
            return np.pi * radii * np.tan(np.arctan(twisted(radii) / (np.pi * radii)) + self.turn[:, None])

        return replace(
            blade,
            count=np.repeat(blade.count, len(kept)),
            area_ratio=self.chord_factor * cropped_area_ratio(blade, self.kept),
            hub_ratio=blade.hub_ratio / float(self.kept.mean()),
            chord=cropped(blade.chord, wider / kept),
            pitch=pitch if self.turn.any() else twisted,
            thickness=cropped(blade.thickness, 1 / kept),
            camber=cropped(blade.camber, wider / kept),
            skew=cropped(blade.skew, 1.0),
            rake=cropped(blade.rake, 1 / kept),
        )


def cropped_area_ratio(blade: Blades, kept: Floats) -> Floats:
    """Of the stump, over its own disc."""
    span = whole_span(blade.hub_ratio)
    chord = blade.chord(span)[0]
    inside = np.r_[0, np.cumsum((chord[1:] + chord[:-1]) * np.diff(span))]
    return blade.area_ratio * np.interp(kept, span, inside / inside[-1]) / kept**2


def cropped_pitch_ratio(blade: Blades, kept: Floats) -> Floats:
    return blade.pitch(NOMINAL_RADIUS * kept)[0] / kept
