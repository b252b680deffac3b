"""The stored pictures of the benchmark functions."""

import numpy as np
import pytest
from PIL import Image

from araco_edu.course.files import BOOK
from araco_edu.course.reference import draw_gallery


def shades(path):
    """Coarsely, since fonts and margins vary a little between releases of Matplotlib."""
    return np.asarray(Image.open(path).convert("L").reduce(10), float)


@pytest.mark.slow
def test_each_stored_picture_is_of_todays_function(tmp_path):
    draw_gallery(tmp_path)
    stored, drawn = (
        {path.name: shades(path) for path in folder.iterdir()}
        for folder in (BOOK / "gallery", tmp_path)
    )
    assert stored.keys() == drawn.keys(), "run `araco refresh`"
    stale = [name for name in drawn if abs(stored[name] - drawn[name]).mean() > 3]
    assert stale == [], "run `araco refresh`"
    assert abs(stored["branin.png"] - drawn["sphere.png"]).mean() > 3
