"""From a propeller that fails to the changes that cure it."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from propdesign.analysis.robustness import ALL, chances
from propdesign.boats.calibration import calibrated_boat, with_conditions_as_trials
from propdesign.case.blade_tables import SECTION_RADII, SectionInput
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.engine_match import EngineMatchLimit
from propdesign.constraints.inception import InceptionLimit
from propdesign.constraints.proxy import Proxy
from propdesign.constraints.registry import Criteria, criteria_of
from propdesign.cures.advised import Advised, advised
from propdesign.cures.calibration import calibrated
from propdesign.cures.change_front import change_problem
from propdesign.cures.kinds import combined_path, paths
from propdesign.cures.least_change import Attempt, least_change
from propdesign.cures.section_search import existing_section, redesigned
from propdesign.evaluation.evaluate import Evaluation, as_cast, evaluate
from propdesign.jobs.check import checked
from propdesign.jobs.design import brief_for, designed, refuse_what_cannot_be_designed
from propdesign.jobs.load import CaseSource, load_case
from propdesign.open_water.designs import Designs
from propdesign.recording import analyses, options
from propdesign.recording.assemble import assemble, goals_of
from propdesign.recording.designed_blades import evaluation_of, final_criteria
from propdesign.recording.designs import describe, describe_points, population_of
from propdesign.recording.findings import ParetoFront, RedesignFindings
from propdesign.recording.reshaped import reshaped
from propdesign.recording.section_designs import section_design
from propdesign.result.analysis_records import Sensitivity
from propdesign.result.records import Design, Option, Result
from propdesign.result.redesign_records import SectionDesign
from propdesign.search.baseline import at_its_own_scale, baseline_of
from propdesign.search.front import Progress, explore, find_front
from propdesign.search.objectives import DIAMETER
from propdesign.search.problem import ship_within
from propdesign.search.reference import with_limits_stated, with_reference
from propdesign.search.shortlist import shortlist
from propdesign.trade import OUTDRIVES
from propdesign.workers import crew_of


def redesign(case: CaseSource, *, constraints: Sequence[Constraint] = (), progress: Progress | None = None) -> Result:
    """Diagnose the case's `[propeller]` and rank the cures. `feasible` is true unless it fails and cannot be cured.

    `constraints` are enforced besides the case's; with an engine, so is `engine_match`, unless it is a boat's motor.
    """
    given, progress = load_case(case), progress or (lambda stage, share: None)
    old = baseline_of(given)
    if given.propeller and given.propeller.table and not old.own_blade:
        mend = "add its geometry; or remove the table, and the series will stand in; or run `check`."
        raise given.error("propeller.open_water", "one propeller's table cannot say how a changed one would work", mend)
    boat = calibrated_boat(with_conditions_as_trials(at_its_own_scale(given)))
    case, fits = calibrated(boat.case, old)
    boat = replace(boat, case=case)
    is_a_boats_motor = case.trade and case.engine and case.engine.kind == "electric"
    also = [EngineMatchLimit.name] if case.engine and not (case.rpm_is_in_doubt or is_a_boats_motor) else []
    criteria, reference = with_reference(case, criteria_of(case, constraints, also), guarded=True)
    ship = ship_within(case, criteria.kept)
    old = as_cast(ship, old)
    baseline, evaluation = checked(case, ship, old, replace(criteria, guards=()))

    sections, warnings = _sections(case, evaluation, progress)
    front, sensitivity, on_the_front = _front(case, evaluation, criteria, progress)
    baseline = on_the_front or baseline
    found = _cures(case, old, baseline, criteria, sections, front, progress) if baseline.missed else []
    besides = _reshaped(case, old, baseline, criteria, constraints, progress) if case.redesign.reshape else []
    if case.redesign.reshape and not besides:
        warnings.append("No blade was reshaped, since this one misses no limit of erosion, inception or hull pressure.")
    cures = options.options(found, case, baseline, criteria, besides)
    by_kind = {each.cure.kind: each.cure for each in found}
    robust = {"baseline": (ship, old)} | {
        each.kind: (by_kind[each.kind].ship, by_kind[each.kind].design)
        for each in cures
        if each.cures and each.kind in by_kind
    }
    findings = RedesignFindings(
        feasible=not baseline.broken or any(each.cures for each in cures),
        baseline=baseline,
        diagnosis=options.diagnosis(baseline, criteria),
        calibration=[options.calibration(fit) for fit in fits],
        options=cures,
        sections=sections,
        front=front,
        sensitivity=sensitivity,
        bridge=analyses.bridge_limits(evaluation),
        robustness=analyses.robustness(case, criteria, robust),
    )
    return assemble(boat, criteria, findings, evaluation, models=[old.model], reference=reference, warnings=warnings)


def _reshaped(
    case: Case, old: Designs, baseline: Design, criteria: Criteria, own: Sequence[Constraint], progress: Progress
) -> list[Option]:
    """As `design` would, and so against the existing blade as the vortex lattice rates it."""
    if not any(isinstance(each, Proxy | InceptionLimit) and each.name in baseline.missed for each in criteria.enforced):
        return []
    refuse_what_cannot_be_designed(case)
    brief = brief_for(case, old, own)
    with crew_of(None) as crew:
        found = designed(brief, crew, progress)
    final, blade = final_criteria(brief), found.nearest if found.chosen is None else found.front[found.chosen]
    point, spread = evaluation_of(brief, blade.table)[0], case.uncertainty
    chance = chances(point.ship, point.designs, final.enforced, spread)[ALL] if spread else None
    return [reshaped(blade.design, found.start.design, brief.case, final, chance)]


def _sections(case: Case, evaluation: Evaluation, progress: Progress) -> tuple[list[SectionDesign], list[str]]:
    asked = case.redesign
    if not (asked.sections or asked.section_radii):
        return [], []
    thickness = np.max([point.revolution.sheet.thickness[0].max(axis=1) for point in evaluation], axis=0)
    surveyed = evaluation[0].revolution.resolution.radii
    thickest = surveyed[int(thickness.argmax())]
    worst = min(math.ceil(round(10 * thickest, 6)) / 10, SECTION_RADII[-1])  # between two tenths, the outer
    designs, warnings = [], []
    for radius in asked.section_radii or [worst]:
        if radius not in surveyed:
            warnings.append(f"No section was designed at {radius:g} R, which is too near the hub.")
            continue
        old, stage = existing_section(evaluation, radius), f"Designing a section, {radius:g} R"
        if not old.in_conditions(old.sheet.thickness).any():
            warnings.append(f"No section was designed at {radius:g} R, which has no sheet cavity.")
        elif found := redesigned(
            old, asked.section_generations, case.search.seed if case.search else 1, partial(progress, stage)
        ):
            designs.append(section_design(old, found[1], found[0]))
        else:
            warnings.append(
                f"At {radius:g} R no section was found that is strong enough, and trades the sheet for nothing worse."
            )
    return designs, warnings


def _cures(
    case: Case,
    old: Designs,
    baseline: Design,
    criteria: Criteria,
    sections: list[SectionDesign],
    front: ParetoFront | None,
    progress: Progress,
) -> list[Advised]:
    """Each aims at good practice. For a propeller that fails, what practice accepts will do if that is out of reach."""
    aims = [criteria.kept, *([criteria.accepted()] if baseline.broken and criteria.tolerated else [])]
    attempts = []
    for constraints in aims:
        stated, ship = with_limits_stated(case, constraints), ship_within(case, constraints)
        at_its_pitch = evaluate(ship, old)[0].designs
        kinds = paths(stated, ship, at_its_pitch, _with_sections(stated, sections), constraints, baseline.missed)
        is_sold = case.installation.drive not in OUTDRIVES  # a leg's propellers come in few patterns
        if is_sold and front and (least := front.designs[front.shortlist["least change"]]).objectives["change"] > 0:
            kinds.append(combined_path(at_its_pitch, population_of(least), least.objectives["change"] / 100))
        attempts += [(Attempt(path, stated, ship, constraints), at_its_pitch) for path in kinds]

    found: dict[str, Advised] = {}
    for number, (attempt, start) in enumerate(attempts):
        progress("Trying each kind of cure", number / len(attempts))
        earlier = found.get(attempt.path.kind)
        if not (earlier and earlier.sound) and (cure := least_change(attempt)):
            now = advised(attempt, cure, start, baseline.missed)
            found[cure.kind] = earlier if earlier and earlier.cure.passes and not now.sound else now
    return list(found.values())


def _with_sections(case: Case, designed: list[SectionDesign]) -> Case:
    """NACA 66 all along the blade, but where a section was designed."""
    drawn = [
        {"radius": each.radius, "coordinates": list(zip(each.new.outline.x, each.new.outline.y, strict=True))}
        for each in designed
    ]
    sections = tuple(SectionInput.model_validate(each) for each in [{"form": "naca66"}, *drawn])
    return case.model_copy(update={"sections": sections})


def _front(
    case: Case, evaluation: Evaluation, criteria: Criteria, progress: Progress
) -> tuple[ParetoFront | None, Sensitivity, Design | None]:
    """If there is a front, the existing propeller is described again with its place beside it."""
    ship, old = evaluation[0].ship, evaluation[0].designs
    if (ship.conditions[0].by_power or ship.conditions[0].by_thrust) and not old.own_blade:
        problem = change_problem(case, ship, old, criteria.kept)
        if (known := explore(problem)).violation.min() == 0:
            found = find_front(problem, known, progress)
            designs, roles = describe_points(problem, found.points, criteria), shortlist(problem, found)
            front = ParetoFront(
                designs=designs,
                best_efficiency=designs[0],
                shortlist={role: row for role, row in reversed(roles.items()) if role != DIAMETER.best},
                objectives=goals_of(problem.objectives),
                prices=analyses.limit_prices(problem, found.points),
            )
            [baseline] = describe(case, evaluation, replace(criteria, guards=()), problem.objectives)
            return front, analyses.sensitivity(ship, old, problem, found.points), baseline
    return None, analyses.sensitivity(ship, old), None
