"""The record of each designed blade: rated as `check` would rate its file, and then again in three other ways."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from propdesign.arrays import Floats
from propdesign.constraints.erosion import ErosionIndex
from propdesign.constraints.hull_pressure import HullPressure
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.evaluate import Evaluation, evaluate
from propdesign.geometry.table import BladeTable
from propdesign.lattice.mesh import Fineness
from propdesign.recording.designs import describe
from propdesign.recording.diagrams import sketches_of
from propdesign.result.design_records import BladeRating, RadialTable, Ratings
from propdesign.result.records import Design, OpenWaterSketch
from propdesign.search.objectives import CAVITY_VOLUME, EFFICIENCY, mean_power
from propdesign.shaping.bench import DEEPER, FINER, MILDER, bench_for, in_a_wake_so_deep
from propdesign.shaping.brief import Brief

_PITCH_PASSES = 3
_DECIMALS = 7


@dataclass(frozen=True)
class Reported:
    table: BladeTable
    design: Design
    sketch: OpenWaterSketch


def reported_at(brief: Brief, x: Floats) -> Reported:
    """A worker's task, like the next."""
    [table] = bench_for(brief, Fineness()).tables(x[None], _PITCH_PASSES)
    return _reported(brief, table, final_criteria(brief))


def reported_start(brief: Brief) -> Reported:
    return _reported(brief, brief.start.table, replace(final_criteria(brief), guards=()))


@lru_cache(maxsize=2)
def final_criteria(brief: Brief) -> Criteria:
    """With the limits and the guards that follow from the start as `check` rates it."""
    bench = bench_for(brief, Fineness())
    reference = evaluate(bench.ship, brief.reference.designs()) if brief.reference else bench.as_checked
    starts = [evaluation_of(brief, each) for each in (brief.start.table, *bench.repitched_start)]
    return bench.criteria_against(starts, reference)


def evaluation_of(brief: Brief, table: BladeTable) -> Evaluation:
    bench = bench_for(brief, Fineness())
    is_the_start = table is brief.start.table
    return bench.as_checked if is_the_start else evaluate(bench.ship, replace(brief.start, table=table).designs())


def _reported(brief: Brief, table: BladeTable, criteria: Criteria) -> Reported:
    evaluation = evaluation_of(brief, table)
    [design] = describe(brief.case, evaluation, criteria, brief.objectives)
    ratings = Ratings(
        reported=_rating(evaluation),
        finer_lattice=_rating(bench_for(brief, FINER).rated([table])),
        milder_wake=_rating(in_a_wake_so_deep(evaluation, MILDER)),
        deeper_wake=_rating(in_a_wake_so_deep(evaluation, DEEPER)),
    )
    design = design.model_copy(update={"ratings": ratings, "radial_table": _radial_table(table), "binding": []})
    point = evaluation[0]
    return Reported(table, design, sketches_of(point.ship, point.designs, point.rps)[0])


def _rating(evaluation: Evaluation) -> BladeRating:
    return BladeRating(
        mean_power_w=mean_power(evaluation)[0],
        efficiency=EFFICIENCY.measure(evaluation)[0],
        cavity_volume_m3=CAVITY_VOLUME.measure(evaluation)[0],
        hull_pressure_pa=HullPressure.worst(evaluation)[0],
        erosion_index=ErosionIndex.worst(evaluation)[0],
    )


def _radial_table(table: BladeTable) -> RadialTable | None:
    """None for a start whose sections are others."""
    if table.offsets or table.form != "naca66":
        return None
    columns = table.radii, table.chord, table.pitch, table.thickness, table.camber, np.degrees(table.skew), table.rake
    return RadialTable(**dict(zip(RadialTable.model_fields, (np.round(columns, _DECIMALS) + 0).tolist(), strict=True)))
