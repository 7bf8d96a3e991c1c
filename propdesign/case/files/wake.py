"""Reads a wake survey. A convention is taken from the case, or from the file where that leaves no doubt."""

import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats
from propdesign.case import units
from propdesign.case.files.cells import is_number
from propdesign.case.files.columns import Columns, read_columns
from propdesign.case.files.header import NONE, handle
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.titles import Quantity, Title, Vocabulary
from propdesign.case.files.wake_matrix import table_or_matrix
from propdesign.errors import Refusal, quoted

_OVER_SHIP_SPEED = "(v[sm0]?|u[s0]?|[vu](ship|inf|model))?"
_VELOCITY = rf"([vu](x|a|ax|axial)|u){_OVER_SHIP_SPEED}|1w[xatn]?|axial(vel|velocity|speed)(ratio)?"
_FRACTION = rf"w[xatn]?|(axial)?wake(fraction)?|1[vu][xa]?{_OVER_SHIP_SPEED}"
VOCABULARY = Vocabulary(
    example="r/R, theta_deg, vx/Vs, vt/Vs",
    quantities=(
        Quantity(
            "radius", "radius", symbols="rr|radiusratio|(relative|nondimensional)radius", names="radius", vague="r|x"
        ),
        Quantity("angle", "angle", units.ANGLE, names="theta|θ|angle|phi|φ|psi|ψ|azimuth|deg(rees)?|position"),
        Quantity("axial", "axial speed", names=f"{_VELOCITY}|{_FRACTION}|axial"),
        Quantity(
            "tangential",
            "tangential speed",
            names=rf"[vu](t|tan|tang|tangential|th|theta|θ|phi|φ|circ){_OVER_SHIP_SPEED}|"
            "(tangential|circumferential|swirl)(vel|velocity|speed|wake)?(ratio)?",
        ),
    ),
    needed=(("radius",), ("angle",), ("axial",)),
    others={
        rf"[vu](r|rad|radial|y|z){_OVER_SHIP_SPEED}|w(r|rad|y|z)|radial(vel|velocity|speed|wake)|transverse|vertical": (
            "another component"
        ),
        "circumferential(mean|average)|pitch|advance|attack|cp|pressure|k|tke": "another quantity",
    },
    variants="nominal|effective|model|ship|full|scale|design|ballast|laden|port|starboard",
    series="draught|draft|displacement|loading|condition|case|variant",
    neutral="blade|angular|radial|ratio|fraction|component|velocity|speed|local|taylor|propeller",
)
_AXIAL = {"velocity": _VELOCITY, "wake_fraction": _FRACTION}
_FURTHEST_SURVEY = 1.3  # r/R; beyond it, radii that are not titled r/R are more likely lengths
_RADII_MEND = "give r/R, such as 0.7; or end the title with the unit, such as r (mm)."
_WIDEST_GAP = 45.0  # degrees
_NEGLIGIBLE = 0.02  # of the ship's speed


@dataclass(frozen=True)
class Conventions:
    """The keys of `[wake]` that say how to read the file; None where the user has not said."""

    axial: str | None
    angle_unit: str | None
    zero: str | None
    direction: str | None
    tangential: str | None
    symmetric: bool | None
    diameter: float | None


@dataclass(frozen=True, eq=False)
class WakeSurvey:
    """Speeds over the ship's, a row for each radius. Angles are radians from the top, with the rotation."""

    radii: Floats
    angles: Floats
    axial: Floats
    tangential: Floats
    reading: Reading


def read_wake(path: Path, selection: Selection, stated: Conventions) -> WakeSurvey:
    table = read_columns(path, VOCABULARY, selection, table_or_matrix)
    at_radius, _ = table.read("radius", partial(_radius_ratio, stated))
    at_angle, _ = table.read("angle", partial(_degrees, table.rows, stated))
    speeds = _axial(table, at_radius, stated), _tangential(table)
    radii, degrees, axial, tangential = _grid(table, at_radius, np.round(at_angle, 1), *speeds)
    if stated.symmetric:
        degrees, axial, tangential = _mirrored(degrees, axial, tangential)
    gaps = np.diff(degrees, append=degrees[0] + 360)
    if gaps.max() > _WIDEST_GAP:
        start = degrees[gaps.argmax()]
        mend = "add the rows; if the table is one half of a symmetric wake, add symmetric = true under [wake]."
        raise Refusal(f"there are no angles between {start:g}° and {start + gaps.max():g}°", mend)
    return WakeSurvey(radii, *_oriented(radii, degrees, axial, tangential, stated), table.reading())


def _radius_ratio(stated: Conventions, title: Title, radii: Floats) -> tuple[Floats, str]:
    key = f"column {quoted(title.text)}"
    if title.unit == "%":
        return radii / 100, "per cent of the propeller's radius"
    if title.unit and units.listed_spelling(title.unit, units.LENGTH):
        if not stated.diameter:
            mend = 'under [wake], give the diameter of the propeller that they belong to, such as diameter = "7.5 m"'
            raise Refusal(f"the radii are in {title.unit}, not r/R", mend, key)
        return 2 * units.to_si(radii, title.unit, units.LENGTH) / stated.diameter, title.unit
    if title.name in ("r", "radius", "") and _FURTHEST_SURVEY < radii.max() <= 2:
        mend = "title the column r/R, or give its unit: r (m)."
        raise Refusal(f"the radii run to {radii.max():g}, so they may be lengths and not r/R", mend, key)
    return radii, ""


def _degrees(rows: list[int], stated: Conventions, title: Title, angles: Floats) -> tuple[Floats, str]:
    said = f"{title.unit} {title.name}".lower()
    titled = "rad" if "rad" in said else "deg" if re.search("deg|°", said) else None
    largest = np.abs(angles).max()
    beyond_radians = largest > 2 * np.pi + 0.01
    unit = stated.angle_unit or titled or ("deg" if beyond_radians else None)
    key = f"row {rows[int(np.abs(angles).argmax())]}, column {quoted(title.text)}"
    if unit is None:
        cause = f"the largest angle is {angles.max():g}, and nothing says whether in degrees or radians"
        raise Refusal(cause, 'under [wake], write angle_unit = "rad" or "deg".', key)
    if unit != (titled or unit):
        raise Refusal(f'the title contradicts angle_unit = "{unit}"', "correct one of the two.", key)
    if largest > 361 or (unit == "rad" and largest > 2 * np.pi + 0.11):
        raise Refusal(f"{largest:g} {unit} is more than a turn", "check the angles and their unit.", key)
    return np.degrees(angles) if unit == "rad" else angles, unit


def _shares(title: Title, values: Floats) -> tuple[Floats, str]:
    """Of the ship's speed."""
    if title.unit and units.listed_spelling(title.unit, units.SPEED):
        mend = "divide by the ship's speed, and title it like vx/Vs."
        raise Refusal(f"these are speeds in {title.unit}", mend, f"header, column {quoted(title.text)}")
    return (values / 100, "per cent") if title.unit == "%" else (values, "")


def _axial(table: Columns, radii: Floats, stated: Conventions) -> Floats:
    mend = 'under [wake], write axial = "velocity" (for 1 - w) or axial = "wake_fraction" (for w).'
    alone = len(table.candidates("axial")) == 1

    def meaning_of(title: Title) -> str:
        by_title = [name for name, pattern in _AXIAL.items() if re.fullmatch(pattern, title.name)]
        meaning = (stated.axial if alone or not by_title else None) or next(iter(by_title), None)
        if meaning is None:
            raise Refusal("nothing says whether this is w or 1 - w", mend, f"header, column {quoted(title.text)}")
        return meaning

    def as_speeds(title: Title, values: Floats) -> tuple[Floats, str]:
        shares, unit = _shares(title, values)
        if meaning_of(title) == "velocity":
            return shares, f"{unit} as 1 - w".strip()
        return 1 - shares, f"{unit} as w".strip()

    speeds, title = table.read("axial", as_speeds)
    worst, key = int(np.abs(speeds - 0.7).argmax()), f"column {quoted(title.text)}"
    if not -0.2 <= speeds[worst] <= 1.6:
        cause = f"{table.numbers(title).values[worst]:g} is not a fraction of the ship's speed"
        in_per_cent = "divide by the ship's speed; if it is in per cent, end the title with (%)."
        raise Refusal(cause, in_per_cent, f"row {table.rows[worst]}, {key}")
    outer = speeds[radii >= np.median(radii)].mean()
    if outer < (0.25 if stated.axial else 0.45):
        cause = f"read as {meaning_of(title)}, the outer radii have a wake fraction of {1 - outer:.2f}"
        raise Refusal(f"{cause}; is this w or 1 - w?", mend, key)
    return speeds


def _tangential(table: Columns) -> Floats:
    """It may be left out, but not overlooked: a column of unknown title that looks like it must be asked about."""
    if table.candidates("tangential"):
        return table.read("tangential", _shares)[0]
    for title in table.titles if "tangential" not in table.selection.columns else ():
        if not (title.sure or title.instead) and all(map(is_number, table.cells(title))):
            values = table.numbers(title).values
            if -1 < values.min() < -_NEGLIGIBLE and _NEGLIGIBLE < values.max() < 1:
                mend = table.selection.mend("columns", {"tangential": handle(title, table.titles)})
                raise Refusal(
                    f"{quoted(title.text)} may be the tangential speed", f'if not, put "{NONE}" for its title; {mend}'
                )
    return np.zeros(len(table.rows))


def _grid(
    table: Columns, at_radius: Floats, degrees: Floats, axial: Floats, tangential: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    """The points on a full grid of radius and angle. A point may stand twice if it agrees, as 0 and 360 do."""
    points: dict[tuple[float, float], tuple[float, float, int]] = {}
    for row, radius, angle, along, across in zip(table.rows, at_radius, degrees % 360, axial, tangential, strict=True):
        if not 0 <= radius <= 2:
            raise Refusal(f"{radius:g} is not a radius over the propeller's", _RADII_MEND, f"row {row}")
        if abs(across) > 1:
            raise Refusal(f"{across:g} is not a fraction of the ship's speed", "divide by that speed.", f"row {row}")
        first = points.setdefault((radius, round(angle, 1)), (along, across, row))
        if max(abs(first[0] - along), abs(first[1] - across)) > _NEGLIGIBLE:
            raise table.several_curves(f"gives other speeds for the same point as row {first[2]}", row)
    radii, angles = (sorted(set(each)) for each in zip(*points, strict=True))
    if radii[0] > 0.5 or radii[-1] < 0.8:
        raise Refusal(f"the radii run from {radii[0]:g} to {radii[-1]:g} only", "cover at least r/R 0.5 to 0.8.")
    for radius in radii:
        for angle in angles:
            if (radius, angle) not in points:
                near = min((abs(at - angle), row) for (on, at), (*_, row) in points.items() if on == radius)[1]
                cause = f"there is a hole: no row for r/R {radius:g} at {angle:g}°"
                raise Refusal(cause, "give every radius the same angles.", f"near row {near}")
    grid = np.array([[points[radius, angle][:2] for angle in angles] for radius in radii])
    return np.array(radii), np.array(angles), grid[..., 0], grid[..., 1]


def _mirrored(degrees: Floats, axial: Floats, tangential: Floats) -> tuple[Floats, Floats, Floats]:
    both, first = np.unique(np.round(np.r_[degrees, (360 - degrees) % 360], 1), return_index=True)
    return both, np.c_[axial, axial][:, first], np.c_[tangential, -tangential][:, first]


def _oriented(
    radii: Floats, degrees: Floats, axial: Floats, tangential: Floats, stated: Conventions
) -> tuple[Floats, Floats, Floats]:
    """Where a convention is not stated, the usual one is taken, unless the field looks otherwise or it would matter."""
    outer, weights = radii >= 0.6, np.diff(degrees, append=degrees[0] + 360) / 180
    if (
        not stated.zero
        and (axial[outer].mean(axis=0) - axial[outer].mean()) @ (np.cos(np.radians(degrees)) * weights) > 0.005
    ):
        cause = "the flow is slower about 180° than about 0°, so the angles may start at the bottom"
        raise Refusal(cause, 'add zero = "bottom" or "top" under [wake].')
    degrees = (degrees + 180 * (stated.zero == "bottom")) % 360
    if not stated.tangential and tangential[outer].mean(axis=0) @ (np.sin(np.radians(degrees)) * weights) > _NEGLIGIBLE:
        cause = "counted with the angle, the tangential speeds make the flow run downwards, which is unusual at a stern"
        raise Refusal(cause, 'add tangential = "with_angle" or "against_angle" under [wake].')
    tangential = -tangential if stated.tangential == "against_angle" else tangential

    if not stated.direction:
        for speeds, sign in ((axial, 1), (tangential, -1)):
            mirror = np.array([np.interp(-degrees, degrees, row, period=360) for row in speeds[outer]])
            if np.abs(speeds[outer] - sign * mirror).max() > _NEGLIGIBLE:
                cause = "the wake is not symmetric, so it matters which way its angles run"
                raise Refusal(cause, 'add direction = "with_rotation" or "against_rotation" under [wake].')
    if stated.direction == "against_rotation":
        degrees, tangential = -degrees % 360, -tangential
    order = np.argsort(degrees)
    return np.radians(degrees[order]), axial[:, order], tangential[:, order]
