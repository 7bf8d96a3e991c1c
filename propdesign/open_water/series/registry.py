"""The series by name."""

from functools import cache

from propdesign.open_water.series.base import Series
from propdesign.plugins import discover


@cache
def all_series() -> dict[str, Series]:
    classes = discover("propdesign.open_water.series", Series, "propdesign.series")
    return {name: series() for name, series in classes.items()}
