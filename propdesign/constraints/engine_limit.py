"""The engine's envelope: no more power than its limit curve gives at that rpm, and no more than its highest rpm."""

import numpy as np

from propdesign.case.schema import Case
from propdesign.constraints.base import Assessment, Constraint
from propdesign.errors import Refusal
from propdesign.evaluation.performance import Performance

_ROUNDING = 1e-4  # a design point that is put exactly on the limit passes


class NeedsEngine(Constraint):
    def check_enforceable(self, case: Case) -> None:
        if case.engine is None:
            raise Refusal("there is no engine", "add [engine] with power and rpm.")

    def relaxed(self) -> None:
        """An engine is not eased by a setting."""


class EngineLimit(NeedsEngine):
    name = "engine_limit"
    title = "Engine limit"
    cause = "The condition asks more power or rpm than the engine has there."
    quantity = "share used of its power or rpm"
    validity = (
        "Enforced whenever the case has an engine. The generic limit curves are no maker's: give yours. A condition "
        "in which the engine sets its own rpm for an engine_load stays within the limit, and has no margin."
    )

    @classmethod
    def implied_by(cls, case: Case) -> bool:
        return case.engine is not None

    def assess(self, point: Performance) -> Assessment:
        engine = point.ship.engine
        if engine is None or point.condition.governed:
            return Assessment.none(point)
        power, rpm = point.engine_power / engine.available(point.engine_rps), point.engine_rps / engine.max_rps
        notes = (((rpm > power) & (rpm > 1 + _ROUNDING), "the engine would have to turn faster than its highest rpm."),)
        used = np.maximum(power, rpm)
        return Assessment(used, 1.0, 1 + _ROUNDING - used, notes=notes)
