"""An existing propeller against the constraints of its case."""

from collections.abc import Iterator, Sequence

import numpy as np

from propdesign.boats.calibration import calibrated_boat
from propdesign.case.display import significant
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.registry import Criteria, criteria_of
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.evaluation.operate import load_ratio, operate
from propdesign.evaluation.ship import Ship
from propdesign.jobs.load import CaseSource, load_case
from propdesign.open_water.designs import Designs
from propdesign.recording import analyses
from propdesign.recording.assemble import assemble
from propdesign.recording.designs import describe
from propdesign.recording.findings import CheckFindings
from propdesign.result.records import Design, Result, Trial
from propdesign.search.baseline import baseline_of, existing
from propdesign.search.reference import with_reference

_NOTABLE_RPM_DEVIATION = 0.03
_OWN_REFERENCE = (
    "A max_ratio limit is a share of this same propeller's value, so any ratio under 1 fails. To check it against "
    "another design's value, give that as max, or under [propeller] as reference."
)


def check(case: CaseSource, *, constraints: Sequence[Constraint] = ()) -> Result:
    """Evaluate the case's `[propeller]`. `feasible` is false if it fails; `verdict` tells a marginal one.

    `constraints` are enforced besides the case's.
    """
    given = load_case(case)
    baseline_of(given)  # refuses a case without a propeller
    calibrated = calibrated_boat(given)
    case = calibrated.case
    criteria, reference = with_reference(case, criteria_of(case, constraints), guarded=False)
    ship, propeller = existing(case, criteria.enforced)
    design, evaluation = checked(case, ship, propeller, criteria)
    if propeller.controllable and design.broken and criteria.tolerated:  # its pitch strove for what it cannot reach
        ship, propeller = existing(case, criteria.accepted())
        design, evaluation = checked(case, ship, propeller, criteria)
    warnings = [*_trial_warnings(design), *([_OWN_REFERENCE] if reference else [])]
    if case.engine and len(case.engine.gear_ratio) > 1 and not (case.propeller and case.propeller.gear_ratio):
        warnings.append(f"Of the engine's gear ratios the first, {design.gear_ratio:g}, was taken as the one fitted.")
    findings = CheckFindings(
        feasible=not design.broken,
        design=design,
        bridge=[] if "subcavitating" in design.broken else analyses.bridge_limits(evaluation),
        robustness=analyses.robustness(case, criteria, {"this propeller": (ship, propeller)}),
    )
    return assemble(
        calibrated, criteria, findings, evaluation, models=[propeller.model], reference=reference, warnings=warnings
    )


def checked(case: Case, ship: Ship, propeller: Designs, criteria: Criteria) -> tuple[Design, Evaluation]:
    """The record and the evaluation of a given propeller. A point beyond its open-water data is bad input."""
    for number, point in enumerate(evaluate(ship, propeller), 1):
        j, key = point.advance_ratio[0], f"condition[{number}]"
        if point.thrust[0] <= 0:
            mend = "check the speed, the pitch, and the power or rpm (which is the shaft's)."
            raise case.error(key, f"driven so, the propeller gives no thrust at this speed (J = {j:.2f})", mend)
        if point.valid_j and not point.valid_j[0][0] <= j <= point.valid_j[1][0]:
            cause = f"the propeller would work at J = {j:.2f}, which its open-water data do not cover"
            raise case.error(key, cause, "use a series or a table that does, such as wageningen-b.")
    evaluation = evaluate(ship, propeller, trial=True)
    [design] = describe(case, evaluation, criteria)
    return design if propeller.controllable else _with_trials(ship, propeller, design), evaluation


def _with_trials(ship: Ship, propeller: Designs, design: Design) -> Design:
    """With the series' prediction beside each condition that gave both rpm and load."""
    conditions = list(design.conditions)
    for number, condition in enumerate(ship.conditions):
        if condition.overdetermined:
            for_load, at_rpm = (
                operate(ship, condition, propeller),
                operate(ship, condition, propeller, np.full(1, condition.also_rps)),
            )
            trial = Trial(
                predicted_rpm=for_load.rpm[0],
                rpm_deviation=for_load.rps[0] / at_rpm.rps[0] - 1,
                load_deviation=load_ratio(at_rpm)[0] - 1,
            )
            conditions[number] = conditions[number].model_copy(update={"trial": trial})
    return design.model_copy(update={"conditions": conditions})


def _trial_warnings(design: Design) -> Iterator[str]:
    for point in design.conditions:
        if point.trial and abs(point.trial.rpm_deviation) > _NOTABLE_RPM_DEVIATION:
            yield (
                f'In "{point.name}" the {design.predictor} needs {significant(point.trial.predicted_rpm)} rpm for '
                f"the given load, not the {significant(point.rpm)} given. Check the wake fraction, the load and the "
                "pitch."
            )
