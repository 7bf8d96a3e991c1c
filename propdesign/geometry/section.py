"""The shape of a blade section. Lengths are fractions of the chord, with x = 0 at the leading edge."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats

PANELS = 160

# A section whose edges are sharp on paper gets a real leading edge, without which its least pressure would depend on
# the panel count. Both numbers are our own: the radius is like that of the NACA 16 and 66 forms (0.49 and 0.45).
LEADING_EDGE_RADIUS = 0.5  # times (t/c)^2
LEADING_EDGE_THICKNESS = 0.2  # of the greatest thickness, to which the leading edge rounds out


@dataclass(frozen=True, eq=False)
class SectionForm:
    """A family of sections. Both functions of x are in units of the greatest thickness.

    `camber` is measured from the nose-tail line, which rises towards the leading edge by `tilt` from the pitch line.
    The spans are those of thickness ratio and camber share in which it is used, and tabulated.
    """

    name: str
    thickness: Callable[[Floats], Floats]
    camber: Callable[[Floats], Floats]
    thickness_span: tuple[float, float]
    camber_span: tuple[float, float] = (0.3, 1.0)
    tilt: float = 0.0
    face_pitch: bool = False  # the pitch line touches the face, as in the series; or else it is the nose-tail line
    trailing_edge_height: float = 0.0  # above the pitch line, in a drawing that does not pass it through the tail

    def sides(self, x: Floats, thickness_ratio: float, camber_share: float = 1.0) -> tuple[Floats, Floats]:
        """The heights of back and face, with the camber multiplied by `camber_share`."""
        half, middle = self.thickness(x) / 2, camber_share * self.camber(x)
        return thickness_ratio * (middle + half), thickness_ratio * (middle - half)

    def mean_line(self, x: Floats) -> Floats:
        """Above the pitch line, unless that is the face's."""
        return self.camber(x) + self.tilt * (1 - x) + self.trailing_edge_height

    def above_the_pitch_line(self, x: Floats, thickness_ratio: float, camber_share: float) -> tuple[Floats, Floats]:
        """The heights of back and face, from the leading edge to the trailing one."""
        middle, half = camber_share * self.mean_line(x), self.thickness(x) / 2
        pitch_line = (middle - half)[1:-1].min() if self.face_pitch else 0.0
        return thickness_ratio * (middle + half - pitch_line), thickness_ratio * (middle - half - pitch_line)

    def coordinates(self, thickness_ratio: float, camber_share: float = 1.0, panels: int = PANELS) -> Floats:
        """Rows of (x, y) from the trailing edge over the back to the leading edge and back along the face, crowded at
        the leading edge. For the flow's sake, a blunt trailing edge is closed."""
        step = np.linspace(0, 1, panels // 2 + 1)
        x = (1 - np.cos(np.pi * step * (0.25 + 1.25 * step - 0.5 * step**2))) / 2
        back, face = self.sides(x, thickness_ratio, camber_share)
        closing = x * (back[-1] - face[-1]) / 2
        return np.column_stack([np.r_[x[::-1], x[1:]], np.r_[(back - closing)[::-1], (face + closing)[1:]]])

    @cached_property
    def camber_height(self) -> float:
        """The greatest, over the thickness."""
        heights = self.camber(np.linspace(0, 1, 401))
        return float(heights[np.abs(heights).argmax()])

    @cached_property
    def camber_lift_angle(self) -> float:
        """Minus the zero-lift angle of its camber line by thin-aerofoil theory, per unit of thickness ratio."""
        x = (1 - np.cos((np.arange(200) + 0.5) * np.pi / 200)) / 2
        return float(np.mean(self.camber(x) / (1 - x)))


def root_spline(x: Floats, values: Floats) -> Callable[[Floats], Floats]:
    """A spline through heights that start like the square root of x."""
    spline = CubicSpline(np.sqrt(x), values)
    return lambda at: spline(np.sqrt(at))


def from_series_table(name: str, x: Floats, face: Floats, thickness: Floats, span: tuple[float, float]) -> SectionForm:
    """From a series' table of face height and thickness, which comes to a sharp edge at both ends."""
    face_at, thickness_at = CubicSpline(x, face), CubicSpline(x, thickness)
    thickest = x[thickness.argmax()]
    rounding_length = LEADING_EDGE_THICKNESS**2 / (8 * LEADING_EDGE_RADIUS)

    def edge(at: Floats) -> Floats:
        return LEADING_EDGE_THICKNESS * (at < thickest)

    def full_thickness(at: Floats) -> Floats:
        return thickness_at(at) + edge(at) * (1 - thickness_at(at)) * np.sqrt(-np.expm1(-at / rounding_length))

    def middle(at: Floats) -> Floats:
        return (1 - edge(at)) * (face_at(at) + thickness_at(at) / 2) + edge(at) / 2

    leading_edge, trailing_edge = middle(np.array([0.0, 1.0]))
    return SectionForm(
        name,
        full_thickness,
        lambda at: middle(at) - leading_edge * (1 - at) - trailing_edge * at,
        span,
        tilt=leading_edge - trailing_edge,
        face_pitch=True,
    )


def from_coordinates(name: str, points: Floats) -> tuple[SectionForm, float]:
    """The form and thickness ratio of a section drawn at any size and angle, from the trailing edge over the back."""
    outline = points[:, 0] + 1j * points[:, 1]
    along = np.r_[0, np.cumsum(np.abs(np.diff(outline)))]
    spline, trailing_edge = CubicSpline(along, outline), (outline[0] + outline[-1]) / 2
    farthest = int(np.abs(outline - trailing_edge).argmax())
    near_leading_edge = np.linspace(along[farthest - 1], along[farthest + 1], 2001)
    leading_edge = near_leading_edge[np.abs(spline(near_leading_edge) - trailing_edge).argmax()]

    def side(end: float) -> Callable[[Floats], Floats]:
        placed = (spline(leading_edge + (end - leading_edge) * np.linspace(0, 1, 121) ** 2) - spline(leading_edge)) / (
            trailing_edge - spline(leading_edge)
        )
        onward = np.r_[True, placed.real[1:] > np.maximum.accumulate(placed.real)[:-1] + 1e-7]
        return root_spline(placed.real[onward], placed.imag[onward])

    back, face = side(0.0), side(along[-1])
    stations = np.linspace(0, 1, 401)
    ratio = float((back(stations) - face(stations)).max())
    span = ratio, 1.001 * ratio
    return SectionForm(
        name, lambda x: (back(x) - face(x)) / ratio, lambda x: (back(x) + face(x)) / (2 * ratio), span
    ), ratio
