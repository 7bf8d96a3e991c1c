"""Reads a propeller's open-water table, and checks that a propeller could have it."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.columns import Columns, read_columns
from propdesign.case.files.selection import Reading, Selection
from propdesign.case.files.titles import Quantity, Title, Vocabulary
from propdesign.errors import Refusal


def _with_factor(symbol: str) -> str:
    return f"(100?x?)?({symbol})(x?100?)?"


VOCABULARY = Vocabulary(
    example="J, KT, 10KQ",
    quantities=(
        Quantity("j", "advance ratio J", symbols="advance(ratio|coeff?|coefficient|number)", names="j[aosm0]?|advance"),
        Quantity("kt", "KT", symbols=_with_factor("kt(t|tot|total|[osm0])?|thrustcoeff?|thrustcoefficient")),
        Quantity("kq", "KQ", symbols=_with_factor("kq[osm0]?|torquecoeff?|torquecoefficient")),
    ),
    needed=(("j",), ("kt",), ("kq",)),
    others={
        "kt[ndp]|nozzle|duct|blades?|hub|rudder|pod": "the thrust or torque of one part only",
        "k[tq]j[2-5]?|dk[tq]|eta|efficiency|speed|velocity|va|angle": "another quantity",
    },
    variants="model|ship|full|scale|efd|cfd|exp|tank|tunnel|corrected",
    series="pd|pitch|propeller|prop|case|condition|variant|scale",
    neutral="open|water|total|coefficient",
)
_REPEATABILITY = 0.02  # of a point measured twice, as a share of the column's largest value


@dataclass(frozen=True, eq=False)
class OpenWaterCurves:
    j: Floats  # rising
    kt: Floats
    kq: Floats
    reading: Reading


def read_open_water(path: Path, selection: Selection) -> OpenWaterCurves:
    """A point that was measured twice is averaged."""
    table = read_columns(path, VOCABULARY, selection)
    j, kt, kq, rows = _averaged(table, *(table.read(key, _without_factor)[0] for key in ("j", "kt", "kq")))
    if len(j) < 3:
        raise Refusal(f"has {len(j)} rows", "give three advance ratios or more.")
    if (wild := (j < 0) | (j > 5) | (np.abs(kt) > 2) | (np.abs(kq) > 20)).any():
        raise Refusal("J, KT or KQ is out of all range", "correct it.", f"row {rows[wild.argmax()]:g}")
    if (rising := np.diff(kt, prepend=9) >= 0).any():
        raise table.several_curves("KT does not fall as J rises", int(rows[rising.argmax()]))
    loaded = (kt > 0.02) & (j > 0)
    efficiency = j * kt / (2 * np.pi * np.maximum(kq, 1e-9))
    blades_kt = np.maximum(kt, 0) / 2  # a nozzle may take half
    ideal = 2 / (1 + np.sqrt(1 + 8 * blades_kt / (np.pi * np.maximum(j, 1e-3) ** 2)))
    too_good = (kt > 0) & (kq <= 0) | loaded & (efficiency > ideal)
    for wrong, cause, mend in (
        (
            too_good,
            "the efficiency is above the ideal",
            "check KT and KQ; a column titled 10KQ must hold ten times KQ.",
        ),
        ((kq > 0.6 * kt) & (kt > 0.5 * kt.max()), "KQ is too large for this KT", "if it is 10 KQ, title it 10KQ."),
    ):
        if wrong.any():
            raise Refusal(cause, mend, f"row {rows[wrong.argmax()]:g}")
    if kt[0] <= 0.02:
        raise Refusal("there is no thrust in the table", "check the KT column.")
    return OpenWaterCurves(j, kt, kq, table.reading())


def _without_factor(title: Title, values: Floats) -> tuple[Floats, str]:
    factor = re.search("100?", title.name or "".join(title.words))
    return (values / int(factor[0]), f"divided by {factor[0]}") if factor else (values, "")


def _averaged(table: Columns, j: Floats, kt: Floats, kq: Floats) -> Floats:
    """J, KT, KQ and the row in the file, for each J in rising order."""
    points = np.column_stack([j, kt, kq, table.rows])[np.argsort(j, kind="stable")]
    groups = np.split(points, np.flatnonzero(np.diff(points[:, 0]) >= 1e-4) + 1)
    repeats = [group for group in groups if len(group) > 1]
    # If most points stand twice it is a second curve, unless it is the same one.
    share = _REPEATABILITY / 2 if len(repeats) > len(groups) / 2 else _REPEATABILITY
    for group in repeats:
        if (np.ptp(group[:, 1:3], axis=0) > share * np.abs(points[:, 1:3]).max(axis=0)).any():
            raise table.several_curves("this J stands twice, with another KT or KQ", int(group[-1, 3]))
    return np.array([[*group[:, :3].mean(axis=0), group[0, 3]] for group in groups]).T
