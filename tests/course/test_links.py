"""Pages and chapters are also read where they lie, as on GitHub."""

import re

import pytest

from araco_edu.course.course_file import BOOK, NOTEBOOKS, ROOT

TEXTS = [ROOT / "README.md", *sorted(BOOK.glob("*.md")), *sorted(NOTEBOOKS.glob("*.py"))]


def dead_links(text, folder):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|py|png|gif))[#)]", text)
    return [link for link in links if not (folder / link).is_file()]


def test_a_dead_link_is_noticed():
    text = "[a](02_grid.ipynb#x), [b](../notebooks/02_grid.ipynb), [c](terms.md)"
    assert dead_links(text, BOOK) == ["02_grid.ipynb"]


@pytest.mark.parametrize("path", TEXTS, ids=lambda path: path.name)
def test_every_link_works_in_the_repository(path):
    assert dead_links(path.read_text(encoding="utf-8"), path.parent) == []
