"""Open-water characteristics at full scale: a model's curves with the scale correction and any hub loss."""

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.geometry.blade import taper
from propdesign.open_water.designs import EQUIVALENT_RADIUS, Designs

ITTC78_SOURCE = (
    "ITTC 1978 propeller scale correction, in the form of Holtrop and Mennen (1982), An approximate power prediction "
    "method, International Shipbuilding Progress 29."
)
BLADE_ROUGHNESS = 30e-6  # m, the ITTC's standard for a new propeller
# The polynomials start at the first number. The second is as commonly quoted, and was not checked in the paper.
REYNOLDS_RANGE = (2e6, 2e9)
# A controllable propeller's larger hub costs 2 to 3 % of efficiency. We take the middle, and put it on the torque.
HUB_LOSS = 0.025
HUB_LOSS_SOURCE = "Molland, Turnock and Hudson, Ship Resistance and Propulsion: the loss due to a larger hub."


def ittc78(
    chord: Floats, thickness: Floats, diameter: Floats, pitch_ratio: Floats, blades: Ints
) -> tuple[Floats, Floats]:
    """What to add to KT and KQ for the change of section drag from a smooth model to a rough full-size blade.

        dC_D = (2 + 4 t/c) (0.003605 - (1.89 + 1.62 log10(c / k_p))^-2.5)
        dKT = 0.30 dC_D (P/D) c Z / D          dKQ = -0.25 dC_D c Z / D

    Chord and thickness are those at 0.75 R, in metres, and the model is taken to be at a Reynolds number of 2e6.
    Holtrop and Mennen's (1982) propeller, whose dC_D is 0.000956:

    >>> _, dkq = ittc78(*np.array([[3.065], [0.108], [8.0], [1.0], [4]]))
    >>> (dkq / (-0.25 * 3.065 * 4 / 8)).round(6)
    array([0.000956])
    """
    dC_D = (2 + 4 * thickness / chord) * (0.003605 - _rough_friction(chord))
    return _of_less_drag(dC_D, chord, diameter, pitch_ratio, blades)


def _rough_friction(chord: Floats) -> Floats:
    return (1.89 + 1.62 * np.log10(chord / BLADE_ROUGHNESS)) ** -2.5


def _of_less_drag(
    dC_D: Floats, chord: Floats, diameter: Floats, pitch_ratio: Floats, blades: Ints
) -> tuple[Floats, Floats]:
    solidity = chord * blades / diameter
    return 0.30 * dC_D * pitch_ratio * solidity, -0.25 * dC_D * solidity


def ittc78_correction(designs: Designs) -> tuple[Floats, Floats]:
    chord, thickness = designs.model.equivalent_section(designs)
    return ittc78(chord, thickness, designs.diameter, designs.pitch_ratio, designs.blades)


def thickening_correction(designs: Designs) -> tuple[Floats | float, Floats | float]:
    """What to add for a blade thicker than the one tested: the same formula's drag at full scale, 4 dt/c C_F."""
    if designs.extra_thickness is None:
        return 0.0, 0.0
    chord, _ = designs.model.equivalent_section(designs)
    extra = designs.extra_thickness * designs.diameter * taper(EQUIVALENT_RADIUS)
    more_drag = 4 * extra / chord * _rough_friction(chord)
    return _of_less_drag(-more_drag, chord, designs.diameter, designs.pitch_ratio, designs.blades)


class OpenWater:
    """KT and KQ of a population, as functions of J and the rate of turn (which sets the Reynolds number)."""

    def __init__(self, designs: Designs, scale_correction: str, kinematic_viscosity: float) -> None:
        self.designs = designs
        self.curves = designs.curves()
        self._viscosity = kinematic_viscosity
        self._by_reynolds = scale_correction == "reynolds"
        to_full_scale = ittc78_correction(designs) if scale_correction == "ittc78" else (0.0, 0.0)
        for_thickness = (0.0, 0.0) if scale_correction == "none" else thickening_correction(designs)
        self._added_kt, self._added_kq = to_full_scale[0] + for_thickness[0], to_full_scale[1] + for_thickness[1]

    def reynolds_number(self, j: Floats, rps: Floats) -> Floats:
        """Of the section at 0.75 R."""
        chord, _ = self.designs.model.equivalent_section(self.designs)
        return chord * rps * self.designs.diameter * np.hypot(j, 0.75 * np.pi) / self._viscosity

    def kt(self, j: Floats, rps: Floats) -> Floats:
        kt = self.curves.kt(j) + self._added_kt
        return kt + self._reynolds_change(j, rps)[0] if self._by_reynolds else kt

    def kq(self, j: Floats, rps: Floats) -> Floats:
        kq = self.curves.kq(j) + self._added_kq
        if self._by_reynolds:
            kq = kq + self._reynolds_change(j, rps)[1]
        return kq / (1 - HUB_LOSS) if self.designs.controllable and not self.designs.own_blade else kq

    def _reynolds_change(self, j: Floats, rps: Floats) -> tuple[Floats, Floats]:
        # The polynomials are not quite zero at 2e6. Fading them in from 1e6 (our own) spares the solver a step.
        reynolds = self.reynolds_number(j, rps)
        share = np.clip(2 * reynolds / REYNOLDS_RANGE[0] - 1, 0, 1)
        change = self.designs.model.reynolds_effect(self.designs, np.clip(reynolds, *REYNOLDS_RANGE))
        return share * change.kt(j), share * change.kq(j)
