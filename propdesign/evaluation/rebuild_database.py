"""Rebuilds the shipped cavity tables with the solver. Run: python -m propdesign.evaluation.rebuild_database"""

from propdesign.cavitation.database import SHIPPED, ship_tables
from propdesign.cavitation.revolution import Resolution
from propdesign.geometry.section import SectionForm
from propdesign.open_water.series.registry import all_series


def series_forms() -> list[SectionForm]:
    ours = [series for series in all_series().values() if type(series).__module__.startswith("propdesign.")]
    blades = [series.designs(max(series.tested), 1.0, 1.0, 0.7).geometry for series in ours]  # any one will do
    return list(dict.fromkeys(each.section(radius) for each in blades for radius in Resolution().radii))


if __name__ == "__main__":
    ship_tables(series_forms())
    print(f"Wrote {SHIPPED}")
