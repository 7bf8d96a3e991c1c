"""Inception on the Potsdam propeller at its tunnel's thrust. `python -m tests.pptc_inception` draws the docs' plot."""

from dataclasses import replace

import numpy as np

import propdesign
from propdesign.cavitation.revolution import Resolution
from propdesign.cavitation.tip_vortex import BEGINS, ENDS
from propdesign.evaluation.evaluate import driven, evaluate
from propdesign.roots import bracketed_root
from propdesign.search.baseline import existing
from tests.cases import ROOT, reference_table
from tests.own_blades import MODEL_DIAMETER, MODEL_RPS, in_open_water


def at_equal_thrust(kt):
    ship, design = existing(propdesign.load_case(in_open_water("pptc", 1.2)), ())
    [point] = evaluate(replace(ship, resolution=Resolution(angles=1)), design)
    curves = design.repeated(len(kt)).curves()
    j = bracketed_root(lambda at: np.asarray(kt) - curves.kt(at), np.zeros(len(kt)), curves.last_j)
    return driven(point, j * MODEL_RPS * MODEL_DIAMETER, np.full(len(kt), MODEL_RPS))


def surface_inception(point):
    """Sigma_n on the back, and on the face."""
    revolution = point.revolution
    by_kind = (revolution.suction * (np.pi * revolution.loading.speed[..., None]) ** 2).max(axis=(1, 2))
    return np.array([by_kind[:, :2].max(axis=1), by_kind[:, 2]])


def tip_vortex_inception(point):
    return [point.tip_vortex_inception(fit) for fit in (BEGINS, ENDS)]


def draw():
    from matplotlib import pyplot

    kt, surface, vortex = np.linspace(0.09, 0.46, 38), *map(reference_table, ("pptc_inception", "pptc_tip_vortex"))
    point, (figure, (left, right)) = at_equal_thrust(kt), pyplot.subplots(1, 2, figsize=(9, 4), layout="constrained")
    for side, line, colour in zip(("back", "face"), surface_inception(point), ("#0072b2", "#d55e00"), strict=True):
        rows = surface[surface.side == side]
        left.plot(kt, line, color=colour, label=f"Calculated, {side}")
        left.vlines(rows.KT, rows.least_sigma_n, rows.most_sigma_n, colour, linewidth=5, label=f"Measured, {side}")
    for event, line, colour in zip(("begin", "end"), tip_vortex_inception(point), ("#009e73", "#cc79a7"), strict=True):
        right.plot(kt, line, color=colour, label=f"Fitted, {event}")
        both = vortex[[f"{event}_1", f"{event}_3"]].to_numpy().ravel()
        right.plot(vortex.KT.repeat(2), both, "o", color=colour, label=f"Measured, {event}")
    for axes, title in ((left, "On the blade's surface"), (right, "The tip vortex")):
        axes.set(title=title, xlabel="Thrust coefficient KT", ylabel="Cavitation number σn", ylim=(0, 9))
        axes.legend(frameon=False, loc="upper center" if axes is left else "upper left")
    figure.savefig(ROOT / "docs" / "pptc-inception.png", dpi=100)


if __name__ == "__main__":
    draw()
