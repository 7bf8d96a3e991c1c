"""The first page, and the solid that its picture shows."""

import io
import re

import numpy as np
import pytest
import trimesh
from PIL import Image
from pypdf import PdfReader

import propdesign
from propdesign.report import outputs
from propdesign.report.compose import compose, compose_answer
from propdesign.report.decision import decision
from propdesign.report.model import Banner, Bars, Bullets, FrontChart, Paragraph, Portrait
from propdesign.report.solid_model import solid_model
from tests.cases import CONFIGS, example, ship
from tests.report.results import container_ship


def the(kind, document):
    [block] = [each for each in document.first_page if isinstance(each, kind)]
    return block


def words(blocks):
    for block in blocks:
        if isinstance(block, Banner):
            yield f"{block.sentence} {block.rest}".strip()
        yield from [block.text] if isinstance(block, Paragraph) else block.items if isinstance(block, Bullets) else ()


def test_a_ships_first_page_has_its_parts_in_order_and_its_bars_are_the_stored_margins():
    result = container_ship()
    document = compose(result)
    assert [type(each) for each in document.first_page[:5]] == [Banner, Portrait, Bars, Bullets, FrontChart]
    assert the(Banner, document).sentence.startswith("Choose a")
    assert "Carmichael" not in the(Banner, document).sentence
    bars = {bar.label: bar for bar in the(Bars, document).rows}
    for name, margin in result.subject.constraints.items():
        if margin.margin is not None and (margin.enforced or not margin.passes):
            bar = bars[result.criteria[name].label]
            assert bar.reach == pytest.approx(np.clip(2 * margin.margin, -1, 1), abs=1e-3)
            assert bar.tone == ("passes" if margin.enforced else "advisory")
    assert [figure.name for figure in document.figures].count("front") == 1


@pytest.mark.parametrize(
    "case",
    [ship(), ship(condition={"resistance": "1.2 kN"}), ship(condition={"resistance": "3000 kN"}), example("outboard")],
)
def test_the_first_page_and_the_next_section_say_all_of_the_answer_once(case):
    result = propdesign.check(case)
    document = compose_answer(result)
    said = [each for each in words([*document.first_page, *document.sections[0].blocks]) if "below, lists" not in each]
    assert sorted(said) == sorted(words(decision(result, result.display).blocks))
    is_doubted = result.verdict == "passes" and "implausible_input" in [risk.kind for risk in result.risks]
    assert the(Banner, document).tone == ("marginal" if is_doubted else result.verdict)


def test_an_owner_gets_the_engineers_evidence_only_in_the_appendices():
    boat, vessel = compose(propdesign.check(example("re-engining"))), compose(container_ship())
    assert [each.title for each in boat.sections] == ["Findings", "Engine match"]
    assert "Sheet cavitation and erosion" in [each.title for each in boat.appendices]
    assert "Sheet cavitation and erosion" in [each.title for each in vessel.sections]


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_picture_shows_the_stls_blade_with_the_cavity_on_its_back(tmp_path, hand):
    result = propdesign.check(ship(installation={"handedness": hand}))
    solid, mesh = solid_model(result), trimesh.load(propdesign.save(result, tmp_path, formats=["stl"])[0])
    vertices = mesh.vertices / (500 * result.subject.diameter_m)

    def nearest(points):
        return np.linalg.norm(points[:, None] - vertices, axis=-1).argmin(axis=1)

    for side, forward in zip(solid.blade, (1, -1), strict=False):
        points = side[3:-3:4, 6:-6:4].reshape(-1, 3)
        assert np.abs(vertices[nearest(points)] - points).max() < 1e-3
        normals = np.cross(np.gradient(side, axis=0), np.gradient(side, axis=1))[3:-3, 6:-6]
        assert (forward * normals[..., 0] > 0).mean() > 0.95

    [widest] = [each for each in solid.positions if each.angle == solid.widest]
    assert abs(widest.angle) <= 30
    crest = widest.cavity[-3:, 3]
    assert (mesh.vertex_normals[nearest(crest), 0] > 0).all()
    leading, closure = (solid.turn * np.arctan2(-each[1], each[2]) for each in widest.cavity[-1, [0, -1]])
    assert leading > closure


def test_the_still_covers_the_blades_projected_area():
    areas = []
    for area_ratio in (0.45, 0.7):
        result = propdesign.check(ship(propeller={"blades": 4, "area_ratio": area_ratio, "pitch_ratio": 0.8}))
        image = np.array(Image.open(io.BytesIO(the(Portrait, compose_answer(result)).picture.png)))
        assert image[[0, -1]].min() == image[:, [0, -1]].min() == 255
        areas.append((image[..., 2] < 240).mean() * 4 * 1.06**2 / np.pi)
    # Taylor's projected area, seen a little from the side, with the hub.
    assert areas == pytest.approx([0.92 * each * (1.067 - 0.229 * 0.8) + 0.04 for each in (0.45, 0.7)], rel=0.08)


def test_the_terminal_has_the_answer_before_the_report_is_drawn(run, monkeypatch):
    def interrupted(result, formats):
        raise KeyboardInterrupt

    monkeypatch.setattr(outputs, "rendered", interrupted)
    assert "passes: it suits the boat" in run("check", CONFIGS / "outboard.toml").out


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cargo-ship", "harbour-tug", "eroding-bulk-carrier"])
def test_the_front_stays_on_the_first_page_of_the_pdf(tmp_path, name):
    case = propdesign.load_case(CONFIGS / f"{name}.toml")
    propdesign.save(getattr(propdesign, case.usual_job)(case), tmp_path, formats=["html", "pdf"])
    first = PdfReader(tmp_path / "report.pdf").pages[0]
    assert "TheParetofront" in re.sub(r"\s", "", first.extract_text())
    assert any(each.image.size == (640, 640) for each in first.images)
    assert (tmp_path / "report.html").stat().st_size < 3e6
