"""The page, used in headless Chromium as an owner and as a designer would."""

import json
import sys
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from tests.browser import IN_A_BROWSER, fits_the_window, visiting
from tests.cases import CONFIGS, ROOT

pytestmark = [*IN_A_BROWSER, pytest.mark.skipif(sys.platform == "win32", reason="stops the server by a signal")]
expect.set_options(timeout=90_000)

FILES = ROOT / "tests" / "case" / "files"
YACHT = {
    "Engine power": "24 hp",
    "Rated engine rpm": "3600",
    "Gear ratio": "3",
    "Waterline length": "26 ft",
    "Loaded weight": "10,000 lb",
    "Largest diameter that fits": "16 in",
}
TOWING_TEST = "Speed (kn);Resistance (N)\r\n3;110\r\n4;210\r\n5;380\r\n6;760\r\n7;1750\r\n8;3400\r\n"


@pytest.fixture
def page(server):
    with visiting(server.address) as visit:
        yield visit.page
    assert visit.troubles == []
    assert [each for each in visit.requests if not each.startswith((server.address, "blob:"))] == []


def field(page, key):
    return page.locator(f'[id="key-{key}"]')


def fault_beside(page, key):
    return page.locator(f'[id="key-{key}-fault"]')


def enter(page, key, text):
    field(page, key).fill(text)
    field(page, key).press("Tab")


def unfold(page, *tables):
    for name in ("other-keys", *(f"fold-{each}" for each in tables)):
        if page.locator(f'[id="{name}"]').get_attribute("open") is None:
            page.locator(f'[id="{name}"] > summary').click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def answered(page):
    expect(page.get_by_role("button", name="Pin this answer")).to_be_enabled()
    return dict(zip(*(page.locator(f".portrait {tag}").all_inner_texts() for tag in ("dt", "dd")), strict=True))


def downloaded(page, button, folder):
    with page.expect_download() as download:
        press(page, button)
    download.value.save_as(folder / download.value.suggested_filename)
    return folder / download.value.suggested_filename


def drop(page, *paths):
    files = [[each.name, list(each.read_bytes())] for each in paths]
    page.locator("main:visible h2").first.wait_for()
    page.evaluate(
        """(files) => {
            const dataTransfer = new DataTransfer();
            files.forEach(([name, bytes]) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        files,
    )


def test_from_the_empty_page_to_a_yachts_stock_size_and_on_to_the_command_line(page, run, tmp_path):
    press(page, "Sailing yacht")
    assert page.locator("#case input:visible, #case select:visible").count() <= 8
    for label, text in YACHT.items():
        page.get_by_role("textbox", name=label).fill(text)
    expect(page.locator(".banner")).to_contain_text("three-bladed 16 x 13 in propeller")
    expect(page.locator(".banner")).to_contain_text("That is a stock size.")
    estimated = answered(page)

    (tmp_path / "towing test.csv").write_text(TOWING_TEST, encoding="utf-8-sig")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose files")
    chooser.value.set_files(tmp_path / "towing test.csv")
    expect(page.locator(".file")).to_contain_text('6 rows: speed from "Speed (kn)" in kn')
    expect(page.locator("#answer")).to_contain_text("towing test.csv, 6 rows")
    assert answered(page) != estimated

    enter(page, "engine.power", "30 kn")
    expect(fault_beside(page, "engine.power")).to_contain_text("not of power")
    expect(page.locator("#stale")).to_be_visible()
    expect(page.get_by_role("button", name="Download report")).to_be_disabled()
    enter(page, "engine.power", "30")
    press(page, "hp")
    expect(fault_beside(page, "engine.power")).to_be_empty()
    figures = answered(page)

    page.select_option("#job", "design")
    press(page, "Run")
    expect(page.locator("#status")).not_to_contain_text("Working")
    press(page, "Cancel")
    expect(page.locator("#status")).to_have_text("Cancelled.")
    page.select_option("#job", "optimise")
    press(page, "Run")
    assert answered(page) == figures

    done = run("optimise", downloaded(page, "Download the case (TOML)", tmp_path), "--out", "out", "--no-report")
    assert f"{figures['Diameter x pitch']} propeller" in done.out
    assert figures["Engine speed"] in done.out
    page.select_option("#format", "data")
    of_the_page = json.loads(ZipFile(downloaded(page, "Download report", tmp_path)).read("result.json"))
    assert of_the_page == json.loads((tmp_path / "out" / "result.json").read_bytes())

    page.reload()
    assert answered(page) == figures
    expect(field(page, "engine.power")).to_have_value("30 hp")
    press(page, "Remove towing test.csv")
    expect(field(page, "hull.length")).to_have_value("26 ft")


def test_a_designer_moves_a_limit_pins_the_answers_and_downloads_every_format(page, tmp_path):
    press(page, "container-ship")
    before = answered(page)
    assert page.locator("#chart svg").count() == 1
    page.locator("#chart circle.listed").last.click()
    expect(page.locator("#detail")).to_contain_text(f"takes {before['Power per shaft']} per shaft")
    press(page, "Pin this answer")
    enter(page, "constraints.carmichael.max_percent", "2")
    expect(page.locator("#comparison")).to_contain_text("What you changed")
    after = answered(page)
    assert float(after["Blade area ratio"]) > float(before["Blade area ratio"])
    row = page.locator("#comparison tr", has_text="Power per shaft").locator("td")
    assert row.all_inner_texts() == [before["Power per shaft"], after["Power per shaft"]]

    beginnings = {
        "html": b"<!DOC",
        "pdf": b"%PDF",
        "xlsx": b"PK",
        "svg": b"PK",
        "stl": b"propdesign",
        "offsets": b"r/R",
    }
    for name, beginning in beginnings.items():
        page.select_option("#format", name)
        assert downloaded(page, "Download report", tmp_path).read_bytes().startswith(beginning)
    press(page, "Show the evidence")
    expect(page.locator("#burrill svg")).to_be_visible()

    page.reload()
    assert answered(page) == after
    press(page, "Go back to the pinned case, and pin this one")
    expect(field(page, "constraints.carmichael.max_percent")).to_have_value("10")
    assert answered(page) == before
    assert row.all_inner_texts() == [after["Power per shaft"], before["Power per shaft"]]


def test_a_dropped_case_asks_for_its_blade_and_a_new_limit_keeps_the_vessels_own(page):
    drop(page, CONFIGS / "kcs.toml")
    expect(fault_beside(page, "propeller.geometry")).to_contain_text("no file of this name")
    drop(page, CONFIGS / "kp505.csv")
    assert answered(page)["Blades"] == "5"

    drop(page, FILES / "wake-matrix.csv")
    expect(fault_beside(page, "wake.file")).to_contain_text("w or 1 - w")
    unfold(page, "wake")
    field(page, "wake.axial").select_option("velocity")
    answered(page)
    expect(page.locator(".file", has_text="wake-matrix")).to_contain_text("rows")

    unfold(page, "constraints", "constraints.tip_speed")
    enter(page, "constraints.tip_speed.max", "30 m/s")
    expect(page.locator(".bars .fails")).to_contain_text("Tip speed")
    expect(page.locator(".bars .passes", has_text="Burrill")).to_have_count(1)


def start_a_ship(page):
    press(page, "Container ship")
    answers = {"condition[1].speed": "21 kn", "condition[1].resistance": "1200 kN", "condition[1].wake_fraction": "0.3"}
    for key, text in (answers | {"installation.shaft_depth": "5.8 m", "search.max_diameter": "7.5 m"}).items():
        enter(page, key, text)
    return answered(page)


def test_limits_can_be_ticked_and_unticked(page):
    def enforced():
        answered(page)
        return [each.split()[0] for each in page.locator(".bars li:not(.advisory)").all_inner_texts()]

    start_a_ship(page)
    unfold(page, "constraints", "constraints.keller", "constraints.burrill")
    expect(field(page, "constraints.burrill")).to_be_checked()
    field(page, "constraints.keller").check()
    assert enforced() == ["Burrill", "Carmichael", "Keller"]
    field(page, "constraints.burrill").uncheck()
    assert enforced() == ["Carmichael", "Keller"]
    field(page, "constraints").uncheck()
    assert enforced() == ["Burrill", "Carmichael"]


def test_a_value_that_was_set_aside_goes_with_its_condition_and_an_earlier_case_can_be_had_back(page):
    start_a_ship(page)
    drop(page, FILES / "resistance-reference.csv")
    expect(page.locator(".file")).to_contain_text("takes the place of condition[1].resistance")
    unfold(page, "condition[1]")
    press(page, "Add another condition")
    expect(field(page, "condition[2].wake_fraction")).to_have_value("0.3")
    enter(page, "condition[2].speed", "18 kn")
    page.get_by_role("button", name="Remove this condition").first.click()
    press(page, "Remove resistance-reference.csv")
    expect(field(page, "condition[1].speed")).to_have_value("18 kn")
    expect(field(page, "condition[1].resistance")).to_have_value("")
    expect(fault_beside(page, "condition[1].resistance")).to_have_text("Please answer this.")

    press(page, "New case")
    press(page, "Tug")
    press(page, "New case")
    page.locator("#recent").get_by_role("button", name="Container ship").click()
    expect(field(page, "condition[1].speed")).to_have_value("18 kn")


def test_an_owners_rpm_is_taken_to_be_at_full_throttle_as_the_question_says(page):
    press(page, "Sailing yacht")
    page.select_option("#job", "check")
    press(page, "Run")
    expect(fault_beside(page, "engine.power")).to_have_text("Please answer this.")
    answers = {label: text for label, text in YACHT.items() if "diameter" not in label}
    for label, text in (answers | {"Size": "16x16", "Number of blades": "3", "Rpm at full throttle": "3000"}).items():
        page.get_by_role("textbox", name=label).fill(text)
    expect(page.locator(".banner")).to_contain_text("it is over-pitched, and the engine reaches 3000 of its 3600 rpm")
    page.get_by_role("textbox", name="Rpm at full throttle").fill("")
    expect(page.locator(".banner")).to_contain_text("would reach only about")


def test_a_misspelt_key_can_be_mended_and_text_stays_text(page, tmp_path):
    hostile = "<img src=x onerror=alert(1)>"
    text = (CONFIGS / "outboard.toml").read_text().replace("[engine]", f'[engine]\n"{hostile}" = 1')
    (tmp_path / "mine.toml").write_text(text.replace('name = "', f'name = "{hostile}'))
    drop(page, tmp_path / "mine.toml")
    expect(page.locator("#faults")).to_contain_text("Unknown key")
    page.get_by_role("textbox", name="engine.<img").fill("")
    answered(page)
    expect(page.locator("#answer-title")).to_contain_text(hostile)
    assert page.locator("img").count() == 0


def test_by_keyboard_alone_on_a_narrow_screen(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("button", name="Sailing yacht").wait_for()
    assert fits_the_window(page)
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    for text in YACHT.values():
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    assert answered(page)["Diameter x pitch"] == "16 x 13 in"
    expect(page.locator(".banner")).to_be_in_viewport()
    page.get_by_role("button", name="Pin this answer").press("Enter")
    page.get_by_role("button", name="Show the evidence").press("Enter")
    expect(page.locator("#appendices")).to_be_visible()
    assert fits_the_window(page)
