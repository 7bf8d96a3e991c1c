"""A blade, as radial distributions of chord, pitch, thickness, camber, skew and rake, with its sections.

Radii are fractions of the propeller's radius, and lengths of its diameter. The generator line runs out from the shaft
and is raked aft. Each section lies on a cylinder, along the helix of its pitch through that line, and skew moves its
mid-chord along the helix.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from propdesign.arrays import Floats, Ints
from propdesign.geometry.naca import naca_form
from propdesign.geometry.section import SectionForm

Distribution = Callable[[Floats], Floats]  # from radii to a row for each design and a column for each radius
ROOT_RADIUS, LARGE_HUBS_ROOT = 0.25, 0.35
_FIRST_FORM = 0.2


def radial_table(radii: ArrayLike, values: ArrayLike) -> Distribution:
    """A monotone cubic through a table, which may have a row for each design."""
    return PchipInterpolator(np.asarray(radii, dtype=float), np.atleast_2d(np.asarray(values, dtype=float)), axis=-1)


def round_tipped_table(radii: ArrayLike, values: ArrayLike) -> Distribution:
    """The same for a chord, which at a round tip ends like a square root."""
    along_root = radial_table(-np.sqrt(1 - np.asarray(radii, dtype=float)), values)
    return lambda at: along_root(-np.sqrt(1 - at))


@dataclass(frozen=True)
class Blades:
    """The blades of a population of propellers."""

    count: Ints
    area_ratio: Floats  # expanded
    hub_ratio: float
    chord: Distribution
    pitch: Distribution
    thickness: Distribution  # the section's greatest
    camber: Distribution  # the greatest height of its mean line
    skew: Distribution  # radians about the shaft, from the generator line to mid-chord, against the rotation
    rake: Distribution  # of the generator line, aft
    section: Callable[[float], SectionForm]  # at a radius; the same for every design
    assumed: str = ""  # what stands in, where the propeller's own shape is not known
    drawn_radii: tuple[float, ...] = ()  # at which a drawing gives it

    @classmethod
    def from_tables(
        cls,
        count: int,
        radii: ArrayLike,
        *,
        chord: ArrayLike,
        pitch: ArrayLike,
        thickness: ArrayLike,
        camber: ArrayLike = 0.0,
        skew: ArrayLike = 0.0,
        rake: ArrayLike = 0.0,
        form: SectionForm | None = None,
    ) -> Self:
        """From the hub to the tip, with a row for each design or just one. A single number holds at every radius. The
        form is NACA 66.

        >>> blades = Blades.from_tables(4, [0.2, 0.6, 1.0], chord=0.25, pitch=1.0, thickness=[0.04, 0.02, 0.004])
        >>> blades.area_ratio.round(4), blades.thickness(np.array([0.6]))
        (array([0.5093]), array([[0.02]]))
        """
        at, section = np.asarray(radii, dtype=float), form or naca_form("naca66")
        _, chord, camber, pitch, skew, rake, thickness = np.broadcast_arrays(
            at, chord, camber, pitch, skew, rake, thickness
        )
        chords, cambers, ending = _each_of(round_tipped_table(at, [chord, camber, thickness]), 3)
        pitches, skews, rakes, blunt = _each_of(radial_table(at, [pitch, skew, rake, thickness]), 4)
        thicknesses = blunt if thickness[..., -1].any() else ending
        area_ratio = area_ratio_of(count, at[0], chords)
        return cls(
            np.full(np.shape(area_ratio), count),
            area_ratio,
            at[0],
            chords,
            pitches,
            thicknesses,
            cambers,
            skews,
            rakes,
            lambda _: section,
            drawn_radii=tuple(at.tolist()),
        )

    def thickened(self, extra: Floats) -> Self:
        """By `extra` at the root, and by its `taper` elsewhere. The mean line stays, and so the lift does."""
        return replace(self, thickness=lambda radii: self.thickness(radii) + np.outer(extra, taper(radii)))

    def raked(self, angle: float) -> Self:
        """With a straight generator line, at this angle aft."""
        return replace(self, rake=straight_rake(angle, len(self.count)))

    def section_at(self, radius: float) -> SectionForm:
        """To draw. Inside the series' tables it is their first."""
        return self.section(radius if self.drawn_radii else max(radius, _FIRST_FORM))

    def pitch_angle(self, radii: Floats) -> Floats:
        return pitch_angle(self.pitch(radii), radii)

    def thickness_ratio(self, radii: Floats) -> Floats:
        """Over the chord."""
        return self.thickness(radii) / self.chord(radii)

    def camber_share(self, radii: Floats) -> Floats:
        """The camber over that which the section's form has at this thickness."""
        of_form = self.thickness(radii) * [self.section(float(radius)).camber_height for radius in radii]
        return np.divide(self.camber(radii), of_form, out=np.ones_like(of_form), where=of_form != 0)

    def total_rake(self, radii: Floats) -> Floats:
        """How far aft mid-chord lies, which skew adds to."""
        return self.rake(radii) + skew_induced_rake(self.skew(radii), self.pitch(radii))

    @property
    def mean_pitch(self) -> Floats:
        """Weighted by chord times radius, as a maker states it."""
        span = whole_span(self.hub_ratio)
        weights = self.chord(span) * span
        return np.asarray(np.trapezoid(self.pitch(span) * weights, span) / np.trapezoid(weights, span))

    @property
    def skew_range(self) -> Floats:
        """The angle that the mid-chord line spans, seen along the shaft."""
        return np.ptp(self.skew(whole_span(self.hub_ratio)), axis=1)

    def leading_edge(self, radii: Floats) -> Floats:
        """How far it lies ahead of the generator line, along the helix."""
        return self.chord(radii) / 2 - self.skew(radii) * radii / 2 / np.cos(self.pitch_angle(radii))


def _each_of(together: Distribution, count: int) -> list[Distribution]:
    """Several tables are interpolated together, since setting that up takes far longer than using it."""
    return [partial(lambda place, radii: np.atleast_2d(together(radii)[place]), place) for place in range(count)]


def area_ratio_of(count: int, hub_ratio: float, chord: Distribution) -> Floats:
    span = whole_span(hub_ratio)
    return np.asarray(2 / np.pi * count * np.trapezoid(chord(span), span))


def whole_span(hub_ratio: float) -> Floats:
    """Radii for sums over a blade, crowded at the tip."""
    return 1 - (1 - hub_ratio) * np.linspace(1, 0, 201) ** 2


def pitch_angle(pitch_ratio: Floats, radii: Floats) -> Floats:
    """tan(phi) = P / (2 pi r)."""
    return np.arctan(pitch_ratio / (np.pi * radii))


def skew_induced_rake(skew: Floats, pitch: Floats) -> Floats:
    """Total rake, which is the place of mid-chord along the shaft, exceeds the generator line's by this."""
    return pitch * skew / (2 * np.pi)


def taper(radii: Floats) -> Floats:
    """The share of a thickening at the root that each radius gets. The hollow curve is our own: a root needs far more
    than the outer sections do, which pay for theirs in drag and cavitation."""
    return ((1 - radii) / (1 - ROOT_RADIUS)) ** 1.5


def straight_rake(angle: float, designs: int) -> Distribution:
    return lambda radii: np.tile(np.tan(angle) * radii / 2, (designs, 1))
