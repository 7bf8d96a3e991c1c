"""What every result holds, whichever job made it."""

import platform
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from propdesign import water
from propdesign.analysis import bridge, regressions
from propdesign.boats.calibration import Calibrated
from propdesign.case.condition_table import HULL_FACTORS
from propdesign.case.edit import with_table
from propdesign.case.resolved import as_data, flatten
from propdesign.case.schema import Case
from propdesign.cavitation import separation, tip_vortex
from propdesign.constraints.base import Constraint
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.hull_setup import as_resolved
from propdesign.evaluation.ship import Ship
from propdesign.evaluation.ship_setup import ship_of
from propdesign.loading import lifting_surface
from propdesign.open_water import sail_drag, scale_effect
from propdesign.open_water.designs import OpenWaterModel
from propdesign.recording import cautions, risks
from propdesign.recording.analyses import combinator_of
from propdesign.recording.boat import boat_of, calibration_of, has_an_owners_answer
from propdesign.recording.designs import describe_reference, population_of
from propdesign.recording.diagrams import diagrams_of, sketches_of
from propdesign.recording.engine_match import engine_match
from propdesign.recording.findings import (
    CheckFindings,
    DesignFindings,
    Findings,
    NoFit,
    Recommendation,
    RedesignFindings,
)
from propdesign.recording.geometry import geometry_of
from propdesign.recording.plausibility import implausible_inputs
from propdesign.recording.thickness import thickness_of
from propdesign.recording.worked import worked_steps
from propdesign.result.input_records import UNEXPLAINED, Origin, Risk, TableRead
from propdesign.result.records import SCHEMA_VERSION, Criterion, Design, Goal, OpenWaterSketch, Result
from propdesign.search.implied import IMPLIED
from propdesign.search.objectives import Objective, objectives_of
from propdesign.search.reference import ReferenceDesign
from propdesign.structure import rule
from propdesign.version import __version__

_LIBRARIES = "numpy", "scipy", "pymoo"


def goals_of(objectives: Sequence[Objective]) -> dict[str, Goal]:
    return {each.name: Goal(title=each.title, unit=each.unit, maximise=each.maximise) for each in objectives}


def assemble(
    calibrated: Calibrated,
    criteria: Criteria,
    findings: Findings,
    evaluation: Evaluation,
    *,
    models: Sequence[OpenWaterModel],
    reference: ReferenceDesign | None,
    warnings: Sequence[str],
    sketches: Sequence[OpenWaterSketch] | None = None,
) -> Result:
    """The result of a job. `evaluation` is that of the design which its findings are about.

    `sketches` are the open-water curves of a front that is not of the series.
    """
    case, ship, found = calibrated.case, evaluation[0].ship, _as_fields(findings)
    as_given = (calibrated.given, ship_of(calibrated.given)) if calibrated.given.observations else (case, ship)
    resolved, defaults = _resolved(*as_given, criteria)
    for_an_owner = has_an_owners_answer(case, evaluation[0].designs) and not isinstance(
        findings, NoFit | DesignFindings
    )
    about_design = cautions.about_design(findings.subject, evaluation, criteria, case.display)
    front = list(_of_the_series(ship, found.get("designs", ()))) if sketches is None else sketches
    in_reach = "subcavitating" not in findings.subject.broken
    engine = engine_match(evaluation, criteria)
    optional: dict[str, Any] = {
        "reference": describe_reference(case, reference, criteria),
        "engine": engine,
        "combinator": combinator_of(evaluation),
        "boat": boat_of(calibrated, evaluation, criteria, found.get("options", ()), engine)
        if for_an_owner and in_reach
        else None,
        "calibration": calibration_of(calibrated) + found.get("calibration", []),
    }
    found |= {name: record for name, record in optional.items() if record}
    subject, readings = findings.subject, list(calibrated.given.readings())
    thickness = thickness_of(evaluation)
    unexplained = [Risk(kind=UNEXPLAINED, text=text) for text in calibrated.diagnoses]
    faults = [*implausible_inputs(case, evaluation), *unexplained, *risks.hump(subject)]
    faults += risks.very_fast_boat(calibrated.given, subject)
    faults += [*risks.thin_root(case, thickness, own_blade=subject.own_blade), *risks.resonance(case, subject)]
    first_warnings = [risk.text for risk in faults]
    first_warnings += [f"{file}: {caution}" for _, file, reading in readings for caution in reading.cautions]
    first_warnings += cautions.about_a_boat(calibrated)
    result = Result(
        schema_version=SCHEMA_VERSION,
        package_version=__version__,
        command=findings.command,
        name=case.name or Path(case.file).stem,
        warnings=list(dict.fromkeys([*first_warnings, *about_design, *warnings, *cautions.about_case(case, ship)])),
        verdict="marginal" if unexplained and subject.verdict == "passes" else subject.verdict,
        risks=[*faults, *risks.cavitation_risks(subject)],
        tables=[TableRead(key=key, file=file, **asdict(reading)) for key, file, reading in readings],
        imperial=case.display.imperial,
        small_craft=case.display.small,
        typed_units=case.typed_units,
        case=resolved,
        defaults=defaults,
        series={each.name: each.title for each in models},
        criteria={each.name: _criterion(each) for each in (*criteria.all, *IMPLIED)},
        references=list(dict.fromkeys(filter(None, _sources(findings, evaluation, models, criteria, *as_given)))),
        versions=_versions(),
        worked=worked_steps(evaluation[0], criteria),
        handedness=case.installation.handedness,  # type: ignore[arg-type]
        geometry=geometry_of(evaluation[0].designs, _geometry_file(case, findings)),
        tip_clearance=ship.clearance(evaluation[0].designs.diameter)[0],
        thickness=thickness,
        diagrams=diagrams_of(evaluation, criteria, front),
        **found,
    )
    result._origin = Origin(inputs=(case.path_of(Path(case.file).name), *calibrated.given.named_files.values()))
    return result


@cache
def _versions() -> dict[str, str]:
    ours = {"propdesign": __version__, "Python": platform.python_version()}
    return ours | {name: version(name) for name in _LIBRARIES}


def _of_the_series(ship: Ship, designs: Sequence[Design]) -> Iterator[OpenWaterSketch]:
    for _, of_one_series in groupby(designs, key=lambda design: design.series):
        run = list(of_one_series)
        yield from sketches_of(ship, population_of(*run), np.array([each.conditions[0].rpm / 60 for each in run]))


def _geometry_file(case: Case, findings: Findings) -> str | None:
    if isinstance(findings, DesignFindings):
        return "blade.csv"
    return (case.propeller.geometry or "the case's radial table") if case.propeller else None


def _as_fields(findings: Findings) -> dict[str, Any]:
    fields = dict(vars(findings))
    if "front" in fields:
        front = fields.pop("front")
        fields |= vars(front) if front else {"designs": []}
    return {name: value for name, value in fields.items() if value is not None}


def _sources(
    findings: Findings,
    evaluation: Evaluation,
    models: Sequence[OpenWaterModel],
    criteria: Criteria,
    case: Case,
    ship: Ship,
) -> Iterator[str]:
    yield from (model.source for model in models)
    if isinstance(findings, RedesignFindings) and findings.sections:
        yield separation.SOURCE
    if isinstance(findings, Recommendation | RedesignFindings):
        yield regressions.SOURCE
    if isinstance(findings, CheckFindings | RedesignFindings) and findings.bridge:
        yield bridge.SOURCE
    if ship.scale_correction == "ittc78":
        yield scale_effect.ITTC78_SOURCE
    if evaluation[0].designs.controllable and not evaluation[0].designs.own_blade:
        yield scale_effect.HUB_LOSS_SOURCE
    if case.practice.name == "sailing-yacht":
        yield sail_drag.SOURCE
    yield from (condition.hull.source for condition in ship.conditions if condition.hull)
    yield from (rule.SOURCE, water.SOURCE, *(each.source for each in criteria.all), lifting_surface.SOURCE)
    yield tip_vortex.SOURCE


def _criterion(constraint: Constraint) -> Criterion:
    return Criterion(**{name: getattr(constraint, name) for name in Criterion.model_fields})


def _resolved(case: Case, ship: Ship, criteria: Criteria) -> tuple[dict[str, Any], list[str]]:
    """The case with every default filled in, and the keys that were."""
    full = with_table(case.model_copy(update={"vessel": case.practice.name}), "water", **asdict(ship.water))
    full = with_table(full, "material", density=ship.material.density, allowable_stress=ship.material.allowable_stress)
    full = with_table(full, "model", scale_correction=ship.scale_correction)
    if not all(condition.shaft_depth for condition in case.conditions):
        full = with_table(full, "installation", shaft_depth=case.shaft_depth)
    if ship.engine:
        full = with_table(full, "engine", max_rpm=60 * ship.engine.max_rps)
    if case.search:
        full = with_table(full, "search", objectives=tuple(each.name for each in objectives_of(case)))
    if case.hull:
        full = full.model_copy(update={"hull": as_resolved(case, case.hull, ship.water)})
    resolved = as_data(full)
    for keys, condition in zip(resolved["condition"], ship.conditions, strict=True):
        if len(ship.conditions) > 1:
            keys.setdefault("time_share", condition.time_share)
        for key, own, usual in zip(HULL_FACTORS, condition.given_factors, condition.usual_factors, strict=True):
            if own is None:
                keys[key] = "from the hull" if condition.hull and condition.hull.factors else usual
    resolved["constraints"] = {each.name: as_data(each) for each in criteria.enforced}
    resolved.setdefault("wake", {"typical": ship.wake.description})
    given = as_data(case, only_given=True)
    given["constraints"] = {
        each.name: as_data(each, only_given=True) for each in criteria.enforced if each.name not in criteria.tolerated
    }
    stated = {"schema_version", *dict(flatten(given))}
    return resolved, [key for key, _ in flatten(resolved) if key not in stated]
