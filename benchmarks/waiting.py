"""How long a user waits, in a terminal and in the page. Run: python benchmarks/waiting.py

The page is driven in headless Chromium, which must be on the PATH.
"""

import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time

from playwright.sync_api import Page, sync_playwright
from timing import CONFIGS, IMPORTS, finish, judge, process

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


def commands(imports: float) -> None:
    for job, name, most in (
        ("check", "twin-screw", 2.2),
        ("check", "outboard", 2.2),
        ("optimise", "container-ship", 3),
    ):
        taken, _ = process("-m", "propdesign", job, CONFIGS / f"{name}.toml", repeats=5)
        judge(f"{job} {name} with its report ({taken:.2f} s) over imports", taken / imports, at_most=most)


def following(page: Page, example: str, job: str, key: str, texts: list[str]) -> float:
    """The best of several values that the server has not seen, as for the imports."""
    page.evaluate("sessionStorage.clear(); localStorage.clear()")
    page.reload()
    page.get_by_role("button", name=example, exact=True).click()
    page.select_option("#job", job)
    page.wait_for_selector("#pin:enabled")
    times = []
    for text in texts:
        time.sleep(0.5)  # as a user would, which lets the worker store the last result
        times.append(page.evaluate(CHANGE, [key, text]))
    return min(times)


def in_the_page(imports: float) -> None:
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
                taken = following(page, example, job, key, [f"{first + step} {unit}" for step in range(7)])
                judge(f"in the page, {job} {example} ({taken:.2f} s) over imports", taken / imports, at_most=most)
        finally:
            server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    imports, _ = process("-c", IMPORTS, repeats=5)
    print(f"     imports {imports:.2f} s")
    commands(imports)
    in_the_page(imports)
    finish()
