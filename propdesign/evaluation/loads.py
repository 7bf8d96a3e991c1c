"""What a condition asks of the propeller: a force, a power or a rate of turn. Which one is decided when the case is
read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GivenThrust:
    per_shaft: float


@dataclass(frozen=True)
class GivenResistance:
    of_the_ship: float


@dataclass(frozen=True)
class HullResistance:
    """That of the condition's hull, at the condition's speed."""


@dataclass(frozen=True)
class GivenPower:
    delivered: float


@dataclass(frozen=True)
class EngineLoad:
    """Asked of the engine, which gives it as far as its limits allow."""

    at_the_engine: float
    transmission_efficiency: float

    @property
    def delivered(self) -> float:
        return self.transmission_efficiency * self.at_the_engine


@dataclass(frozen=True)
class GivenRpm:
    """Thrust and power are then results."""

    rps: float


ForceLoad = GivenThrust | GivenResistance | HullResistance
PowerLoad = GivenPower | EngineLoad
Load = ForceLoad | PowerLoad | GivenRpm
