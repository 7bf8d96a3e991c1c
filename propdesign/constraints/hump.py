"""Whether a planing boat has the thrust to get over the hump of its resistance curve."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.case.fields import Number
from propdesign.case.schema import Case
from propdesign.constraints.base import Assessment
from propdesign.constraints.engine_limit import NeedsEngine
from propdesign.errors import Refusal
from propdesign.evaluation.full_throttle import flat_out
from propdesign.evaluation.operate import operate
from propdesign.evaluation.performance import Performance


class Hump(NeedsEngine):
    name = "hump"
    title = "Getting on the plane"
    cause = "At the hump the engine is held down, and has too little thrust to spare."
    quantity = "thrust over what the hull needs"
    validity = (
        "For a planing boat whose hull is given by its dimensions, at volume Froude numbers of 1.5 and 2. The reserve "
        "is our own. Air drawn and thrust lost to cavitation are left out, and a generic engine keeps its full torque."
    )

    reserve: Annotated[float, Number(0, 2)] = Field(
        0.1, description="The share of thrust that the boat must have to spare as it climbs onto the plane."
    )

    def check_enforceable(self, case: Case) -> None:
        super().check_enforceable(case)
        if case.practice.name != "planing" or case.hull is None:
            raise Refusal("there is no planing hull", 'add vessel = "planing" and its [hull]; or remove this limit.')

    def assess(self, point: Performance) -> Assessment:
        ship, hull = point.ship, point.condition.hull
        if not (ship.engine and hull and hull.hump_speeds) or point.design_point or point.designs.controllable:
            return Assessment.none(point)
        ratios = []
        for speed in hull.hump_speeds:
            at_hump = operate(ship, flat_out(point.condition, ship.engine, speed), point.designs)
            needed = at_hump.condition.needed_thrust(at_hump.speed, at_hump.thrust_deduction, ship.shafts)
            ratios.append(at_hump.thrust / needed)
        least = np.min(ratios, axis=0)
        return Assessment(least, 1 + self.reserve, least / (1 + self.reserve) - 1)
