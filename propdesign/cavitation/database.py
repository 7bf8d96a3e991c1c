"""The cavitation of a family of sections, from the solver itself or from a table of its answers.

Zeng and others condense their table into power laws. Ours do not hold to 5 % (see the validation page), so the table
is interpolated. Its axes are thickness ratio, camber share, and lift above the ideal lift over thickness ratio, in
which thin sections are alike; each cell holds a whole growth curve, so that inception falls exactly where it should.
"""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from propdesign.arrays import Flags, Floats, Ints
from propdesign.cavitation.cavity import CavitySolver, standard_closures
from propdesign.cavitation.growth import (
    LOG_SIGMA,
    SHEDDING_THICKNESS,
    SMEAR,
    SheetCavity,
    condensed,
    growth_curves,
    segment_of,
    sheet_at,
    sheet_between,
)
from propdesign.cavitation.wetted import Wetted
from propdesign.geometry.section import PANELS, SectionForm

SHIPPED = Path(str(files("propdesign.cavitation"))) / "data" / "cavities.npz"

_EXCESS = 1.5 * np.sinh(np.r_[-3, -2.4, -1.8, -1.3, -0.9, -0.6, np.arange(-0.3, 2.35, 0.1), np.arange(2.5, 4.8, 0.2)])
_THICKNESS_STEP = 1.22
_CAMBER_STEP = 0.18
_NODES = 24
_KEPT_CELLS = 2000
_SHIPPED_ARRAYS = "ideal_lift", "peak_speeds", "curves"
_UPPER = np.repeat([0, 1], 4)


@dataclass(frozen=True)
class Sections:
    """One radius of a population of propellers. Lifts and sigmas have a row for each design and a column per angle."""

    form: SectionForm
    thickness_ratio: Floats
    camber_share: Floats

    def wetted(self, row: int, panels: int = PANELS) -> Wetted:
        return Wetted.of(self.form.coordinates(self.thickness_ratio[row], self.camber_share[row], panels))


@dataclass(frozen=True)
class Solved:
    """Runs the panel method and the cavity solver for each design."""

    sections: Sections
    panels: int = PANELS

    def lift_line(self) -> tuple[Floats, Floats]:
        flows = [self.sections.wetted(row, self.panels) for row in range(len(self.sections.thickness_ratio))]
        return np.array([[each.lift_slope] for each in flows]), np.array([[each.zero_lift_angle] for each in flows])

    def peak_speeds(self, lift: Floats) -> Floats:
        return np.array([self.sections.wetted(row, self.panels).peak_speeds(each) for row, each in enumerate(lift)])

    def sheet(self, lift: Floats, sigma: Floats) -> SheetCavity:
        closures = standard_closures(64 * self.panels // PANELS)
        curves = [
            growth_curves(CavitySolver(self.sections.wetted(row, self.panels), closures), each)
            for row, each in enumerate(lift)
        ]
        return _spread(sheet_at(np.concatenate(curves), sigma.ravel()), np.ones(sigma.shape, dtype=bool))


class CavityTable:
    """Some cells of a form's table, which are solved when first asked for. They are numbered by thickness ratio and,
    within it, by camber share; each array has a row for each."""

    def __init__(self, form: SectionForm, cells: Ints) -> None:
        self.form, self.cells = form, cells.tolist()

    @cached_property
    def flows(self) -> list[Wetted]:
        return [_flow(self.form, cell) for cell in self.cells]

    @cached_property
    def ideal_lift(self) -> Floats:
        """Over the thickness ratio."""
        ratios, shares = axes_of(self.form)
        return np.array([each.ideal_lift for each in self.flows]) / ratios[np.array(self.cells) // len(shares)]

    @cached_property
    def peak_speeds(self) -> Floats:
        return np.array([_bucket(self.form, cell) for cell in self.cells])

    @cached_property
    def curves(self) -> Floats:
        return np.array([_growth(self.form, cell) for cell in self.cells])

    @cached_property
    def inception(self) -> Floats:
        """The log sigma at which each curve starts."""
        return self.curves[..., LOG_SIGMA, 0].copy()

    @cached_property
    def log_sigmas(self) -> Floats:
        """A row for each curve. Single precision is quicker, and enough to find a segment."""
        return self.curves[:, :, LOG_SIGMA].reshape(-1, _NODES).astype(np.float32)

    @cached_property
    def nodes(self) -> Floats:
        """A row for each node of each curve, with its four values."""
        return self.curves.transpose(0, 1, 3, 2).reshape(-1, 4)


class Tabulated:
    """Interpolates the solver's table for the sections' form. Outside the table, values are held at its edge."""

    def __init__(self, sections: Sections) -> None:
        ratios, shares = axes_of(sections.form)
        self._thickness_ratio = sections.thickness_ratio[:, None]
        row, up = _place(np.log(ratios), np.log(sections.thickness_ratio))
        column, across = _place(shares, sections.camber_share)
        self._cells = (row * len(shares) + column)[:, None] + [0, 1, len(shares), len(shares) + 1]
        down, back = 1 - up, 1 - across
        self._weights = np.array([down * back, down * across, up * back, up * across]).T
        if not (table := shipped_table(sections.form)):
            needed, self._cells = np.unique(self._cells, return_inverse=True)
            table = CavityTable(sections.form, needed)
        self._table = table

    @cached_property
    def _ideal_lift(self) -> Floats:
        return self._blend(self._table.ideal_lift)[:, None]

    def lift_line(self) -> tuple[Floats, Floats]:
        """The slope of each section's lift, and its angle of no lift."""
        flows = np.array([(each.lift_slope, each.zero_lift_angle) for each in self._table.flows])
        slope, zero_lift = self._blend(flows).T
        return slope[:, None], zero_lift[:, None]

    def peak_speeds(self, lift: Floats) -> Floats:
        below, share = self._excess(lift)
        speeds = self._blend(self._table.peak_speeds)
        speeds = speeds.reshape(-1, speeds.shape[-1])
        at = below + len(_EXCESS) * np.arange(len(lift))[:, None]
        lower, upper = speeds.take(at, axis=0), speeds.take(at + 1, axis=0)
        return lower + (upper - lower) * share[..., None]

    def sheet(self, lift: Floats, sigma: Floats) -> SheetCavity:
        table, (below, share), log_sigma = self._table, self._excess(lift), np.log(sigma)
        inception = self._blend(table.inception).ravel()
        at = below + len(_EXCESS) * np.arange(len(lift))[:, None]
        cavitates = log_sigma < inception[at] + np.diff(inception)[at] * share

        # Each cavitating case is a blend of the eight curves around it, which is a sparse matrix times the table.
        repeats, share, log_sigma = cavitates.sum(axis=1), share[cavitates], log_sigma[cavitates]
        curves = np.repeat((np.hstack([self._cells] * 2) * len(_EXCESS) + _UPPER).astype(np.int32), repeats, axis=0)
        curves += below[cavitates].astype(np.int32)[:, None]
        weights = np.repeat(np.hstack([self._weights] * 2), repeats, axis=0)
        weights *= np.column_stack([1 - share, share]).repeat(4, axis=1)
        nodes = _blending(curves, weights.astype(np.float32), len(table.log_sigmas)) @ table.log_sigmas
        first = segment_of(nodes, log_sigma.astype(np.float32)).astype(np.int32)
        blending = _blending(curves * _NODES + first[:, None], weights, len(table.nodes) - 1)
        start, end = ((blending @ each).T.copy() for each in (table.nodes[:-1], table.nodes[1:]))
        return _spread(sheet_between(start, end, log_sigma, nodes[:, -1]), cavitates)

    def worst(self, lift: Floats, sigma: Floats, log_sigma: Floats, place: int) -> Floats:
        """The greatest round the turn, in columns: the cavity's length, thickness (between the angles too), gradient,
        index and passing of the trailing edge, then suction over sigma for each kind. This loads numba.

        The arrays are the whole blade's, which saves copying them; `place` is that of this radius on their second axis.
        """
        from propdesign.cavitation import compiled

        table = self._table.ideal_lift, self._table.peak_speeds, self._table.curves, _EXCESS
        designs = self._cells, self._weights, self._thickness_ratio[:, 0], lift, sigma, log_sigma
        return np.asarray(compiled.worst(*table, *map(np.ascontiguousarray, designs), place, SMEAR, SHEDDING_THICKNESS))

    def _blend(self, values: Floats) -> Floats:
        return np.einsum("nc,nc...->n...", self._weights, values.take(self._cells, axis=0))

    def _excess(self, lift: Floats) -> tuple[Ints, Floats]:
        return _place(_EXCESS, lift / self._thickness_ratio - self._ideal_lift)


@lru_cache(maxsize=256)
def axes_of(form: SectionForm) -> tuple[Floats, Floats]:
    """The thickness ratios and camber shares of its table."""
    (thinnest, thickest), (flattest, fullest) = form.thickness_span, form.camber_span
    steps = np.log(thickest / thinnest) / np.log(_THICKNESS_STEP), (fullest - flattest) / _CAMBER_STEP
    return np.geomspace(thinnest, thickest, int(steps[0]) + 2), np.linspace(flattest, fullest, int(steps[1]) + 2)


def whole_table(form: SectionForm) -> CavityTable:
    ratios, shares = axes_of(form)
    return CavityTable(form, np.arange(len(ratios) * len(shares)))


@lru_cache(maxsize=_KEPT_CELLS)
def _flow(form: SectionForm, cell: int) -> Wetted:
    ratios, shares = axes_of(form)
    return Wetted.of(form.coordinates(ratios[cell // len(shares)], shares[cell % len(shares)]))


def _lifts(form: SectionForm, cell: int) -> Floats:
    ratios, shares = axes_of(form)
    return _flow(form, cell).ideal_lift + ratios[cell // len(shares)] * _EXCESS


@lru_cache(maxsize=_KEPT_CELLS)
def _bucket(form: SectionForm, cell: int) -> Floats:
    return _flow(form, cell).peak_speeds(_lifts(form, cell))


@lru_cache(maxsize=_KEPT_CELLS)
def _growth(form: SectionForm, cell: int) -> Floats:
    return condensed(growth_curves(CavitySolver(_flow(form, cell), standard_closures()), _lifts(form, cell)), _NODES)


@lru_cache(maxsize=256)
def shipped_table(form: SectionForm) -> CavityTable | None:
    """The whole table of a series' section, as the package carries it."""
    if f"{form.name}/curves" not in _shipped_names():
        return None
    table = whole_table(form)
    with np.load(SHIPPED) as archive:
        for name in _SHIPPED_ARRAYS:
            setattr(table, name, archive[f"{form.name}/{name}"].astype(float))
    return table


def ship_tables(forms: list[SectionForm]) -> None:
    """Rebuilds the file that the package carries. Curves keep half precision, far finer than their interpolation."""
    arrays = {
        f"{table.form.name}/{name}": getattr(table, name).astype(np.float16 if name == "curves" else np.float32)
        for table in map(whole_table, forms)
        for name in _SHIPPED_ARRAYS
    }
    np.savez_compressed(SHIPPED, **arrays)


@cache
def _shipped_names() -> frozenset[str]:
    with np.load(SHIPPED) as archive:
        return frozenset(archive.files)


def _blending(rows: Ints, weights: Floats, length: int) -> csr_array:
    """The matrix that sums these `rows` of a table of that length, by their `weights`."""
    starts = np.arange(0, rows.size + 1, rows.shape[1], dtype=np.int32)
    return csr_array((weights.ravel(), rows.ravel(), starts), shape=(len(rows), length))


def _place(axis: Floats, values: Floats) -> tuple[Ints, Floats]:
    """The cell of an axis in which each value lies, and how far along it."""
    place = np.interp(values, axis, np.arange(len(axis), dtype=float))
    below = np.fmin(place, len(axis) - 2).astype(np.intp)  # a cell even for NaN, since the kernel checks no index
    return below, place - below


def _spread(sheet: SheetCavity, where: Flags) -> SheetCavity:
    """A sheet found only `where` there is one, with zeros elsewhere."""
    arrays = []
    for values in vars(sheet).values():
        arrays.append(np.zeros(where.shape, dtype=values.dtype))
        arrays[-1][where] = values
    return SheetCavity(*arrays)
