"""A figure as a PNG, and as HTML in which panels that stand side by side stack on a phone.

The PNG notes where its panels are, so a stored picture can be stacked without being drawn again.
"""

import base64
import io
import json
from html import escape

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox
from PIL import Image
from PIL.PngImagePlugin import PngImageFile, PngInfo

_DPI = 110
_NOTE = "araco-panels"
_GAP = 10  # pixels around each stacked row

_Crop = tuple[int, int, int, int]  # left, top, right, bottom


def _rows(figure: Figure) -> list[list[_Crop]]:
    """The pieces of each row of the stacked picture. Empty, unless this is one row of panels."""
    axes, places = figure.axes, [each.get_subplotspec() for each in figure.axes]
    one_row = [(1, len(axes), i, i) for i in range(len(axes))]
    if len(axes) < 2 or figure.texts or [p and p.get_geometry() for p in places] != one_row:
        return []
    width, height = figure.bbox.size

    def crop(box: Bbox) -> _Crop:
        left, bottom, right, top = np.clip(box.extents, 0, [width, height, width, height])
        return round(left), round(height - top), round(right), round(height - bottom)

    boxes = [each.get_tightbbox() or each.bbox for each in axes]
    bottom, top = Bbox.union(boxes).padded(2).intervaly
    rows = [[crop(legend.get_window_extent().padded(2))] for legend in figure.legends]
    scale = crop(Bbox.from_extents(boxes[0].x0 - 2, bottom, axes[0].bbox.x0 - 1, top))
    for each, box in zip(axes, boxes, strict=True):
        borrows = not each.get_ylabel() and each.get_shared_y_axes().joined(each, axes[0])
        left = each.bbox.x0 - 1 if borrows else box.x0 - 2
        panel = crop(Bbox.from_extents(left, bottom, box.x1 + 2, top))
        rows.append([scale, panel] if borrows else [panel])
    return rows


def _encoded(image: Image.Image, notes: PngInfo | None = None) -> bytes:
    buffer = io.BytesIO()
    buffer.name = "picture.png"  # given a format instead, Pillow would import four more as well
    image.save(buffer, pnginfo=notes)
    return buffer.getvalue()


def as_png(figure: Figure) -> bytes:
    before = figure.dpi, figure.canvas
    try:
        figure.set_dpi(_DPI)
        canvas, notes = FigureCanvasAgg(figure), PngInfo()
        pixels, size = canvas.print_to_buffer()
        if rows := _rows(figure):
            notes.add_text(_NOTE, json.dumps(rows))
    finally:
        figure.set_canvas(before[1])
        figure.set_dpi(before[0])
    drawn, paper = Image.frombytes("RGBA", size, pixels), Image.new("RGB", size, "white")
    paper.paste(drawn, mask=drawn)
    return _encoded(paper, notes)


def stacked(png: bytes) -> bytes | None:
    """The same panels, one above another, if this is a picture of several in a row."""
    image = PngImageFile(io.BytesIO(png))
    rows = [[image.crop(tuple(c)) for c in row] for row in json.loads(image.info.get(_NOTE, "[]"))]
    if not rows:
        return None
    widths = [sum(piece.width for piece in row) for row in rows]
    size = max(widths) + _GAP, sum(row[0].height + _GAP for row in rows)
    tall, top = Image.new("RGB", size, "white"), _GAP // 2
    for row, width in zip(rows, widths, strict=True):
        left = (tall.width - width) // 2
        for piece in row:
            tall.paste(piece, (left, top))
            left += piece.width
        top += row[0].height + _GAP
    return _encoded(tall)


def _address(png: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(png).decode()}"


def picture(figure: Figure | bytes, alt: str) -> str:
    """HTML for a figure, or for what ``as_png`` made of one."""
    png = figure if isinstance(figure, bytes) else as_png(figure)
    tall = stacked(png)
    source = f'<source media="(max-width: 575px)" srcset="{_address(tall)}">' if tall else ""
    return (
        f'<picture class="araco-chart">{source}'
        f'<img src="{_address(png)}" alt="{escape(alt)}" style="max-width:100%"></picture>'
    )
