"""From a propeller to the blades that suit its wake better."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from propdesign.boats.calibration import Calibrated, calibrated_boat
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.evaluation.ship_setup import ship_of
from propdesign.jobs.load import CaseSource, load_case
from propdesign.jobs.optimise import optimise
from propdesign.lattice.mesh import Fineness
from propdesign.open_water.designs import Designs
from propdesign.recording import analyses, blade_choice
from propdesign.recording.assemble import assemble, goals_of
from propdesign.recording.blade_diagrams import blade_diagrams
from propdesign.recording.designed_blades import Reported, evaluation_of, final_criteria, reported_at, reported_start
from propdesign.recording.designs import population_of
from propdesign.recording.findings import DesignFindings, ParetoFront
from propdesign.recording.geometry import geometry_of
from propdesign.recording.recommendation import RECOMMENDED
from propdesign.recording.reshaped import case_of
from propdesign.result.design_records import BladeDesign
from propdesign.result.records import Result
from propdesign.search.baseline import existing, for_the_lattice
from propdesign.search.front import Progress
from propdesign.search.space import series_named
from propdesign.shaping.bench import bench_for, get_ready, load_the_lattice
from propdesign.shaping.brief import Brief, Drawn, design_objectives
from propdesign.shaping.search import find_blades
from propdesign.workers import Crew, crew_of

_A_GUESS = (
    "No wake was given, so a typical one was used, and a blade adapted to a guessed wake is a guess. Give [wake] a "
    "measured or computed field before you order."
)


@dataclass(frozen=True)
class Designed:
    brief: Brief
    start: Reported
    front: list[Reported]
    chosen: int | None  # the recommended row; None if no blade betters the start
    rule: str
    nearest: Reported  # to passing, if none does
    evaluations: int


def design(
    case: CaseSource,
    *,
    constraints: Sequence[Constraint] = (),
    progress: Progress | None = None,
    workers: int | None = None,
) -> Result:
    """Shape a blade for the case's wake, from its `[propeller]` or else from the one that `optimise` recommends.

    `workers` is the number of processes, by default one for each core up to four; it does not change the result. If
    `optimise` finds nothing to start from, its result is returned.
    """
    given, progress = load_case(case), progress or (lambda stage, share: None)
    calibrated = calibrated_boat(given)
    refuse_what_cannot_be_designed(calibrated.case)
    with crew_of(workers) as crew:
        crew.prepare(load_the_lattice)
        if given.propeller:
            brief = brief_for(calibrated.case, existing(calibrated.case, ())[1], constraints)
        elif (selected := optimise(given, constraints=constraints, progress=progress)).feasible:
            brief = _from_a_selection(calibrated.case, selected, constraints)
        else:
            return selected
        return _result(replace(calibrated, case=brief.case), designed(brief, crew, progress))


def _result(calibrated: Calibrated, found: Designed) -> Result:
    subject = found.start if found.chosen is None else found.front[found.chosen]
    evaluation = evaluation_of(found.brief, subject.table)
    return assemble(
        calibrated,
        final_criteria(found.brief),
        _findings(found, subject, evaluation[0].designs),
        evaluation,
        models=[evaluation[0].designs.model],
        reference=None,
        warnings=list(_warnings(calibrated.given)),
        sketches=[each.sketch for each in found.front],
    )


def refuse_what_cannot_be_designed(case: Case) -> None:
    key, table = ("propeller", case.propeller) if case.propeller else ("search", case.search)
    if table is None and not case.trade:
        raise case.error("propeller", "missing; a design starts from a propeller", "add [propeller], or [search].")
    design_objectives(case)
    if table and table.controllable:
        mend = "remove controllable to design the blade at one pitch, and then check its file as a controllable one."
        raise case.error(f"{key}.controllable", "a blade is designed at a fixed pitch", mend)
    if case.propeller:
        names: Sequence[str] = () if case.propeller.blade_file else (case.propeller.series,)
    else:
        names = case.search.series if case.search else ()
    if any(series_named(case, name, f"{key}.series").ducted for name in names):
        cause = "the vortex lattice has no nozzle, so it cannot design a blade for one"
        raise case.error(f"{key}.series", cause, "use `optimise` for a ducted propeller, or name an open series.")
    if ship_of(case).conditions[0].pulls:
        cause = "the design point is a tow or bollard pull, which is outside the vortex lattice's verified range"
        raise case.error("condition[1]", cause, "put a free-running condition first, or use `optimise`.")


def brief_for(case: Case, start: Designs, constraints: Sequence[Constraint], reference: Designs | None = None) -> Brief:
    """A limit that the start misses, and that more area cannot mend, is eased to what practice accepts."""
    case = for_the_lattice(case.model_copy(update={"sections": ()}))
    brief = Brief(case, Drawn.of(start), Drawn.of(reference) if reference else None, tuple(constraints))
    points, widest = bench_for(brief, Fineness()).as_checked, brief.bounds["area_ratio"].high

    def is_out_of_reach(constraint: Constraint) -> bool:
        missed = [each for each in map(constraint.assess, points) if each.margin is not None and each.margin[0] < 0]
        return any(each.least_area_ratio is None or not each.least_area_ratio[0] < widest for each in missed)

    criteria = final_criteria(brief)
    by_the_vessel = [each for each in criteria.enforced if each.name in criteria.tolerated]
    eased = frozenset(each.name for each in by_the_vessel if each.name != "engine_match" and is_out_of_reach(each))
    return replace(brief, eased=eased)


def _from_a_selection(case: Case, selected: Result, constraints: Sequence[Constraint]) -> Brief:
    """It is only on paper, so it is pitched to take its load as the lattice has it."""
    reference = population_of(selected.reference.design) if selected.reference else None
    start = replace(population_of(selected.subject), on_a_boat=bool(case.trade))
    brief = brief_for(case, start, constraints, reference)
    [table] = bench_for(brief, Fineness()).pitched([brief.start.table], 4)
    return brief.from_another(table)


def designed(brief: Brief, crew: Crew, progress: Progress) -> Designed:
    crew.prepare(partial(get_ready, brief))
    points, evaluations = find_blades(brief, crew, progress)
    blades = []
    for each in crew.map(partial(reported_at, brief), points):
        blades.append(each)
        progress("Rating each blade again", 0.75 + 0.25 * len(blades) / len(points))
    start, designs = reported_start(brief), [each.design for each in blades]
    rows = blade_choice.front_rows(designs, start.design, brief.objectives)
    chosen, rule = blade_choice.recommended_row([designs[row] for row in rows], start.design, brief.objectives)
    nearest = max(blades, key=lambda each: min((one.margin or 0 for one in each.design.broken.values()), default=0))
    return Designed(brief, start, [blades[row] for row in rows], chosen, rule, nearest, evaluations)


def _findings(found: Designed, subject: Reported, population: Designs) -> DesignFindings:
    brief, start, designs = found.brief, found.start.design, [each.design for each in found.front]
    case, bench, is_new = brief.case, bench_for(brief, Fineness()), found.chosen is not None
    roles = {} if found.chosen is None else {RECOMMENDED: found.chosen}
    if designs:
        costs = blade_choice.costs_of(designs, brief.objectives)
        roles |= {
            goal.best: int(each.argmin()) for goal, each in zip(brief.objectives, costs.T, strict=True) if each.any()
        }
    wake_is_measured = bool(case.wake and case.wake.file)
    record = BladeDesign(
        start=_origin(case),
        bettered=is_new,
        evaluations=found.evaluations,
        changes=blade_choice.changes(subject.design, start) if is_new else [],
        to_confirm=list(blade_choice.to_confirm(subject.design, start, wake_is_measured=wake_is_measured))
        if is_new
        else [],
        case=case_of(subject.design, case, final_criteria(brief)) if is_new else None,
        start_geometry=geometry_of(bench.as_checked[0].designs),
        start_diagrams=blade_diagrams(bench.as_checked),
    )
    criteria, feasible = final_criteria(brief), not subject.design.broken
    missed = [each.label for each in criteria.all if each.name in found.nearest.design.broken]
    return DesignFindings(
        feasible=feasible,
        baseline=start,
        recommended=subject.design if feasible else None,
        rule=found.rule or None,
        cause=None if feasible else (missed or ["the range of the open-water data"])[0],
        front=ParetoFront(
            designs=designs,
            best_efficiency=designs[0],
            shortlist=roles,
            objectives=goals_of(brief.objectives),
            prices=[],
        )
        if designs
        else None,
        blade_design=record,
        robustness=analyses.robustness(case, criteria, {RECOMMENDED: (bench.ship, population)}) if feasible else None,
    )


def _origin(case: Case) -> str:
    propeller = case.propeller
    if propeller is None:
        return "the series propeller that `optimise` recommends"
    if propeller.blade_file:
        return f"the blade of {propeller.geometry or 'the case'}"
    return f"the case's {series_named(case, propeller.series, 'propeller.series').title} propeller"


def _warnings(case: Case) -> Iterator[str]:
    if case.wake is None:
        yield _A_GUESS
    if case.propeller and case.propeller.table:
        yield "The measured curves were not used: the start and the new blades are rated by the same lattice."
    if case.sections:
        yield "The case's own sections were not used: the start has its blade's, and the new blades have NACA 66."
