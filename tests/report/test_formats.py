import html
import json
import math
import re
from xml.etree import ElementTree

import numpy as np
import openpyxl
import pytest
import trimesh
from pypdf import PdfReader

import propdesign
from propdesign.report.sheets import to_csv
from propdesign.report.tables import worked
from tests.cases import CONFIGS, example, ship
from tests.report.results import HOSTILE, container_ship, hostile


def recomputed(numbers):
    expression = numbers.replace("×", "*").replace("−", "-").replace("^", "**").replace("π", repr(math.pi))
    assert re.fullmatch(r"[-+*/(). \d]+", expression)
    return eval(expression)


def pdf_text(path):
    return re.sub(r"\s", "", "".join(page.extract_text() for page in PdfReader(path).pages))


def test_the_appendix_can_be_recomputed_and_every_format_has_the_same_figures(tmp_path):
    propdesign.save(container_ship(), tmp_path, formats=["all"])
    page, pdf = (tmp_path / "report.html").read_text(encoding="utf-8"), pdf_text(tmp_path / "report.pdf")
    book, stored = openpyxl.load_workbook(tmp_path / "report.xlsx"), json.loads((tmp_path / "result.json").read_bytes())
    appendix = re.search(r"step by step.*?<tbody>(.*?)</tbody>", page, re.S)[1]
    rows = [
        [html.unescape(cell) for cell in re.findall(r"<td.*?>(.*?)</td>", row)] for row in appendix.strip().splitlines()
    ]
    assert sum(bool(row[2]) for row in rows) >= 17
    for (_, _, numbers, printed), step, cells in zip(
        rows, stored["worked"], list(book["Worked"].values)[1:], strict=True
    ):
        value = float(printed.split()[0])
        assert step["value"] == pytest.approx(value, rel=1e-5) == cells[3]
        assert re.sub(r"\s", "", numbers + printed) in pdf
        if numbers:
            assert recomputed(numbers) == pytest.approx(value, rel=5e-5, abs=2e-4)

    design, steps = stored["recommended"], {step["name"]: step["value"] for step in stored["worked"]}
    point = design["conditions"][0]
    assert (steps["Delivered power"], steps["Thrust loading"]) == pytest.approx(
        (point["delivered_power_w"], point["tau_c"])
    )
    assert steps["Resistance and pull overcome"] == pytest.approx(1793e3)
    sheet = dict(zip(*list(book["Conditions"].values)[:2], strict=True))
    assert (sheet["delivered power (kW)"], sheet["speed (kn)"]) == pytest.approx(
        (point["delivered_power_w"] / 1000, 25)
    )
    first_page = re.sub(r"\s", "", PdfReader(tmp_path / "report.pdf").pages[0].extract_text())
    for words in (
        f"{round(point['delivered_power_w'] / 1000, -2):,.0f} kW",
        f"{design['area_ratio']:.2f}",
        "revision B",
        "Open risks",
        "next best",
        "pass",
    ):
        assert words in page
        assert words.replace(" ", "") in first_page
    assert "Contents" in pdf
    assert "Figure1" in pdf
    assert len(page.encode()) < 3e6


@pytest.mark.parametrize("name", ["re-engining", "harbour-tug"])
@pytest.mark.slow
def test_other_appendices_can_be_recomputed(name):
    case = example(name)
    result = (
        propdesign.optimise(ship(case, search={"objectives": "pull"})) if "search" in case else propdesign.check(case)
    )
    for _, _, numbers, printed in worked(result).rows:
        if numbers:
            assert recomputed(numbers) == pytest.approx(float(printed.split()[0]), rel=2e-4, abs=2e-4)


@pytest.mark.slow
def test_a_name_stays_text_in_every_format(tmp_path, run):
    propdesign.save(hostile(), tmp_path, formats=["all"])
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page
    assert HOSTILE in html.unescape(page)
    assert HOSTILE.replace(" ", "") in pdf_text(tmp_path / "report.pdf")
    figure = ElementTree.parse(tmp_path / "figures" / "open-water.svg")
    assert any(text.startswith("=1+1 <script>") for text in figure.getroot().itertext())
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "report.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=1+1")} == {"s"}
    assert to_csv([{"=a": "=1+1", "b": -1.5}]) == "'=a,b\n'=1+1,-1.5\n"
    assert HOSTILE in " ".join(run("compare", tmp_path, tmp_path).out.split())
    with pytest.raises(propdesign.InputError, match="control character"):
        propdesign.load_case(ship(name="\x1b[2J"))


@pytest.mark.parametrize(
    ("series", "blades", "area_ratio", "hand"),
    [
        ("wageningen-b", 5, 1.0, "right"),
        ("wageningen-b", 4, 0.55, "left"),
        ("gawn-burrill", 3, 0.8, "right"),
        ("ka-19a", 4, 0.7, "left"),
        ("mau", 6, 0.7, "right"),
    ],
)
def test_the_stl_is_one_watertight_body_of_the_designs_size(tmp_path, series, blades, area_ratio, hand):
    propeller = {"series": series, "blades": blades, "area_ratio": area_ratio, "pitch_ratio": 1.1}
    result = propdesign.check(ship(propeller=propeller, installation={"handedness": hand}))
    mesh = trimesh.load(propdesign.save(result, tmp_path, formats=["stl"])[0])
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.body_count == 1
    assert mesh.volume > 0
    x, y, z = mesh.vertices.T / 1000
    radius = np.hypot(y, z)
    assert 2 * radius.max() == pytest.approx(7.5, rel=0.001)

    chords, pitches = {}, {}
    edges = mesh.edges_unique
    for ring in np.unique(np.round(radius[radius > 0.23 * 3.75], 3)):  # each section is a ring of edges on a cylinder
        on = np.abs(radius - ring) < 2e-3
        loops = trimesh.graph.connected_components(edges[on[edges].all(axis=1)])
        assert len(loops) == blades
        around = z[loops[0]] - 1j * y[loops[0]]  # the angle is clockwise from astern
        flat = ring * np.angle(around / around.mean()) + 1j * x[loops[0]]
        span = (flat[:, None] - flat).flat[np.abs(flat[:, None] - flat).argmax()]
        chords[ring], pitches[ring] = abs(span), 2 * np.pi * ring * span.imag / span.real
    radii = np.array(list(chords))
    assert pitches[radii[np.abs(radii - 0.7 * 3.75).argmin()]] == pytest.approx(
        1.1 * 7.5 * (1 if hand == "right" else -1), rel=0.015
    )
    hub = radius[np.abs(x - x.max()) < 1e-6].max()
    root = np.polyval(np.polyfit(radii[:3], list(chords.values())[:3], 2), hub)
    area = blades * np.trapezoid([root, *chords.values()], [hub, *radii]) / (np.pi * 3.75**2)
    print(series, "area", area / area_ratio - 1)
    assert area == pytest.approx(area_ratio, rel=0.005)


def test_compare_gives_each_margin_under_its_own_line_of_burrills(run):
    for line in ("merchant", "30%"):
        propdesign.save(propdesign.check(ship(constraints={"burrill": {"line": line}})), line, formats=())
    rows = [row.split()[3:] for row in run("compare", "merchant", "30%").out.splitlines() if row.startswith("Burrill")]
    assert [(row[0] == "–", row[-1] == "–") for row in rows] == [(False, True), (True, False)]


@pytest.mark.slow
def test_report_writes_the_same_page_again_and_compare_says_what_changed(run, tmp_path):
    run("check", CONFIGS / "twin-screw.toml", "--out", "first")
    assert run("report", "first/result.json", "--out", "again", "--format", "html,offsets").status == 0
    assert (tmp_path / "again/report.html").read_bytes() == (tmp_path / "first/report.html").read_bytes()
    assert (tmp_path / "again/offsets.csv").read_text().startswith("r/R,x/c,radius (mm)")

    propdesign.save(
        propdesign.check(ship(example("twin-screw"), condition={"resistance": "800 kN"})), "second", formats=()
    )
    said = " ".join(run("compare", "first", "second", "--out", "both").out.split())
    assert "condition[1].resistance 662 kN 800 kN" in said
    assert "It fails its enforced constraints" in said
    assert "662 kN" in (tmp_path / "both/comparison.html").read_text(encoding="utf-8")

    propdesign.save(propdesign.check(example("re-engining")), "boat", formats=())
    assert "Gear ratio" in run("compare", "first", "boat").out

    run("check", CONFIGS / "twin-screw.toml", "--out", "first", "--no-report")
    assert not (tmp_path / "first/report.html").exists()
    (tmp_path / "first/result.json").write_text('{"schema_version": 1}')
    assert run("report", "first").status == run("report", "second", "--format", "doc").status == 2
