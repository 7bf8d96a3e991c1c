"""How long a user waits, in a terminal and in the page. Run: python benchmarks/waiting.py

The page is driven in headless Chromium, which must be on the PATH.
"""

import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial

from playwright.sync_api import Page, sync_playwright
from timing import CONFIGS, IMPORTS, finish, judge, process

TURNS = 7
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
# From the change of a field until the browser has painted the new answer, in seconds.
CHANGE = """async ([key, text]) => {
    const input = document.getElementById(`key-${key}`), start = performance.now();
    const shown = new Promise((resolve) => {
        new MutationObserver(resolve).observe(document.getElementById("answer"), { childList: true });
    });
    input.value = text;
    ["input", "change"].forEach((kind) => input.dispatchEvent(new Event(kind)));
    await shown;
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return (performance.now() - start) / 1000;
}"""


def against_the_imports(what: str, timed: Callable[[int], float], at_most: float) -> None:
    """The two take turns, and the median of their ratios counts, since a machine's speed drifts."""
    pairs = [(timed(turn), process("-c", IMPORTS, repeats=1)[0]) for turn in range(TURNS)]
    taken, imports = map(statistics.median, zip(*pairs, strict=True))
    ratio = statistics.median(ours / theirs for ours, theirs in pairs)
    judge(f"{what} ({taken:.2f} s) over the imports ({imports:.2f} s)", ratio, at_most=at_most)


def command_time(job: str, example: str, turn: int) -> float:
    return process("-m", "propdesign", job, CONFIGS / f"{example}.toml", repeats=1)[0]


def change_time(page: Page, key: str, first: int, unit: str, turn: int) -> float:
    """Each turn has a value that the server has not seen."""
    taken = page.evaluate(CHANGE, [key, f"{first + turn} {unit}"])
    time.sleep(0.3)  # for the worker to store the result, which would slow the imports
    return taken


def commands() -> None:
    for job, example, most in (
        ("check", "twin-screw", 2.2),
        ("check", "outboard", 2.2),
        ("optimise", "container-ship", 3),
    ):
        against_the_imports(f"{job} {example} with its report", partial(command_time, job, example), most)


def open_example(page: Page, example: str, job: str) -> None:
    page.evaluate("sessionStorage.clear(); localStorage.clear()")
    page.reload()
    page.get_by_role("button", name=example, exact=True).click()
    page.select_option("#job", job)
    page.wait_for_selector("#pin:enabled")


def in_the_page() -> None:
    command = [sys.executable, "-m", "propdesign", "serve", "--port", "0", "--no-browser"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET).new_page()
            page.goto(re.search(r"http\S+", server.stdout.readline())[0])
            for example, job, key, first, unit, most in (
                ("twin-screw", "check", "condition[1].resistance", 640, "kN", 0.25),
                ("outboard", "check", "engine.power", 140, "hp", 0.25),
                ("container-ship", "optimise", "condition[1].resistance", 1780, "kN", 1),
            ):
                open_example(page, example, job)
                against_the_imports(f"in the page, {job} {example}", partial(change_time, page, key, first, unit), most)
        finally:
            server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    commands()
    in_the_page()
    finish()
