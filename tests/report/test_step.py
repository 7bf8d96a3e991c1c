"""The STEP file, read again as a CAD program would: one valid solid, on the offsets and the twin of the STL."""

import io
from dataclasses import replace

import numpy as np
import pytest
import trimesh

pytest.importorskip("OCP")

from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.IFSelect import IFSelect_RetDone
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_IN, TopAbs_SOLID
from OCP.TopoDS import TopoDS

import propdesign
from propdesign.geometry import step
from propdesign.geometry.blade import Blades
from propdesign.geometry.offsets import offsets_of
from propdesign.geometry.solid import back_and_face, hub_of, to_stl
from propdesign.geometry.step import parts, to_step, volume
from propdesign.open_water.series.gawn import Gawn
from propdesign.open_water.series.gawn_burrill import GawnBurrill
from propdesign.open_water.series.ka_19a import Ka19a
from propdesign.open_water.series.mau import Mau
from propdesign.open_water.series.wageningen_b import WageningenB
from propdesign.report.shape import offsets_in
from tests.cases import shared_file
from tests.own_blades import in_open_water, table_of


def of_series(series, blades, area_ratio, pitch_ratio, diameter, thicker=0.0):
    design = series().designs(*(np.array([each]) for each in (blades, diameter, pitch_ratio, area_ratio)))
    return offsets_of(design.geometry.thickened(np.array([thicker])), diameter)


def two_blades():
    return of_series(WageningenB, 2, 0.3, 0.9, 0.4)


def skewed():
    table = table_of("kp505")
    return offsets_of(replace(table, skew=table.skew * np.radians(60) / np.ptp(table.skew)).blades, 7.9)


def cropped():
    return offsets_in(propdesign.check(in_open_water("kp505", 0.7, rework={"radius": 0.9})))


def openprop():
    path = shared_file("blades/samples/DefaultPropeller_Geometry.txt")
    case = propdesign.load_case(in_open_water("kp505", 0.7) | {"propeller": {"geometry": str(path)}})
    return offsets_of(case.propeller.blade_file.table.blades, 0.35)


def read(data):
    reader = STEPControl_Reader()
    assert reader.ReadStream("propeller", io.BytesIO(data)) == IFSelect_RetDone
    assert reader.TransferRoots() == 1
    return reader.OneShape()


def farthest(shape, points):
    """Of the points, from the surfaces of the shape's faces."""
    surfaces = [ShapeAnalysis_Surface(BRep_Tool.Surface_s(TopoDS.Face(each))) for each in parts(shape, TopAbs_FACE)]

    def gap(point):
        for surface in surfaces:
            surface.ValueOfUV(gp_Pnt(*point), 1e-7)
            if surface.Gap() < 1e-5:  # its neighbour will lie on the same one
                surfaces.insert(0, surfaces.pop(surfaces.index(surface)))
                return surface.Gap()
        return min(surface.Gap() for surface in surfaces)

    return max(map(gap, points))


def assert_is_the_propeller(offsets, hand, every):
    shape = read(to_step(offsets, hand))
    assert shape.ShapeType() == TopAbs_SOLID
    assert BRepCheck_Analyzer(shape).IsValid()
    assert len(parts(shape, TopAbs_FACE)) <= 6 * offsets.blades + 4
    mesh, hub = trimesh.load(io.BytesIO(to_stl(offsets, hand)), "stl"), hub_of(offsets).volume
    assert mesh.is_watertight
    assert volume(shape) - hub == pytest.approx(mesh.volume - hub, rel=0.01)
    points = np.array(back_and_face(offsets, hand))[:, 1:].reshape(-1, 3)
    assert farthest(shape, points[::every]) < 1e-3 * offsets.diameter  # a millionth of it


def test_it_is_one_valid_solid_on_the_offsets_with_the_volume_of_the_stl():
    assert_is_the_propeller(two_blades(), "right", every=1)


@pytest.mark.parametrize(("hand", "top_moves_to_port"), [("right", -1), ("left", 1)])
def test_the_edge_that_leads_is_the_forward_one(hand, top_moves_to_port):
    blades = Blades.from_tables(2, [0.2, 0.6, 1], chord=0.2, pitch=1.0, thickness=0.02)
    inside = BRepClass3d_SolidClassifier(read(to_step(offsets_of(blades, 1.0), hand)))
    # On the helix of a pitch of 1000 mm, at 0.7 R and 0.15 radians ahead of the top.
    forward, across, up = 1000 * 0.15 / (2 * np.pi), top_moves_to_port * 350 * np.sin(0.15), 350 * np.cos(0.15)
    for x, is_in_the_blade in ((forward, True), (-forward, False)):
        inside.Perform(gp_Pnt(x, across, up), 1e-6)
        assert (inside.State() == TopAbs_IN) == is_in_the_blade


def test_it_is_written_in_silence_and_always_alike_but_for_saying_what_is_assumed(capfd):
    own, assumed = (to_step(replace(two_blades(), assumed=each), "left") for each in ("", "another's blade"))
    assert capfd.readouterr() == ("", "")
    assert b"assumed geometry" in assumed.partition(b"ENDSEC")[0]
    assert assumed.replace(b"; assumed geometry, not this propeller''s own blade", b"") == own
    assert b"'1970-01-01T00:00:00'" in own
    assert b"SI_UNIT(.MILLI.,.METRE.)" in own


def test_a_union_that_loses_the_blades_is_refused(monkeypatch):
    monkeypatch.setattr(step, "_fused", lambda hub, blades: hub)
    with pytest.raises(RuntimeError, match="wrong volume"):
        to_step(two_blades(), "right")


SWEEP = {
    "B3-35": lambda: of_series(WageningenB, 3, 0.35, 1.4, 0.2),
    "B7-85 thickened": lambda: of_series(WageningenB, 7, 0.85, 1.0, 9.0, thicker=0.025),
    "gawn": lambda: of_series(Gawn, 3, 1.1, 2.0, 0.2),
    "gawn-burrill": lambda: of_series(GawnBurrill, 3, 0.5, 0.8, 0.6),
    "mau": lambda: of_series(Mau, 4, 0.4, 0.7, 10.0),
    "ka-19a": lambda: of_series(Ka19a, 4, 0.7, 1.0, 2.5),
    "dtmb4119": lambda: offsets_of(table_of("dtmb4119").blades, 0.3),
    "pptc": lambda: offsets_of(table_of("pptc").blades, 0.25),
    "kp505 skewed": skewed,
    "kp505 cropped": cropped,
    "openprop": openprop,
    "B5-105 with overlapping roots": lambda: of_series(WageningenB, 5, 1.05, 0.5, 0.3, thicker=0.06),
}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "hand"), [(name, ("right", "left")[place % 2]) for place, name in enumerate(SWEEP)])
def test_so_is_every_kind_of_propeller(name, hand):
    assert_is_the_propeller(SWEEP[name](), hand, every=13)
