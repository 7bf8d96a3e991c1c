"""What each kind of vessel accepts. A search designs to good practice; an existing propeller fails only beyond what
practice accepts, and between the two it is marginal."""

import math
import operator
from dataclasses import dataclass
from typing import Any

import numpy as np

from propdesign.arrays import Floats

BOLLARD_DEDUCTION = 0.04  # model tests of tugs give 0.02 to 0.07 (Parker and Dawson 1962)
_BELOW = 0.03  # of the diameter, kept free under the tips in an aperture


def largest_that_fits(shaft_to_hull: float | None, aperture: float | None, clearance: float) -> float:
    """The diameter that leaves this share of itself above the tips; infinite if the room is not known."""
    return min((shaft_to_hull or math.inf) / (0.5 + clearance), (aperture or math.inf) / (1 + clearance + _BELOW))


def clearance_left(shaft_to_hull: float | None, aperture: float | None, diameter: Floats) -> Floats:
    """The converse: the share of this diameter that is left above the tips."""
    return np.minimum((shaft_to_hull or math.inf) / diameter - 0.5, (aperture or math.inf) / diameter - 1 - _BELOW)


@dataclass(frozen=True)
class Limits:
    burrill_line: str
    back_cavitation_percent: float
    tip_clearance: float  # over the diameter

    @property
    def settings(self) -> dict[str, dict[str, Any]]:
        """As `[constraints]` would have them."""
        return {
            "burrill": {"line": self.burrill_line},
            "carmichael": {"max_percent": self.back_cavitation_percent},
            "tip_clearance": {"min_ratio": self.tip_clearance},
        }


@dataclass(frozen=True)
class Vessel:
    name: str
    title: str
    good: Limits
    accepted: Limits
    wake_fraction: float
    thrust_deduction: float
    has_skeg: bool  # a single screw works behind one, in a deep wake peak; or else on an open shaft
    limits_basis: str
    wake_basis: str
    clearance_basis: str


_MERCHANT_LIMITS = (
    "Burrill's own line for merchant ships. Thrust usually begins to break down at about 10 % of back cavitation "
    "(Molland, Turnock and Hudson), so that line is the most accepted (ours)."
)
_TOWING_LIMITS = "Accepting the 20 % line, since a tow is the heaviest load that it meets, is ours."
_BOAT_LIMITS = (
    "Eight yachts' propellers in service were all under the 10 % line at full throttle, and sixteen that the trade "
    "recommends under the 30 % line (our calculation from owners' reports, to which these limits were fitted)."
)
_FAST_BOAT_LIMITS = (
    "The 10 % line is where thrust begins to break down. Three fast inboard propellers in service were under the 30 % "
    "line (our calculation from owners' reports, to which that limit was fitted)."
)
_SHIP_CLEARANCE = "Wärtsilä's encyclopedia: 0.20 to 0.25 D without skew, and down to 0.15 D with much."
_WORKBOAT_CLEARANCE = "Lloyd's Register's least for a single screw is 0.10 D; 0.15 D as good practice is ours."
_SLOW_BOAT_CLEARANCE = "0.10 D is the trade's rule for yachts (AB Marine); accepting 0.08 D is ours."
_BOAT_WAKE = "Our round figures; the kinds of keel could not be told apart in owners' reports."

VESSELS = {
    vessel.name: vessel
    for vessel in (
        Vessel(
            name="merchant",
            title="a merchant ship",
            good=Limits("merchant", 10, 0.20),
            accepted=Limits("10%", 15, 0.15),
            wake_fraction=0.30,
            thrust_deduction=0.18,
            has_skeg=True,
            limits_basis=_MERCHANT_LIMITS,
            wake_basis="Taylor's w for one screw at a block coefficient of 0.70, and t = 0.6 w.",
            clearance_basis=_SHIP_CLEARANCE,
        ),
        Vessel(
            name="container",
            title="a container ship",
            good=Limits("merchant", 10, 0.20),
            accepted=Limits("10%", 15, 0.15),
            wake_fraction=0.25,
            thrust_deduction=0.15,
            has_skeg=True,
            limits_basis=_MERCHANT_LIMITS,
            wake_basis="Taylor's w for one screw at a block coefficient of 0.60, and t = 0.6 w.",
            clearance_basis=_SHIP_CLEARANCE,
        ),
        Vessel(
            name="ferry",
            title="a ferry",
            good=Limits("merchant", 10, 0.25),
            accepted=Limits("10%", 15, 0.16),
            wake_fraction=0.13,
            thrust_deduction=0.13,
            has_skeg=True,
            limits_basis=_MERCHANT_LIMITS,
            wake_basis="Taylor's w for twin screws at a block coefficient of 0.60, and t = w.",
            clearance_basis="Wärtsilä's encyclopedia: 0.25 to 0.30 D. Lloyd's Register's least for twin screws is "
            "0.16 D.",
        ),
        Vessel(
            name="naval",
            title="a naval ship",
            good=Limits("warship", 10, 0.20),
            accepted=Limits("20%", 20, 0.15),
            wake_fraction=0.05,
            thrust_deduction=0.05,
            has_skeg=False,
            limits_basis="Burrill's own line for warships, near his 10 % line. Accepting the next line is ours.",
            wake_basis="Taylor's w for twin screws at a block coefficient of 0.45, and t = w.",
            clearance_basis=_SHIP_CLEARANCE,
        ),
        Vessel(
            name="tug",
            title="a tug",
            good=Limits("10%", 10, 0.15),
            accepted=Limits("20%", 20, 0.10),
            wake_fraction=0.20,
            thrust_deduction=0.15,
            has_skeg=True,
            limits_basis="At the bollard a ducted tug of a type in service lies well above Burrill's tug line, and "
            f"under his 10 % line, where thrust begins to break down (our calculation). {_TOWING_LIMITS}",
            wake_basis="Model tests of a tug, towing (Parker and Dawson 1962, in Molland, Turnock and Hudson).",
            clearance_basis=_WORKBOAT_CLEARANCE,
        ),
        Vessel(
            name="fishing",
            title="a fishing vessel",
            good=Limits("merchant", 10, 0.15),
            accepted=Limits("20%", 20, 0.10),
            wake_fraction=0.18,
            thrust_deduction=0.20,
            has_skeg=True,
            limits_basis=f"Burrill's merchant line, since it tows for hours on end (ours). {_TOWING_LIMITS}",
            wake_basis="The BSRA trawler series, running free (in Molland, Turnock and Hudson).",
            clearance_basis=_WORKBOAT_CLEARANCE,
        ),
        Vessel(
            name="sailing-yacht",
            title="a sailing yacht",
            good=Limits("10%", 10, 0.10),
            accepted=Limits("30%", 30, 0.08),
            wake_fraction=0.10,
            thrust_deduction=0.10,
            has_skeg=True,
            limits_basis=_BOAT_LIMITS,
            wake_basis=_BOAT_WAKE,
            clearance_basis=_SLOW_BOAT_CLEARANCE,
        ),
        Vessel(
            name="displacement-boat",
            title="a displacement boat",
            good=Limits("10%", 10, 0.10),
            accepted=Limits("30%", 30, 0.08),
            wake_fraction=0.10,
            thrust_deduction=0.10,
            has_skeg=True,
            limits_basis=_BOAT_LIMITS,
            wake_basis=_BOAT_WAKE,
            clearance_basis=_SLOW_BOAT_CLEARANCE,
        ),
        Vessel(
            name="semi-displacement",
            title="a semi-displacement boat",
            good=Limits("10%", 10, 0.15),
            accepted=Limits("30%", 30, 0.10),
            wake_fraction=0.0,
            thrust_deduction=0.07,
            has_skeg=False,
            limits_basis=_FAST_BOAT_LIMITS,
            wake_basis="Round-bilge twin-screw models, rounded (Bailey 1982, in Molland, Turnock and Hudson).",
            clearance_basis=_WORKBOAT_CLEARANCE,
        ),
        Vessel(
            name="planing",
            title="a planing boat",
            good=Limits("10%", 10, 0.15),
            accepted=Limits("30%", 30, 0.10),
            wake_fraction=0.0,
            thrust_deduction=0.10,
            has_skeg=False,
            limits_basis=_FAST_BOAT_LIMITS,
            wake_basis="Our round figures for an inboard on an inclined shaft.",
            clearance_basis=_WORKBOAT_CLEARANCE,
        ),
    )
}

# The bounds between the kinds are our own. Speeds are in m/s.
_KNOT = 1852 / 3600
_NAVAL, _CONTAINER, _FERRY = 24 * _KNOT, 19 * _KNOT, 16 * _KNOT
# The least speed, Froude number on the length, and engine power in W/kg. Any one of the three is enough.
_FAST_BOATS = {"planing": (20 * _KNOT, 1.0, 35.0), "semi-displacement": (11 * _KNOT, 0.55, 15.0)}


def likely_ship(*, shafts: int, top_speed: float) -> Vessel:
    """For a case that does not say.

    >>> likely_ship(shafts=1, top_speed=12.0).name
    'container'
    """
    by_speed = {"container": _CONTAINER} if shafts == 1 else {"naval": _NAVAL, "ferry": _FERRY}
    return VESSELS[next((name for name, least in by_speed.items() if top_speed >= least), "merchant")]


def likely_boat(*, top_speed: float, froude: float, power_per_mass: float) -> Vessel:
    """Likewise, for a craft whose propeller is sold by the inch. What is not known is zero."""
    signs = top_speed, froude, power_per_mass
    fast = (name for name, least in _FAST_BOATS.items() if any(map(operator.ge, signs, least)))
    return VESSELS[next(fast, "displacement-boat")]
