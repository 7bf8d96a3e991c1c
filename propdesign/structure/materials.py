"""The alloys of which propellers are cast."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    name: str
    density: float
    allowable_stress: float


# The densities and allowable stresses are from memory and unverified. They are starting values, and no class rule.
MATERIALS = {
    material.name: material
    for material in (
        Material("manganese-bronze", 8300, 39e6),
        Material("nickel-manganese-bronze", 8000, 39e6),
        Material("nickel-aluminium-bronze", 7600, 56e6),
        Material("manganese-aluminium-bronze", 7500, 46e6),
    )
}
