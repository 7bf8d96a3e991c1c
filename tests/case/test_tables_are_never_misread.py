"""Seeded property tests: with any titles, decoys and order, a table gives the clean numbers or a refusal."""

import random

import numpy as np
import pytest

import propdesign
from tests.case.test_wake_and_section_files import survey
from tests.cases import KNOT, ship

V, R = np.array([16.0, 18, 20, 22, 24]), np.array([520.5, 690.25, 910.5, 1200.5, 1620.75])
PE = V * KNOT * R
J = np.linspace(0.1, 0.9, 9)
KT, KQ = 0.5 - 0.45 * J, 0.07 - 0.055 * J
RADIUS, ANGLE, AXIAL, SWIRL = np.array(survey()).T


def titled(values, unit, *names):
    return [(name, unit, values) for name in names]


# For each kind: the ways to give each column that is needed, and columns that must never be taken for one.
TABLES = {
    "resistance": (
        [
            titled(V, "kn", "V", "Vs", "Speed", "Ship speed", "V_S") + titled(V * KNOT, "m/s", "Vs", "Velocity"),
            titled(R, "kN", "RT", "RTs", "Rtot", "R_T", "Total", "Total resistance", "Holtrop RT", "Widerstand", "R")
            + titled(1000 * R, "N", "Resistance", "Savitsky resistance", "Drag")
            + titled(PE, "kW", "PE", "P_E", "Effective power", "Holtrop PE")
            + titled(PE / 0.745699872, "hp", "EHP"),
        ],
        titled(0.7 * R, "kN", "RF", "R_F", "R_friction", "Resistance, frictional", "Viscous resistance", "Rudder drag")
        + titled(0.2 * R, "kN", "RW", "R_W", "Rapp", "R_A", "Residuary", "Resistance (air)", "Added resistance", "R_X")
        + titled(1.2 * R, "kN", "Thrust", "T", "Total thrust")
        + titled(R / 20, "N", "RTm", "R_Tm", "Model resistance", "RT model")
        + titled(1.5 * PE, "kW", "PD", "P_B", "Power delivered", "Brake power", "Shaft power", "Engine power")
        + titled(V / 9, "m/s", "Vm", "Model speed", "Va", "Wind speed")
        + titled(V / 90, "-", "Fn", "CT", "Speed-length ratio", "RT/disp")
        + titled(4 * V, "rpm", "Revolutions", "Engine speed"),
    ),
    "wake": (
        [
            titled(RADIUS, "", "r/R", "Radius", "r_R") + titled(100 * RADIUS, "%", "r/R"),
            titled(ANGLE, "deg", "theta", "Angle", "phi", "Position") + titled(np.radians(ANGLE), "rad", "θ"),
            titled(AXIAL, "", "Vx/Vs", "Va/V", "1-w", "Ux/U", "Axial velocity") + titled(1 - AXIAL, "", "w", "Wx"),
            titled(SWIRL, "", "Vt/Vs", "Vtan/V", "Tangential", "Vθ/V", "Ut", "Swirl", "Vq/V"),
        ],
        titled(0.05 * np.cos(np.radians(ANGLE)), "", "Vr/Vs", "Radial velocity", "Vrad/V", "Vz/Vs")
        + titled(np.arange(len(RADIUS)), "", "Run", "Point", "Reading")
        + titled(0.03 + 0 * AXIAL, "", "Vx std", "w error", "TKE")
        + titled(20 + 5 * AXIAL, "deg", "Advance angle", "Pitch angle"),
    ),
    "open water": (
        [
            titled(J, "", "J", "Js", "Advance ratio", "Advance coefficient J"),
            titled(KT, "", "KT", "K_T", "Kt", "KT total", "Thrust coefficient") + titled(10 * KT, "", "10KT"),
            titled(KQ, "", "KQ", "K_Q") + titled(10 * KQ, "", "10KQ", "10*KQ", "KQ10", "KQ x 10", "10 K_Q"),
        ],
        titled(0.3 * KT, "", "KTN", "KT duct", "KT nozzle", "dKT", "KT error", "KQ error")
        + titled(KT / J**2, "", "KT/J^2", "KT/J²", "KQ/J^3")
        + titled(J * KT / KQ / 2 / np.pi, "", "eta0", "Efficiency")
        + titled(3 * J, "m/s", "Advance speed", "Va"),
    ),
}


def read(kind, path):
    if kind == "resistance":
        curve = propdesign.load_case(ship(hull={"file": path})).hull.curve
        return np.r_[curve.speeds, curve.resistances]
    if kind == "wake":
        wake = propdesign.load_case(ship(wake={"file": path})).wake.table
        return np.r_[wake.radii, wake.angles, wake.axial.ravel(), wake.tangential.ravel()]
    table = propdesign.load_case(ship(propeller={"open_water": path})).propeller.table
    return np.r_[table.j, table.kt, table.kq]


CLEAN = {
    "resistance": np.r_[V * KNOT, 1000 * R],
    "wake": np.r_[np.unique(RADIUS), np.radians(np.unique(ANGLE)), AXIAL, SWIRL],
    "open water": np.r_[J, KT, KQ],
}


def as_text(columns, rng):
    joint, style = rng.choice([",", ";", "\t", "   "]), rng.choice(["{} ({})", "{} [{}]", "{}_{}", "{}, {}", "row"])
    names, units, values = zip(*columns, strict=True)
    header = [[style.format(name, unit) if unit else name for name, unit, _ in columns]]
    if style == "row":
        header = [names, [f"[{unit or '-'}]" for unit in units]]
    rows = [[f"{value:.12g}" for value in row] for row in zip(*values, strict=True)]
    rows = rng.choice([rows, rows[::-1], rng.sample(rows, len(rows))])
    if joint == ";":
        rows = [[cell.replace(".", ",") for cell in row] for row in rows]
    lines = [joint.join(f'"{cell}"' if joint in cell else cell for cell in row) for row in [*header, *rows]]
    return rng.choice([str, str.upper, str.lower])("\n".join(lines))


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.slow
def test_a_table_gives_the_clean_numbers_or_a_refusal(kind, tmp_path):
    needed, decoys = TABLES[kind]
    rng, path, read_whole, whole = random.Random(1), tmp_path / "table.csv", 0, 0
    for _ in range(150):
        lacking = rng.randrange(min(len(needed), 3)) if rng.random() < 0.25 else None  # then only a decoy is there
        columns = [
            each for at, ways in enumerate(needed) if at != lacking for each in rng.sample(ways, rng.randint(1, 2))
        ]
        columns += rng.sample(decoys, rng.randint(1, 4))
        path.write_text(text := as_text(rng.sample(columns, len(columns)), rng), encoding="utf-8")
        whole += lacking is None
        try:
            found = read(kind, str(path))
        except propdesign.InputError:
            continue
        assert lacking is None, text
        assert found == pytest.approx(CLEAN[kind], rel=1e-7, abs=1e-9), text
        read_whole += 1
    print(kind, read_whole, "of", whole)
    assert read_whole > 0.85 * whole  # refusing everything would not do
