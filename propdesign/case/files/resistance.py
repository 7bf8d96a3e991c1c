"""Reads a resistance curve, and checks that it is one curve that a hull could have."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.case import units
from propdesign.case.files.columns import Columns, in_si, read_columns
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.titles import Quantity, Title, Vocabulary
from propdesign.errors import Refusal, quoted

_METHODS = (
    "holtrop|mennen|hm|savitsky|preplaning|planing|mercier|blount|fox|lahtiharju|van|oortmerssen|series|compton|fung|"
    "delft|dsyhs|hollenbach|guldhammer|harvald|taylor|gertler|wyman|kr|barge|slenderbody|ittc|cfd|efd|tank|method|i+"
)
_LOADINGS = (
    "design|ballast|laden|loaded|load|full|half|light|lightship|heavy|deep|scantling|summer|trials?|service|clean|"
    "fouled|departure|arrival|draught|draft|condition|displacement|sea|margin|appended|t|m|ft"
)
VOCABULARY = Vocabulary(
    example="speed (kn), resistance (kN); or speed (kn), effective power (kW)",
    quantities=(
        Quantity("speed", "speed", units.SPEED, symbols="vs|vship", names="speed|velocity|knots", vague="v|vk|u"),
        Quantity(
            "resistance",
            "total resistance",
            units.FORCE,
            symbols="rts?|rtot(al)?s?|total(ship|hull|calmwater)?(resistance|resist|res|drag)|(resistance|drag)total",
            names="resistance|resist|drag",
            vague="total|tot|sum|rs?|res|(tow(ing)?)?force",
        ),
        Quantity(
            "effective_power",
            "effective power",
            units.POWER,
            symbols="pe(s|t|ts|tot|total|ff)?|ehp|(effective|eff|towing|towrope)(horse)?power|powereffective",
            vague="power",
        ),
    ),
    needed=(("speed",), ("resistance", "effective_power")),
    others={
        "model|vm|rt?m|rtotm|pem": "a model's value, not the ship's",
        "per|ratio|coeff?|coefficient|specific|froude|fn|fr": "not the ship's own speed or resistance",
        "delivered|brake|shaft|engine|installed|motor|electric(al)?|battery|propulsion|propulsive|propeller|prop|mcr|"
        "thrust|pull|p[dbst]s?|[dbs]hp": "the propeller's or the engine's, which is not effective power or resistance",
        "friction(al)?|fric|skin|wave(s|making)?|residuary|residual|viscous|pressure|form|appendages?|app|air|wind|"
        "aero(dynamic)?|added|correlation|allowance|roughness|transom|bulb|spray|rudders?|keels?|induced|heel|ice|"
        "lift|weight|side|vertical|current|advance|va|r(f|w|r|v|vp|p|a|aa|air|app?|aw|b|tr)s?": "only a component",
    },
    variants=f"{_METHODS}|{_LOADINGS}",
    series="draught|draft|t[mfa]?|displacement|displ?|loading|condition|case|hull|variant|method",
    neutral="ship|boat|vessel|hull|total|full(scale|size)|calm|still|water|through|estimated|extrapolated",
    uncertain="bare|naked|bh|demihull|(half|one|each)hull|totalpower",
)

# Our own bounds on one curve. Over a hump, or on foils, resistance can fall by half; it never rises faster than V^6.
_STEEPEST_FALL, _STEEPEST_POWER, _ROOM_TO_RISE = 1 / 3, 6, 4
_REPEATABILITY = 0.03  # of a point measured twice
_SCATTER = 0.02  # of a fair curve's points


@dataclass(frozen=True, eq=False)
class ResistanceCurve:
    speeds: Floats  # rising
    resistances: Floats
    reading: Reading | None = None  # if it is from a file


def read_resistance(path: Path, selection: Selection) -> ResistanceCurve:
    table = read_columns(path, VOCABULARY, selection)
    speeds, _ = table.read("speed", in_si)
    as_power = not table.candidates("resistance")
    if as_power:  # a bare "power" is read only for want of a better
        said_effective = [title for title in table.candidates("effective_power") if title.name != "power"]
        loads, title = table.read("effective_power", in_si, said_effective)
    else:
        loads, title = table.read("resistance", in_si)
        _compare_with_others(table, title, speeds, loads)
    if as_power and title.name == "power" and "effective_power" not in selection.columns:
        table.cautions.append(
            f"{quoted(title.text)} was taken as effective power, resistance times speed. If it is the power at the "
            "propeller or the engine, this answer is far too high. Title it PE to say that it is effective power."
        )
    curve = resistance_curve(
        speeds,
        loads,
        as_power,
        [f"row {row}" for row in table.rows],
        lambda cause, point: table.several_curves(cause, table.rows[point]),
    )
    return ResistanceCurve(curve.speeds, curve.resistances, table.reading())


def _compare_with_others(table: Columns, total: Title, speeds: Floats, resistances: Floats) -> None:
    """A total is the largest force in its table, and its product with speed is the effective power."""
    assert total.quantity
    says_total = bool(re.fullmatch(f"{total.quantity.symbols}|total", total.name))
    for title in table.titles:
        if title == total or title.instead or not title.quantity or title.quantity.key == "speed":
            continue
        try:
            values, _ = in_si(title, table.numbers(title).values)
        except Refusal:
            continue
        if title.quantity.key == "resistance":
            if not says_total and values.sum() > (1 + _SCATTER) * resistances.sum():
                raise table.choice([total, title])
        elif title.sure and title.name != "power":
            if np.abs(values - speeds * resistances).max() <= _SCATTER * np.abs(values).max():
                continue
            if re.fullmatch("rs?|res|force", total.name) or title.variant not in ((), total.variant):
                raise table.choice([total, title])
            table.cautions.append(f"{quoted(title.text)} is not {quoted(total.text)} times the speed. Check both.")


def resistance_curve(
    speeds: Floats,
    loads: Floats,
    as_power: bool,
    places: Sequence[str],
    two_curves: Callable[[str, int], Refusal] | None = None,
) -> ResistanceCurve:
    """A point at rest says nothing, and is dropped. One that was measured twice is averaged."""

    def not_one_curve(cause: str, point: int) -> Refusal:
        return two_curves(cause, point) if two_curves else Refusal(cause, "correct this point.", places[point])

    points = np.array([point for point in np.argsort(speeds, kind="stable") if speeds[point] or loads[point]], int)
    for point in points:
        if not (1e-6 < speeds[point] <= 70 and 1e-9 < loads[point] < 1e10):
            cause = "speed and resistance must be above zero, and of a ship's size"
            raise Refusal(cause, "correct this point.", places[point])
    at = speeds[points]
    resistances = loads[points] / at if as_power else loads[points]

    repeated = np.diff(at) < 1e-4 * at[:-1]
    gaps = np.abs(np.diff(np.log(resistances))) * repeated
    most_repeat = repeated.sum() >= max(len(at) // 3, 2)  # then it is a second curve, unless it is the same one
    if gaps.max(initial=0) > (_REPEATABILITY / 3 if most_repeat else _REPEATABILITY):
        raise not_one_curve("this speed stands twice, with another resistance", points[gaps.argmax() + 1])
    if len(at) - repeated.sum() < 2:
        raise Refusal("a curve needs two speeds or more", "add points, or give the one resistance in the condition.")
    first = np.flatnonzero(np.r_[True, ~repeated])
    resistances = np.add.reduceat(resistances, first) / np.diff(first, append=len(at))
    at, points = at[first], points[first]

    rise = resistances[1:] / resistances[:-1]
    jumps = (rise < _STEEPEST_FALL) | (rise > _ROOM_TO_RISE * (at[1:] / at[:-1]) ** _STEEPEST_POWER)
    if jumps.any():
        step = int(jumps.argmax())
        change = f"rises {rise[step]:.3g}" if rise[step] > 1 else f"falls {1 / rise[step]:.3g}"
        mend = "check the decimal point and the unit; write thousands without a mark, as 1201."
        raise Refusal(f"the resistance {change} times from one speed to the next", mend, places[points[step + 1]])
    if (start := _zigzag(at, resistances, points)) is not None:
        raise not_one_curve("the resistance zigzags with speed, as if two curves were run together", points[start])
    return ResistanceCurve(at, resistances)


def _zigzag(speeds: Floats, resistances: Floats, order: Ints) -> int | None:
    """Where points lie by turns above and below the line through their neighbours, in logarithms.

    Two turns are enough if the file's speeds run up twice. Otherwise it takes four, since a hump makes two.
    """
    x, y = np.log(speeds), np.log(resistances)
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    offsets = y[1:-1] - (y[:-2] * (1 - share) + y[2:] * share)
    sides = np.sign(offsets) * (np.abs(offsets) > 2 * _SCATTER)
    runs_up_twice = (np.diff(speeds[np.argsort(order)]) < 0).sum() == 1
    turns = 2 if runs_up_twice else 4
    for start in range(len(sides) - turns + 1):
        if (sides[start : start + turns - 1] * sides[start + 1 : start + turns] < 0).all():
            return start + 1
    return None
