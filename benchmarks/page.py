"""Times the Python in a built book's pages, on a local server.

    python -m benchmarks.page araco-book

Each page gets a new browser window with an empty cache. Times are taken in the page, from the key
or the click until the result is on show. A browser that asks to save data gets no head start, so
that is how "from cold" is measured.
"""

import math
import statistics
import sys
from collections import defaultdict
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path

import chromium
from panels import PATIENCE, WATCH_WORKERS, WITH_A_KERNEL, Experiment, finished
from pyodide_copy import Cdn
from reader import SOLUTIONS, Exercise

from araco_edu.experiments.report import text_table

READING = 10_000  # milliseconds
FREEZE_TRIALS = 5  # a long freeze is rare, and one trial could miss it
FIRST_CHECK = "First check, after ten seconds of reading"
LATER_CHECK = "Later checks, median of 3"
READ_REDRAW = "First redraw, after ten seconds of reading"
COLD_REDRAW = "First redraw of an experiment, from cold"
LATER_REDRAW = "Later redraws, median of 5"
LONGEST_REDRAW = "Later redraws, longest of 5"
ANY_CONTROL = "A step of any control"
COLD_RUN = "The laboratory's first Run, from cold"
LATER_RUN = "The laboratory's later Runs, median of 5"
FREEZE = "Longest freeze, typing or dragging while Python starts"
#: In seconds. The slowest page must be under it.
TARGETS = {FIRST_CHECK: 1, LATER_CHECK: 0.3, COLD_REDRAW: 10, LATER_REDRAW: 1, FREEZE: 0.1}

#: From the next key or click in a panel until the frame after its progress bar has gone.
START_THE_CLOCK = """(panel) => {
  window.timed = new Promise((resolve) => {
    let began;
    const shares = new Set();
    const bar = panel.querySelector("progress");
    for (const type of ["keydown", "click"]) {
      panel.addEventListener(type, () => (began ??= performance.now()), { capture: true });
    }
    new MutationObserver(() => {
      if (!bar.hidden) return shares.add(bar.value);
      requestAnimationFrame(() => resolve([(performance.now() - began) / 1000, shares.size]));
    }).observe(bar, { attributes: true });
  });
}"""
#: Notes the gaps between frames, from the moment that the page asks for its first worker's script.
WATCH_FRAMES = """
window.gaps = [];
window.fetch = ((plain) => (address, options) => {
  let last = performance.now();
  const frame = () => {
    gaps.push(-last + (last = performance.now()));
    requestAnimationFrame(frame);
  };
  if (!gaps.length && address === ARACO_SITE.worker) requestAnimationFrame(frame);
  return plain(address, options);
})(fetch);"""


def timed(panel, act, tone):
    """The seconds that it took, and how many positions its progress bar showed."""
    panel.evaluate(START_THE_CLOCK)
    act()
    measured = panel.page.evaluate("timed")
    status = finished(panel)
    assert status.get_attribute("data-tone") == tone, status.inner_text()
    return measured


def check(exercise):
    seconds, _ = timed(exercise.panel, lambda: exercise.press("Run"), "right")
    # A whole search follows each check in the same worker, and the next check would wait for it.
    exercise.page.wait_for_function("!document.querySelector('progress:not([hidden])')")
    return seconds


def stepper(control):
    """A slider or a list turns back only at its end, since a setting seen before may be cached."""
    keys = ["ArrowUp", "ArrowDown"]

    def move():
        before = control.input_value()
        control.press(keys[0])
        if control.input_value() == before:
            keys.reverse()
            control.press(keys[0])

    return control.click if control.get_attribute("type") == "checkbox" else move


def redraws(experiment):
    """Time one act after another: its Run, a step of its first slider or list, or its switches."""
    panel = experiment.panel
    run = panel.get_by_role("button", name="Run", exact=True)
    first = panel.locator("input[type=range], select").all()[:1]
    controls = first or panel.get_by_role("checkbox").all()
    acts = [run.click] if run.count() else list(map(stepper, controls))
    return (timed(panel, act, "plain") for act in cycle(acts))


def every_control(experiment):
    for control in experiment.panel.locator("input:not([type=text]), select").all():
        if control.is_visible():
            yield (
                control.get_attribute("name"),
                timed(experiment.panel, stepper(control), "plain")[0],
            )


def time_checks(visit):
    for name, (address, solution) in SOLUTIONS.items():
        with visit(address) as page:
            exercise = Exercise(page, name)
            page.wait_for_timeout(READING)
            exercise.editor.fill(solution)
            yield FIRST_CHECK, name, check(exercise)
            yield LATER_CHECK, name, statistics.median(check(exercise) for _ in range(3))


def time_experiments(visit, book):
    for stem in WITH_A_KERNEL:
        address = f"{stem}.html"
        for number in range((book / address).read_text("utf-8").count(" data-experiment=")):
            name = f"{stem}, experiment {number + 1}"
            with visit(address, cold=True) as page:
                experiment = Experiment.all_on(page)[number]
                is_laboratory = experiment.plan().on_request
                times = redraws(experiment)
                seconds, positions = next(times)
                assert positions > 2, f"{name} showed no progress"
                yield COLD_RUN if is_laboratory else COLD_REDRAW, name, seconds
                later = [next(times)[0] for _ in range(5)]
                yield LATER_RUN if is_laboratory else LATER_REDRAW, name, statistics.median(later)
                for control, seconds in () if is_laboratory else every_control(experiment):
                    yield ANY_CONTROL, f"{name}, {control}", seconds
            if is_laboratory:
                continue
            yield LONGEST_REDRAW, name, max(later)  # a cache can flatter the median
            with visit(address) as page:
                experiment = Experiment.all_on(page)[number]
                experiment.panel.scroll_into_view_if_needed()
                page.wait_for_timeout(READING)
                yield READ_REDRAW, name, next(redraws(experiment))[0]


def drag_until(page, handle, is_done):
    handle.hover()
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.down()
    while not is_done():
        for step in -30, 30:
            page.mouse.move(x + step, y, steps=10)
    page.mouse.up()


def time_freezes(visit):
    """In chapter 2: while the checkers' Python starts, and then the experiment's."""

    def longest(page):
        return max(page.evaluate("gaps")) / 1000

    with visit("02_grid.html") as page:
        Exercise(page, "make_points").editor.click()
        while not page.evaluate("started"):
            page.keyboard.type("x = 1\n", delay=50)
        yield FREEZE, "typing", longest(page)
    with visit("02_grid.html") as page:
        handle = page.locator("[data-figure]").get_by_role("slider").first
        drag_until(page, handle, lambda: page.evaluate("started"))
        yield FREEZE, "dragging a figure", longest(page)
    with visit("02_grid.html", cold=True) as page:
        [experiment] = Experiment.all_on(page)
        experiment.picture.evaluate("(e) => (window.stored = e)")
        slider = experiment.panel.get_by_role("slider").first
        drag_until(page, slider, lambda: not page.evaluate("stored.isConnected"))
        yield FREEZE, "dragging an experiment's slider", longest(page)


def main(book):
    has_packages = any(book.glob("pyodide/numpy-*"))
    times, missed = defaultdict(list), []
    with chromium.served(book) as site, chromium.launch() as browser:

        @contextmanager
        def visit(address, cold=False):
            with chromium.new_context(browser, save_data=cold) as context:
                if not has_packages:
                    Cdn(context)
                page = context.new_page()
                page.set_default_timeout(PATIENCE)
                page.add_init_script(WATCH_WORKERS + WATCH_FRAMES)
                page.goto(site + address)
                page.evaluate("window.MathJax?.startup?.promise")
                yield page

        source = "the site" if has_packages else "a stand-in for the CDN"
        print(f"Chromium {browser.version}. NumPy and Matplotlib come from {source}.")
        freezes = [time_freezes(visit) for _ in range(FREEZE_TRIALS)]
        for part in *freezes, time_experiments(visit, book), time_checks(visit):
            for measure, name, seconds in part:
                print(f"{seconds:7.3f} s  {measure}: {name}", flush=True)
                times[measure].append(seconds)
                if seconds >= TARGETS.get(measure, math.inf):
                    missed.append(f"\n  {measure}: {name}")

    rows = [
        [measure, len(each), *(f"{f(each):.3g}" for f in (min, statistics.median, max))]
        + [TARGETS.get(measure, "")]
        for measure, each in times.items()
    ]
    print(f"\n{text_table(rows, ['Seconds', 'Cases', 'Quickest', 'Median', 'Slowest', 'Target'])}")
    print(f"Over the target:{''.join(missed) or ' none'}")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()) if len(sys.argv) == 2 else __doc__)
