"""Warnings where a blade of its own leaves the range in which the vortex lattice was compared with measurements."""

from collections.abc import Iterator

import numpy as np

from propdesign.evaluation.evaluate import Evaluation
from propdesign.open_water.own_blade import OwnBlade
from propdesign.ranges import Range

_ADVANCE_OVER_PITCH = Range(0.4, 0.9)
_BLADES, _AREA_RATIOS, _PITCH_RATIOS = Range(3, 5), Range(0.4, 1.0), Range(0.6, 1.7)
_MOST_SKEW, _MOST_TURN = 60, 3  # degrees


def outside_the_lattice(model: OwnBlade, evaluation: Evaluation) -> Iterator[str]:
    """For a population of one."""
    design = evaluation[0].designs.as_built
    affected = "cavitation is" if model.measured else "rpm, power and cavitation are"
    if (skew := np.degrees(design.geometry.skew_range[0])) > _MOST_SKEW + 0.5:
        yield (
            f"With {skew:.0f}° of skew the blade is outside the vortex lattice's verified range, which ends at about "
            f"{_MOST_SKEW}°. Its {affected} uncertain."
        )
    for name, value, (low, high) in (
        ("number of blades", design.blades[0], _BLADES),
        ("area ratio", design.area_ratio[0], _AREA_RATIOS),
        ("pitch ratio", design.pitch_ratio[0], _PITCH_RATIOS),
    ):
        if not low <= value <= high:
            yield (
                f"The {name}, {value:.3g}, is outside the range in which the vortex lattice was verified ({low:g} to "
                f"{high:g}), so {affected} less sure."
            )
    for point in evaluation:
        where = f'In "{point.condition.name}" the' if len(evaluation) > 1 else "The"
        j, pitch_ratio = point.advance_ratio[0], point.designs.pitch_ratio[0]
        if not _ADVANCE_OVER_PITCH.low <= j / pitch_ratio <= _ADVANCE_OVER_PITCH.high:
            state = "near bollard pull" if j < _ADVANCE_OVER_PITCH.low * pitch_ratio else "very lightly loaded"
            low, high = pitch_ratio * np.array(_ADVANCE_OVER_PITCH)
            yield (
                f"{where} propeller is {state} (J = {j:.2f}), outside the vortex lattice's verified range (J from "
                f"{low:.2f} to {high:.2f}). There its {affected} uncertain."
            )
        if abs(turn := np.degrees(model.rework(point.designs).turn[0])) > _MOST_TURN:
            yield (
                f"{where} blades are turned {abs(turn):.0f}° {'coarser' if turn > 0 else 'finer'} than they are drawn. "
                "The lattice follows that, but was compared with measurements at the design pitch only."
            )
