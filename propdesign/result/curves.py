"""The base of every record, and curves for figures."""

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, populate_by_name=True, defer_build=True)


class Curve(Record):
    label: str
    x: list[float]
    y: list[float]
