"""Sizes the blades' thickness: by the rule, at the engine's full power, and never thinner than the series.

The thickening tapers from root to tip, and is as much as the most demanding of the rule's stations asks. Its drag
changes the power by a few parts in a thousand, for which a like reserve is kept.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.evaluation.performance import Performance
from propdesign.evaluation.ship import Ship
from propdesign.geometry.blade import taper
from propdesign.open_water.designs import Designs
from propdesign.structure.rule import CONTROLLABLE, SOLID, Rating, Station, rule_thickness

Run = Callable[[], Sequence[Performance]]  # the designs in each condition; with an engine it is seldom needed

_MOST_EXTRA = 1.5  # times the series' root. Only an absurd load asks for more, and its sections would be no foils
_RULE_RESERVE, _STRESS_RESERVE = 1.003, 1.01
_STRESS_PASSES = 6


def stations_of(designs: Designs) -> tuple[Station, ...]:
    """A controllable blade is drawn on a solid hub here, so it keeps that root's thickness too."""
    if designs.model.has_a_large_hub:
        return CONTROLLABLE
    return (SOLID[0], *CONTROLLABLE) if designs.controllable else SOLID


def rated(ship: Ship, designs: Designs, run: Run) -> tuple[Designs, list[Rating]]:
    """The designs at the pitch that the rule takes; and the engine's full power, or without one, each condition's."""
    if designs.controllable:
        heaviest = np.argmax([point.thrust for point in run()], axis=0)
        pitches = np.array([point.designs.pitch_ratio for point in run()])
        designs = replace(designs, pitch_ratio=pitches[heaviest, np.arange(len(designs))])
    if engine := ship.engine:
        return designs, [Rating(np.full(len(designs), engine.rated_power), engine.rated_rps / designs.gear_ratio)]
    return designs, [Rating(point.delivered_power, point.rps) for point in run()]


def required_thickness(ship: Ship, designs: Designs, run: Run) -> Floats:
    """In metres, with a column for each station. The first is the root."""
    designs, ratings = rated(ship, designs, run)
    stations, blades, ducted = stations_of(designs), designs.geometry, designs.model.ducted
    by_rating = [
        rule_thickness(stations, blades, designs.diameter, rating, ship.material, ducted=ducted) for rating in ratings
    ]
    return np.max(by_rating, axis=0)


def by_rule(ship: Ship, designs: Designs, run: Run) -> Floats:
    """The extra thickness that the rule asks of designs which have the series' own."""
    radii = np.array([station.radius for station in stations_of(designs)])
    of_the_series = designs.tested_geometry.thickness(radii)
    required = _RULE_RESERVE * required_thickness(ship, designs, run) / designs.diameter[:, None]
    wanting = (required - of_the_series) / taper(radii)
    return np.minimum(np.fmax(wanting.max(axis=1), 0), _MOST_EXTRA * of_the_series[:, 0])


def for_a_new_casting(ship: Ship, designs: Designs, run: Run) -> Floats:
    """That of the rule; and where the case gives its own allowable stress, enough to keep within it."""
    extra, allowed = by_rule(ship, designs, run), ship.material.own_allowable_stress
    if allowed is None:
        return extra
    of_the_series = designs.root_thickness / designs.diameter
    for _ in range(_STRESS_PASSES):
        thickened = (replace(point, designs=replace(point.designs, extra_thickness=extra)) for point in run())
        excess = _STRESS_RESERVE * np.max([point.root_stress for point in thickened], axis=0) / allowed
        more = (of_the_series + extra) * (np.sqrt(np.fmax(excess, 1)) - 1)
        extra = np.minimum(extra + more, _MOST_EXTRA * of_the_series)
    return extra
