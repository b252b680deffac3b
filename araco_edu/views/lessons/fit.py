"""A real fit."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...algorithm.arrays import Floats
from ..charts.style import DASHES, INK, SERIES, panels, show


def curves(
    x: Floats, y: Floats, model: Callable[..., Floats], fits: Mapping[str, Sequence[float]]
) -> None:
    """The measurements, and the model's curve for each named set of unknowns."""
    figure, (ax,) = panels()
    ax.plot(x, y, "o", color=INK, label="measured")
    dense = np.linspace(0, 1.05 * max(x), 400)
    for (name, unknowns), colour, dashes in zip(fits.items(), SERIES, DASHES, strict=False):
        ax.plot(dense, model(dense, *unknowns), color=colour, linestyle=dashes, label=name)
    ax.set(xlabel="days", ylabel="oxygen demand, mg per litre")
    ax.legend(loc="center right")
    show(figure, f"Measurements that rise and level off, with the curves of {' and '.join(fits)}.")
