"""The part of `result.json` that shows how the blade's thickness was sized."""

from propdesign.result.curves import Record

UNDER_THICKNESS = 0.015  # that ISO 484 allows a casting of class I


class ThicknessStation(Record):
    radius: float  # r/R
    series_m: float  # or as a geometry file has it
    rule_m: float
    thickness_m: float

    @property
    def under_the_rule(self) -> bool:
        return self.thickness_m < (1 - UNDER_THICKNESS) * self.rule_m


class Thickness(Record):
    """Of the result's design. The cross-checks are for 0.25 R, and null where their formula has no answer."""

    power_w: float  # per shaft, for which it was sized
    rpm: float
    stations: list[ThicknessStation]
    ccs_type_m: float | None
    abs_type_m: float | None
