"""Several different blades as one population, each with a lattice of its own that is solved only near its duty."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import ROOT_RADIUS, Blades
from propdesign.geometry.rework import NOMINAL_RADIUS
from propdesign.geometry.table import OWN_BLADE, BladeTable, stacked
from propdesign.lattice import SOURCE
from propdesign.lattice.blend import Share
from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.steady import Lattice
from propdesign.open_water.curves import CurveOfJ, Curves
from propdesign.open_water.designs import Designs, OpenWaterModel


class Candidates(OpenWaterModel):
    """Their curves are straight between the `advance_ratios`, and beyond them. The population must be kept whole."""

    name, title, source = OWN_BLADE, "candidate", SOURCE
    has_its_own_blade = True

    def __init__(self, tables: Sequence[BladeTable], fineness: Fineness, advance_ratios: Floats) -> None:
        self.tables, self._fineness, self._advance_ratios = tables, fineness, advance_ratios
        self.has_a_large_hub = bool(tables[0].radii[0] > ROOT_RADIUS)

    def designs(self, like: Designs) -> Designs:
        """With the diameter and the gear of another propeller."""
        blades, each = self._blades, np.ones(len(self.tables))
        pitch_ratio = blades.pitch(np.array([NOMINAL_RADIUS]))[:, 0]
        sizes = like.diameter * each, pitch_ratio, blades.area_ratio, like.gear_ratio * each
        return Designs(
            self, lambda _: blades, blades.count, *sizes, on_a_boat=like.on_a_boat, extra_thickness=0 * each, kept=each
        )

    @cached_property
    def _blades(self) -> Blades:
        return stacked(self.tables)

    @cached_property
    def _lattices(self) -> list[Lattice]:
        return [Lattice(Mesh.of(table.blades, self._fineness)) for table in self.tables]

    def lattices(self, designs: Designs) -> list[Share]:
        return [Share(each, np.array([row]), np.ones(1), alone=True) for row, each in enumerate(self._lattices)]

    @cached_property
    def _coefficients(self) -> Floats:
        """By (design, J, KT or KQ)."""
        inflows = np.outer(self._advance_ratios / np.pi, np.ones(self._fineness.strips))
        return np.array([[(flow.kt, flow.kq) for flow in map(each.aligned, inflows)] for each in self._lattices])

    def curves(self, designs: Designs) -> Curves:
        known, rows = self._advance_ratios, np.arange(len(designs))

        def curve(values: Floats) -> CurveOfJ:
            def at(j: Floats) -> Floats:
                below = np.clip(np.searchsorted(known, j) - 1, 0, len(known) - 2)
                share = (j - known[below]) / np.diff(known)[below]
                return (1 - share) * values[rows, below] + share * values[rows, below + 1]

            return at

        thrust, torque = np.moveaxis(self._coefficients, -1, 0)
        no_thrust = known[-1] + thrust[:, -1] * (known[-1] - known[-2]) / (thrust[:, -2] - thrust[:, -1])
        return Curves(curve(thrust), curve(torque), 1.1 * np.maximum(no_thrust, known[-1]))
