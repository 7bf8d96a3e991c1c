"""The match of propeller and engine at the design point: neither over- nor under-pitched."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.arrays import Floats
from propdesign.case.bounds import RPM
from propdesign.case.fields import Number, Span
from propdesign.constraints.base import Assessment
from propdesign.constraints.engine_limit import NeedsEngine
from propdesign.evaluation.full_throttle import rps_at_full_power
from propdesign.evaluation.performance import Performance
from propdesign.ranges import Range

NEAR_THE_AIM = 0.03


class EngineMatchLimit(NeedsEngine):
    name = "engine_match"
    title = "Engine match"
    cause = "The propeller takes its power at the wrong rpm: too low if over-pitched, too high if under-pitched."
    quantity = "light running"
    unit = "%"
    validity = (
        "For a fixed pitch, at the design point: the rpm over that of the cubic through the rated point. The margin is "
        "in rpm. Unless it is listed, a boat is held to the band of rpm that the trade accepts at full throttle."
    )

    tolerance: Annotated[float, Number(0.001, 0.5)] = Field(
        default=0.03,
        description="The share by which the propeller's rpm may lie above or below the aim. The aim is the engine's "
        "nominal propeller curve plus its `light_running_margin`.",
    )

    rpm: Annotated[Range, Span(RPM)] | None = Field(
        default=None,
        description="The band of engine rpm in which the propeller must take the engine's full power. It replaces "
        "`tolerance`.",
    )

    def assess(self, point: Performance) -> Assessment:
        engine = point.ship.engine
        if engine is None or point.design_point or point.designs.controllable:
            return Assessment.none(point)
        miss = point.mismatch
        limit = engine.light_running_margin + np.where(miss > 1e-9, self.tolerance, -self.tolerance)
        return Assessment(100 * (miss + engine.light_running_margin), 100 * limit, self.tolerance - np.abs(miss))

    def off_centre(self, point: Performance) -> Floats:
        """Negative for a heavy propeller. Within 0.5 either way, it is as well matched as one could ask."""
        return point.mismatch / self.tolerance


class FullThrottleBand(EngineMatchLimit):
    """The same criterion where it has a band of `rpm`, as a boat's trade puts it."""

    quantity = "rpm at which it takes full power"
    unit = "rpm"
    validity = (
        "For a boat with a fixed pitch: the maker's band, or the rated rpm, with the tolerance that practice allows. "
        "Where the rpm was not measured, the band is widened by the model's own error."
    )

    def assess(self, point: Performance) -> Assessment:
        if point.design_point or point.designs.controllable:
            return Assessment.none(point)
        assert self.rpm
        rpm, (low, high) = 60 * rps_at_full_power(point), self.rpm
        above, below = rpm / low - 1, 1 - rpm / high
        return Assessment(rpm, np.where(above < below, low, high), np.minimum(above, below))

    def off_centre(self, point: Performance) -> Floats:
        engine = point.ship.engine
        assert engine and self.rpm
        aim = np.clip(60 * engine.design_rps(engine.rated_power), *self.rpm)
        return (60 * rps_at_full_power(point) / aim - 1) / (2 * NEAR_THE_AIM)
