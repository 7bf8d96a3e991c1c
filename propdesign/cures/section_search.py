"""A new section against erosion, as Zeng and others designed one: Eppler's pressure parameters, searched with pymoo.

It carries the old section's lift round the turn, has no less section modulus, and keeps its boundary layer. It may be a
fifth thicker at most (our own limit), since thickness costs drag. In every condition, and off them too, it is free of
face cavitation, and has no worse bubble cavitation and no longer cavity than the old one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.core.problem import ElementwiseProblem

from propdesign.arrays import Floats, Ints
from propdesign.cavitation.cavity import CavitySolver, standard_closures
from propdesign.cavitation.growth import SheetCavity, growth_curves, sheet_at
from propdesign.cavitation.inverse import PressureParameters, inverse_design
from propdesign.cavitation.separation import STRATFORD_LIMIT, stratford_number
from propdesign.cavitation.wetted import KINDS, Wetted
from propdesign.cures.off_design import off_design
from propdesign.evaluation.performance import Performance
from propdesign.geometry.naca import naca_form
from propdesign.geometry.section import SectionForm, from_coordinates
from propdesign.search.dominance import non_dominated
from propdesign.search.genetic import run_generations
from propdesign.structure.sections import beam_section

POPULATION = 40
_MOST_THICKNESS = 1.2
# Both keep a little in hand, for the cavity table and for a camber factor that moves with the load.
_FACE_RESERVE, _BUBBLE_SHARE = 0.01, 0.99
_THICKNESS_WEIGHT = 0.05  # of two sections that cavitate alike, the thinner wins
_LEAST_GRADIENT = 0.1  # a gradient counts against the old one, or against this if the old one was next to nothing


@dataclass(frozen=True)
class Setting:
    """What one radius meets. Lift and sigma have a column for each angle, and a row for each of the ship's conditions
    and then for each off them."""

    radius: float
    lift: Floats
    sigma: Floats
    conditions: int
    camber_factor: float
    reynolds: float

    @cached_property
    def hardest(self) -> Ints:
        """The flat places at which a cavity is solved in a search: the ship's own conditions, and off them those that
        no other place passes in both high lift and low sigma."""
        off_design = non_dominated(np.column_stack([-self.lift.ravel(), self.sigma.ravel()]))
        return np.union1d(np.arange(self.conditions * self.lift.shape[1]), off_design)


@dataclass(frozen=True)
class Candidate:
    """A section as built, in a setting. It is judged by the solver, not the table."""

    setting: Setting
    form: SectionForm
    thickness_ratio: float
    camber_share: float = 1.0

    @cached_property
    def wetted(self) -> Wetted:
        return Wetted.of(self.form.coordinates(self.thickness_ratio, self.camber_share / self.setting.camber_factor))

    @cached_property
    def sheet(self) -> SheetCavity:
        """At the setting's hardest places."""
        lift, sigma = (each.ravel()[self.setting.hardest] for each in (self.setting.lift, self.setting.sigma))
        return sheet_at(growth_curves(CavitySolver(self.wetted, standard_closures()), lift), sigma)

    def in_conditions(self, values: Floats) -> Floats:
        """Those of the sheet's values that are for the ship's own conditions, with a row for each."""
        rows, angles = self.setting.conditions, self.setting.lift.shape[1]
        return values[: rows * angles].reshape(rows, angles)

    @cached_property
    def _suction(self) -> dict[str, Floats]:
        speeds = self.wetted.peak_speeds(self.setting.lift.ravel())
        return {
            kind: (each**2 - 1).reshape(self.setting.lift.shape) for kind, each in zip(KINDS, speeds.T, strict=True)
        }

    @property
    def modulus(self) -> float:
        """Over the chord cubed."""
        return float(beam_section(self.form).modulus(np.array([self.camber_share]))[0]) * self.thickness_ratio**2

    @property
    def face_margin(self) -> float:
        """The least of sigma + Cp_min on the face."""
        return float((self.setting.sigma - self._suction["face"]).min())

    @property
    def bubble_severity(self) -> Floats:
        """The greatest suction over sigma, in each row of the setting."""
        return (self._suction["bubble"] / self.setting.sigma).max(axis=1)

    @property
    def stratford(self) -> float:
        lifts = self.setting.lift.min(), self.setting.lift.max()
        return max(stratford_number(self.wetted, lift, self.setting.reynolds) for lift in lifts)

    def merit(self, old: "Candidate") -> float:
        """Both proxies at their worst, each over the old section's."""
        thickness, gradient = max(old.sheet.thickness.max(), 1e-5), max(old.sheet.gradient.max(), _LEAST_GRADIENT)
        return float(self.sheet.thickness.max() / thickness + self.sheet.gradient.max() / gradient)


def existing_section(evaluation: tuple[Performance, ...], radius: float) -> Candidate:
    """Of a population of one."""
    first = evaluation[0]
    place = first.revolution.resolution.radii.index(radius)
    loading, sections = first.revolution.loading, first.revolution.sections[place]
    chord = first.designs.geometry.chord(np.array([radius]))[0, 0] * first.designs.diameter[0]
    revolutions = [point.revolution for point in (*evaluation, *off_design(evaluation))]
    setting = Setting(
        radius,
        lift=np.array([each.loading.lift[0, place] for each in revolutions]),
        sigma=np.array([each.sigma[0, place] for each in revolutions]),
        conditions=len(evaluation),
        camber_factor=loading.mean.camber_factor[0, place],
        reynolds=loading.speed[0, place].mean() * first.tip_speed[0] * chord / first.ship.water.kinematic_viscosity,
    )
    return Candidate(
        setting, sections.form, sections.thickness_ratio[0], sections.camber_share[0] * setting.camber_factor
    )


class _Sections(ElementwiseProblem):  # type: ignore[misc]
    """The genes: the lift for which the face is designed; three steps of angle over the old thickness ratio (alpha_m
    above the face's, alpha_i above alpha_m, the face's leading edge below the face's); the roots of the two cross
    points; and the recovery's three numbers."""

    def __init__(self, old: Candidate) -> None:
        lift = old.setting.lift
        low = [lift.min() - 0.03, -0.3, 0.0, 0.0, 0.05, 0.05, 0.4, 0.8, 0.3]
        high = [lift.max() + 0.03, 0.8, 1.5, 1.5, 0.4, 0.4, 0.92, 2.0, 0.92]
        super().__init__(n_var=len(low), n_obj=1, n_ieq_constr=6, xl=np.array(low), xu=np.array(high))
        self.old = old

    def designed(self, genes: Floats) -> tuple[PressureParameters, Candidate | None]:
        face_lift, main, leading_edge, face_leading_edge, cross, face_cross, *recovery = genes.tolist()
        face, ratio, setting = face_lift / (2 * np.pi), float(self.old.thickness_ratio), self.old.setting
        back = face + main * ratio, face + (main + leading_edge) * ratio, cross**2
        parameters = PressureParameters(*back, face, face - face_leading_edge * ratio, face_cross**2, *recovery)
        design = inverse_design(parameters)
        if design is None:
            return parameters, None
        form, thickness_ratio = from_coordinates("inverse", design.points)
        sound = form.thickness(np.linspace(0.01, 0.99, 50)).min() > 0.01 and 0.3 < thickness_ratio / ratio < 3
        return parameters, Candidate(setting, form, thickness_ratio, setting.camber_factor) if sound else None

    def _evaluate(self, genes: Floats, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        _, new = self.designed(genes)
        out["F"], out["G"] = 1e3, [10.0] * 6
        if new:
            out["G"] = [
                1.001 - new.modulus / self.old.modulus,
                new.thickness_ratio / self.old.thickness_ratio - _MOST_THICKNESS,
                np.tanh(_FACE_RESERVE - new.face_margin),
                (new.bubble_severity / np.maximum(self.old.bubble_severity, 1)).max() - _BUBBLE_SHARE,
                new.stratford - STRATFORD_LIMIT,
                0.0,
            ]
            if max(out["G"]) <= 0:  # the cavity solver is the dear part
                out["G"][-1] = (new.sheet.length.max() - self.old.sheet.length.max()) / 100
                out["F"] = new.merit(self.old) + _THICKNESS_WEIGHT * new.thickness_ratio / self.old.thickness_ratio


def redesigned(
    old: Candidate, generations: int, seed: int, progress: Callable[[float], None]
) -> tuple[PressureParameters, Candidate] | None:
    """None if no section was found that meets the conditions."""
    problem = _Sections(old)
    algorithm = DE(pop_size=POPULATION, variant="DE/target-to-best/1/bin", CR=0.9, F=0.6)
    found = run_generations(
        problem, algorithm, generations, seed, callback=lambda state: progress(state.n_gen / generations)
    )
    if found.X is None:
        return None
    parameters, new = problem.designed(found.X)
    return (parameters, new) if new else None


def best_naca(old: Candidate, thickness_ratio: float) -> Candidate:
    """The NACA 66, a = 0.8 section of this thickness whose camber is best by the same measure, without face cavitation
    if it can be. Its angle follows from the lift."""

    def best(cambers: Floats) -> Candidate:
        options = (
            Candidate(old.setting, naca_form("naca66"), thickness_ratio, camber / thickness_ratio) for camber in cambers
        )
        return min(options, key=lambda each: (max(-each.face_margin, 0), each.merit(old)))

    rough = best(np.linspace(0, 0.05, 21))
    return best(np.maximum(rough.camber_share * thickness_ratio + np.linspace(-0.0025, 0.0025, 21), 0))
