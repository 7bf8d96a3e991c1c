"""Limits for the bridge: the rpm and speed at which a given propeller's cavitation starts and reaches each stage."""

from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.burrill import LINES
from propdesign.cavitation.thrust_breakdown import onset_loading
from propdesign.constraints.inception import speed_ratio
from propdesign.evaluation.evaluate import driven
from propdesign.evaluation.operate import operate
from propdesign.evaluation.performance import Performance

SOURCE = "Amado, Moraes and Carvalho (2021), COBEM paper 0223: the angular modifying factor."
_SHARES = np.geomspace(0.1, 2.0, 120)  # of the condition's own rpm


@dataclass(frozen=True)
class CavitationStage:
    name: str
    rps: float
    speed: float
    angular_factor: float
    within_engine: bool


@dataclass(frozen=True)
class Sweep:
    """One condition from a tenth to twice its rpm. A stage that is not reached, or is passed already, is left out."""

    point: Performance
    angular_factor: Floats
    stages: list[CavitationStage]


def sweep(point: Performance) -> Sweep | None:
    """For a population of one. Speed follows the hull's curve; without one, resistance goes with its square, so that J
    stays; when towing it is held. None for trial data at which the series gives no thrust."""
    condition, rps = point.condition, point.rps[0] * _SHARES
    speed = np.full_like(rps, point.speed[0]) if condition.pulls else point.speed[0] * _SHARES
    if condition.hull and not (condition.pulls or condition.force_is_given):
        speed = operate(point.ship, replace(condition, speed=None), point.designs.repeated(len(rps)), rps).speed
    driving = driven(point, speed, rps).kt > 0.01
    if driving.sum() < 2:
        return None
    run = driven(point, speed[driving], rps[driving])

    sigma, suction, _ = run.revolution.nearest_inception([0, 1, 2])
    excess = {"inception": 1 - speed_ratio(sigma, suction)}
    excess |= {
        name.replace("%", " %"): run.tau_c / LINES["chart"][name].limit(run.sigma_07r) - 1
        for name in ("2.5%", "10%", "20%")
    }
    excess["thrust breakdown"] = run.static_loading / onset_loading(run.designs.area_ratio, run.designs.blades) - 1
    factor, engine, stages = angular_factor(run), point.ship.engine, []
    overload = (
        np.maximum(run.engine_power / engine.available(run.engine_rps), run.engine_rps / engine.max_rps)
        if engine
        else 0 * factor
    )
    for name, values in excess.items():
        for before in np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))[:1]:
            at = (
                np.interp(0, values[before : before + 2], each[before : before + 2])
                for each in (run.rps, run.speed, factor, overload)
            )
            at_rps, at_speed, at_factor, at_overload = map(float, at)
            stages.append(CavitationStage(name, at_rps, at_speed, at_factor, at_overload <= 1))
    return Sweep(run, factor, stages)


def angular_factor(point: Performance) -> Floats:
    """f = P sigma / ((cot beta + cot alpha) L), with Cm = pi n D / (cot beta + cot alpha) in place of Va in sigma.

    The paper leaves the geometry open. We take beta as the pitch angle at the tip, which goes with pi n D; alpha as the
    angle of the absolute flow at 0.7 R, from the lifting line's axial and swirl speeds; and L as the chord there.
    """
    designs, revolution = point.designs, point.revolution
    place, mean = revolution.resolution.radii.index(0.7), revolution.loading.mean
    cotangents = np.pi / designs.pitch_ratio + (0.7 - mean.tangential_speed[:, place]) / mean.axial_speed[:, place]
    speed_squared = point.tip_speed**2 * (cotangents**-2 + 0.7**2)
    sigma = point.pressure_above_vapour / (0.5 * point.ship.water.density * speed_squared)
    return np.abs(designs.pitch_ratio * sigma / (cotangents * designs.geometry.chord(np.array([0.7]))[:, 0]))
