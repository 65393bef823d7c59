"""The explorer in Chromium: its size, a redraw, its draws, and whether it agrees with the rest.

With `--screenshot FILE` it instead takes the README's picture.
"""

import argparse
import io
import shutil
import statistics
import tempfile
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

import numpy as np
import pandas as pd
from PIL import Image
from playwright.sync_api import sync_playwright
from timing import print_table, seconds

import ode_model
from ode_model.cli import main
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.report.explorer import default_sets

OFFLINE = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
ONE_WORKER = "Object.defineProperty(navigator, 'hardwareConcurrency', {value: 1})"
# From a slider's event to the end of the frame that shows it, starting as a frame begins.
REDRAW = """([key, stop]) => new Promise(done => requestAnimationFrame(() => {
    const slider = document.querySelector(`[data-key="${key}"] [type=range]`);
    const start = performance.now();
    slider.value = stop;
    slider.dispatchEvent(new Event("input"));
    setTimeout(() => done(performance.now() - start));
}))"""
# From a new price to the advice; and the longest that the controls had to wait meanwhile.
DRAWS = """price => new Promise(done => {
    const box = document.querySelector('[data-key="tests.xpert.cost"] [type=text]');
    const start = performance.now();
    box.value = price;
    box.dispatchEvent(new Event("change"));
    let last = performance.now(), longest = 0;
    const timer = setInterval(() => {
        const now = performance.now();
        [last, longest] = [now, Math.max(longest, now - last)];
        if (document.body.dataset.draws !== "done") return;
        clearInterval(timer);
        done([now - start, longest]);
    }, 4);
})"""
STEPS = "all => all.map(({dataset}) => [dataset.step, +dataset.icer])"
TOLERANCE = 1e-6


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        found = shutil.which("chromium") or shutil.which("chromium-browser")
        yield playwright.chromium.launch(executable_path=found, args=OFFLINE.split())


@contextmanager
def opened(browser, path, name):
    with browser.new_page(viewport={"width": 1400, "height": 1080}) as page:
        page.add_init_script(ONE_WORKER)
        page.goto(f"{path.as_uri()}#set={name}")
        page.wait_for_selector("body[data-draws=done]", timeout=120_000)
        yield page


def measure(browser, path, name):
    python = 1000 * seconds(lambda: ode_model.ladder(ode_model.load(name)))
    with opened(browser, path, name) as page:
        first = page.evaluate("performance.now()")
        runs = [page.evaluate(DRAWS, price) for price in ("10", "15", "20")]
        budget, price = (
            [page.evaluate(REDRAW, [key, stop]) for stop in range(20, 50)]
            for key in ("budget", "tests.xpert.cost")
        )
    draws, waited = min(time for time, _ in runs), max(wait for _, wait in runs)
    times = (*map(statistics.median, (price, budget)), max(price + budget), draws, python)
    ratio = f"{draws / python:.1f}×"
    return [name, *(f"{ms:,.0f}" for ms in times), ratio, f"{waited:.0f}", f"{first:,.0f}"]


def pedtb(*arguments):
    with (
        redirect_stdout(out := io.StringIO()),
        redirect_stderr(io.StringIO()),
        suppress(SystemExit),
    ):
        main(list(arguments))
    return io.StringIO(out.getvalue())


def differences(browser, path, name):
    """How far the report's and the explorer's costs per DALY are from the command's, at most."""
    printed = pd.read_csv(pedtb("ladder", name, "--format", "csv"))
    report = path.with_name(f"{name}.html")
    # Scenarios take most of a report's time, and have no part in its steps.
    pedtb("report", name, "--set", "scenarios=null", "--out", str(report))
    with opened(browser, path, name) as page:
        explorer = dict(page.eval_on_selector_all("[data-step]", STEPS))
        page.goto(report.as_uri())
        reported = dict(page.eval_on_selector_all("[data-step]", STEPS))
    return [
        np.abs(np.array([*shown.values()]) / printed["icer"].values - 1).max()
        if list(shown) == printed["key"].tolist()
        else np.inf
        for shown in (reported, explorer)
    ]


def agreement(browser, path):
    names = [country.stem for country in bundled_countries()]
    found = np.array([differences(browser, path, name) for name in names])
    agree = found <= TOLERANCE
    print_table(
        f"Steps, order and costs per DALY against pedtb ladder, in {len(names)} countries",
        ["Output", f"Countries that agree to {TOLERANCE:g}", "Largest relative difference"],
        (
            [output, str(agree[:, i].sum()), f"{found[:, i].max():.1e}"]
            for i, output in enumerate(("The report", "The explorer"))
        ),
    )
    if not agree.all():
        raise SystemExit(f"These disagree: {', '.join(np.array(names)[~agree.all(axis=1)])}.")


def screenshot(browser, path, out):
    with opened(browser, path, "kenya&budget=5e6") as page:
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        out, optimize=True
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screenshot", type=Path, metavar="FILE")
    parser.add_argument("--times-only", action="store_true", help="skip the 31 reports")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder) / "explorer.html"
        if given.screenshot:
            ode_model.explore("kenya", path)
            screenshot(browser, path, given.screenshot)
            raise SystemExit
        making = seconds(lambda: ode_model.explore(default_sets(), path), repeats=1)
        print_table(
            f"The explorer, {path.stat().st_size / 1e6:.2f} MB with every set and made in "
            f"{making:.0f} s; times in ms",
            [
                *("Set", "Redraw for a price", "For a budget", "Slowest redraw"),
                *("Draws in, one worker", "Python's ladder", "Ratio", "Longest wait"),
                "From opening to the advice",
            ],
            (measure(browser, path, name) for name in ("nigeria", "brough2023")),
        )
        if not given.times_only:
            agreement(browser, path)
