"""The student's copy of the course: handouts, new editions, and links."""

import json
import re
from dataclasses import replace

import nbformat
import pytest
from nbformat.sign import NotebookNotary

from araco_edu.commands.cli import main
from araco_edu.course import editions, files, handout, staging
from araco_edu.course.course_file import CHOSEN, in_use
from araco_edu.course.files import chapters, copy_course, is_solution, trust_unchanged
from araco_edu.course.plain_pages import write_sealed

TOUR, GRID = "00_tour.ipynb", "02_grid.ipynb"


@pytest.fixture
def export(capsys):
    def run(folder, *options, status=0):
        assert main(["export", str(folder), *options]) == status
        return "".join(capsys.readouterr())

    return run


@pytest.fixture
def short_course(tmp_path_factory, monkeypatch):
    """Two chapters and one page, which a test may revise."""
    folder = tmp_path_factory.mktemp("shipped")
    texts = {TOUR: f"Go [on]({GRID}), or see [terms](../book/terms.md#box).", GRID: "A grid."}
    for name, text in texts.items():
        cells = [
            nbformat.v4.new_markdown_cell(text),
            nbformat.v4.new_code_cell("def make_points(): ...", metadata={"tags": ["exercise"]}),
            nbformat.v4.new_markdown_cell("The answer.", metadata={"tags": ["solution"]}),
        ]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / name)
    (folder / "terms.md").write_text(f"A [grid](../notebooks/{GRID}).\n")
    monkeypatch.setattr("araco_edu.course.files._IN_REFERENCE", {"terms.md": "reference/terms.md"})
    for module in files, handout:
        monkeypatch.setattr(module, "BOOK", folder)
    monkeypatch.setattr(staging, "NOTEBOOKS", folder)
    listed = {path.stem: path for path in sorted(folder.glob("*.ipynb"))}
    token = CHOSEN.set(replace(in_use(), folder=folder, chapters=listed))
    yield folder
    CHOSEN.reset(token)


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def contents(folder):
    return {path: path.read_bytes() for path in folder.glob("*.ipynb")}


def untouched(path):
    pass


def worked_in(path):
    replace_in(path, ": ...", ": return 'é'")


def saved_by_jupyterlab(path):
    notebook = json.loads(path.read_bytes())
    notebook["metadata"]["language_info"] = {"name": "python", "version": "3.13.1"}
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        cell["metadata"]["trusted"] = True
    path.write_bytes(json.dumps(notebook, indent=2).replace("\n", "\r\n").encode())


def unstamped(path):
    """As the first release wrote it."""
    notebook = nbformat.read(path, 4)
    del notebook.metadata["araco"], notebook.cells[0].metadata["araco"]
    nbformat.write(notebook, path)


@pytest.mark.parametrize("change", [untouched, worked_in, saved_by_jupyterlab, unstamped])
def test_only_an_old_chapter_gets_a_new_edition(short_course, export, tmp_path, change):
    export(tmp_path)
    change(tmp_path / GRID)
    assert "out of date" not in export(tmp_path)

    replace_in(short_course / GRID, "A grid.", "A finer grid.")
    before = contents(tmp_path)
    report = export(tmp_path)
    assert re.search(r"out of date.*\n +02_grid.ipynb +-> +02_grid-new.ipynb\nYour", report)
    assert b"finer" in contents(tmp_path).pop(tmp_path / "02_grid-new.ipynb")
    assert before.items() < contents(tmp_path).items() and len(contents(tmp_path)) == 3
    assert "(../02_grid-new.ipynb)" in (tmp_path / "reference" / "terms.md").read_text()


def test_work_in_a_new_edition_outlives_the_next(short_course, export, tmp_path):
    export(tmp_path)
    replace_in(short_course / GRID, "A grid.", "Second.")
    export(tmp_path)
    worked_in(tmp_path / "02_grid-new.ipynb")
    before = contents(tmp_path)
    assert "02_grid-new.ipynb" in export(tmp_path) and contents(tmp_path) == before

    replace_in(short_course / GRID, "Second.", "Third.")
    replace_in(short_course / TOUR, "Go ", "Read ")
    assert "02_grid-new-2.ipynb" in export(tmp_path)
    assert before.items() < contents(tmp_path).items()
    assert "(02_grid-new-2.ipynb)" in (tmp_path / "00_tour-new.ipynb").read_text()


@pytest.mark.parametrize("damage", [b"", b"my work", b"\xff\xfe", b"[1]", b'{"cells": [1]}'])
def test_a_file_that_is_no_notebook_is_kept(short_course, export, tmp_path, damage):
    (tmp_path / GRID).write_bytes(damage)
    assert "cannot be read" in export(tmp_path)
    assert (tmp_path / GRID).read_bytes() == damage
    assert files.has_solutions(tmp_path / "02_grid-new.ipynb")


@pytest.mark.parametrize("options", [["--student"], []])
def test_a_handout_stays_without_solutions(short_course, export, tmp_path, options):
    export(tmp_path, "--student")
    replace_in(short_course / GRID, "A grid.", "A finer grid.")
    assert "02_grid-new.ipynb" in export(tmp_path, *options)
    assert not any(b"The answer" in text for text in contents(tmp_path).values())


@pytest.mark.parametrize("name", [GRID, "02_grid-new.ipynb"])
def test_a_handout_refuses_a_folder_with_solutions(short_course, export, tmp_path, name):
    (tmp_path / name).write_bytes((short_course / GRID).read_bytes())
    assert "with solutions" in export(tmp_path, "--student", status=2)
    assert len(list(tmp_path.iterdir())) == 1


def test_a_reference_page_is_renewed_unless_it_was_edited(short_course, export, tmp_path):
    page = tmp_path / "reference" / "terms.md"
    export(tmp_path)
    replace_in(short_course / "terms.md", "A [", "The [")
    export(tmp_path)
    assert page.read_text().startswith("The [")
    for edited in f"My note. {page.read_text()}", f"{page.read_text()}My note.", "Mine alone.":
        page.write_text(edited)
        export(tmp_path)
        assert page.read_text() == edited


def test_only_chapters_exactly_as_we_wrote_them_are_trusted(short_course, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    (tour, grid), _ = copy_course(tmp_path)
    worked_in(grid)
    tour.unlink()
    replace_in(short_course / GRID, "A grid.", "A finer grid.")
    new = tmp_path / "02_grid-new.ipynb"
    assert copy_course(tmp_path) == ([tour, new], [grid])
    trust_unchanged(tmp_path)
    notary = NotebookNotary()
    trusted = [notary.check_signature(nbformat.read(path, 4)) for path in (tour, new, grid)]
    notary.store.close()
    assert trusted == [True, True, False]


@pytest.fixture(scope="module")
def real_copies(tmp_path_factory):
    folders = {kind: tmp_path_factory.mktemp("copy") / "élèves 1" for kind in ("full", "student")}
    assert main(["export", str(folders["full"])]) == 0
    assert main(["export", str(folders["student"]), "--student"]) == 0
    return folders


@pytest.mark.parametrize("kind", ["full", "student"])
@pytest.mark.parametrize("cells_too", [False, True])
def test_a_chapter_stays_current_when_an_editor_drops_its_metadata(
    real_copies, tmp_path, kind, cells_too
):
    for chapter in chapters():
        notebook = json.loads((real_copies[kind] / chapter.name).read_bytes())
        notebook["metadata"] = {}
        for cell in notebook["cells"]:
            if cells_too:
                cell |= {"metadata": {}, "source": "".join(cell["source"]) + "\n"}
            elif cell["cell_type"] == "code":
                cell["source"] = "# The student changed even this."
        (tmp_path / chapter.name).write_text(json.dumps(notebook), encoding="utf-8")
        assert editions.is_current(tmp_path / chapter.name, files.unpaired(chapter)), chapter.name


def test_a_handout_has_every_exercise_and_no_answer(real_copies):
    def definitions(folder):
        text = "".join(path.read_text(encoding="utf-8") for path in folder.glob("*.ipynb"))
        return re.findall(r"def (\w+)\(", text)

    paths = sorted(real_copies["student"].glob("*.ipynb"))
    cells = [cell for path in paths for cell in nbformat.read(path, 4).cells]
    assert [path.name for path in paths] == [chapter.name for chapter in chapters()]
    assert not any(is_solution(cell) or "<summary>Solution" in cell.source for cell in cells)
    exercises = {name for cell in cells for name in re.findall(r"check_(\w+)\(\1\)", cell.source)}
    full, student = definitions(real_copies["full"]), definitions(real_copies["student"])
    assert len(exercises) >= 10 and "search" not in student
    assert all(student.count(name) == 1 < full.count(name) for name in exercises)  # the stub


@pytest.mark.parametrize("kind", ["full", "student"])
def test_every_link_leads_somewhere(real_copies, kind):
    folder, reached = real_copies[kind], set()
    for path in [*folder.glob("*.ipynb"), *folder.rglob("*.md")]:
        text = path.read_text(encoding="utf-8")
        assert "(see the book)" not in text
        assert path.suffix != ".md" or not re.search(r"```\{|\{\w+\}`|:param", text), path.name
        for link in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb|png))[#)]", text):
            assert (path.parent / link).is_file(), f"{path.name} links to {link}"
            reached.add(link)
    assert {"reference/bibliography.md", "reference/gallery.md", "gallery/branin.png"} <= reached


@pytest.mark.parametrize(
    "page, says",
    [("api", "- `max_evaluations`: give up"), ("api", "- `rho`: ")],
)
def test_the_generated_pages_are_filled_in(real_copies, page, says):
    assert says in (real_copies["full"] / "reference" / f"{page}.md").read_text(encoding="utf-8")


def test_only_a_students_pages_stay(short_course, export, tmp_path):
    (reference := tmp_path / "reference").mkdir()
    write_sealed(reference / "hosting.md", "As an earlier release wrote it.")
    (reference / "speed.md").write_text("The student's own.")
    export(tmp_path)
    assert {path.name for path in reference.iterdir()} == {"terms.md", "speed.md"}


def test_the_contents_page_says_what_is_core_and_what_is_optional(real_copies):
    text = (real_copies["student"] / files.CONTENTS).read_text(encoding="utf-8")
    core, optional = (re.findall(r"\((\w+)\.ipynb", part) for part in text.split("Optional", 1))
    assert core + optional == list(in_use().chapters) and core[-2:] == [
        "09_laboratory",
        "19_relatives",
    ]
    assert (
        "## The core course" in text and not (real_copies["full"] / "reference/speed.md").exists()
    )
