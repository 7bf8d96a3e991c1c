"""The report's explorer and its viewer, in headless Chromium."""

import io
import tomllib

import numpy as np
import pytest
from PIL import Image

import propdesign
from tests.browser import IN_A_BROWSER, visiting
from tests.cases import example, ship
from tests.report.results import container_ship

pytestmark = IN_A_BROWSER


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return propdesign.save(container_ship(), tmp_path_factory.mktemp("report"))[0].as_uri()


def pixels(locator):
    locator.page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
    return np.array(Image.open(io.BytesIO(locator.screenshot())).convert("RGB").resize((300, 300)), dtype=int)


def test_point_click_filter_pin_sort_and_copy(address):
    result = container_ship()
    with visiting(address) as visit:
        page, front = visit.page, result.front
        assert page.locator("#front svg:visible").count() == 1

        row = result.shortlist["smallest"]
        dot = page.locator(f'circle[data-row="{row}"]')
        dot.hover()
        assert f"efficiency {front.efficiency[row]:.4f}" in page.inner_text("#readout")
        dot.click()
        assert "Carmichael" in page.inner_text("#detail table")
        assert page.locator("#detail svg").count() == 2
        page.get_by_role("button", name="Copy as").click()
        checked = propdesign.check(ship(example("container-ship"), **tomllib.loads(page.inner_text("#detail pre"))))
        assert checked.feasible
        assert checked.design.free_running.efficiency == pytest.approx(front.efficiency[row])
        page.get_by_role("button", name="Pin", exact=True).click()

        page.get_by_label("Diameter (m), at most").fill("7.4567")
        kept = (front.diameter_m <= 7.4567).sum()
        assert page.inner_text("#remaining").startswith(f"{kept} of {len(front)}")
        assert page.locator("#chart circle:not(.out)").count() == kept

        page.focus("#chart")
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Enter")
        page.get_by_role("button", name="Pin", exact=True).press("Enter")
        assert page.locator("#pinned th").count() == 3

        page.click("#explorer summary")
        page.get_by_role("button", name="EAR").click()
        areas = list(map(float, page.locator("#designs tbody tr:visible td:nth-child(5)").all_inner_texts()))
        assert len(areas) == kept
        assert areas == sorted(areas)

        page.set_viewport_size({"width": 360, "height": 700})
        page.wait_for_function("document.documentElement.scrollWidth <= 360", timeout=5000)
        assert (visit.troubles, visit.requests) == ([], [address])


def test_it_reads_without_javascript(address):
    with visiting(address, java_script_enabled=False) as visit:
        plain = visit.page
        assert plain.locator("#designs tbody tr").count() == len(container_ship().designs)
        assert plain.locator("#front svg:visible").count() == 1
        assert plain.locator(".viewer img").is_visible()
        assert plain.locator("#chart:visible, canvas:visible, button:visible").count() == 0
        plain.get_by_text("The design worked by hand").click()
        assert plain.get_by_text("Resistance and pull overcome").is_visible()


def test_the_propeller_turns_and_its_cavity_grows_in_the_wake_peak(address):
    with visiting(address) as visit:
        page, canvas = visit.page, visit.page.locator(".viewer canvas")
        first = pixels(canvas)
        page.emulate_media(media="print")
        assert np.abs(pixels(page.locator(".viewer img")) - first).mean() < 3  # two painters, one picture
        page.emulate_media(media="screen")

        canvas.drag_to(canvas, source_position={"x": 100, "y": 150}, target_position={"x": 220, "y": 150})
        dragged = pixels(canvas)
        canvas.press("ArrowUp")
        assert np.abs(dragged - first).mean() > 10
        assert np.abs(pixels(canvas) - dragged).mean() > 2

        page.get_by_role("button", name="Cavity").click()
        vapour = []
        for step in ("0", "13", "18"):
            page.get_by_label("Blade angle").fill(step)
            red, _, blue = pixels(canvas).transpose(2, 0, 1)
            vapour.append((blue > red + 20).sum())
        assert vapour[0] < vapour[1] < vapour[2]
        assert page.inner_text(".viewer output") == "At the top: the cavity covers over 0.7 of the chord."
        assert visit.troubles == []
