"""The design point worked through by hand. Each value is the evaluator's; a reader can redo it from its numbers."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.carmichael import SUPERCAVITATING_SIGMA, unbounded_percent
from propdesign.constraints.burrill import Burrill
from propdesign.constraints.keller import Keller
from propdesign.constraints.registry import Criteria
from propdesign.evaluation.loads import GivenRpm
from propdesign.evaluation.operate import open_water_of
from propdesign.evaluation.performance import Performance
from propdesign.open_water.own_blade import OwnBlade
from propdesign.result.analysis_records import Step
from propdesign.water import GRAVITY


def worked_steps(point: Performance, criteria: Criteria) -> list[Step]:
    """For a population of one."""
    water, designs = point.ship.water, point.designs
    known: dict[str, Any] = {
        "V": point.speed,
        "w": point.wake_fraction,
        "Va": point.advance_speed,
        "n": point.rps,
        "J": point.advance_ratio,
        "D": designs.diameter,
        "PD": designs.pitch_ratio,
        "EAR": designs.area_ratio,
        "Z": designs.blades,
        "KT": point.kt,
        "KQ": point.kq,
        "T": point.thrust,
        "Tb": point.blade_thrust,
        "Tn": point.nozzle_thrust,
        "Q": point.torque,
        "etaR": point.relative_rotative_efficiency,
        "t": point.thrust_deduction,
        "shafts": point.ship.shafts,
        "rho": water.density,
        "g": GRAVITY,
        "h": point.condition.shaft_depth,
        "pa": water.atmospheric_pressure,
        "pv": water.vapour_pressure,
        "dp": point.pressure_above_vapour,
        "q": point.dynamic_pressure,
        "Ap": point.projected_area,
        "sigma": point.sigma_07r,
        "tau": point.tau_c,
    }
    printed = {symbol: _number(np.ravel(value)[0]) for symbol, value in known.items()}
    return [
        Step(
            name=name,
            formula=formula,
            numbers=numbers.format(**printed),
            value=np.ravel(value)[0],
            unit=unit,
            source=source,
        )
        for name, formula, numbers, value, unit, source in (*_propulsion(point), *_cavitation(point, criteria))
    ]


_Working = tuple[str, str, str, Floats, str, str]  # name, formula, numbers, value, unit, source


def _number(value: float) -> str:
    text = np.format_float_positional(value, precision=6, unique=False, fractional=False, trim="-")
    return f"({text.replace('-', '−')})" if value < 0 else text


def _sum_of_powers(terms: tuple[tuple[float, float], ...], variable: str) -> str:
    def term(size: float, power: float) -> str:
        raised = "" if power == 0 else f" × {variable}" if power == 1 else f" × {variable}^{power:g}"
        return f"{'−' if size < 0 else '+'} {_number(abs(size))}{raised}"

    return " ".join(term(*each) for each in terms).removeprefix("+ ")


def _in_j(point: Performance, name: str) -> str:
    """This propeller's curve as a polynomial in J, where it is one and the point lies on it."""
    j = point.advance_ratio[0] + np.linspace(0, 0.2, 12) * (1 if point.advance_ratio[0] < 0.55 else -1)
    open_water = open_water_of(point.ship, point.designs.repeated(len(j)))
    values = getattr(open_water, name)(j, point.rps.repeat(len(j)))
    for degree in (3, 6):
        fit = np.polynomial.Polynomial.fit(j, values, degree).convert()
        if np.abs(fit(j) - values).max() < 1e-11 and abs(values[0] - getattr(point, name)[0]) < 1e-9:
            return _sum_of_powers(
                tuple((size, power) for power, size in enumerate(map(float, np.asarray(fit.coef))) if abs(size) > 1e-7),
                "{J}",
            )
    return ""


def _propulsion(point: Performance) -> Iterator[_Working]:
    condition, designs = point.condition, point.designs
    rpm_is_given = condition.overdetermined or isinstance(condition.load, GivenRpm)
    measured = isinstance(designs.model, OwnBlade) and designs.model.measured
    model = "tabulated" if measured else "the vortex lattice" if designs.own_blade else designs.model.title
    series = model + {"none": "", "ittc78": ", with ITTC 1978"}.get(point.ship.scale_correction, ", at its Rn")
    if designs.controllable:
        series += f", at P/D {designs.pitch_ratio[0]:.4f}" + ("" if designs.own_blade else " and with the hub's loss")
    elif condition.overdetermined and not _in_j(point, "kt"):
        series = "the trial data"
    yield (
        "Ship speed",
        "V",
        "",
        point.speed,
        "m/s",
        "solved: thrust meets resistance" if condition.speed is None else "the case",
    )
    yield "Speed of advance", "Va = V (1 − w)", "{V} × (1 − {w})", point.advance_speed, "m/s", "definition"
    yield (
        "Rate of turn",
        "n",
        "",
        point.rps,
        "1/s",
        "the case" if rpm_is_given else "solved, so that the load below is met",
    )
    yield "Advance ratio", "J = Va / (n D)", "{Va} / ({n} × {D})", point.advance_ratio, "", "definition"
    yield "Thrust coefficient", "KT(J)", _in_j(point, "kt"), point.kt, "", series
    yield "Torque coefficient", "KQ(J)", _in_j(point, "kq"), point.kq, "", series
    yield "Thrust", "T = KT ρ n² D⁴", "{KT} × {rho} × {n}^2 × {D}^4", point.thrust, "N", "definition"
    overcome = point.ship.shafts * point.thrust * (1 - point.thrust_deduction)
    yield (
        "Resistance and pull overcome",
        "R = shafts T (1 − t)",
        "{shafts} × {T} × (1 − {t})",
        overcome,
        "N",
        "definition",
    )
    yield "Torque", "Q = KQ ρ n² D⁵ / ηR", "{KQ} × {rho} × {n}^2 × {D}^5 / {etaR}", point.torque, "N m", "definition"
    yield "Delivered power", "P = 2 π n Q", "2 × π × {n} × {Q}", point.delivered_power, "W", "definition"
    yield (
        "Open-water efficiency",
        "η = J KT / (2 π KQ)",
        "{J} × {KT} / (2 × π × {KQ})",
        point.efficiency,
        "",
        "definition",
    )


def _cavitation(point: Performance, criteria: Criteria) -> Iterator[_Working]:
    if point.nozzle_thrust[0]:
        yield (
            "The blades' thrust, T from here on",
            "T − the nozzle's",
            "{T} − {Tn}",
            point.blade_thrust,
            "N",
            "the series",
        )
    yield (
        "Pressure above vapour",
        "Δp = pa + ρ g h − pv",
        "{pa} + {rho} × {g} × {h} − {pv}",
        point.pressure_above_vapour,
        "Pa",
        "hydrostatics",
    )
    dynamic = "0.5 × {rho} × ({Va}^2 + (0.7 × π × {n} × {D})^2)"
    yield "Dynamic pressure", "q = ρ (Va² + (0.7 π n D)²) / 2", dynamic, point.dynamic_pressure, "Pa", "Burrill"
    yield "Cavitation number", "σ = Δp / q", "{dp} / {q}", point.sigma_07r, "", "Burrill"
    area = "(1.067 − 0.229 × {PD}) × {EAR} × π × {D}^2 / 4"
    yield "Projected area", "Ap = (1.067 − 0.229 P/D) EAR π D² / 4", area, point.projected_area, "m²", "Taylor"
    yield "Thrust loading", "τc = T / (q Ap)", "{Tb} / ({q} × {Ap})", point.tau_c, "", "Burrill"
    for each in criteria.all:
        if isinstance(each, Burrill) and point.sigma_07r[0] >= each.curve.low:
            held = _number(each.curve.high) if point.sigma_07r[0] > each.curve.high else "{sigma}"
            yield (
                "Limit of τc",
                "the line at σ",
                _sum_of_powers(each.curve.terms, held),
                each.curve.limit(point.sigma_07r),
                "",
                each.label,
            )
        if isinstance(each, Keller):
            least = _number(each.constant(point.ship.shafts)) + " + (1.3 + 0.3 × {Z}) × {Tb} / ({D}^2 × {dp})"
            yield (
                "Least area ratio",
                "K + (1.3 + 0.3 Z) T / (D² Δp)",
                least,
                np.asarray(each.assess(point).limit),
                "",
                "Keller",
            )
    if point.sigma_07r[0] > 1.01 * SUPERCAVITATING_SIGMA:
        formula = "(τc + 0.3064 − 0.523 σ^0.2) / (0.0305 σ^0.2 − 0.0174)"
        numbers = "({tau} + 0.3064 − 0.523 × {sigma}^0.2) / (0.0305 × {sigma}^0.2 − 0.0174)"
        yield (
            "Back cavitation (none if negative)",
            formula,
            numbers,
            unbounded_percent(point.sigma_07r, point.tau_c),
            "%",
            "Carmichael",
        )
