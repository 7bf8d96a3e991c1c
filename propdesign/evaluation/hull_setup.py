"""A case's `[hull]`, as the hull models take it."""

import math

from propdesign.case import hull_table
from propdesign.case.errors import Refusal
from propdesign.hydro.holtrop import MainDimensions
from propdesign.hydro.holtrop_propulsion import holtrop_hull
from propdesign.hydro.hull import Hull, gerr_hull, tabulated_hull
from propdesign.hydro.water import Water

_STERNS = {"pram": -25, "v": -10, "normal": 0, "u": 10}


def hull_of(given: hull_table.Hull, water: Water, shafts: int) -> Hull:
    """Raises `Refusal` for dimensions that make no hull."""
    if given.curve:
        return tabulated_hull(given.curve.speeds, given.curve.resistances)
    if given.beam is None:
        assert given.length
        return gerr_hull(given.length, _volume(given, water) * water.density)
    given = with_defaults(given, water)
    return holtrop_hull(_main_dimensions(given, water), water, shafts, bool(given.open_stern))


def with_defaults(given: hull_table.Hull, water: Water) -> hull_table.Hull:
    """Main dimensions with what the user left out filled in. The two estimates are rules of thumb, from memory."""
    if not (given.length and given.beam and given.draught):
        return given
    block = _volume(given, water) / (given.length * given.beam * given.draught)
    if not 0.2 <= block <= 0.93:
        raise Refusal(
            f"these dimensions give a block coefficient of {block:.2f}", "check the displacement and its unit."
        )
    defaults = {
        "trim": 0.0,
        "midship_coefficient": 1 / (1 + (1 - block) ** 3.5),
        "waterplane_coefficient": (1 + 2 * block) / 3,
        "lcb_percent": 0.0,
        "stern": "normal",
        "open_stern": False,
        "bulb_area": 0.0,
        "transom_area": 0.0,
        "appendage_area": 0.0,
        "appendage_factor": 1.5,
        "edition": "1984",
    }
    return given.model_copy(update={key: value for key, value in defaults.items() if getattr(given, key) is None})


def _volume(given: hull_table.Hull, water: Water) -> float:
    return given.volume or (given.displacement or 0) / water.density


def _main_dimensions(given: hull_table.Hull, water: Water) -> MainDimensions:
    values = dict(given)
    hull = MainDimensions(
        edition=int(values["edition"]),
        draught_fore=values["draught"] - values["trim"] / 2,
        draught_aft=values["draught"] + values["trim"] / 2,
        volume=_volume(given, water),
        midship=values["midship_coefficient"],
        waterplane=values["waterplane_coefficient"],
        lcb=values["lcb_percent"],
        stern=_STERNS[values["stern"]],
        bulb_height=given.bulb_height or 0.0,
        given_wetted_area=given.wetted_area,
        given_entrance_angle=math.degrees(given.half_entrance_angle) if given.half_entrance_angle else None,
        **{
            key: values[key]
            for key in ("length", "beam", "bulb_area", "transom_area", "appendage_area", "appendage_factor")
        },
    )
    cp, lcb = hull.prismatic, hull.lcb
    for sound, cause in (
        (min(hull.draught_fore, hull.draught_aft) > 0, "the trim lifts one end out of the water"),
        (hull.length > 2 * hull.beam and hull.beam < 20 * hull.draught, "the hull is too beamy for Holtrop's formulas"),
        (0.35 < cp < 0.94, f"a prismatic coefficient of {cp:.2f} is beyond Holtrop's formulas"),
        (
            cp + 0.0225 * abs(lcb) < 0.99 and 1.45 * cp - 0.0225 * lcb < 1.3,
            "the hull is too full at one end for Holtrop's formulas",
        ),
        (0.06 * cp * lcb > (cp - 1) * (4 * cp - 1), "the centre of buoyancy is too far aft for Holtrop's formulas"),
        (
            hull.transom_area <= hull.beam * hull.draught * hull.midship,
            "the transom is larger than the midship section",
        ),
    ):
        if not sound:
            raise Refusal(cause, "check the dimensions and coefficients, or give a resistance curve.")
    return hull
