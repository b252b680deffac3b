"""A question's form in a notebook."""

import html

import nbformat
import pytest

from araco_edu.course.files import chapters
from araco_edu.course.page.by_hand import asked_in
from araco_edu.exercises.questions import GENERATORS, question
from araco_edu.views import by_hand


@pytest.mark.parametrize("name", GENERATORS)
def test_the_numbers_are_new_but_the_still_is_not(name):
    forms = [by_hand(name) for _ in range(4)]
    assert len({form.given["html"] for form in forms}) > 1
    stills = [form._repr_mimebundle_()[0] for form in forms]
    assert len({(still["text/html"], still["text/plain"]) for still in stills}) == 1
    assert by_hand(name, 5).given["html"] == by_hand(name, 5).given["html"]
    assert question(name, 5).text[0] in html.unescape(by_hand(name, 5).given["html"])


def test_each_chapter_asks_its_own_questions():
    asked = {
        name: int(path.name[:2])
        for path in chapters()[:10]
        for cell in nbformat.read(path, as_version=4).cells
        if (name := asked_in(cell.source))
    }
    assert asked == {name: module.CHAPTER for name, module in GENERATORS.items()}
