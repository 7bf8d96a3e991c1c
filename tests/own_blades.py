"""Cases with a blade of their own: the benchmark propellers as models in open water, and KCS."""

from functools import cache

import numpy as np

import propdesign
from tests.cases import CONFIGS, ROOT, example, ship

DATA = ROOT / "tests" / "data"
BLADES = {"dtmb4119": 3, "dtmb4381": 5, "kp505": 5, "pptc": 5}
MODEL_DIAMETER, MODEL_RPS = 0.25, 25


def propeller(name, **keys):
    offsets = {"offsets": str(DATA / "pptc_offsets.csv")} if name == "pptc" else {}
    geometry = str(DATA / f"{name}_geometry.csv")
    return {"geometry": geometry, "blades": BLADES[name], "diameter": f"{MODEL_DIAMETER} m", **offsets, **keys}


def in_open_water(name, *advance_ratios, **keys):
    """At the rate of turn and in the water of the Potsdam tunnel."""
    conditions = [
        {"speed": f"{j * MODEL_RPS * MODEL_DIAMETER} m/s", "rpm": 60 * MODEL_RPS, "wake_fraction": 0}
        for j in advance_ratios
    ]
    return {
        "water": {"kind": "fresh", "temperature": "23 degC"},
        "vessel": "merchant",
        "installation": {"shaft_depth": "1 m"},
        "condition": conditions,
        "constraints": {},
        "propeller": propeller(name, **keys),
    }


@cache
def table_of(name):
    return propdesign.load_case(in_open_water(name, 0.7)).propeller.blade_file.table


def kcs(**tables):
    case = example("kcs")
    case["propeller"]["geometry"] = str(CONFIGS / "kp505.csv")
    return ship(case, **tables)


def in_space(result):
    """Every point of the result's blade, over the diameter."""
    from propdesign.geometry.solid import wrapped
    from propdesign.report.shape import offsets_in

    return np.asarray(wrapped(offsets_in(result), "right")) / result.subject.diameter_m
