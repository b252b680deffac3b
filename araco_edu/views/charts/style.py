"""The look of every figure, and how one is shown with its alt text."""

import base64

from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from .picture import as_png

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, PINK = "#0072b2", "#d55e00", "#009e73", "#cc79a7"
ORANGE, SKY, GREY, INK = "#e69f00", "#56b4e9", "#7b8794", "#1c2430"
SERIES = (BLUE, RED, GREEN, PINK, ORANGE, SKY, GREY)
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 2)), (0, (1, 3)))
HATCHES = ("", "///", "...", "xxx", "\\\\\\", "++", "oo")
# The book's dark theme inverts a chart. So call a shade stronger or fainter, never darker.
GROUND = LinearSegmentedColormap.from_list("ground", ["#8794a3", "#ffffff"])
NARROW = 4.6  # inches: narrow enough that a phone need hardly shrink the words


def panels(
    columns: int = 1, *, height: float = 3.2, rows: int = 1, narrow: bool = False
) -> tuple[Figure, list[Axes]]:
    """A figure that pyplot does not know about, so it shows only when asked to."""
    width = NARROW if narrow else 6.8 if columns > 1 else 6.0
    figure = Figure(figsize=(width, height), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    for each in axes:
        each.spines[["top", "right"]].set_visible(False)
    return figure, axes


def plain_ticks(*log_axes: Axis) -> None:
    """For an experiment: minor ticks and typeset powers can double the time of its picture."""
    for axis in log_axes:
        axis.minorticks_off()
        axis.set_major_formatter("{x:g}")


def show(figure: Figure, alt: str) -> None:
    """Display a figure. ``alt`` says what it shows, for a reader who cannot see it."""
    for each in figure.axes:
        shared = each.get_shared_y_axes().get_siblings(each)
        if each.axison and not (each.get_xlabel() and any(a.get_ylabel() for a in shared)):
            raise ValueError(f"label both axes of this figure: {alt}")
    picture = base64.b64encode(as_png(figure)).decode()
    data = {"image/png": picture, "text/plain": f"Figure: {alt}"}
    display(data, metadata={"image/png": {"alt": alt}}, raw=True)
