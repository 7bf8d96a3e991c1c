"""A ship's water, machinery and conditions, reduced to what the propeller feels."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.revolution import OwnSection, Resolution
from propdesign.evaluation.condition import OperatingCondition
from propdesign.hull.wake import Wake
from propdesign.machinery.engine import Engine
from propdesign.ranges import Range
from propdesign.structure.materials import Material
from propdesign.trade import Trade
from propdesign.vessels import clearance_left
from propdesign.water import Water

if TYPE_CHECKING:
    from propdesign.evaluation.performance import Performance

ANY_PITCH = Range(0.0, np.inf)
_LEAST_CLEARANCE = 0.02  # stands in for a propeller that does not fit


@dataclass(frozen=True)
class PitchControl:
    """What a controllable pitch must keep to, besides the range that its series has tested."""

    margins: "Callable[[Performance], Floats] | None" = None  # a column for each constraint; positive passes
    pitch_ratio: Range = ANY_PITCH


@dataclass(frozen=True)
class Ship:
    """All that an evaluation needs besides the designs."""

    water: Water
    shafts: int
    shaft_to_hull: float | None
    aperture: float | None
    scale_correction: str
    conditions: tuple[OperatingCondition, ...]
    engine: Engine | None
    material: Material
    wake: Wake
    own_sections: Mapping[float, OwnSection]
    usual_clearance: float  # above the tips and over the diameter, where the case does not give the room
    trade: Trade | None = None  # of a boat
    resolution: Resolution = field(default_factory=Resolution)
    pitch_control: PitchControl = field(default_factory=PitchControl)

    def clearance(self, diameter: Floats) -> Floats:
        """Above the tips, over the diameter."""
        if not (self.shaft_to_hull or self.aperture):
            return np.full_like(diameter, self.usual_clearance)
        return np.maximum(clearance_left(self.shaft_to_hull, self.aperture, diameter), _LEAST_CLEARANCE)

    @property
    def free_running(self) -> int:
        """The condition in which efficiency is taken: the first that is not towing, or else the first under way."""
        towing_or_at_rest = [(condition.pulls, condition.speed == 0) for condition in self.conditions]
        return towing_or_at_rest.index(min(towing_or_at_rest))
