"""Follows each section round one turn, and finds the worst of what it meets."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from propdesign.arrays import Flags, Floats, Ints
from propdesign.cavitation.database import Sections, Solved, Tabulated
from propdesign.cavitation.growth import SheetCavity
from propdesign.cavitation.wetted import KINDS
from propdesign.geometry.blade import Blades
from propdesign.geometry.naca import CAMBER_PER_IDEAL_LIFT
from propdesign.geometry.section import PANELS, SectionForm
from propdesign.hull.wake import Wake
from propdesign.loading.lifting_line import STRIPS
from propdesign.loading.unsteady import Loading, section_loading

SOURCE = (
    "Zeng, Xiong, Dong and Xin (2021), A simplified method to assess cavitation erosion on marine propellers and its "
    "application to blade section design, CAV2021."
)

_in_a_search = ContextVar("in_a_search", default=False)


@contextmanager
def searching() -> Iterator[None]:
    """Within this, the compiled kernels do the work: only a search asks often enough to repay the loading of numba.

    The choice never depends on whether numba is loaded already: a case gives the same digits whatever ran before it.
    """
    token = _in_a_search.set(True)
    try:
        yield
    finally:
        _in_a_search.reset(token)


@dataclass(frozen=True)
class Resolution:
    # Closer from 0.6 to 0.8, where a cavity that passes the trailing edge can make a narrow peak along the radius.
    radii: tuple[float, ...] = (0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.9)
    angles: int = 48
    strips: int = STRIPS
    panels: int = PANELS  # of the solver
    tabulated: bool = True

    @property
    def turn(self) -> Floats:
        return 2 * np.pi * np.arange(self.angles) / self.angles

    def model(self, sections: Sections) -> Tabulated | Solved:
        return Tabulated(sections) if self.tabulated else Solved(sections, self.panels)


@dataclass(frozen=True)
class OwnSection:
    """A section in place of the series', pitched to carry the same lift.

    A drawn one has its own `thickness_ratio` and camber. A NACA one takes the series' thickness, and the
    `camber_ratio` given or else the one at which its mean lift at the design point is the ideal lift.
    """

    form: SectionForm
    thickness_ratio: float | None = None
    camber_ratio: float | None = None


@dataclass(frozen=True)
class ErosionProxies:
    """Per design, the worst of each proxy over radius and blade angle."""

    cavity_length: Floats
    cavity_thickness: Floats
    pressure_gradient: Floats
    index: Floats
    past_trailing_edge: Flags


@dataclass(frozen=True)
class Revolution:
    """Arrays run over (design, radius, angle). Speeds are in tip speeds, and pressures in 0.5 rho (tip speed)^2."""

    blades: Blades
    wake: Wake
    ship_speed: Floats
    wake_fraction: Floats
    kt: Floats  # of the blades
    axis_pressure: Floats  # above vapour pressure
    surface_pressure: Floats  # likewise
    head: Floats  # of a column of water one propeller radius high
    own_sections: Mapping[float, OwnSection] = field(default_factory=dict)
    resolution: Resolution = field(default_factory=Resolution)
    design_point: "Callable[[], Revolution] | None" = None  # if this is another condition

    @cached_property
    def _compiled(self) -> bool:
        """Whether the kernels do the work. They know nothing of the solver, nor of what a subclass overrides."""
        return _in_a_search.get() and self.resolution.tabulated and type(self) is Revolution

    @cached_property
    def loading(self) -> Loading:
        radii, angles = np.array(self.resolution.radii), self.resolution.turn
        running = self.ship_speed, self.wake_fraction, self.kt
        return section_loading(
            self.blades, self.wake, *running, radii, angles, self.resolution.strips, compiled=self._compiled
        )

    @cached_property
    def sigma(self) -> Floats:
        """Local, at the section's own depth and speed."""
        loading = self.loading
        height = np.outer(loading.radii, np.cos(loading.angles))
        sigma = np.multiply.outer(-self.head, height)  # worked in place: fresh arrays of this size are slow to get
        sigma += self.axis_pressure[:, None, None]
        np.maximum(sigma, self.surface_pressure[:, None, None], out=sigma)
        sigma /= loading.speed
        sigma /= loading.speed
        return sigma

    @cached_property
    def circulation(self) -> Floats:
        """Over tip speed times radius."""
        return self.loading.lift * self.loading.speed * self.blades.chord(self.loading.radii)[..., None]

    @cached_property
    def sections(self) -> list[Sections]:
        """At each radius, the two-dimensional sections that act as the blade's do."""
        given = map(self._own_section_at, self.resolution.radii)
        return [
            self._in_its_place(own, place) if own else self._blades_own_section(place)
            for place, own in enumerate(given)
        ]

    @cached_property
    def _as_built(self) -> tuple[Floats, Floats]:
        """The thickness ratios and the camber shares."""
        return self.blades.thickness_ratio(self.loading.radii), self.blades.camber_share(self.loading.radii)

    def _blades_own_section(self, place: int) -> Sections:
        ratio, share = (each[:, place] for each in self._as_built)
        return self._with_less_camber(self.blades.section(self.resolution.radii[place]), ratio, share, place)

    def _in_its_place(self, own: OwnSection, place: int) -> Sections:
        ratio = self._as_built[0][:, place]
        if own.thickness_ratio:
            return self._with_less_camber(own.form, np.full_like(ratio, own.thickness_ratio), 1.0, place)
        if own.camber_ratio is not None:
            return self._with_less_camber(own.form, ratio, own.camber_ratio / ratio, place)
        design = (self.design_point() if self.design_point else self).loading
        ideal_lift = design.lift[:, place].mean(axis=1) * design.mean.camber_factor[:, place]
        return self._with_less_camber(own.form, ratio, CAMBER_PER_IDEAL_LIFT * ideal_lift / ratio, place)

    def _with_less_camber(self, form: SectionForm, ratio: Floats, share: Floats | float, place: int) -> Sections:
        """The camber that acts is the one built, over Kc."""
        return Sections(form, ratio, np.clip(share / self.loading.mean.camber_factor[:, place], *form.camber_span))

    def _own_section_at(self, radius: float) -> OwnSection | None:
        """Between two tenths of the radius, the user's section of either holds, the outer first."""
        tenths = round(10 * radius, 6)
        outer, inner = math.ceil(tenths) / 10, math.floor(tenths) / 10
        return self.own_sections.get(outer) or self.own_sections.get(inner)

    @cached_property
    def _models(self) -> list[Tabulated | Solved]:
        return list(map(self.resolution.model, self.sections))

    @cached_property
    def _sheets(self) -> list[SheetCavity]:
        """At each radius."""
        lift, sigma = self.loading.lift, self.sigma
        return [model.sheet(lift[:, place], sigma[:, place]) for place, model in enumerate(self._models)]

    @cached_property
    def sheet(self) -> SheetCavity:
        by_radius = list(map(vars, self._sheets))
        return SheetCavity(**{name: np.stack([each[name] for each in by_radius], axis=1) for name in by_radius[0]})

    @cached_property
    def suction(self) -> Floats:
        """Minus Cp_min in the region of each kind of cavitation, along a fourth axis."""
        speeds = [model.peak_speeds(self.loading.lift[:, place]) for place, model in enumerate(self._models)]
        return np.stack(speeds, axis=1) ** 2 - 1

    @cached_property
    def _worst(self) -> tuple[ErosionProxies, Floats]:
        """By the kernel, which keeps no values round the turn: the proxies, and a row of severities for each kind."""
        met = self.loading.lift, self.sigma, np.log(self.sigma)
        by_radius = [Tabulated(each).worst(*met, place) for place, each in enumerate(self.sections)]
        length, thickness, gradient, index, past_trailing_edge, *severities = np.max(by_radius, axis=0).T
        return ErosionProxies(length, thickness, gradient, index, past_trailing_edge > 0), np.array(severities)

    @cached_property
    def erosion(self) -> ErosionProxies:
        if self._compiled:
            return self._worst[0]
        by_radius = [
            [each.max(axis=1) for each in (sheet.length, _peaks(sheet.thickness), sheet.gradient, sheet.index)]
            for sheet in self._sheets
        ]
        length, thickness, gradient, index = np.max(by_radius, axis=0)
        past_trailing_edge = np.any([sheet.past_trailing_edge for sheet in self._sheets], axis=(0, 2))
        return ErosionProxies(length, thickness, gradient, index, past_trailing_edge)

    def severity(self, kind: str) -> Floats:
        """The greatest suction over sigma for one of `KINDS`. Above 1 there is such cavitation."""
        if self._compiled:
            return self._worst[1][KINDS.index(kind)]
        return (self.suction[..., KINDS.index(kind)] / self.sigma).max(axis=(1, 2))

    def nearest_inception(self, kinds: list[int]) -> tuple[Floats, Floats, tuple[Ints, ...]]:
        """Sigma and suction where their ratio is worst for these kinds, and the (radius, angle, kind) of that place."""
        suction = self.suction.take(kinds, axis=-1)
        flat = (suction / self.sigma[..., None]).reshape(len(suction), -1).argmax(axis=1)
        rows, (radius, angle, kind) = np.arange(len(suction)), np.unravel_index(flat, suction.shape[1:])
        return (
            self.sigma[rows, radius, angle],
            suction[rows, radius, angle, kind],
            (radius, angle, np.array(kinds)[kind]),
        )


def _peaks(values: Floats) -> Floats:
    """The greatest at or next to each sample round the turn: parabolas give the values half way between them."""
    before, after = np.roll(values, 1, axis=-1), np.roll(values, -1, axis=-1)
    between = 0.75 * values + 0.375 * np.maximum(before, after) - 0.125 * np.minimum(before, after)
    return np.maximum(values, between)
