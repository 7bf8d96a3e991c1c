"""A case's wake and sections, as the blade models take them."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from propdesign.case.blade_tables import SectionInput
from propdesign.case.schema import Case
from propdesign.cavitation.revolution import OwnSection
from propdesign.geometry.naca import naca_form
from propdesign.geometry.section import from_coordinates
from propdesign.hull.wake import Wake, peak_wake, tabulated_wake, typical_wake


def wake_of(case: Case) -> Wake:
    wake, inclination = _behind_the_hull(case), case.installation.shaft_angle
    if not inclination:
        return wake
    description = f"{wake.description}, with the cross flow of a shaft inclined {np.degrees(inclination):.3g}°"
    return replace(wake, description=description, upflow=np.sin(inclination))


def _behind_the_hull(case: Case) -> Wake:
    given = case.wake
    if given is None:
        return typical_wake(behind_skeg=case.installation.shafts == 1 and case.practice.has_skeg)
    if survey := given.table:
        return tabulated_wake(f"from {given.file}", survey.radii, survey.angles, survey.axial, survey.tangential)
    depth, width = given.peak_depth or 0.0, given.peak_width or 0.0
    description = f"a peak {depth:g} deep and {np.degrees(width):.3g}° wide"
    return peak_wake(description, width, lambda fraction: np.full_like(fraction, depth))


def own_sections_of(case: Case) -> dict[float, OwnSection]:
    """By radius. Where two tables name the same radius, the later holds."""
    return {radius: _own_section(section) for section in case.sections for radius in section.radius}


def _own_section(section: SectionInput) -> OwnSection:
    if section.points is None:
        return OwnSection(naca_form(section.form or ""), camber_ratio=section.camber)
    return _drawn(section.points.tobytes())


@lru_cache(maxsize=64)
def _drawn(points: bytes) -> OwnSection:
    """Kept, so that variants of a case share the section's cavity table."""
    return OwnSection(*from_coordinates("drawn", np.frombuffer(points).reshape(-1, 2)))
