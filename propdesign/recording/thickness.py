"""The record of a blade's thickness, beside the rule's and the two cross-checks."""

import numpy as np

from propdesign.evaluation.evaluate import Evaluation
from propdesign.evaluation.sizing import rated, required_thickness, stations_of
from propdesign.result.thickness import Thickness, ThicknessStation
from propdesign.structure.cross_checks import abs_type, ccs_type


def thickness_of(evaluation: Evaluation) -> Thickness:
    """For a population of one. Of several ratings, that of the greatest torque is shown."""
    ship, design = evaluation[0].ship, evaluation[0].designs
    at_its_pitch, ratings = rated(ship, design, lambda: evaluation)
    rating = max(ratings, key=lambda each: each.power[0] / each.rps[0])
    radii = np.array([station.radius for station in stations_of(design)])
    of_the_series, actual = (
        design.diameter * each.thickness(radii)[0] for each in (design.tested_geometry, design.geometry)
    )
    by_rule = required_thickness(ship, design, lambda: evaluation)[0]
    by_ccs, by_abs = (
        formula(at_its_pitch.geometry, design.diameter, rating, ship.material)[0] for formula in (ccs_type, abs_type)
    )
    has_their_root = not design.model.has_a_large_hub
    return Thickness(
        power_w=rating.power[0],
        rpm=60 * rating.rps[0],
        stations=[
            ThicknessStation(
                radius=radius, series_m=of_the_series[place], rule_m=by_rule[place], thickness_m=actual[place]
            )
            for place, radius in enumerate(radii)
        ],
        ccs_type_m=by_ccs if has_their_root and np.isfinite(by_ccs) else None,
        abs_type_m=by_abs if has_their_root else None,
    )
