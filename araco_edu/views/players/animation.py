"""Draws a player's recording as a GIF, or one iteration of it as a still."""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from ...algorithm.arrays import Floats
from ...records import Data
from ..charts.style import BLUE, GREEN, GROUND, INK, PINK, RED

FRAME_MS, LAST_FRAME_MS = 350, 2000
_MARKS: dict[str, dict[str, Any]] = {
    "first box": {"color": INK, "linestyle": ":", "linewidth": 1.2},
    "box": {"color": BLUE, "linewidth": 2},
    "next box": {"color": INK, "linestyle": "--", "linewidth": 1},
    "ants": {"color": INK, "linestyle": "", "marker": "o", "markersize": 3},
    "scout": {"color": GREEN, "linestyle": "", "marker": "*", "markersize": 12},
    "best": {"color": RED, "linestyle": "", "marker": "D", "markersize": 6, "mec": "white"},
    "its path": {"color": RED, "linewidth": 1.3},
    "rival": {"color": PINK, "linestyle": "--", "linewidth": 1.6},
}


def _floats(values: Any) -> Floats:
    return np.array(values, dtype=float)  # None becomes NaN, which is not drawn


class _Map:
    """One panel of one frame. With a single variable, the vertical axis is f."""

    def __init__(self, ax: Axes, axes: list[int], scene: Data, title: str) -> None:
        self._ax, self._axes, self._flat = ax, axes, len(axes) == 1
        for artist in [*ax.lines, *ax.images]:
            artist.remove()
        view, tile = scene["view"], _floats(scene["tile"])
        if self._flat:
            ax.plot(np.linspace(view[0][0], view[0][1], len(tile)), tile, color=INK, linewidth=1)
            heights = tile[abs(tile) < 1e300].tolist() or [0.0]
            low, high = min(heights), max(heights)
            view = [view[0], [low - (high - low) / 6, high + (high - low) / 12]]
        else:
            shades = np.sqrt(np.where(tile < 0, np.nan, tile) / 256)
            look: Data = {"interpolation": "bilinear", "interpolation_stage": "data"}
            look |= {"origin": "lower", "aspect": "auto", "vmin": 0, "vmax": 1}
            side, extent = round(len(tile) ** 0.5), (*view[0], *view[1])
            ax.imshow(shades.reshape(side, side), GROUND.resampled(12), extent=extent, **look)
        ax.set_xlim(ax.xaxis.get_major_locator().nonsingular(*view[0]))
        ax.set_ylim(ax.yaxis.get_major_locator().nonsingular(*view[1]))
        ax.set(xlabel=f"x{axes[0] + 1}", ylabel="f" if self._flat else f"x{axes[1] + 1}")
        ax.set_title(title, fontsize=10, loc="center", y=1)

    def mark(self, kind: str, points: Any) -> None:
        if len(points):
            self._ax.plot(*_floats(points).T, scalex=False, scaley=False, **_MARKS[kind])

    def point(self, x: Any, f: float | None) -> list[Any]:
        return [x[i] for i in self._axes] + [f] * self._flat

    def path(self, kind: str, steps: list[Data]) -> None:
        self.mark(kind, [self.point(step["bestX"], step["bestF"]) for step in steps])

    def box(self, kind: str, domain: Any, corners: Any = None) -> None:
        """``corners`` are those of a turned box."""
        ends = _floats([domain[i] for i in self._axes] + [self._ax.get_ylim()] * self._flat)
        corners = corners or [ends[[0, 1], side] for side in ([0, 0], [1, 0], [1, 1], [0, 1])]
        self.mark(kind, [*corners, corners[0]])

    def ants(self, step: Data) -> None:
        points = step["walked"]["points"]
        low, high = self._ax.get_ylim()
        self.mark("ants", [[*point, low + (high - low) / 20][:2] for point in points])


def _caption(run: Data, index: int) -> str:
    step = run["steps"][index]
    words = [f"Iteration {index + 1} of {len(run['steps'])}"]
    words += [f"{step['nfev']:,.0f} objective calls"] if step["nfev"] is not None else []
    words += [f"best f = {step['bestF']:.4g}"] if step["bestF"] is not None else []
    return "  ·  ".join(words)


def _figures(run: Data, indices: Iterable[int]) -> Iterator[Figure]:
    """The same figure, drawn afresh for each."""
    figure = Figure(figsize=(7.6, 3.9), dpi=100, facecolor="white")
    places = {"left": 0.085, "right": 0.97, "bottom": 0.21, "top": 0.79, "wspace": 0.33}
    left, right = figure.subplots(1, 2, gridspec_kw=places)  # fixed, so that nothing jitters
    for ax, label_at in (left, -0.16), (right, -0.24):
        ax.locator_params(nbins=3)
        ax.tick_params(labelsize=8)
        ax.ticklabel_format(scilimits=(-2, 4))
        ax.yaxis.set_label_coords(label_at, 0.5)
        for axis in ax.xaxis, ax.yaxis:
            axis.get_offset_text().set_fontsize(7)
    title = textwrap.shorten(run.get("title") or "", 80, placeholder="…")
    figure.text(0.5, 0.945, title, ha="center", weight="bold", parse_math=False)
    caption = figure.text(0.5, 0.89, "", ha="center")
    steps, rival = run["steps"], run.get("rivals", [{"steps": []}])[0]
    absent = {"scout": "winner" not in steps[0], "rival": not rival["steps"]}
    keys = {kind: Line2D([], [], **mark) for kind, mark in _MARKS.items() if not absent.get(kind)}
    names = [rival["label"] if kind == "rival" else kind for kind in keys]
    legend: Data = {"ncols": len(keys), "frameon": False, "fontsize": 9, "columnspacing": 1.2}
    figure.legend(keys.values(), names, loc="lower center", **legend)

    for index in indices:
        step = steps[index]
        whole = _Map(left, run["axes"], run["overview"], "The whole journey")
        whole.box("first box", steps[0]["domain"], steps[0].get("corners"))
        if others := rival["steps"][: index + 1]:
            whole.path("rival", others)
            whole.box("rival", others[-1]["domain"], others[-1].get("corners"))
        close = _Map(right, run["axes"], step.get("scene", run["overview"]), "Close up")
        if step["next"] and not (step.get("ends_start") or step.get("swept")):
            close.box("next box", step["next"], step.get("nextCorners"))
        for each in whole, close:
            each.box("box", step["domain"], step.get("corners"))
            each.path("its path", steps[: index + 1])
        close.ants(step)
        if step.get("scout"):
            close.mark("scout", [close.point(step["scout"], step.get("scout_f"))])
        for each in whole, close:
            each.path("best", [step])
        caption.set_text(_caption(run, index))
        yield figure


def _frames(run: Data) -> Iterator[Image.Image]:
    for figure in _figures(run, range(len(run["steps"]))):
        (canvas := FigureCanvasAgg(figure)).draw()
        yield Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def save_still(run: Data, index: int, path: str | Path) -> None:
    with np.errstate(all="ignore"):
        next(_figures(run, [min(max(index, 0), len(run["steps"]) - 1)])).savefig(path, dpi=200)


def save_gif(run: Data, path: str | Path) -> None:
    # Each mark's colour, fading to white. One palette for all frames keeps the file small.
    inks = [BLUE, RED, GREEN, PINK, INK, "#000000", "#8794a3"]
    colours = np.array([list(bytes.fromhex(ink[1:])) for ink in inks])
    fades = [255 - (255 - ink) * share for ink in colours for share in np.linspace(1, 0, 12)]
    palette = Image.new("P", (1, 1))
    palette.putpalette(np.rint(fades).astype(np.uint8).tobytes())
    with np.errstate(all="ignore"):
        frames = [each.quantize(palette=palette, dither=Image.Dither.NONE) for each in _frames(run)]
    times = [FRAME_MS] * (len(frames) - 1) + [LAST_FRAME_MS]
    duration = times if len(times) > 1 else LAST_FRAME_MS
    frames[0].save(path, "gif", save_all=True, append_images=frames[1:], duration=duration, loop=0)
