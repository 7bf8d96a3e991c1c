"""The parts of `result.json` that concern the blade's sections. Lengths are fractions of the local chord."""

from pydantic import Field

from propdesign.result.curves import Curve, Record

LONGEST_VERIFIED = 0.7  # of the chord: the cavity solver is checked against exact theory up to here


class Place(Record):
    radius: float  # r/R
    angle_deg: float  # from the top, with the rotation

    def __str__(self) -> str:
        """
        >>> str(Place(radius=0.9, angle_deg=345)), str(Place(radius=0.8, angle_deg=0))
        ('0.9 R, 15° before the top', '0.8 R, at the top')
        """
        after = (self.angle_deg + 180) % 360 - 180
        turned = f"{abs(after):g}° {'after' if after > 0 else 'before'}" if after else "at"
        return f"{self.radius:g} R, {turned} the top"


class Onset(Place):
    """Where one kind of cavitation is at its worst."""

    suction_over_sigma: float


class Erosion(Record):
    """Each is the worst over radius and blade angle. They rank designs, and predict no metal loss."""

    cavity_length: float
    cavity_thickness: float
    pressure_gradient: float
    index: float
    past_trailing_edge: bool
    longest_at: Place | None = None
    cavity_volume_m3: float | None = None  # the greatest on one blade

    @property
    def long(self) -> bool:
        """Whether its length is beyond the model's verified range, and so no figure to go by."""
        return self.cavity_length > LONGEST_VERIFIED or self.past_trailing_edge


class Inception(Record):
    """At the place nearest to cavitating, or furthest into it."""

    sigma_plus_cp_min: float  # negative where it cavitates
    kind: str
    cavitation_speed_m_s: float
    local_speed_m_s: float
    radius: float  # r/R
    angle_deg: float  # from the top, with the rotation
    kinds_present: list[str]  # anywhere in the turn
    worst: dict[str, Onset] = Field(default_factory=dict)  # of each of those kinds
    tip_vortex_over_sigma: float | None = None  # its sigma_n of inception over the actual; above 1 it cavitates


class WorstSection(Record):
    """The two-dimensional section that acts as the blade's does, where its cavity is thickest."""

    radius: float
    angle_deg: float
    lift: float
    sigma: float
    outline: Curve
    pressure: Curve
    cavity: Curve | None
    bucket: Curve  # lift (y) against minus Cp_min
    loop: Curve  # lift against sigma, round the turn


class BladeDiagrams(Record):
    """In one condition. The tables have a row for each radius and a column for each angle."""

    condition: str
    wake: str
    radii: list[float]
    angles_deg: list[float]
    axial_speed: list[list[float]]  # over the ship's
    cavity_length: list[list[float]]
    cavity_thickness: list[list[float]]
    pressure_gradient: list[list[float]]
    worst_section: WorstSection
    buckets: list[Curve]  # sigma_n at inception against J, for each kind
    tip_vortex: Curve  # above which it never cavitates
    tip_vortex_begins: Curve | None = None  # below which it always does
    advance_ratio: float
    sigma_n: float
