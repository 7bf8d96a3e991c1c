"""A propeller with a blade of its own: the vortex lattice gives its curves, and those of its reworked variants."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from propdesign.arrays import Floats
from propdesign.geometry.blade import ROOT_RADIUS, Blades
from propdesign.geometry.rework import NOMINAL_RADIUS, Rework, cropped_area_ratio, cropped_pitch_ratio
from propdesign.geometry.table import OWN_BLADE, BladeTable
from propdesign.lattice import SOURCE
from propdesign.lattice.blend import Share, corners
from propdesign.lattice.mesh import Fineness, Mesh
from propdesign.lattice.steady import Lattice
from propdesign.open_water.curves import Curves
from propdesign.open_water.designs import Designs, OpenWaterModel, Tested
from propdesign.open_water.measured import MeasuredCurves
from propdesign.ranges import Range

# Between the lattices that are built: in the pitch's factor, the chord's, the share cropped, and radians of turn.
_STEPS = np.array([0.0625, 0.15, 0.03, np.radians(1.5)])
_UNCHANGED = np.array([1.0, 1.0, 1.0, 0.0])
# How far a variant's pitch and area may go, over the blade's own. These bounds are ours.
_PITCHES, _SETTINGS, _AREAS = (0.75, 1.25), (0.3, 1.3), (0.85, 1.45)
_SOLVED_ADVANCES = 11


class OwnBlade(OpenWaterModel):
    """With `measured` curves, which are of the blade as it is drawn, the lattice adds only what a rework changes."""

    name = OWN_BLADE
    title = "own blade"
    source = SOURCE
    has_its_own_blade = True

    def __init__(
        self,
        table: BladeTable,
        measured: MeasuredCurves | None = None,
        *,
        controllable: bool = False,
        fineness: Fineness = Fineness(),  # noqa: B008
    ) -> None:
        self.table, self.measured, self._controllable, self._fineness = table, measured, controllable, fineness
        self.pitch_ratio, self.area_ratio = table.nominal_pitch, float(table.blades.area_ratio[0])
        self.has_a_large_hub = bool(table.radii[0] > ROOT_RADIUS)
        pitches = self.pitch_ratio * np.array(_SETTINGS if controllable else _PITCHES)
        self.tested = {table.count: Tested(Range(*(self.area_ratio * np.array(_AREAS))), Range(*pitches))}
        self._lattice, self._coefficients = cache(self._new_lattice), cache(_open_water)

    def designs(
        self, diameter: float, gear_ratio: float = 1.0, *, pitch: float = 1.0, chord: float = 1.0, radius: float = 1.0
    ) -> Designs:
        """As it is drawn, and so with its thickness settled; or reworked by these factors."""
        one, blade = np.ones(1), self.table.blades
        pitch_ratio = pitch * cropped_pitch_ratio(blade, radius * one)
        return Designs(
            self,
            self.geometry,
            np.array([self.table.count]),
            diameter * radius * one,
            pitch_ratio,
            chord * cropped_area_ratio(blade, radius * one),
            gear_ratio * one,
            controllable=self._controllable,
            design_pitch_ratio=pitch_ratio if self._controllable else None,
            extra_thickness=0 * one,
            kept=radius * one,
        )

    def rework(self, designs: Designs) -> Rework:
        """How each of them differs from the drawing."""
        assert designs.kept is not None
        blade, kept = self.table.blades, designs.kept
        drawn, wider = cropped_pitch_ratio(blade, kept), designs.area_ratio / cropped_area_ratio(blade, kept)
        if not designs.controllable:
            return Rework(designs.pitch_ratio / drawn, wider, kept, np.zeros_like(kept))
        setting, design = np.arctan(np.array([designs.pitch_ratio, drawn]) / (np.pi * NOMINAL_RADIUS))
        return Rework(np.ones_like(kept), wider, kept, setting - design)

    def is_as_drawn(self, design: Designs) -> bool:
        changes = np.ravel(list(vars(self.rework(design)).values())) - _UNCHANGED
        return bool(np.abs(changes).max() < 1e-9 and not np.any(design.extra_thickness))

    def geometry(self, designs: Designs) -> Blades:
        return self.rework(designs).of(self.table.blades)

    def lattices(self, designs: Designs) -> list[Share]:
        places = (np.column_stack(list(vars(self.rework(designs)).values())) - _UNCHANGED) / _STEPS
        return [Share(self._lattice(node), rows, weights) for node, rows, weights in corners(places)]

    def curves(self, designs: Designs) -> Curves:
        shares, pitch = self.lattices(designs), designs.pitch_ratio
        as_drawn = self._coefficients(self._lattice((0,) * len(_STEPS)))

        def curve(column: int, measured: Callable[[Floats], Floats] | None) -> Callable[[Floats], Floats]:
            def at(j: Floats) -> Floats:
                values = np.zeros(len(pitch))
                for lattice, rows, weights, _ in shares:
                    values[rows] += weights * self._coefficients(lattice)(j[rows])[:, column]
                alike = j * self.pitch_ratio / pitch
                return values + measured(alike) - as_drawn(alike)[:, column] if measured else values

            return at

        if self.measured is None:
            return Curves(curve(0, None), curve(1, None), _last_j(pitch))
        given, scale = self.measured.curves(designs), pitch / self.pitch_ratio
        valid_j = given.valid_j and (scale * given.valid_j[0], scale * given.valid_j[1])
        return Curves(curve(0, given.thrust), curve(1, given.torque), scale * given.last_j, valid_j=valid_j)

    def _new_lattice(self, node: tuple[int, ...]) -> Lattice:
        rework = Rework(*(_UNCHANGED + _STEPS * node)[:, None])
        unturned = replace(rework, turn=np.zeros(1)).of(self.table.blades)
        return Lattice(Mesh.of(unturned, self._fineness, float(rework.turn[0])))


def _last_j(pitch_ratio: Floats) -> Floats:
    """Camber is worth about as much pitch however fine the blade is."""
    return 1.25 * pitch_ratio + 0.15


def _open_water(lattice: Lattice) -> CubicSpline:
    """KT and KQ against J."""
    advance_ratios = np.linspace(0, _last_j(np.array(np.pi * lattice.mesh.advance)), _SOLVED_ADVANCES)
    flows = [lattice.aligned(np.full(len(lattice.mesh.radii), j / np.pi)) for j in advance_ratios]
    return CubicSpline(advance_ratios, [(flow.kt, flow.kq) for flow in flows], bc_type="natural")
