"""Follows a path of change to the first point at which every enforced constraint passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.edit import with_propeller
from propdesign.case.schema import Case
from propdesign.cavitation.revolution import Resolution
from propdesign.constraints.base import Constraint
from propdesign.cures.kinds import CurePath
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.roots import bracketed_root
from propdesign.search.local import CLEARANCE
from propdesign.search.problem import margins_of, ship_within

_STEPS, _STEPS_OF_THE_SHIP = 40, 6


@dataclass(frozen=True)
class Cure:
    """The least change of a kind that cures; or, if none does, the one that comes nearest."""

    kind: str
    size: float
    design: Designs
    case: Case  # whose [propeller] is the changed one


def least_change(path: CurePath, case: Case, ship: Ship, constraints: Sequence[Constraint]) -> Cure | None:
    """None where the kind has no step to try, or where the new pitch or gear that goes with it would cure alone."""

    def margins(sizes: Floats) -> Floats:
        if path.case is None:
            return margins_of(evaluate(ship, path.designs(sizes)), constraints).min(axis=1)
        ships = (ship_within(path.case(size), constraints) for size in sizes)
        if path.kind == "sections":  # one design is solved sooner than a new section's table is built
            ships = (replace(each, resolution=Resolution(tabulated=False)) for each in ships)
        evaluations = (evaluate(each, path.designs(np.array([size]))) for each, size in zip(ships, sizes, strict=True))
        return np.array([margins_of(evaluation, constraints).min() for evaluation in evaluations])

    shares = np.linspace(0, 1, (_STEPS_OF_THE_SHIP if path.case else _STEPS) + 1)[1:]
    sizes = (
        np.array(path.sizes, dtype=float)
        if path.discrete
        else np.outer(shares, list(filter(None, path.sizes)) or [0.0]).ravel()
    )
    if not len(sizes) or (not path.discrete and margins(np.zeros(1))[0] >= 0):
        return None
    sizes = sizes[np.argsort(np.abs(sizes), kind="stable")]
    found = margins(sizes)
    size = sizes[np.argmax(found >= 0) if found.max() >= 0 else found.argmax()]
    if found.max() >= 0 and not path.discrete:
        # Both ways may pass within a step of each other, so each is followed to its edge.
        firsts = [sizes[way][0] for way in ((found >= 0) & (sizes < 0), (found >= 0) & (sizes > 0)) if way.any()]
        size = min((_edge(margins, sizes, first) for first in firsts), key=abs)
    design = path.designs(np.array([size]))
    variables = {
        name: getattr(design, name)[0].item()
        for name in ("blades", "diameter", "pitch_ratio", "area_ratio", "gear_ratio")
    }
    return Cure(path.kind, float(size), design, with_propeller(path.case(size) if path.case else case, **variables))


def _edge(margins: Callable[[Floats], Floats], sizes: Floats, passing: float) -> float:
    """Between the first size that passes and the one before it."""
    before = np.max(sizes / passing, where=sizes / passing < 1, initial=0.0)
    share = bracketed_root(lambda shares: margins(passing * shares) - CLEARANCE, np.array([before]), np.ones(1), 1e-6)
    return float(passing * share[0]) if margins(passing * share)[0] >= 0 else passing
