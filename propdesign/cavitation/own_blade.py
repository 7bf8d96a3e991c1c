"""The sections of a blade of its own round one turn, loaded as the vortex lattice finds.

A wide blade loads its leading edge more than its lift tells. So each radius is stood in for by the two-dimensional
section that has both its lift and its A0 on the same chordwise lattice. That settles a camber and an angle of attack.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from propdesign.arrays import Floats
from propdesign.cavitation.database import Sections, Solved, Tabulated
from propdesign.cavitation.revolution import Resolution, Revolution
from propdesign.cavitation.wetted import KINDS
from propdesign.geometry.naca import mean_line
from propdesign.geometry.section import SectionForm
from propdesign.hull.wake import summed
from propdesign.lattice.blend import Share
from propdesign.lattice.in_a_wake import WakeLoading, wake_loading
from propdesign.loading.lifting_line import MeanLoading
from propdesign.loading.lifting_surface import corrections
from propdesign.loading.unsteady import Loading, relative_speed

_RADII = 0.35, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95
_CLEAR_OF_THE_HUB = 0.06  # nearer to it, A0 does not converge
# Further out the leading edge curls into the tip, and is no swept wing's. This was chosen on the Potsdam propeller.
_LAST_SWEPT = 0.9
_BUBBLE, _BELOW_THE_CORNER = KINDS.index("bubble"), 0.4  # the second is a lift coefficient
_FLATTEST = 0.02  # camber over thickness, below which a mean line's shape is only noise


def radii_outside(hub_ratio: float) -> tuple[float, ...]:
    return tuple(radius for radius in _RADII if radius >= hub_ratio + _CLEAR_OF_THE_HUB)


@lru_cache(maxsize=256)
def acting_form(form: SectionForm) -> SectionForm:
    """The same thickness and shape of mean line, at any camber. A mean line that hardly lifts gives way to a = 0.8."""
    height = form.camber_height
    lifts = abs(height) > _FLATTEST and form.camber_lift_angle / height > 1
    shape = (lambda x: form.camber(x) / height) if lifts else mean_line
    return SectionForm("acting", form.thickness, shape, (0.005, 0.5), (-1.0, 3.0))


@dataclass(frozen=True)
class LatticeRevolution(Revolution):
    lattices: Sequence[Share] = field(kw_only=True)

    @cached_property
    def _carried(self) -> WakeLoading:
        return wake_loading(self.lattices, self.wake, self.kt, self.resolution.radii)

    def _in_this_wake(self, by_cause: Floats) -> Floats:
        causes = self.ship_speed * np.array([self.wake.strength(self.wake_fraction), np.ones_like(self.kt)])
        return np.einsum("cn,nc...->n...", causes, by_cause)

    def _round_the_turn(self, mean: Floats, harmonics: Floats) -> Floats:
        return mean[..., None] + summed(self._in_this_wake(harmonics), self.resolution.turn)

    @cached_property
    def circulation(self) -> Floats:
        chord, carried = 2 * self.blades.chord(np.array(self.resolution.radii)), self._carried
        return chord[..., None] * self._round_the_turn(carried.circulation, carried.circulation_harmonics)

    @property
    def blade_rate(self) -> Floats:
        """The amplitudes of the shaft's KT and KQ, in two columns."""
        return np.abs(self._in_this_wake(self._carried.blade_rate))

    @cached_property
    def _acting(self) -> tuple[list[Sections], Floats]:
        """The sections, and the A0 that the lattice would give each at no angle of attack."""
        radii, carried = np.array(self.resolution.radii), self._carried
        forms = [acting_form(self.blades.section(radius)) for radius in self.resolution.radii]
        chordwise = self.lattices[0].lattice.mesh.chordwise
        nose, lift = chordwise.in_two_dimensions(np.array([form.camber(chordwise.stations) for form in forms]))
        speed = np.hypot(carried.axial_speed, carried.tangential_speed)
        camber = 2 * (carried.circulation - np.pi * carried.nose) / speed / (lift - 2 * np.pi * nose)
        ratios = self.blades.thickness_ratio(radii)
        shares = np.clip(camber / ratios, *forms[0].camber_span)
        return list(map(Sections, forms, ratios.T, shares.T)), shares * ratios * nose

    def _blades_own_section(self, place: int) -> Sections:
        return self._acting[0][place]

    @cached_property
    def loading(self) -> Loading:
        """Its lift is that of the section which stands in."""
        radii, angles, carried = np.array(self.resolution.radii), self.resolution.turn, self._carried
        hydrodynamic_pitch = np.pi * (radii * carried.axial_speed / carried.tangential_speed).mean(axis=1)
        mean = MeanLoading(
            2 * self.blades.chord(radii) * carried.circulation,
            carried.axial_speed,
            carried.tangential_speed,
            corrections(self.blades.count, self.blades.area_ratio, hydrodynamic_pitch, radii)[0],
        )
        speed = relative_speed(mean, self.wake, self.ship_speed, self.wake_fraction, radii, angles)
        sections, of_camber = self._acting
        attack = self._round_the_turn(carried.nose, carried.nose_harmonics) / speed - of_camber[..., None]
        lifts = [_lift(each, self.resolution, attack[:, place]) for place, each in enumerate(sections)]
        return Loading(radii, angles, mean, speed, np.stack(lifts, axis=1))

    @cached_property
    def suction(self) -> Floats:
        """The flow round a swept leading edge is that of the thicker, more cambered section across it."""
        found = []
        for place, (radius, sections) in enumerate(zip(self.resolution.radii, self.sections, strict=True)):
            cosine = np.minimum(self._carried.sweep_cosine[:, place], 1) ** (radius <= _LAST_SWEPT)
            slope, zero_lift = self._models[place].lift_line()
            attack = zero_lift + np.arcsin(np.clip(self.loading.lift[:, place] / slope, -1, 1))
            share = sections.camber_share * sections.form.camber_height
            across = Sections(acting_form(sections.form), sections.thickness_ratio / cosine, share / cosine)
            lift = _lift(across, self.resolution, attack / cosine[:, None] ** 2)
            found.append((_peak_speeds(self.resolution.model(across), lift) ** 2 - 1) * cosine[:, None, None] ** 2)
        return np.stack(found, axis=1)


def _peak_speeds(model: Tabulated | Solved, lift: Floats) -> Floats:
    """Beyond the corner of its bucket, a section's suction further aft is only the skirt of its leading edge's peak,
    and lies under the sheet. So that for bubbles is held at the corner's."""
    lifts = np.linspace(lift.min(axis=1) - _BELOW_THE_CORNER, lift.max(axis=1), 25, axis=1)
    speeds, (sheet, bubble, _) = model.peak_speeds(lift), np.moveaxis(model.peak_speeds(lifts), -1, 0)
    lead = np.maximum.accumulate(sheet - bubble, axis=1)
    corner = np.array([np.interp(0, *each) for each in zip(lead, bubble, strict=True)])
    speeds[..., _BUBBLE] = np.minimum(speeds[..., _BUBBLE], corner[:, None])
    return speeds


def _lift(sections: Sections, resolution: Resolution, attack: Floats) -> Floats:
    slope, zero_lift = resolution.model(sections).lift_line()
    return slope * np.sin(np.clip(attack - zero_lift, -1, 1))
