"""Follows a path of change to the first point at which every enforced constraint passes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.edit import with_propeller
from propdesign.case.own_blade import ReworkInput
from propdesign.case.schema import Case
from propdesign.constraints.base import Constraint
from propdesign.cures.kinds import KEEPS_THE_CASTING, CurePath
from propdesign.evaluation.evaluate import Evaluation, evaluate, sized
from propdesign.evaluation.ship import Ship
from propdesign.open_water.designs import Designs
from propdesign.open_water.own_blade import OwnBlade
from propdesign.roots import bracketed_root
from propdesign.search.local import CLEARANCE
from propdesign.search.problem import margins_of, ship_within

_STEPS, _STEPS_OF_THE_SHIP = 40, 6


@dataclass(frozen=True)
class Cure:
    """A change of one kind and size."""

    kind: str
    size: float
    design: Designs
    case: Case  # whose [propeller] is the changed one
    ship: Ship
    passes: bool


@dataclass(frozen=True)
class Attempt:
    """A path, to be followed until these constraints pass."""

    path: CurePath
    case: Case
    ship: Ship
    constraints: Sequence[Constraint]

    def ship_at(self, size: float) -> Ship:
        return ship_within(self.path.case(size), self.constraints) if self.path.case else self.ship

    def evaluations(self, sizes: Floats, designs: Callable[[Floats], Designs]) -> Iterator[Evaluation]:
        """Of all the sizes together; or one by one, if the ship changes with them."""
        if self.path.case is None:
            yield evaluate(self.ship, designs(sizes))
        else:
            yield from (evaluate(self.ship_at(size), designs(np.array([size]))) for size in sizes)

    def margins(self, sizes: Floats) -> Floats:
        """The worst at each size."""
        evaluations = self.evaluations(sizes, self.path.designs)
        return np.concatenate([margins_of(each, self.constraints).min(axis=1) for each in evaluations])

    def cure(self, size: float, design: Designs, *, passes: bool) -> Cure:
        kind, ship = self.path.kind, self.ship_at(size)
        design = sized(ship, design)
        names = "blades", "diameter", "pitch_ratio", "area_ratio", "gear_ratio"
        keys = {name: getattr(design, name)[0].item() for name in names}
        beyond_the_rule = kind in KEEPS_THE_CASTING or ship.material.own_allowable_stress  # so `check` must be told
        keys["root_thickness"] = design.root_thickness[0].item() if beyond_the_rule else None
        if isinstance(design.model, OwnBlade):
            keys |= _as_a_rework(design.model, design)
        case = with_propeller(self.path.case(size) if self.path.case else self.case, **keys)
        return Cure(kind, float(size), design, case, ship, passes)


def _as_a_rework(model: OwnBlade, design: Designs) -> dict[str, Any]:
    """The keys of `[propeller]` that make this variant from the geometry file."""
    found = model.rework(design)
    factors = {"pitch": found.pitch_factor[0], "chord": found.chord_factor[0], "radius": found.kept[0]}
    changed: dict[str, Any] = {name: round(float(each), 12) for name, each in factors.items() if abs(each - 1) > 1e-9}
    return {
        "diameter": round(float(design.diameter[0] / found.kept[0]), 12),
        "rework": ReworkInput.model_construct(**changed) if changed else None,
        "root_thickness": design.root_thickness[0].item() if np.any(design.extra_thickness) else None,
        "pitch_ratio": None,
        "area_ratio": None,
    }


def least_change(attempt: Attempt) -> Cure | None:
    """The least change that passes; or, if none does, the one that comes nearest.

    None where the kind has no step to try, or where the new pitch or gear that goes with it would cure alone.
    """
    path, margins = attempt.path, attempt.margins
    shares = np.linspace(0, 1, (_STEPS_OF_THE_SHIP if path.case else _STEPS) + 1)[1:]
    sizes = (
        np.array(path.sizes, dtype=float) if path.discrete else np.outer(shares, list(filter(None, path.sizes))).ravel()
    )
    if not len(sizes) or (sizes.any() and margins(np.zeros(1))[0] >= 0):
        return None
    sizes = sizes[np.argsort(np.abs(sizes), kind="stable")]
    found = margins(sizes)
    passes = bool(found.max() >= 0)
    size = sizes[np.argmax(found >= 0) if passes else found.argmax()]
    if passes and not path.discrete:
        # Both ways may pass within a step of each other, so each is followed to its edge.
        firsts = [sizes[way][0] for way in ((found >= 0) & (sizes < 0), (found >= 0) & (sizes > 0)) if way.any()]
        size = min((_edge(margins, sizes, first) for first in firsts), key=abs)
    return attempt.cure(size, path.designs(np.array([size])), passes=passes)


def _edge(margins: Callable[[Floats], Floats], sizes: Floats, passing: float) -> float:
    """Between the first size that passes and the one before it."""
    before = np.max(sizes / passing, where=sizes / passing < 1, initial=0.0)
    share = bracketed_root(lambda shares: margins(passing * shares) - CLEARANCE, np.array([before]), np.ones(1), 1e-6)
    return float(passing * share[0]) if margins(passing * share)[0] >= 0 else passing
