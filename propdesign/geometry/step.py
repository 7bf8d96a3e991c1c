"""The propeller as a solid with smooth faces, built by Open CASCADE. Its axes and its hub are those of `solid`."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.collections import Array1_double, Array1_int, Array2_gp_Pnt
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Builder, TopoDS_Compound
from scipy.interpolate import make_interp_spline

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets
from propdesign.geometry.smooth import (
    finer_radii,
    has_a_blunt_trailing_edge,
    refined,
    round_the_leading_edge,
    towards_tip,
)
from propdesign.geometry.solid import MILLIMETRES, SUNK, Hub, back_and_face, caption, faceted, faceted_blade, hub_of

_TOLERANCE = 1e-6  # mm; neighbouring faces share their edges' control points, so they meet exactly
_VOLUME_TOLERANCE = 0.01  # of the blades' volume, against the faceted body
_APART = 5e-4  # of the diameter: a gap between faceted blades that the smooth ones cannot close
_STRAIGHT = np.array([0.0, 0.0, 1.0, 1.0])  # the knots of a line
_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('{caption}'),'2;1');
FILE_NAME('propeller','1970-01-01T00:00:00',(''),(''),'Open CASCADE','propdesign','');
"""


def to_step(offsets: Offsets, hand: str) -> bytes:
    """Blades and a plain cylindrical hub as one solid: STEP AP214, in millimetres.

    Raises RuntimeError rather than give a solid that is faulty, or that differs in volume from the STL's.
    """
    hub = hub_of(offsets)
    with _silenced():
        blades = _all_round(_blade(offsets, hand), offsets.blades)
        body = _cylinder(hub, offsets, hand)
        for group in _standing_apart(offsets, hand):
            body = _fused(body, _compound([blades[number] for number in group]))
        if not BRepCheck_Analyzer(body).IsValid():
            raise RuntimeError("the blades and the hub do not make a valid solid")
        expected = faceted(offsets, hand).volume()
        if not abs(volume(body) - expected) < _VOLUME_TOLERANCE * (expected - hub.volume):
            raise RuntimeError("joining the blades to the hub gave a solid of the wrong volume")
        return _written(body, caption(offsets))


def volume(shape: Any) -> float:
    """In cubic millimetres."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, Eps=1e-5)
    return float(properties.Mass())


def parts(shape: Any, kind: Any) -> list[Any]:
    """Its solids, say, or its faces."""
    found, explorer = [], TopExp_Explorer(shape, kind)
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def _blade(offsets: Offsets, hand: str) -> Any:
    """Back and face are bicubic. Root, tip and a blunt trailing edge are ruled from one to the other."""
    fine = refined(offsets, np.r_[SUNK * offsets.radii[0], finer_radii(offsets.radii)])
    sections = round_the_leading_edge(fine.stations, *(side.swapaxes(0, 1) for side in back_and_face(fine, hand)))
    surface = make_interp_spline(towards_tip(fine.radii), np.array([each.c for each in sections]), axis=2)
    radial, chordwise, poles = surface.t, sections[0].t, surface.c  # (radius, side, station, xyz)
    faces = [_face(poles[:, side], radial, chordwise) for side in (0, 1)]
    faces += [_face(poles[end], _STRAIGHT, chordwise) for end in (0, -1)]
    if has_a_blunt_trailing_edge(offsets):
        faces.append(_face(poles[:, :, -1], radial, _STRAIGHT))

    sewing = BRepBuilderAPI_Sewing(_TOLERANCE)
    for face in faces:
        sewing.Add(face)
    sewing.Perform()
    shells = parts(sewing.SewedShape(), TopAbs_SHELL)
    if len(shells) != 1 or sewing.NbFreeEdges():
        raise RuntimeError("the blade's faces do not close")
    outwards = shells[0] if volume(shells[0]) > 0 else shells[0].Reversed()
    return BRepBuilderAPI_MakeSolid(TopoDS.Shell(outwards)).Solid()


def _face(poles: Floats, row_knots: Floats, column_knots: Floats) -> Any:
    rows, columns = poles.shape[:2]
    net = Array2_gp_Pnt(1, rows, 1, columns)
    for row, column in np.ndindex(rows, columns):
        net.SetValue(row + 1, column + 1, gp_Pnt(*poles[row, column]))
    (u, u_repeats), (v, v_repeats) = _knots(row_knots), _knots(column_knots)
    degrees = len(row_knots) - rows - 1, len(column_knots) - columns - 1
    return BRepBuilderAPI_MakeFace(Geom_BSplineSurface(net, u, v, u_repeats, v_repeats, *degrees), _TOLERANCE).Face()


def _knots(knots: Floats) -> tuple[Any, Any]:
    """The distinct ones, and how often each is repeated."""
    distinct, counts = np.unique(knots, return_counts=True)
    values, repeats = Array1_double(1, len(distinct)), Array1_int(1, len(distinct))
    for place, (knot, count) in enumerate(zip(distinct.tolist(), counts.tolist(), strict=True), start=1):
        values.SetValue(place, knot)
        repeats.SetValue(place, count)
    return values, repeats


def _cylinder(hub: Hub, offsets: Offsets, hand: str) -> Any:
    """Its seam lies midway between two roots, so that it cuts none but wide ones, and those squarely."""
    root = np.array(back_and_face(offsets, hand))[:, 0]
    angles = np.arctan2(root[..., 1], root[..., 2])
    seam = (angles.min() + angles.max()) / 2 + np.pi / offsets.blades
    axes = gp_Ax2(gp_Pnt(hub.aft, 0, 0), gp_Dir(1, 0, 0), gp_Dir(0, np.sin(seam), np.cos(seam)))
    return BRepPrimAPI_MakeCylinder(axes, hub.radius, hub.length).Solid()


def _all_round(blade: Any, count: int) -> list[Any]:
    blades = []
    for number in range(count):
        turn = gp_Trsf()
        turn.SetRotation(gp.OX_s(), 2 * np.pi * number / count)
        blades.append(BRepBuilderAPI_Transform(blade, turn, True).Shape())
    return blades


def _standing_apart(offsets: Offsets, hand: str) -> list[list[int]]:
    """The blades' numbers, in groups within which none touches another. As a rule there is one group.

    Joined a group at a time, they need not be searched for where they cut each other, which is slow. And roots that
    overlap never meet inside the hub, where their ends would graze each other and spoil the union.
    """
    blade, gap, count = faceted_blade(offsets, hand), _APART * MILLIMETRES * offsets.diameter, offsets.blades
    clear = {step for step in range(1, count) if blade.min_gap(blade.rotate((360 * step / count, 0, 0)), 2 * gap) > gap}
    groups: list[list[int]] = []
    for number in range(count):
        for group in groups:
            if all(number - other in clear for other in group):
                group.append(number)
                break
        else:
            groups.append([number])
    return groups


def _compound(shapes: list[Any]) -> Any:
    compound, builder = TopoDS_Compound(), TopoDS_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def _fused(body: Any, blades: Any) -> Any:
    fuse = BRepAlgoAPI_Fuse(body, blades)
    solids = parts(fuse.Shape(), TopAbs_SOLID) if fuse.IsDone() else []
    if len(solids) != 1:
        raise RuntimeError("the blades could not be joined to the hub as one solid")
    return solids[0]


def _written(body: Any, description: str) -> bytes:
    """Without the time, or the count of files written so far, which Open CASCADE puts in the product's name."""
    writer, stream = STEPControl_Writer(), io.BytesIO()
    if writer.Transfer(body, STEPControl_AsIs) != IFSelect_RetDone or writer.WriteStream(stream) != IFSelect_RetDone:
        raise RuntimeError("the solid could not be written as STEP")
    text = stream.getvalue().decode()
    text = re.sub(r"PRODUCT\(\s*'[^']*',\s*'[^']*',\s*", "PRODUCT('propeller','propeller',", text, count=1)
    return (_HEADER.format(caption=description.replace("'", "''")) + text[text.index("FILE_SCHEMA") :]).encode()


@contextmanager
def _silenced() -> Iterator[None]:
    """Open CASCADE reports its progress on standard output."""
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
