"""Times the figures, players and experiments: ``python -m benchmarks.widgets``."""

import statistics
import tempfile
import time
from importlib import import_module
from pathlib import Path

import chromium
from javascript import script

from araco_edu import problems
from araco_edu.experiments.report import text_table
from araco_edu.views import Player, figure
from araco_edu.views.players.playground import LANDSCAPES

#: From a key press until the browser has painted, which a task posted from the next frame follows.
REDRAW = """async (root) => {
  const times = [];
  for (let i = 0; i < 50; i++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    await new Promise((done) => setTimeout(done));
    times.push(performance.now() - began);
  }
  return times;
}"""
RUN = """(landscape) => Array.from({ length: 21 }, (_, seed) => {
  const began = performance.now();
  runSearch({ landscape, box: LANDSCAPES[landscape].box, seed });
  return performance.now() - began;
})"""
#: Likewise for a figure's handle, which goes to and fro so that every press changes the drawing.
DRAG = """async (handle) => {
  const times = [];
  let key = "ArrowRight";
  for (let i = 0; i < 60; i++) {
    await new Promise(requestAnimationFrame);
    if (handle.ariaValueNow === handle.ariaValueMax) key = "ArrowLeft";
    if (handle.ariaValueNow === handle.ariaValueMin) key = "ArrowRight";
    const began = performance.now();
    handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
    await new Promise((done) => setTimeout(done));
    times.push(performance.now() - began);
  }
  return times;
}"""
FIGURES = "guess grid roulette increment adjustment acceleration expansion valley".split()
FRAME_MS = 16  #: A figure's median redraw must fit in one frame.
LESSONS = "grid", "ants", "increment", "adjustment", "acceleration", "expansion", "whole_loop"


def in_the_browser():
    with chromium.launch() as browser, tempfile.TemporaryDirectory() as folder:
        page, path = browser.new_page(), Path(folder, "player.html")
        for name in FIGURES:
            figure(name).save(path)
            page.goto(path.as_uri())
            for number, handle in enumerate(page.get_by_role("slider").all(), 1):
                yield f"a figure, {name}, handle {number}", handle.evaluate(DRAG)
        for n in 1, 2, 10:
            Player(problems.get("sphere", n=n)).save(path)
            page.goto(path.as_uri())
            yield f"a player's step, n = {n}", page.locator(".araco-player").evaluate(REDRAW)
        for n in 2, 10:
            Player(problems.get("sphere", n=n), iterations=120, start=30, working=1).save(path)
            page.goto(path.as_uri())
            yield f"a step of the working, n = {n}", page.locator(".araco-working").evaluate(REDRAW)
        for name in LANDSCAPES:
            page.goto("about:blank")
            page.add_script_tag(content=script("playground/live.js", "playground/landscapes.js"))
            yield f"200 live iterations, {name}", page.evaluate(RUN, name)


def in_the_kernel():
    for name in LESSONS:
        experiment, times = import_module(f"araco_edu.views.lessons.{name}").experiment(), []
        for _ in range(5):
            began = time.perf_counter()
            experiment.after_the_change()
            times.append(1e3 * (time.perf_counter() - began))
        yield f"an experiment, {name}", times


if __name__ == "__main__":
    timings = [*in_the_browser(), *in_the_kernel()]
    rows = [[name, f"{statistics.median(ms):.0f}", f"{max(ms):.0f}"] for name, ms in timings]
    print(text_table(rows, ["", "median ms", "slowest ms"]))
    figures = {name: statistics.median(ms) for name, ms in timings if name.startswith("a figure")}
    if slow := [name for name, ms in figures.items() if ms > FRAME_MS]:
        raise SystemExit(f"Over {FRAME_MS} ms: {'; '.join(slow)}")
