"""What every result holds, whichever job made it."""

import platform
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from propdesign.analysis import bridge, regressions
from propdesign.blade import lifting_surface
from propdesign.case.condition_table import HULL_FACTORS
from propdesign.case.edit import with_table
from propdesign.case.resolved import as_data, flatten
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.hull_setup import with_defaults
from propdesign.evaluation.ship import Ship
from propdesign.hydro import open_water, water
from propdesign.hydro.series.base import Designs, Series
from propdesign.hydro.series.registry import all_series
from propdesign.result import cautions
from propdesign.result.diagrams import diagrams_of
from propdesign.result.engine_match import engine_match
from propdesign.result.geometry import geometry_of
from propdesign.result.input_records import Origin, TableRead
from propdesign.result.plausibility import implausible_inputs
from propdesign.result.records import SCHEMA_VERSION, Criterion, Design, Goal, Result
from propdesign.result.worked import worked_steps
from propdesign.search.implied import IMPLIED
from propdesign.search.objectives import objectives_of
from propdesign.search.problem import Problem
from propdesign.version import __version__

_LIBRARIES = "numpy", "scipy", "pymoo"
_ANALYSES = {"sensitivity": regressions.SOURCE, "bridge": bridge.SOURCE}


def goals_of(problem: Problem) -> dict[str, Goal]:
    return {each.name: Goal(title=each.title, unit=each.unit, maximise=each.maximise) for each in problem.objectives}


def population_of(*designs: Design) -> Designs:
    """Recorded designs of one series, as the evaluator takes them."""
    rows = [
        (each.blades, each.diameter_m, each.pitch_ratio, each.area_ratio, each.gear_ratio or 1.0) for each in designs
    ]
    return Designs.of(all_series()[designs[0].series], *zip(*rows, strict=True))


def assemble(
    case: Case,
    criteria: Criteria,
    subject: Design,
    evaluation: Evaluation,
    *,
    series: Iterable[Series],
    warnings: Sequence[str] = (),
    sources: Sequence[str] = (),
    **findings: Any,
) -> Result:
    """The result about `subject`, whose evaluation this is, with a job's own `findings`."""
    ship, series = evaluation[0].ship, list(series)
    resolved, defaults = _resolved(case, ship, criteria)
    sources = [*(each.source for each in series), *sources]
    sources += [source for key, source in _ANALYSES.items() if findings.get(key)]
    sources += [open_water.ITTC78_SOURCE] if ship.scale_correction == "ittc78" else []
    sources += [duty.hull.source for duty in ship.duties if duty.hull]
    sources += [water.SOURCE, *(each.source for each in criteria.all), lifting_surface.SOURCE]
    about_design = cautions.about_design(subject, evaluation, criteria, case.display)
    runs = (list(run) for _, run in groupby(findings.get("designs", ()), key=lambda design: design.series))
    front = [(population_of(*run), np.array([design.conditions[0].rpm / 60 for design in run])) for run in runs]
    findings.setdefault("feasible", not subject.broken)
    if match := engine_match(evaluation):
        findings["engine"] = match
    risks, readings = implausible_inputs(case, evaluation), list(case.readings())
    first_warnings = [risk.text for risk in risks]
    first_warnings += [f"{file}: {caution}" for _, file, reading in readings for caution in reading.cautions]
    result = Result(
        schema_version=SCHEMA_VERSION,
        package_version=__version__,
        name=case.name or Path(case.file).stem,
        warnings=list(dict.fromkeys([*first_warnings, *about_design, *warnings, *cautions.about_case(case, ship)])),
        risks=risks,
        tables=[TableRead(key=key, file=file, **asdict(reading)) for key, file, reading in readings],
        imperial=case.display.imperial,
        small_craft=case.display.small,
        case=resolved,
        defaults=defaults,
        series={each.name: each.title for each in series},
        criteria={each.name: _criterion(each) for each in (*criteria.all, *IMPLIED)},
        references=list(dict.fromkeys(filter(None, sources))),
        versions={"propdesign": __version__, "Python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
        worked=worked_steps(evaluation[0], criteria),
        handedness=case.installation.handedness,  # type: ignore[arg-type]
        geometry=geometry_of(evaluation[0].designs),
        diagrams=diagrams_of(evaluation, criteria, front),
        **findings,
    )
    result._origin = Origin(inputs=(case.path_of(Path(case.file).name), *case.named_files.values()))
    return result


def _criterion(constraint: Constraint) -> Criterion:
    return Criterion(**{name: getattr(constraint, name) for name in Criterion.model_fields})


def _resolved(case: Case, ship: Ship, criteria: Criteria) -> tuple[dict[str, Any], list[str]]:
    """The case with every default filled in, and the keys that were."""
    full = with_table(case, "water", **asdict(ship.water))
    full = with_table(full, "material", **asdict(ship.material))
    full = with_table(full, "model", scale_correction=ship.scale_correction)
    if not all(condition.shaft_depth for condition in case.conditions):
        full = with_table(full, "installation", shaft_depth=case.shaft_depth)
    if ship.engine:
        full = with_table(full, "engine", max_rpm=60 * ship.engine.max_rps)
    if case.search:
        full = with_table(full, "search", objectives=tuple(each.name for each in objectives_of(case)))
    if case.hull:
        full = full.model_copy(update={"hull": with_defaults(case.hull, ship.water)})
    resolved = as_data(full)
    for condition, duty in zip(resolved["condition"], ship.duties, strict=True):
        if len(ship.duties) > 1:
            condition.setdefault("time_share", duty.time_share)
        for key, given_factor in zip(HULL_FACTORS, duty.given_factors, strict=True):
            if given_factor is None and duty.hull and duty.hull.factors:
                condition[key] = "from the hull"
    resolved["constraints"] = {each.name: as_data(each) for each in criteria.enforced}
    resolved.setdefault("wake", {"typical": ship.wake.description})
    given = as_data(case, only_given=True)
    given["constraints"] = {each.name: as_data(each, only_given=True) for each in criteria.enforced}
    stated = {"schema_version", *dict(flatten(given))}
    return resolved, [key for key, _ in flatten(resolved) if key not in stated]
