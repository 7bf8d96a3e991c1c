"""A blade's mean surface in space. Lengths are in propeller radii. x runs aft, and angles with the rotation."""

import numpy as np

from propdesign.arrays import Floats
from propdesign.geometry.blade import Blades


def mean_surface(blades: Blades, radii: Floats, stations: Floats, less_pitch: Floats) -> tuple[Floats, Floats]:
    """x and the angle from the generator line, with a row for each radius, of a population of one.

    Each section is turned about its mid-chord by its angle in `less_pitch`.
    """
    chord, radius = 2 * blades.chord(radii).T, radii[:, None]
    lines = np.array([blades.section(float(each)).mean_line(stations) for each in radii])
    height = 2 * (blades.thickness(radii) * blades.camber_share(radii)).T * lines
    aft, phi, skew = chord * (stations - 0.5), (blades.pitch_angle(radii) - less_pitch).T, blades.skew(radii).T
    x = 2 * blades.total_rake(radii).T + aft * np.sin(phi) - height * np.cos(phi)
    return x, -skew - (aft * np.cos(phi) + height * np.sin(phi)) / radius


def turned_on_its_spindle(radii: Floats, x: Floats, angle: Floats, turn: float) -> tuple[Floats, Floats]:
    """The same after the blade has turned as a rigid body, to a coarser pitch. The spindle is the radius at x = 0.

    Its sections leave their cylinders, so the surface is cut by those again. That bends each into an S.
    """
    across = (radii[:, None] * np.sin(angle) - 1j * x) * np.exp(1j * turn)
    along_spindle = radii[:, None] * np.cos(angle)
    moved_x, moved_angle = -across.imag, np.arctan2(across.real, along_spindle)
    # The blade still has to end on the hub and at the tip, so each line of it is stretched to reach both.
    reached = np.maximum.accumulate(np.hypot(across.real, along_spindle), axis=0)
    share = np.linspace(0, 1, len(radii))[:, None] ** 4
    reached = reached + (radii[0] - reached[0]) * share[::-1] + (radii[-1] - reached[-1]) * share
    cut_x, cut_angle = (
        np.column_stack([np.interp(radii, *line) for line in zip(reached.T, values.T, strict=True)])
        for values in (moved_x, moved_angle)
    )
    return cut_x, cut_angle
