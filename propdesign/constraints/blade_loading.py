"""The thrust loading that the boat trade accepts, at full throttle and at cruise."""

from typing import Annotated

import numpy as np
from pydantic import Field

from propdesign.arrays import Floats
from propdesign.case.fields import Choice, Number
from propdesign.case.schema import Case
from propdesign.cavitation.burrill import LINES, Line
from propdesign.constraints.base import Assessment, Constraint
from propdesign.constraints.burrill import line_name
from propdesign.errors import Refusal
from propdesign.evaluation.full_throttle import at_full_throttle
from propdesign.evaluation.performance import Performance

_LINE = Choice(tuple(name for name in LINES["chart"] if name.endswith("%")), line_name)
_CRUISE = 0.5  # of rated power
BEYOND_THE_CHARTS = (
    "the blades run faster than the cavitation charts go, so the limit is only what like boats get away with. That "
    "does not affect the estimates of rpm and pitch."
)


class BladeLoading(Constraint):
    name = "blade_loading"
    title = "Blade loading"
    cause = "The blades are too small for this power, so they cavitate more than the trade accepts."
    quantity = "thrust loading τc"
    scatter = 0.05  # of Burrill's lines
    source = "Burrill's lines by per cent of back cavitation, after Birk (2019)."
    validity = (
        "For boats. The choice of lines is ours, fitted to propellers in service, and describes the trade's practice, "
        "not freedom from erosion. Outside σ 0.15 to 1.5 a line is held level. Cruise is half of rated power, at the "
        "same advance ratio; and the design point is judged at full throttle too."
    )

    line: Annotated[str, _LINE] = Field(
        "20%",
        description="The line of Burrill's diagram that the blades must stay under at full throttle. A line is "
        "named by the share of the blade's back that cavitates.",
    )
    cruise_line: Annotated[str, _LINE] = Field(
        "10%",
        description="The line of Burrill's diagram that the blades must stay under at half power. A line is named "
        "by the share of the blade's back that cavitates.",
    )
    factor: Annotated[float, Number(0.2, 3)] = Field(
        1.0,
        description="A factor on the loading that is allowed, both at full throttle and at half power. Above 1 it "
        "eases the limit.",
    )

    def check_enforceable(self, case: Case) -> None:
        if case.trade is None:
            raise Refusal("this is a limit for boats", "use burrill; or name the kind of boat as vessel.")

    @property
    def curve(self) -> Line:
        return LINES["chart"][self.line]

    def at_full_power(self, sigma: Floats) -> Floats:
        return self.factor * _held_level(self.line, sigma)

    def assess(self, point: Performance) -> Assessment:
        if point.ship.trade is None:
            return Assessment.none(point)
        opened = at_full_throttle(point)
        own, wide_open = self._limit(point), self._limit(opened)
        worse = opened.tau_c / wide_open > point.tau_c / own
        tau_c, limit = np.where(worse, opened.tau_c, point.tau_c), np.where(worse, wide_open, own)
        notes = ((np.minimum(point.sigma_07r, opened.sigma_07r) < self.curve.low, BEYOND_THE_CHARTS),)
        return Assessment(tau_c, limit, 1 - tau_c / limit, point.designs.area_ratio * tau_c / limit, notes)

    def _limit(self, point: Performance) -> Floats:
        """Without an engine, every condition is taken to be at full throttle."""
        engine = point.ship.engine
        share = point.engine_power / engine.rated_power if engine else 1.0
        at_cruise = point.sigma_07r * np.maximum(share / _CRUISE, 1) ** (2 / 3)
        return self.factor * np.minimum(
            _held_level(self.line, point.sigma_07r), _held_level(self.cruise_line, at_cruise)
        )


def _held_level(name: str, sigma: Floats) -> Floats:
    line = LINES["chart"][name]
    return line.fit(np.clip(sigma, line.low, line.high))
