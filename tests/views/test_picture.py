"""Charts as pictures, and their panels stacked for a phone."""

import io

import numpy as np
import pytest
from PIL import Image

from araco_edu.views.charts.picture import as_png, picture, stacked
from araco_edu.views.charts.style import panels

PAINTS = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def painted(png, paint):
    """The rows and the columns of the pixels in this colour."""
    return (np.array(Image.open(io.BytesIO(png))) == paint).all(axis=2).nonzero()


@pytest.mark.parametrize("columns", [2, 3])
@pytest.mark.parametrize("shared", [False, True])
def test_panels_in_a_row_stack_in_order_at_their_own_size(columns, shared):
    figure, axes = panels(columns)
    for ax, paint in zip(axes, PAINTS, strict=False):
        ax.set(facecolor=np.divide(paint, 255), xlabel="x")
        if shared and ax is not axes[0]:
            ax.sharey(axes[0])
    wide = as_png(figure)
    tall, floor = stacked(wide), 0
    assert Image.open(io.BytesIO(tall)).width < 450
    for paint in PAINTS[:columns]:
        rows, _ = painted(tall, paint)
        assert len(rows) == len(painted(wide, paint)[0]) and rows.min() > floor
        floor = rows.max()
    assert picture(wide, "<b>").count("<source") == 1 and "<b>" not in picture(wide, "<b>")


def test_any_other_layout_is_left_as_it_is():
    with_bar, (ax,) = panels()
    with_bar.colorbar(ax.imshow([[0, 1]]))
    for figure in panels()[0], panels(rows=2)[0], panels(2, rows=2)[0], with_bar:
        assert "<source" not in picture(figure, "A chart.")
