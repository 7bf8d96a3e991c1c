"""Brings a blade's table to its hub and to its tip."""

from dataclasses import replace

import numpy as np

from propdesign.arrays import Floats
from propdesign.case.files.blade.checks import LARGEST_HUB, counted
from propdesign.case.files.blade.drawing import SAME_RADIUS, Radials, without_chord
from propdesign.errors import Refusal
from propdesign.geometry.blade import radial_table

_SMALLEST_HUB = 0.1
_SAME_HUB, _FURTHEST_EXTENSION = 0.002, 0.06  # r/R
_ROUND_BEYOND = 0.99  # a table that ends here or before says too little of its tip


def with_plain_tip(blade: Radials) -> Radials:
    """A tip lies at exactly 1; and if its chord only stands for none, it has neither chord nor camber."""
    radii = np.r_[blade.radii[:-1], 1.0] if blade.radii[-1] > 1 - SAME_RADIUS else blade.radii
    chord, camber = blade.chord.copy(), blade.camber.copy()
    tip = without_chord(radii, chord)
    chord[tip] = camber[tip] = 0.0
    return replace(blade, radii=radii, chord=chord, camber=camber)


def from_hub(blade: Radials, hub: float | None) -> tuple[Radials, list[str]]:
    """`hub` is the hub ratio, if the file states one."""
    first, cautions = blade.radii[0], []
    if hub is not None and hub > LARGEST_HUB:
        raise Refusal(f"the hub is {hub:.3g} of the diameter", "check the hub's diameter, and its unit.")
    if hub is None or abs(hub - first) <= _SAME_HUB:
        pass
    elif hub > first:
        cautions.append(f"The table starts at r/R {first:g}, inside the hub. It was cut at the hub, r/R {hub:.3f}.")
        root = {name: radial_table(blade.radii, values)(np.array([hub]))[0, 0] for name, values in blade.shape.items()}
        blade = blade.taken(np.flatnonzero(blade.radii > hub + _SAME_HUB))
        counted(len(blade.radii) + 1, "radii", "outside the hub")
        blade = blade.with_section(0, hub, root)
    elif first - hub <= _FURTHEST_EXTENSION and hub >= _SMALLEST_HUB:
        cautions.append(f"The table starts at r/R {first:g}. It was extended to the hub, r/R {hub:.3f}.")
        root = {name: _along_line(blade.radii[:2], values[:2], hub) for name, values in blade.shape.items()}
        blade = blade.with_section(0, hub, root | {"chord": max(root["chord"], blade.chord[0] / 2)})
    else:
        cautions.append(
            f"The file states a hub ratio of {hub:.3f}, but the blade starts at r/R {first:g}, as was taken."
        )
    if blade.radii[0] < _SMALLEST_HUB:
        mend = "leave out the radii inside the hub: the first is taken as the hub's."
        raise Refusal(f"the blade starts at r/R {blade.radii[0]:g}, inside any hub", mend, f"row {blade.rows[0]}")
    return blade, cautions


def to_tip(blade: Radials) -> tuple[Radials, list[str]]:
    last, cautions = blade.radii[-1], []
    if last == 1:
        return blade, []
    # From radii far enough apart that their rounding does not set the slope.
    pair = [np.flatnonzero(blade.radii <= last - (1 - last) / 2)[-1], -1]
    tip = {name: _along_line(blade.radii[pair], values[pair], 1.0) for name, values in blade.shape.items()}
    chord = _along_line(np.sqrt(1 - blade.radii[pair]), blade.chord[pair], 0.0)
    if last <= _ROUND_BEYOND:
        cautions.append(f"The table ends at r/R {last:g}. A round tip was added; if the tip has a chord, add its row.")
    share = 0.0 if last <= _ROUND_BEYOND or chord < blade.chord[-1] / 2 else min(chord / blade.chord[-1], 1.05)
    tip |= {
        "chord": share * blade.chord[-1],
        "camber": share * blade.camber[-1],
        "thickness": np.clip(tip["thickness"], share * blade.thickness[-1] / 2, blade.thickness[-1]),
        "pitch": max(tip["pitch"], blade.pitch[-1] / 2),
    }
    return blade.with_section(len(blade.radii), 1.0, tip), cautions


def _along_line(at: Floats, values: Floats, wanted: float) -> float:
    """Through two points."""
    return values[0] + (values[1] - values[0]) * (wanted - at[0]) / (at[1] - at[0])
