"""Runs the analyses of a design, and records what they find."""

from collections.abc import Mapping

from propdesign.analysis import bridge, regressions
from propdesign.analysis.combinator import combinator
from propdesign.analysis.prices import prices
from propdesign.analysis.robustness import chances
from propdesign.analysis.sensitivity import efficiency_slopes, envelope
from propdesign.case.schema import Case
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.recording.curves import curve
from propdesign.result.analysis_records import BridgeLimits, Combinator, CrossCheck, Price, Sensitivity, Stage
from propdesign.search.problem import Points, Problem


def sensitivity(
    ship: Ship, design: Designs, problem: Problem | None = None, front: Points | None = None
) -> Sensitivity:
    """With a front, also how far the variables range near its best."""
    area_ratio = float(design.area_ratio[0])
    cross_check = CrossCheck(
        efficiency=regressions.efficiency(area_ratio),
        efficiency_slope=regressions.efficiency_slope(area_ratio),
        proportions=regressions.proportions(float(design.diameter[0])),
        good_area_ratios=regressions.GOOD_AREA_RATIOS,
        good_efficiencies=regressions.GOOD_EFFICIENCIES,
    )
    near_best = envelope(problem, front) if problem and front else None
    return Sensitivity(slopes=efficiency_slopes(ship, design), envelope=near_best, cross_check=cross_check)


def limit_prices(problem: Problem, front: Points) -> list[Price]:
    """The front has its best first."""
    return [Price(**vars(price)) for price in prices(problem, front[:1])]


def robustness(
    case: Case, criteria: Criteria, designs: Mapping[str, tuple[Ship, Designs]]
) -> dict[str, dict[str, float]] | None:
    """If the case asks for it."""
    given = case.uncertainty
    return {name: chances(*each, criteria.enforced, given) for name, each in designs.items()} if given else None


def combinator_of(evaluation: Evaluation) -> Combinator | None:
    points = combinator(evaluation) if evaluation[0].designs.controllable else []
    if not points:
        return None
    return Combinator(
        condition=points[0].condition.name,
        speed_m_s=[point.speed[0] for point in points],
        rpm=[point.rpm[0] for point in points],
        pitch_ratio=[point.designs.pitch_ratio[0] for point in points],
        delivered_power_w=[point.delivered_power[0] for point in points],
    )


def bridge_limits(evaluation: Evaluation) -> list[BridgeLimits]:
    return [
        BridgeLimits(
            condition=found.point.condition.name,
            stages=[
                Stage(
                    name=each.name,
                    rpm=60 * each.rps,
                    speed_m_s=each.speed,
                    angular_factor=each.angular_factor,
                    within_engine=each.within_engine,
                )
                for each in found.stages
            ],
            speed=curve("speed", found.point.rpm, found.point.speed),
            angular_factor=curve("angular factor", found.point.rpm, found.angular_factor),
        )
        for found in filter(None, map(bridge.sweep, evaluation))
    ]
