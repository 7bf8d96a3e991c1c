"""What a search can aim at."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.condition_table import HULL_FACTORS, POWER_LOADS
from propdesign.case.schema import Case
from propdesign.cavitation.carmichael import unbounded_percent
from propdesign.constraints.cavity_thickness import CavityThickness
from propdesign.constraints.erosion import ErosionIndex
from propdesign.constraints.hull_pressure import HullPressure
from propdesign.constraints.pressure_gradient import PressureGradient
from propdesign.constraints.proxy import Proxy
from propdesign.errors import choose_from
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.loads import EngineLoad
from propdesign.open_water.sail_drag import sail_drag
from propdesign.search.space import search_of


@dataclass(frozen=True)
class Objective:
    """`measure` may run on below `floor`, so that local steps keep a slope to follow; at the floor all designs tie."""

    name: str
    title: str
    unit: str  # SI; "kn" marks a ship's speed, which is held in m/s too
    best: str  # what the design that is best in it is called
    measure: Callable[[Evaluation], Floats]
    maximise: bool = False
    floor: float = -np.inf
    least_spread: float = 0.0  # a front narrower than this has no real trade-off in this objective

    def cost(self, evaluation: Evaluation) -> Floats:
        """The objective as something to minimise."""
        return -self.measure(evaluation) if self.maximise else self.measure(evaluation)

    def shown(self, evaluation: Evaluation) -> Floats:
        """The objective as a reader sees it."""
        return np.clip(self.measure(evaluation), self.floor, 100 if self.unit == "%" else np.inf)


def _efficiency(evaluation: Evaluation) -> Floats:
    return evaluation[evaluation[0].ship.free_running].efficiency


def mean_power(evaluation: Evaluation) -> Floats:
    """Delivered on all shafts, weighted by the conditions' shares of the time."""
    return evaluation[0].ship.shafts * np.sum(
        [point.condition.time_share * point.delivered_power for point in evaluation], axis=0
    )


def _mean_power_asked(evaluation: Evaluation) -> Floats:
    """A given power counts in full. Otherwise a propeller would score by holding its engine down and doing less."""
    held_back = (
        point.condition.time_share * (load.delivered - point.delivered_power)
        for point in evaluation
        if isinstance(load := point.condition.load, EngineLoad)
    )
    return mean_power(evaluation) + evaluation[0].ship.shafts * sum(held_back)


def _speed(evaluation: Evaluation) -> Floats:
    return next(point.speed for point in evaluation if point.condition.speed is None)


def _pull(evaluation: Evaluation) -> Floats:
    return next(point.pull for point in evaluation if point.condition.pulls and not point.condition.by_thrust)


def _worst_cavitation(evaluation: Evaluation) -> Floats:
    return np.max([unbounded_percent(point.sigma_07r, point.tau_c) for point in evaluation], axis=0)


EFFICIENCY = Objective("efficiency", "open-water efficiency", "", "most efficient", _efficiency, maximise=True)
CAVITATION = Objective(
    "cavitation", "back cavitation", "%", "least cavitation", _worst_cavitation, floor=0.0, least_spread=0.5
)
DIAMETER = Objective("diameter", "diameter", "m", "smallest", lambda points: points[0].designs.diameter)
POWER = Objective("power", "time-weighted power", "W", "least power", _mean_power_asked)
SPEED = Objective("speed", "speed reached", "kn", "fastest", _speed, maximise=True)
PULL = Objective("pull", "pull", "N", "most pull", _pull, maximise=True)
SAIL_DRAG = Objective(
    "sail_drag",
    "drag under sail at 6 kn",
    "N",
    "least drag under sail",
    lambda points: sail_drag(points[0].designs, points[0].ship.water.density),
)
CAVITY_VOLUME = Objective(
    "cavity_volume",
    "greatest cavity volume",
    "m³",
    "least cavity volume",
    lambda points: np.max([each.cavity_volume for each in points], axis=0),
    floor=0.0,
)


def _least(proxy: type[Proxy]) -> Objective:
    title = proxy.title.lower()
    return Objective(
        proxy.name, title, proxy.unit, f"least {title}", proxy.worst, floor=0.0, least_spread=10 * proxy.negligible
    )


_PROXIES = map(_least, (CavityThickness, PressureGradient, ErosionIndex, HullPressure))
OBJECTIVES = {
    objective.name: objective
    for objective in (EFFICIENCY, CAVITATION, DIAMETER, POWER, SPEED, PULL, SAIL_DRAG, CAVITY_VOLUME, *_PROXIES)
}


def _hull_factors_follow_the_propeller(case: Case) -> bool:
    """As Holtrop's do, for a design point that is not towing and does not give its own."""
    condition = case.conditions[0]
    gives_its_own = set(HULL_FACTORS) <= condition.model_fields_set
    return case.hull_gives_factors(condition) and not condition.pulls and not gives_its_own


def objectives_of(case: Case) -> tuple[Objective, ...]:
    """The case's objectives, with the one that leads first: efficiency if it is among them."""
    search = search_of(case)
    names, conditions = search.objectives, case.conditions
    if "objectives" not in search.model_fields_set:
        if conditions[0].pulls and not conditions[0].thrust:
            names = "pull", "cavitation", "diameter"
        elif all(each.speed == 0 for each in conditions):
            names = "power", "cavitation", "diameter"
        elif _hull_factors_follow_the_propeller(case):  # so the most efficient in open water is not the best
            names = "speed" if conditions[0].speed is None else "power", "cavitation", "diameter"
    needs = {
        "efficiency": (any(each.speed != 0 for each in conditions), "a condition under way"),
        "speed": (any(each.speed is None for each in conditions), "a condition whose speed is a result of its power"),
        "pull": (
            any(each.pulls and not each.thrust for each in conditions),
            "a bollard or towing condition at a power",
        ),
        "power": (
            any(not set(each.loads) & set(POWER_LOADS) for each in conditions),
            "a condition whose power is not given",
        ),
    }
    for name in names:
        if name not in OBJECTIVES:
            raise case.error("search.objectives", f'"{name}" is not an objective', choose_from(name, OBJECTIVES))
        if name in needs and not needs[name][0]:
            raise case.error("search.objectives", f'"{name}" needs {needs[name][1]}', "add one, or drop the objective.")
    return tuple(sorted((OBJECTIVES[name] for name in names), key=lambda objective: objective is not EFFICIENCY))
