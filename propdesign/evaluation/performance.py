"""How a population of propellers works in one condition. This is what a constraint is given."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.cavitation import burrill, hull_pressure, tip_vortex
from propdesign.cavitation.own_blade import LatticeRevolution, radii_outside
from propdesign.cavitation.revolution import Revolution
from propdesign.evaluation.condition import OperatingCondition
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.structure.stress import root_stress
from propdesign.water import GRAVITY


@dataclass(frozen=True)
class Performance:
    """Arrays over the designs, in SI units and per shaft. A derived quantity is computed once, when first asked for."""

    ship: Ship
    condition: OperatingCondition
    designs: Designs
    speed: Floats
    wake_fraction: Floats
    thrust_deduction: Floats
    relative_rotative_efficiency: Floats
    rps: Floats
    thrust: Floats  # with any nozzle's
    nozzle_thrust: Floats
    open_water_torque: Floats
    valid_j: tuple[Floats, Floats] | None
    design_point: "Performance | None" = None  # if this is another condition
    pitch_margin: Floats | None = None  # where a controllable pitch is solved: negative if its range falls short

    def __getitem__(self, rows: Ints) -> "Performance":
        """Of some of the designs."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        by_design = np.ndarray | Designs | OperatingCondition | Performance
        picked: dict[str, Any] = {name: each[rows] for name, each in values.items() if isinstance(each, by_design)}
        return replace(self, valid_j=self.valid_j and (self.valid_j[0][rows], self.valid_j[1][rows]), **picked)

    @cached_property
    def advance_speed(self) -> Floats:
        return self.speed * (1 - self.wake_fraction)

    @cached_property
    def blade_thrust(self) -> Floats:
        return self.thrust - self.nozzle_thrust

    @property
    def pull(self) -> Floats:
        """Of the whole ship: the thrust that the hull does not need."""
        return self.ship.shafts * self.thrust * (1 - self.thrust_deduction) - self.condition.ship_resistance(self.speed)

    @property
    def engine_rps(self) -> Floats:
        return self.rps * self.designs.gear_ratio

    @property
    def engine_power(self) -> Floats:
        """The delivered power, where the case has no engine."""
        return self.delivered_power / (self.ship.engine.transmission_efficiency if self.ship.engine else 1)

    @property
    def mismatch(self) -> Floats:
        """How much more lightly the engine runs than it is meant to; negative for an over-pitched propeller."""
        engine = self.ship.engine
        assert engine
        return engine.light_running(self.engine_rps, self.engine_power) - engine.light_running_margin

    @property
    def rpm(self) -> Floats:
        return 60 * self.rps

    @cached_property
    def advance_ratio(self) -> Floats:
        """J = Va / (n D)."""
        return self.advance_speed / (self.rps * self.designs.diameter)

    @cached_property
    def kt(self) -> Floats:
        return self.thrust / (self.ship.water.density * (self.rps * self.designs.diameter**2) ** 2)

    @cached_property
    def kq(self) -> Floats:
        return self.open_water_torque / (self.ship.water.density * self.rps**2 * self.designs.diameter**5)

    @cached_property
    def efficiency(self) -> Floats:
        """Open-water efficiency, T Va / (2 pi n Q); zero where there is no thrust."""
        power = 2 * np.pi * self.rps * self.open_water_torque
        return np.maximum(self.thrust, 0) * self.advance_speed / np.where(power > 0, power, np.inf)

    @cached_property
    def torque(self) -> Floats:
        """Behind the hull."""
        return self.open_water_torque / self.relative_rotative_efficiency

    @cached_property
    def delivered_power(self) -> Floats:
        return 2 * np.pi * self.rps * self.torque

    @cached_property
    def tip_speed(self) -> Floats:
        return np.pi * self.rps * self.designs.diameter

    @cached_property
    def dynamic_pressure(self) -> Floats:
        """At 0.7 R."""
        return burrill.dynamic_pressure(self.ship.water.density, self.advance_speed, self.tip_speed)

    @cached_property
    def pressure_above_vapour(self) -> Floats:
        """At the shaft axis."""
        return self.ship.water.pressure_above_vapour(self.condition.shaft_depth)

    @cached_property
    def sigma_07r(self) -> Floats:
        """Burrill's cavitation number."""
        return self.pressure_above_vapour / self.dynamic_pressure

    @cached_property
    def projected_area(self) -> Floats:
        return burrill.projected_area(self.designs.diameter, self.designs.pitch_ratio, self.designs.area_ratio)

    @cached_property
    def tau_c(self) -> Floats:
        """Burrill's thrust loading, T / (0.5 rho V_R^2 A_P), for the blades' share of the thrust."""
        return self.blade_thrust / (self.dynamic_pressure * self.projected_area)

    @cached_property
    def static_loading(self) -> Floats:
        """Holtrop's T / (2 D^2 (p_atm + rho g h - p_v))."""
        return self.blade_thrust / (2 * self.designs.diameter**2 * self.pressure_above_vapour)

    @cached_property
    def root_stress(self) -> Floats:
        blades, density = self.designs.geometry, self.ship.material.density
        return root_stress(blades, self.designs.diameter, self.rps, self.blade_thrust, self.torque, density)

    @cached_property
    def revolution(self) -> Revolution:
        """The blade's sections round one turn. It costs a hundred times as much as all the rest."""
        ship, designs, design_point = self.ship, self.designs, self.design_point
        tip_pressure = 0.5 * ship.water.density * self.tip_speed**2
        kind: Callable[..., Revolution] = Revolution
        resolution = ship.resolution
        if designs.own_blade:
            kind = partial(LatticeRevolution, lattices=designs.model.lattices(designs))
            resolution = replace(resolution, radii=radii_outside(designs.geometry.hub_ratio))
        return kind(
            blades=designs.geometry,
            wake=ship.wake,
            ship_speed=self.speed / self.tip_speed,
            wake_fraction=self.wake_fraction,
            kt=self.blade_thrust / (ship.water.density * (self.rps * designs.diameter**2) ** 2),
            axis_pressure=self.pressure_above_vapour / tip_pressure,
            surface_pressure=ship.water.pressure_above_vapour(0.0) / tip_pressure,
            head=ship.water.density * GRAVITY * designs.diameter / 2 / tip_pressure,
            own_sections=ship.own_sections,
            resolution=resolution,
            design_point=(lambda: design_point.revolution) if design_point else None,
        )

    @cached_property
    def cavity_volume(self) -> Floats:
        """The greatest on one blade, round the turn."""
        return hull_pressure.cavity_volume(self.revolution) * (self.designs.diameter / 2) ** 3

    @cached_property
    def hull_pressure(self) -> Floats:
        """Its amplitude at blade rate, above the propeller."""
        coefficient = hull_pressure.hull_pressure(self.revolution, self.ship.clearance(self.designs.diameter))
        return coefficient * self.ship.water.density * self.tip_speed**2

    @property
    def blade_rate_forces(self) -> tuple[Floats, Floats] | None:
        """The amplitudes of the shaft's thrust and torque, which only the vortex lattice gives."""
        if not isinstance(self.revolution, LatticeRevolution):
            return None
        diameter, (kt, kq) = self.designs.diameter, self.revolution.blade_rate.T
        unit = self.ship.water.density * (self.rps * diameter**2) ** 2
        return kt * unit, kq * unit * diameter

    @property
    def tip_vortex_over_sigma(self) -> Floats:
        """Above 1 it cavitates."""
        return self.tip_vortex_inception() / (np.pi**2 * self.revolution.axis_pressure)

    def tip_vortex_inception(self, fit: tuple[float, float] = tip_vortex.ENDS) -> Floats:
        """The sigma_n at the shaft below which it cavitates somewhere in the turn."""
        revolution, designs = self.revolution, self.designs
        chord = designs.diameter * designs.geometry.chord(np.array([0.7]))[:, 0]
        reynolds = chord * np.hypot(self.advance_speed, 0.7 * self.tip_speed) / self.ship.water.kinematic_viscosity
        circulation = revolution.circulation[:, revolution.resolution.radii.index(tip_vortex.RADIUS)]
        height = np.pi**2 * np.outer(revolution.head, np.cos(revolution.loading.angles))
        return (tip_vortex.inception(circulation, reynolds[:, None], fit) + height).max(axis=1)
