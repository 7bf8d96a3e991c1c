"""Any one blade as a table with offsets, so that a series' can be given to the vortex lattice."""

import numpy as np

from propdesign.geometry.blade import Blades
from propdesign.geometry.table import COLUMNS, BladeTable, SectionOffsets

_RADII = 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.975, 0.99, 1.0
_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2


def table_of(blades: Blades) -> BladeTable:
    """Of a population of one."""
    radii = np.array([blades.hub_ratio, *(each for each in _RADII if each > blades.hub_ratio + 0.02)])
    columns = {name: getattr(blades, name)(radii)[0].round(9) for name in COLUMNS}
    inside, sections = radii[:-1], []
    for radius, ratio, share in zip(
        inside.tolist(), *blades.thickness_ratio(inside), *blades.camber_share(inside), strict=True
    ):
        back, face = blades.section_at(radius).above_the_pitch_line(_STATIONS, ratio, share)
        sections.append(SectionOffsets(radius, _STATIONS, back, face))
    return BladeTable(int(blades.count[0]), radii, **columns, offsets=tuple(sections), assumed=blades.assumed)
