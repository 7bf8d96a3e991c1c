"""A partial cavity on the back of a real section, at the section's lift.

The cavity is a sheet of sources on the wetted surface (first order in its thickness, but exact in the section's own
thickness, camber and leading edge). On the line of `wetted`, between detachment t1 and closure t2, the sources must
bring the speed to the cavity's, q_c = sqrt(1 + sigma). With t = middle - half cos(psi) that is a sine series, as for a
thin body, and it closes by construction. Two conditions remain, for the two unknowns q_c and the angle of attack:

- the cavity leaves the surface tangentially;
- the flow leaves the trailing edge smoothly, with the circulation unchanged. On a propeller the downwash holds the
  lift, and at a fixed angle an ordinary ship would have no solution.

It detaches where that gives the highest sigma (Villat and Brillouin's smooth detachment), but not ahead of the leading
edge. For a flat plate all this reduces to Acosta's (1955) solution. The formulation is our own.
"""

from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.wetted import Wetted

LAST_CLOSURE = 0.98
_TERMS = 40
_PSI = (np.arange(_TERMS) + 0.5) * np.pi / _TERMS
_ORDERS = np.arange(1, _TERMS)
_TO_SINES = 2 / _TERMS * np.sin(_PSI)[:, None] * np.sin(np.outer(_PSI, _ORDERS))  # of f sin(psi), from f
# Where detachment is tried, as shares of the way from the leading edge to closure.
_DETACHMENTS = np.r_[0, np.geomspace(0.002, 0.1, 8), np.linspace(0.14, 0.999, 17)]


@dataclass(frozen=True)
class Cavities:
    """A row for each lift and a column for each closure point. Lengths are fractions of the chord."""

    closure: Floats
    detachment: Floats
    sigma: Floats  # at which the cavity closes there
    area: Floats
    angle: Floats  # of attack, which is less than in wetted flow at the same lift

    @property
    def length(self) -> Floats:
        return self.closure - self.detachment


def standard_closures(count: int = 64) -> Floats:
    """Crowded at the leading edge, where cavities start."""
    short = np.geomspace(1e-5, 0.04, count * 3 // 8, endpoint=False)
    angles = np.linspace(np.arcsin(0.2), np.arcsin(np.sqrt(LAST_CLOSURE)), count - len(short))
    return np.r_[short, np.sin(angles) ** 2]


class CavitySolver:
    """Everything that depends on the section alone is prepared once; each lift is then a few products."""

    def __init__(self, wetted: Wetted, closures: Floats) -> None:
        self.wetted, self.closures = wetted, closures
        self._root_x, self._back = np.sqrt(wetted.x[wetted.leading_edge :]), np.arctan(wetted.t[wetted.leading_edge :])
        leading_edge, ends = self._back[0], np.interp(np.sqrt(closures), self._root_x, self._back)[:, None]
        starts = leading_edge + (ends - leading_edge) * _DETACHMENTS
        self._detachments = np.interp(starts, self._back, self._root_x) ** 2
        self._half = (np.tan(ends) - np.tan(starts)) / 2
        self._t = np.tan(starts)[..., None] + self._half[..., None] * (1 - np.cos(_PSI))

        # The speed that the sources must add on the line is q_c f0 - cos(alpha) f1 - sin(alpha) f2 - drop f3,
        # where alpha is the wetted angle and `drop` is how much the cavity lowers its sine.
        t = self._t
        scale = wetted.lift_slope / np.pi / (1 + t**2) ** 2
        parts = np.empty((4, *t.shape))
        for part, factor in zip(parts, (np.interp(t, wetted.t, wetted.slowness), t, 1, (t**2 - 1) / 2), strict=True):
            np.multiply(factor, scale, out=part)
        in_rows = parts.reshape(-1, _TERMS)  # one large product is quicker than many small ones
        self._sines = (in_rows @ _TO_SINES).reshape(*parts.shape[:-1], -1)
        self._tangency = (in_rows @ (1 + np.cos(_PSI))).reshape(parts.shape[:-1])
        self._kutta = np.pi * self._half**2 * self._sines[..., 0] / wetted.lift_slope
        self._area = np.pi / 2 * self._half**2 * np.einsum("pcdk,cdk->pcd", self._sines, self._sines[0] / _ORDERS)

    def solve(self, lifts: Floats) -> Cavities:
        sine = self.wetted.sine(lifts)[:, None]
        best, speed, drop, detachment = self._best(sine)
        columns = np.arange(len(self.closures))
        flux_area = _combined(self._area[:, columns, best], speed, sine, drop)
        return Cavities(
            closure=self.closures,
            detachment=detachment,
            sigma=speed**2 - 1,
            area=flux_area / np.maximum(speed, 0.1),
            angle=self.wetted.zero_lift_angle + np.arcsin(np.clip(sine - drop, -1, 1)),
        )

    def shape(self, lift: float, column: int) -> tuple[Floats, Floats]:
        """x along one cavity, and its thickness there."""
        sine = self.wetted.sine(np.array([lift]))[:, None]
        best, speed, drop, _ = (each[0, column] for each in self._best(sine))
        terms = _combined(self._sines[:, column, best], speed, sine[0], drop) / _ORDERS
        x = np.interp(np.arctan(self._t[column, best]), self._back, self._root_x) ** 2
        return x, self._half[column, best] * np.sin(np.outer(_PSI, _ORDERS)) @ terms / speed

    def _best(self, sine: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """The trial detachment to take, the cavity's speed, the drop in the sine of the angle, and x of detachment."""
        tangency, kutta = self._tangency, self._kutta
        sine = sine[..., None]
        cosine = np.sqrt(1 - sine**2)
        first, second = cosine * tangency[1] + sine * tangency[2], cosine * kutta[1] + sine * kutta[2]
        determinant = tangency[0] * (1 + kutta[3]) - kutta[0] * tangency[3]
        speed = (first * (1 + kutta[3]) - second * tangency[3]) / determinant
        drop = (speed * kutta[0] - second) / (1 + kutta[3])
        rows, columns, best = np.arange(len(speed))[:, None], np.arange(len(self.closures)), speed.argmax(axis=-1)
        # Between the trials, the top of a parabola through the best three.
        around = np.clip(best, 1, len(_DETACHMENTS) - 2) + np.array([-1, 0, 1])[:, None, None]
        before, middle, after = speed[rows, columns, around]
        shift = np.clip((after - before) / np.maximum(2 * (2 * middle - before - after), 1e-14), -1, 1)
        early, near, late = self._detachments[columns, around]
        detachment = near + shift * np.where(shift > 0, late - near, near - early)
        return best, speed[rows, columns, best], drop[rows, columns, best], detachment


def _combined(parts: Floats, speed: Floats, sine: Floats, drop: Floats) -> Floats:
    return speed * parts[0] - np.sqrt(1 - sine**2) * parts[1] - sine * parts[2] - drop * parts[3]
