"""What keeps a search from exploiting the lattice and the cavity model: each new blade is held to the start.

Less area is kept out by its bound, and harmonics that cancel in one wake by rating the blade in three.
"""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.wetted import KINDS
from propdesign.constraints.base import Assessment
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.performance import Performance
from propdesign.search.guards import Guard

_AS_THE_START = 1 + 1e-4  # so that the start itself passes
_SHORT_OF_INCEPTION = 0.98  # where the start is free of a kind
_NEGLIGIBLE_LENGTH = 0.01


class BladeGuard(Guard):
    """It has a value at several places, each with its own limit, so that a search has a slope for each."""

    validity = "Our own. A designed blade is held to the start, in every condition."
    quantity = "suction over σ"

    limits: dict[str, tuple[float, ...]]  # by condition

    @classmethod
    @abstractmethod
    def measure(cls, point: Performance) -> Floats:
        """A row for each design."""

    @classmethod
    def allowed(cls, start: Performance) -> Floats:
        """By default it is a kind of cavitation: no worse where the start has it, and none elsewhere."""
        return np.maximum(cls.measure(start)[0], _SHORT_OF_INCEPTION)

    @classmethod
    def against(cls, starts: Sequence[Evaluation]) -> "BladeGuard":
        limits = _AS_THE_START * np.max([[cls.allowed(point) for point in start] for start in starts], axis=0)
        return cls(limits={point.condition.name: tuple(each) for point, each in zip(starts[0], limits, strict=True)})

    def margins(self, point: Performance) -> Floats:
        return 1 - self.measure(point) / self.limits[point.condition.name]

    def assess(self, point: Performance) -> Assessment:
        worst = self.margins(point).argmin(axis=1)
        limits = np.array(self.limits[point.condition.name])[worst]
        return Assessment.at_most(self.measure(point)[np.arange(len(worst)), worst], limits)


def _severity(point: Performance, kind: str) -> Floats:
    """At each radius."""
    revolution = point.revolution
    return (revolution.suction[..., KINDS.index(kind)] / revolution.sigma).max(axis=2)


class _Kind(BladeGuard):
    kind: ClassVar[str]

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return _severity(point, cls.kind)


class Face(_Kind):
    name, title, kind = "face_guard", "Face cavitation guard", "face"


class Bubble(_Kind):
    name, title, kind = "bubble_guard", "Bubble cavitation guard", "bubble"


class Root(BladeGuard):
    """No sheet may move in towards the radii that are not surveyed; nor may one start on a blade that had none."""

    name, title = "root_guard", "Root sheet guard"

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return _severity(point, "sheet")

    @classmethod
    def allowed(cls, start: Performance) -> Floats:
        allowed = super().allowed(start)
        return np.r_[allowed[0], np.full(len(allowed) - 1, 1e3)] if allowed.max() > 1 else allowed


class Tip(BladeGuard):
    """Nor may load move out beyond them, which would strengthen the tip vortex."""

    name, title = "tip_guard", "Tip vortex guard"

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.tip_vortex_over_sigma[:, None]


class Length(BladeGuard):
    name, title, quantity, unit = "length_guard", "Cavity length guard", "length over chord", "chord"

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.revolution.sheet.length.max(axis=2)

    @classmethod
    def allowed(cls, start: Performance) -> Floats:
        lengths = cls.measure(start)[0]
        return np.full(len(lengths), max(lengths.max(), _NEGLIGIBLE_LENGTH))


class Stress(BladeGuard):
    name, title, quantity, unit = "stress_guard", "Stress guard", "root stress", "N/m²"

    @classmethod
    def measure(cls, point: Performance) -> Floats:
        return point.root_stress[:, None]

    @classmethod
    def allowed(cls, start: Performance) -> Floats:
        return np.maximum(start.root_stress, start.ship.material.allowable_stress)


def guards_against(starts: Sequence[Evaluation]) -> tuple[BladeGuard, ...]:
    """Of several ratings of the start, the more lenient holds."""
    return tuple(each.against(starts) for each in (Face, Bubble, Root, Tip, Length, Stress))
