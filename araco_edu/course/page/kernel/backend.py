"""Matplotlib's backend in the worker: ``plt.show()`` puts the open figures on the page."""

from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg

from .outputs import show_open_figures

FigureCanvas = FigureCanvasAgg


def show(*_: Any, **__: Any) -> None:
    show_open_figures()
