"""The stress at the root of the blades, against what the case's `[material]` allows."""

from propdesign.constraints.base import Assessment, Constraint
from propdesign.evaluation.performance import Performance
from propdesign.structure.stress import SOURCE, root_stress


class Strength(Constraint):
    name = "strength"
    title = "Strength"
    cause = "The blade's root is too slender for the load in this material."
    quantity = "root stress"
    unit = "N/m²"
    source = SOURCE
    validity = (
        "An early estimate for the series' thickness under the mean load, at 0.25 and 0.6 R, and no class approval. "
        "The built-in allowable stresses are unverified. A maker can thicken a blade that fails."
    )

    @classmethod
    def mend_for_unknown(cls, key: str, known: list[str]) -> str:
        return "write strength = { }, and give name or allowable_stress under [material]."

    def assess(self, point: Performance) -> Assessment:
        designs, material = point.designs, point.ship.material
        stress = root_stress(
            designs.geometry, designs.diameter, point.rps, point.blade_thrust, point.torque, material.density
        )
        return Assessment.at_most(stress, material.allowable_stress)
