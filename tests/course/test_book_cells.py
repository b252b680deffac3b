"""How a chapter's tagged cells are rewritten for the book, and what its worker is given."""

import json
import subprocess
import sys

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from araco_edu.course.files import chapters, unpaired
from araco_edu.course.page.cells import exercise_of, for_the_book
from araco_edu.course.page.checkers import checkers_archive

QUESTION = "**Predict first.** Which?\n\n- (a) This\n- (b) That"


def code(source, tag):
    return new_code_cell(source, metadata={"tags": [tag]})


def prose(source, tag):
    return new_markdown_cell(source, metadata={"tags": [tag]})


def rewritten(*cells):
    return for_the_book(new_notebook(cells=[new_markdown_cell("# Title"), *cells]), "03_ants").cells


def test_an_editor_starts_with_the_readers_part_alone():
    source = "import math\n\nfrom araco_edu import check_f\n\ndef f():\n    1 < 2\n\ncheck_f(f)"
    assert exercise_of(code(source, "exercise")) == ("f", "import math\n\n\ndef f():\n    1 < 2\n")
    assert "1 &lt; 2" in rewritten(code(source, "exercise"))[1].source


def test_cells_are_folded_or_left_out():
    _, setup, plain = rewritten(code("a", "setup"), code("b", "notebook-only"), code("c", "other"))
    assert setup.metadata.tags == ["hide-input"] and plain == code("c", "other") | {"id": plain.id}


@pytest.mark.parametrize(
    "cells",
    [
        [code("def f(): ...", "exercise")],
        [code("print(1)", "in-search")],
        [prose(QUESTION, "predict")],
        [prose(QUESTION, "predict"), prose("**(c)** is not on offer", "solution")],
    ],
)
def test_a_cell_of_the_wrong_shape_stops_the_build(cells):
    with pytest.raises(ValueError, match=f"{cells[0].metadata.tags[0]} cell"):
        rewritten(*cells)


@pytest.mark.parametrize("chapter", chapters(), ids=lambda path: path.stem)
def test_no_exercise_is_left_where_nobody_can_type(chapter):
    cells = for_the_book(unpaired(chapter), chapter.stem).cells
    assert not [c.source for c in cells if c.cell_type == "code" and "return ..." in c.source]


def test_the_workers_code_needs_only_the_standard_library(tmp_path):
    (archive := tmp_path / "checkers.zip").write_bytes(checkers_archive())
    job = {"name": "find_q", "source": "def find_q(cost): ...", "answers": {}}
    script = "import sys; sys.path[:0] = sys.argv[1:2]; import jobs; print(jobs.run(*sys.argv[2:]))"
    words = [sys.executable, "-I", "-S", "-c", script, archive, "check", json.dumps(job)]
    ran = subprocess.run(words, capture_output=True, text=True, check=True)
    assert json.loads(ran.stdout)["message"].startswith("Not solved yet")
