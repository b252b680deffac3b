"""The eight curve fits that NIST's Statistical Reference Datasets rate as most difficult.

The data, starting points and certified answers are NIST's, and are in ``nist.json``.
"""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats

MODELS: dict[str, Callable[..., Floats]] = {
    "BoxBOD": lambda x, a, b: a * (1 - np.exp(-b * x)),
    "Rat42": lambda x, a, b, c: a / (1 + np.exp(b - c * x)),
    "Eckerle4": lambda x, a, b, c: a / b * np.exp(-0.5 * ((x - c) / b) ** 2),
    "MGH10": lambda x, a, b, c: a * np.exp(b / (x + c)),
    "Bennett5": lambda x, a, b, c: a * (b + x) ** (-1 / c),
    "Rat43": lambda x, a, b, c, d: a / (1 + np.exp(b - c * x)) ** (1 / d),
    "MGH09": lambda x, a, b, c, d: a * (x**2 + b * x) / (x**2 + c * x + d),
    "Thurber": lambda x, a, b, c, d, e, f, g: (
        (a + x * (b + x * (c + x * d))) / (1 + x * (e + x * (f + x * g)))
    ),
}


@cache
def dataset(name: str) -> dict[str, Any]:
    text = Path(__file__).with_suffix(".json").read_text(encoding="utf-8")
    return dict(json.loads(text)["fits"][name])


def boxes(name: str) -> tuple[tuple[tuple[float, float], ...], ...]:
    """A box of ±10% about each of NIST's two starting points."""
    starts = dataset(name)["starts"]
    return tuple(tuple((b - abs(b) / 10, b + abs(b) / 10) for b in start) for start in starts)


def excess(name: str) -> Callable[[Floats], Floats]:
    """For points, one a row: the residual sum of squares ÷ the certified one. Its minimum is 1."""
    data = dataset(name)
    x, y = np.array(data["x"]), np.array(data["y"])

    def ratio(points: Floats) -> Floats:
        with np.errstate(all="ignore"):  # a wild guess may overflow, and then ranks last
            rss = np.sum((y - MODELS[name](x, *points.T[:, :, None])) ** 2, axis=1)
            return np.fmin(rss / data["rss"], np.inf)

    return ratio
