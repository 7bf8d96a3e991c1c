"""A blade's geometry file is read to the right place in space, or refused with its row and cause."""

import re
from dataclasses import replace

import numpy as np
import pytest
from openpyxl import Workbook

from propdesign.case.files.blade.read import read_blade
from propdesign.case.files.selection import Selection
from propdesign.errors import InputError, Refusal
from propdesign.geometry.offsets import offsets_of
from propdesign.geometry.solid import wrapped
from propdesign.geometry.table import BladeTable
from propdesign.open_water.series.wageningen_b import WageningenB
from tests import blade_files as files
from tests.cases import ROOT, shared_file

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

DATA = ROOT / "tests" / "data"
RADII = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0])
CHORD = np.array([0.2, 0.24, 0.275, 0.3, 0.315, 0.32, 0.3, 0.24, 0.18, 0.0])
BLADE = BladeTable(
    count=4,
    radii=RADII,
    chord=CHORD,
    pitch=1.1 - (RADII - 0.6) ** 2,
    thickness=np.r_[0.05 - 0.046 * RADII[:-1], 0],
    camber=0.02 * CHORD,
    skew=np.radians(50 * (RADII - 0.2) ** 2 / 0.625),
    rake=0.1 * (RADII - 0.2),
)
DIAMETER, MM = 2.0, 2000
STANDARD, LONG = files.standard_columns(BLADE), files.long_columns(BLADE)
OFFSETS = {title: LONG[title] for title in ("r_R", "x_c", "y_back_c", "y_face_c")}
DIMENSIONAL = {
    "Radius (mm)": MM * RADII / 2,
    "Chord (mm)": MM * CHORD,
    "Pitch (in)": MM * BLADE.pitch / 25.4,
    "Max thickness (mm)": MM * BLADE.thickness,
    "Camber (mm)": MM * BLADE.camber,
    "Skew (deg)": np.degrees(BLADE.skew),
    "Rake (mm)": MM * BLADE.rake,
}
TEXTS = {
    "IST": files.ist(BLADE, DIAMETER),
    "IST in four columns": files.ist(BLADE, DIAMETER, four_columns=True),
    "PFF": files.pff(BLADE, DIAMETER),
    "OpenProp": files.openprop(BLADE, DIAMETER),
    "radial table": files.csv(STANDARD),
    "radial table of lengths": files.csv(DIMENSIONAL),
    "radial table in long form": files.csv(LONG),
}


def read_path(path, columns=None, **keys):
    keys = {"blades": 4, "diameter": DIAMETER, "form": None, "rake": None, "offsets": None} | keys
    return read_blade(path, Selection("[propeller]", columns=columns or {}, prefix="geometry_"), **keys)


@pytest.fixture
def read(tmp_path):
    def saved(name, content):
        content = files.csv(content) if isinstance(content, dict) else content
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    def reader(content, offsets=None, **keys):
        return read_path(saved("blade.dat", content), offsets=offsets and saved("sections.csv", offsets), **keys)

    return reader


def in_space(table, diameter=DIAMETER):
    return wrapped(offsets_of(table.blades, diameter), "right")


def assert_is_the_blade(table, tolerance=5e-5):
    for name in ("radii", "chord", "pitch", "thickness", "camber", "skew", "rake"):
        assert getattr(table, name) == pytest.approx(getattr(BLADE, name), abs=tolerance), name


def cautions(found):
    return " ".join(found.reading.cautions)


def swapped(old, new, values, columns=STANDARD):
    return {title: each for title, each in columns.items() if title != old} | ({new: values} if new else {})


def changed(title, place, value, columns=STANDARD):
    return columns | {title: [value if at == place else each for at, each in enumerate(columns[title])]}


def only(places, columns=STANDARD):
    return {title: values[places] for title, values in columns.items()}


def own_offsets(blades, diameter, unit="mm", factor=1000):
    """As propdesign's offsets.csv."""
    drawn = offsets_of(blades, diameter)
    lengths = {
        "radius": drawn.radii[:, None] * diameter / 2,
        "pitch": drawn.pitch[:, None],
        "ahead of the generator line": drawn.leading_edge[:, None] - drawn.stations * drawn.chord[:, None],
        "back above the pitch line": drawn.back,
        "face above the pitch line": drawn.face,
        "rake of the generator line": drawn.rake[:, None],
    }
    columns = {"r/R": drawn.radii[:, None], "x/c": drawn.stations}
    columns |= {f"{name} ({unit})": np.round(factor * values, 3) for name, values in lengths.items()}
    flat = {title: np.broadcast_to(values, drawn.back.shape).ravel() for title, values in columns.items()}
    return flat | {"geometry": ["assumed from a series"] * drawn.back.size}


@pytest.mark.parametrize("name", TEXTS)
def test_a_skewed_raked_blade_is_read_to_where_hand_calculation_puts_it(read, name):
    """At 0.7 R: r = 0.7 m, P = 2.18 m, so phi = 26.366 deg; the chord is 0.64 m, skew 20 deg and rake 0.1 m. Mid-chord
    is 0.1 + 2.18 * 20 / 360 = 0.2211 m aft, and each edge 0.1421 m and 23.468 deg from it. Against the rotation is to
    port."""
    found = read(TEXTS[name])
    assert name.startswith(found.format)
    points = in_space(found.table)
    assert points[6, 0] == pytest.approx([-0.0790, -0.0423, 0.6987], abs=2e-4)
    assert points[6, 16] == pytest.approx([-0.3632, 0.4816, 0.5080], abs=2e-4)
    assert np.abs(points - in_space(BLADE))[:-4].max() < 1e-4 * DIAMETER
    assert_is_the_blade(found.table)
    assert found.diameter == (None if name in ("radial table", "radial table in long form") else DIAMETER)
    assert found.hand == ("right" if name == "PFF" else None)
    assert {"chord", "pitch", "rake"} <= {column.quantity for column in found.reading.columns}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_it_may_be_saved_by_windows_and_written_by_fortran(read, name, encoding):
    text = TEXTS[name].replace("\n", "   \r\n")
    text = re.sub(r"(?<=\d)E(?=[-+]\d)", "D", text)
    assert_is_the_blade(read(text.encode(encoding)).table)


def test_a_workbook_with_a_title_and_a_line_of_units(tmp_path):
    book = Workbook()
    titles, units = zip(*(title[:-1].split(" (") for title in DIMENSIONAL), strict=True)
    for row in (["Blade table"], [], titles, units, *np.transpose(list(DIMENSIONAL.values()))[::-1].tolist()):
        book.active.append(row)
    book.save(tmp_path / "BLADE.XLSX")
    assert_is_the_blade(read_path(tmp_path / "BLADE.XLSX").table)


ALONG_HELIX = CHORD / 2 - files.leading_edge(BLADE)
SPELLINGS = [
    *(("r_R", title, RADII) for title in ("r/R", "r / R [-]", "radius", "Radius ratio", "rR")),
    *(("r_R", title, 100 * RADII) for title in ("r/R (%)", "r/R")),
    ("r_R", "r (m)", RADII),
    *(("c_D", title, CHORD) for title in ("c/D", "C/D", "Chord c/D", "chord/diameter", "chord (c/D)")),
    ("c_D", "c/R", 2 * CHORD),
    *(("c_D", title, MM * CHORD) for title in ("c (mm)", "chord_mm", "Chord length, c [mm]")),
    *(("P_D", title, BLADE.pitch) for title in ("P/D", "Pitch ratio", "PD")),
    ("P_D", "pitch (mm)", MM * BLADE.pitch),
    *(("P_D", title, np.degrees(np.arctan2(BLADE.pitch, np.pi * RADII))) for title in ("pitch angle", "pitch (deg)")),
    *(("t_c", title, STANDARD["t_c"]) for title in ("t/c", "t0/c", "tmax/c", "max t/c", "Thickness t/c", "t/C")),
    *(("t_c", title, 100 * STANDARD["t_c"]) for title in ("t/c (%)", "thickness (% chord)")),
    *(("t_c", title, BLADE.thickness) for title in ("t/D", "tmax/D", "t0/D", "thickness ratio t/D")),
    *(("f_c", title, STANDARD["f_c"]) for title in ("f/c", "f0/c", "fm/c", "camber/chord", "Camber f/c")),
    ("f_c", "f/D", BLADE.camber),
    ("f_c", "f (in)", MM * BLADE.camber / 25.4),
    *(("skew_deg", title, STANDARD["skew_deg"]) for title in ("skew", "Skew (deg)", "skew angle, °", "θs (deg)")),
    ("skew_deg", "skew (rad)", BLADE.skew),
    ("skew_deg", "skew (deg), positive forward", -STANDARD["skew_deg"]),
    ("skew_deg", "skew (mm)", MM * ALONG_HELIX),
    ("skew_deg", "skew/D", ALONG_HELIX),
    ("skew_deg", "le_distance_D", files.leading_edge(BLADE)),
    ("skew_deg", "Leading edge to generator line (mm)", MM * files.leading_edge(BLADE)),
    *(("rake_D", title, BLADE.rake) for title in ("rake/D", "iG/D", "rake/D (positive aft)", "Xs/D")),
    *(("rake_D", title, files.total_rake(BLADE)) for title in ("total rake/D", "iT/D", "xm/D")),
    ("rake_D", "rake forward (mm)", -MM * BLADE.rake),
    ("rake_D", "rake (deg)", np.degrees(np.arctan(2 * BLADE.rake / RADII))),
    (None, "t/D", BLADE.thickness),
    (None, "total rake (mm)", MM * files.total_rake(BLADE)),
    (None, "skew-induced rake/D", files.total_rake(BLADE) - BLADE.rake),
    *((None, title, np.arange(10) / 7) for title in ("station", "C_L", "LE radius (mm)", "t_TE (mm)")),
]


@pytest.mark.parametrize(("old", "new", "values"), SPELLINGS, ids=[each[1] for each in SPELLINGS])
def test_usual_titles(read, old, new, values):
    assert_is_the_blade(read(swapped(old, new, values)).table)


def test_the_case_may_say_what_a_column_is(read):
    assert_is_the_blade(read(STANDARD | {"rake_D": files.total_rake(BLADE)}, rake="total").table)
    assert_is_the_blade(read(swapped("rake_D", "xm/D", BLADE.rake), rake="generator").table)
    assert_is_the_blade(read(swapped("c_D", "Sehne (mm)", MM * CHORD), columns={"chord": "Sehne"}).table)


@pytest.mark.parametrize(
    ("name", "blades", "area_ratio"), [("kp505", 5, 0.8), ("dtmb4381", 5, 0.725), ("dtmb4119", 3, 0.606)]
)
def test_published_tables_read_as_they_stand(name, blades, area_ratio):
    found = read_path(DATA / f"{name}_geometry.csv", blades=blades, form="naca66")
    assert found.table.blades.area_ratio[0] == pytest.approx(area_ratio, abs=0.002)
    assert (found.table.chord[-1], found.table.thickness[-1]) == (0, 0.00369 if name == "kp505" else 0)
    assert all("The table gives no" in each for each in found.reading.cautions)


def test_5168_has_negative_camber_and_a_rake_that_looks_total():
    found = read_path(shared_file("blades/dtmb5168_geometry.csv"), blades=5)
    assert found.table.camber[0] < 0
    assert 'geometry_rake = "total"' in cautions(found)


def test_the_pptc_is_one_blade_from_its_pff_file_and_from_its_tables():
    pff = read_path(shared_file("blades/samples/case2_PPTC.PFF"), blades=None, diameter=None)
    assert (pff.table.count, pff.diameter, pff.hand, pff.reading.cautions) == (5, 0.25, "right", ())
    named = read_path(DATA / "pptc_geometry.csv", blades=5)
    drawn = read_path(DATA / "pptc_geometry.csv", blades=5, offsets=DATA / "pptc_offsets.csv")
    apart = [np.linalg.norm(in_space(each.table, 1) - in_space(pff.table, 1), axis=2) for each in (drawn, named)]
    assert apart[0].max() < 1e-4
    assert apart[1][:, [0, 16]].max() < 0.002


def test_the_pptc_ends_where_its_cad_model_does():
    found = read_path(DATA / "pptc_geometry.csv", blades=5, offsets=DATA / "pptc_offsets.csv")
    assert -in_space(found.table, 250)[..., 0].min() == pytest.approx(24.5, abs=0.15)
    assert found.offsets_reading.rows == 12 * 43


def test_openprops_own_sample_reads_with_cautions():
    found = read_path(shared_file("blades/samples/DefaultPropeller_Geometry.txt"), blades=None, diameter=None)
    assert (found.table.count, found.diameter, found.table.thickness[-1]) == (2, 0.35, 0)
    assert "beyond the models' range" in cautions(found) and "65A010" in cautions(found)


@pytest.mark.parametrize(("unit", "factor"), [("mm", 1000), ("in", 1 / 0.0254)])
@pytest.mark.parametrize("series", [None, (3, 0.35), (4, 0.7), (5, 1.05)])
def test_propdesigns_own_offsets_read_back(read, series, unit, factor):
    blades = BLADE.blades
    if series:
        blades = WageningenB().designs(*np.atleast_1d(series[0], 0.4, 0.8, series[1])).geometry
    found = read(own_offsets(blades, 0.4, unit, factor), blades=int(blades.count[0]), diameter=None)
    assert found.diameter == pytest.approx(0.4, rel=2e-4)
    assert np.abs(in_space(found.table, 1) - wrapped(offsets_of(blades, 1), "right")).max() < 3e-4
    span = np.linspace(blades.hub_ratio, 1, 200)
    assert found.table.blades.chord(span) == pytest.approx(blades.chord(span), abs=0.002)
    assert not found.reading.cautions


@pytest.mark.parametrize(
    "offsets",
    [
        OFFSETS,
        only(slice(None, None, -1), OFFSETS),
        OFFSETS | {"x_c": 100 * LONG["x_c"]},
        OFFSETS | {title: 100 * LONG[title] for title in ("x_c", "y_back_c", "y_face_c")},
        OFFSETS | {"x_c": 1.0005 * LONG["x_c"] - 0.0005},
        dict(zip(("r/R", "x/c", "yu/c", "yl/c"), OFFSETS.values(), strict=True)),
        {"radius (mm)": MM / 2 * LONG["r_R"], "station (%)": 100 * LONG["x_c"]}
        | {f"{side} (mm)": MM * LONG["c_D"] * LONG[f"y_{side}_c"] for side in ("back", "face")},
    ],
)
def test_offsets_give_thickness_and_camber_between_their_stations(read, offsets):
    found = read(swapped("t_c", None, None, swapped("f_c", None, None)), offsets=offsets)
    assert_is_the_blade(found.table)
    assert [each.radius for each in found.table.offsets] == pytest.approx(RADII[:-1])


def test_ist_with_thickness_laid_off_square_to_the_mean_line(read):
    lines = TEXTS["IST"].split("\n")[:15]
    for x, back, face in files.sections(BLADE):
        middle, half = (back + face) / 2, (back - face) / 2
        slope = np.arctan(np.gradient(middle, x))
        along, across = half * np.sin(slope), half * np.cos(slope)
        lines += [" ".join(map(str, row)) for row in np.c_[x - along, middle + across, x + along, middle - across]]
    assert_is_the_blade(read("\n".join(lines)).table, 1e-4)


@pytest.mark.parametrize("cell", ["", "-", "#DIV/0!", "inf", "1.8e13"])
def test_the_thickness_ratio_of_a_tip_without_chord_is_not_read(read, cell):
    assert_is_the_blade(read(changed("t_c", 9, cell, changed("c_D", 9, 0.0001))).table)


def test_a_table_is_brought_to_its_tip_and_its_hub(read):
    short = read(only(slice(-1)))
    assert "round tip" in cautions(short)
    assert_is_the_blade(short.table, 0.01)
    assert short.table.thickness[-1] == pytest.approx(0.004)
    assert_is_the_blade(read(only(slice(-1), DIMENSIONAL)).table, 0.01)
    for hub, word, chord in ((0.17, "extended", 0.188), (0.25, "cut", 0.221)):
        found = read(files.ist(BLADE, DIAMETER, hub=hub))
        assert word in cautions(found)
        assert (found.table.radii[0], found.table.chord[0]) == pytest.approx((hub, chord), abs=0.001)


CAUTIONS = [
    ("NACA 66 .* section_form or offsets", STANDARD, {}),
    ("no skew", swapped("skew_deg", None, None), {}),
    ("no rake", swapped("rake_D", None, None), {}),
    ("no rake", swapped("rake of the generator line (mm)", None, None, own_offsets(BLADE.blades, DIAMETER)), {}),
    ("sign is not reversed", STANDARD | {"skew_deg": -STANDARD["skew_deg"]}, {}),
    ("camber is mostly negative", STANDARD | {"f_c": -STANDARD["f_c"]}, {}),
    ("taken as total rake", swapped("rake_D", "xm/D", BLADE.rake), {}),
    ("area ratio of 0.700", files.ist(BLADE, DIAMETER, area_ratio=0.7), {}),
    ("is 2 m and the case's is 7.9 m", TEXTS["PFF"], {"diameter": 7.9}),
    ("scale of 20", files.pff(BLADE, DIAMETER, scale=20), {}),
    ("no hand was taken", files.pff(BLADE, DIAMETER, hand=2), {}),
    ("nearest was taken: NACA 16", files.openprop(BLADE, DIAMETER, thickness="elliptic"), {}),
    ("parabolic mean line", files.openprop(BLADE, DIAMETER, mean_line="parabolic"), {}),
    ("no offsets at r/R 0.5", STANDARD, {"offsets": only(LONG["r_R"] != 0.5, OFFSETS)}),
    ("section_form was not used", TEXTS["IST"], {"form": "naca16"}),
    ("taken as the tip", only(slice(-2), DIMENSIONAL), {"diameter": None}),
]


@pytest.mark.parametrize(("words", "content", "keys"), CAUTIONS, ids=[each[0] for each in CAUTIONS])
def test_what_was_assumed_is_said(read, words, content, keys):
    assert re.search(words, cautions(read(content, **keys)))


def without_line(text, row):
    return "\n".join(line for at, line in enumerate(text.split("\n"), 1) if at != row)


CROWDED = replace(BLADE, chord=CHORD * 1.2, pitch=BLADE.pitch * 0.3, thickness=BLADE.thickness * 1.6)
REFUSALS = [
    ("number of blades.*blades = 4", STANDARD, {"blades": None}),
    ("diameter = ", STANDARD, {"diameter": None}),
    ("12 blades", STANDARD, {"blades": 12}),
    ("has 4 blades, but the case has 5", TEXTS["IST"], {"blades": 5}),
    ("scale is 20.*diameter = ", files.pff(BLADE, DIAMETER, scale=20), {"diameter": None}),
    ("remove geometry_rake", TEXTS["IST"], {"rake": "generator"}),
    ("remove geometry_columns", TEXTS["PFF"], {"columns": {"chord": "2"}}),
    ("offsets of its own", TEXTS["PFF"], {"offsets": OFFSETS}),
    ("contradicts geometry_rake", swapped("rake_D", "total rake/D", BLADE.rake), {"rake": "generator"}),
    *((f"for the {name}", swapped(title, None, None), {}) for name, title in (("chord", "c_D"), ("camber", "f_c"))),
    ("no one unit", swapped("c_D", "chord", CHORD), {}),
    ("no one unit", swapped("c_D", "c/D (mm)", CHORD), {}),
    ("may be a factor", swapped("f_c", "10 f/c", STANDARD["f_c"]), {}),
    ("degrees, radians", swapped("skew_deg", "skew", BLADE.skew), {}),
    ("degrees, radians", swapped("Skew (deg)", "skew", MM * ALONG_HELIX / 10, DIMENSIONAL), {}),
    ("whether this is the rake", swapped("rake_D", "rake, negative aft (mm)", BLADE.rake), {}),
    ("row 2: .* disagree", STANDARD | {"t/D": 1.2 * BLADE.thickness}, {}),
    ("row 2: c/D is 200", swapped("c_D", "chord (m)", MM * CHORD), {}),
    ("row 2: P/D is 0.000", swapped("P_D", "pitch (mm)", BLADE.pitch), {}),
    ("4 radii", only([0, 3, 6, 9]), {}),
    ("row 5: r/R 0.4 stands twice", changed("r_R", 3, 0.4), {}),
    ("row 6: r/R 0.5 is out of order", only([0, 1, 2, 4, 3, 5, 6, 7, 8, 9]), {}),
    ("row 9: the blade ends at r/R 0.9", only(slice(-2)), {}),
    ("row 2: the blade starts only", only(slice(4, None)), {}),
    ("row 4: there is a gap", only([0, 1, 4, 5, 6, 7, 8, 9]), {}),
    ("row 2: .* inside any hub", changed("r_R", 0, 0.08), {}),
    ("row 5.*nan", changed("P_D", 3, "nan"), {}),
    ("row 5.*empty", changed("t_c", 3, ""), {}),
    ("row 5: c/D is 0", changed("c_D", 3, 0), {}),
    ("row 5: the thickness is not positive", changed("t_c", 3, 0), {}),
    ("row 2: t/c is 20.4", STANDARD | {"t_c": 100 * STANDARD["t_c"]}, {}),
    ("row 2: f/c is 2", STANDARD | {"f_c": 100 * STANDARD["f_c"]}, {}),
    ("row 3: rake/D is 1", STANDARD | {"rake_D": 100 * BLADE.rake}, {}),
    ("row 4: the skew in degrees", swapped("skew_deg", "skew (rad)", STANDARD["skew_deg"]), {}),
    ("row 6: the pitch here", changed("P_D", 4, 1.2), {}),
    ("row 6: the chord here", changed("c_D", 4, 0.351), {}),
    ("row 7: the thickness here", changed("t_c", 5, 0.0856), {}),
    ("row 7: the skew here", changed("skew_deg", 5, -20), {}),
    ("row 10: the chord here", changed("c_D", 8, 0.018), {}),
    ("row 2: the pitch here", changed("P_D", 0, 0.094), {}),
    ("area ratio of 2.", STANDARD | {"c_D": 2 * CHORD, "t_c": STANDARD["t_c"] / 2}, {"blades": 9}),
    ("row 3: 9 such blades run into each other", files.standard_columns(CROWDED), {"blades": 9}),
    ("row 2: the thickness at r/R 0.2 is stated", STANDARD | {"t_c": 1.1 * STANDARD["t_c"]}, {"offsets": OFFSETS}),
    ("the camber at r/R 0.2 is stated", LONG | {"f_c": -LONG["f_c"]}, {}),
    ("row 22: the pitch differs", changed("P_D", 20, 1.02, LONG), {}),
    ("back lies below the face", LONG | {"y_back_c": LONG["y_face_c"], "y_face_c": LONG["y_back_c"]}, {}),
    ("row 16: back and face meet or cross", changed("y_face_c", 14, 0.04, LONG), {}),
    ("row 8: this point", changed("y_back_c", 6, 0.9, LONG), {}),
    ("row 9: x/c 0.2 .* repeated", changed("x_c", 7, 0.2, LONG), {}),
    ("row 16: .* ends at x/c 0.95", only(np.arange(160) != 15, LONG), {}),
    ("sections.csv: .* no offsets between r/R 0.7 and 1", STANDARD, {"offsets": only(slice(96), OFFSETS)}),
    ("sections.csv: row 4", STANDARD, {"offsets": changed("x_c", 2, "abc", OFFSETS)}),
    ("row 5: there are 1e.06 radii", TEXTS["IST"].replace("\n10 16", "\n1000000 16"), {}),
    ("row 4: the diameter comes to 2000 m", files.ist(BLADE, 2000), {}),
    ("file ends before", without_line(TEXTS["IST"], 30), {}),
    ("row 36: .* stands where 3 numbers", without_line(TEXTS["PFF"], 30), {}),
    ("row 17: the radius is not", TEXTS["PFF"].replace("2.0000000E+02", "2.5000000E+02", 1), {}),
    ("row 20: P/D and the pitch angle disagree", TEXTS["OpenProp"].replace("1.1000000", "1.1300000"), {}),
    ('no line "Number of Blades"', without_line(TEXTS["OpenProp"], 8), {}),
]


@pytest.mark.parametrize(("words", "content", "keys"), REFUSALS, ids=[each[0] for each in REFUSALS])
def test_refusals_name_row_and_cause(read, words, content, keys):
    with pytest.raises((Refusal, InputError)) as caught:
        read(content, **keys)
    error = caught.value
    assert re.search(words, f"{error.key}: {error.cause}; {error.mend}" if isinstance(error, Refusal) else str(error))


TOKENS = "nan", "inf", "-inf", "1e308", "1e-308", "999999999", "0", "-1", "1", "0.5", "abc", "", "*****", "1,5", "."


def mutated(text, rng):
    lines = text.split("\n")
    for _ in range(rng.integers(1, 3)):
        first, second = rng.integers(min(len(lines), rng.choice([22, 1000])), size=2)
        numbers = list(re.finditer(r"[-+]?[\d.]+(E[-+]\d+)?", lines[first]))
        match rng.integers(8):
            case 0 if len(lines) > 1:
                del lines[first]
            case 1:
                lines.insert(first, lines[first])
            case 2:
                lines[first], lines[second] = lines[second], lines[first]
            case 3:
                lines = "\n".join(lines)[: rng.integers(len(text))].split("\n")
            case _ if numbers:
                start, end = numbers[rng.integers(len(numbers))].span()
                lines[first] = lines[first][:start] + rng.choice(TOKENS) + lines[first][end:]
    return "\n".join(lines)


@pytest.mark.parametrize("name", [*TEXTS, "own offsets", "offsets file"])
def test_a_damaged_file_gives_a_sound_blade_or_a_refusal(read, name):
    rng = np.random.default_rng(list(name.encode()))
    text = TEXTS.get(name) or files.csv(OFFSETS if name == "offsets file" else own_offsets(BLADE.blades, DIAMETER))
    for _ in range(60):
        damaged = mutated(text, rng) or " "
        try:
            table = (read(STANDARD, offsets=damaged) if name == "offsets file" else read(damaged)).table
        except (Refusal, InputError):
            continue
        assert table.radii[-1] == 1 and (np.diff(table.radii) > 0).all()
        assert np.isfinite(in_space(table)).all()
