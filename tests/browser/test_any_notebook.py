"""A notebook that works in JupyterLab is a chapter, and students get only what was meant."""

import base64
import io
import unicodedata
import zipfile

import chromium
import nbformat
import pytest
from live import PANEL, PATIENCE, new_reader
from made_up import lay_out
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image
from playwright.sync_api import expect

from araco_edu.commands.cli import main

pytestmark = pytest.mark.slow
PRIVATE = "for-the-lecturer-alone"
ACCENTED = unicodedata.normalize("NFD", "images/thé vert.png")
COURSE = """title = "Tea"
chapters = ["Week 1 - tea", "31_more", "02_grid"]
solutions = false
files = ["tea.csv", "kitchen"]
"""
WORDS = r"""### Straight to a third level

As {cite}`nobody` says, $$a_1 < b_1$$ in the middle of a line, for \$5 or `$x$`.

\begin{align}
a &= b_1 * c_1 * d \\
e &= f
\end{align}

<div align="center">Inside HTML: $y_1$ <img src="images/shown.png" alt="shown"></div>

![accented](images/thé%20vert.png) ![pasted](attachment:image.png) [Data](tea.csv)
[Onwards](31_more.ipynb#A-heading), [nowhere](absent.pdf), https://example.org/bare
"""


def picture():
    Image.new("RGB", (9, 9), "teal").save(content := io.BytesIO(), "png")
    return content.getvalue()


def tagged(make, source, *tags):
    return make(source, metadata={"tags": list(tags)})


@pytest.fixture(scope="module")
def made(tmp_path_factory, pyodide):
    """The book and the hand-out, and what the build said."""
    folder, png = tmp_path_factory.mktemp("tea"), picture()
    pasted = {"image.png": png, "deleted.png": png + PRIVATE.encode()}
    words = new_markdown_cell(WORDS)
    words.attachments = {n: {"image/png": base64.b64encode(pasted[n]).decode()} for n in pasted}
    first = [
        new_code_cell("from kitchen.pot import cups\nprint(cups('tea.csv'), 'cups')"),
        new_markdown_cell("Before it.\n\n# Cooling tea"),
        words,
        tagged(new_code_cell, f"secret = '{PRIVATE}'\nprint(secret)", "remove-cell"),
        tagged(new_code_cell, f"print(len('{PRIVATE}'), 'letters')", "remove_input"),
        tagged(new_markdown_cell, f"{PRIVATE} ![](images/removed.png)", "remove-cell"),
        tagged(new_markdown_cell, f"{PRIVATE} ![](images/solution.png)", "solution"),
    ]
    more = [
        new_markdown_cell("# 31. More\n\n## A heading"),
        tagged(new_code_cell, "from kitchen.pot import cups\nn = cups('tea.csv')", "setup"),
        tagged(
            new_code_cell, "print(n + len(open('tea.csv').readlines()), 'in all')", "investigate"
        ),
    ]
    private = "images/removed.png images/solution.png images/unused.png images/.git/config"
    files = dict.fromkeys([*private.split(), "kitchen/.env", "notes.txt"], PRIVATE.encode())
    files |= {"images/shown.png": png, ACCENTED: png, "course.toml": COURSE.encode()}
    files |= {
        "tea.csv": b"1\n2\n3\n",
        "kitchen/pot.py": b"cups = lambda n: len(open(n).readlines())",
    }
    for name, cells in ("Week 1 - tea", first), ("31_more", more):
        files[f"{name}.ipynb"] = nbformat.writes(new_notebook(cells=cells)).encode()
    course, said = ["--course", str(lay_out(folder / "course", files))], io.StringIO()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("sys.stdout", said)
        assert (
            main(["book", *course, "--out", str(folder / "book"), "--pyodide", str(pyodide)]) == 0
        )
        assert main(["export", str(folder / "handout"), *course]) == 0
    return folder, said.getvalue()


def opened(name, content):
    """That file, and all that is in it if it is one of our archives."""
    yield name, content
    if content.startswith(b"PK\3\4") and "/pyodide/" not in name:
        archive = zipfile.ZipFile(io.BytesIO(content))
        for inner in archive.namelist():
            yield from opened(f"{name}/{inner}", archive.read(inner))


def test_nothing_private_is_in_any_output(made):
    paths = (p for out in ("book", "handout") for p in (made[0] / out).rglob("*") if p.is_file())
    everything = dict(each for path in paths for each in opened(path.as_posix(), path.read_bytes()))
    tail = base64.b64encode(picture() + PRIVATE.encode())[-20:]
    markers = PRIVATE.encode(), tail, b"assert check_make_points", b"math.log(1 - rho)"
    assert [name for name in everything if any(m in everything[name] for m in markers)] == []
    assert sum(name.endswith("/02_grid.ipynb") for name in everything) >= 5  # two are in wheels
    for name in "tea.csv", "kitchen/pot.py", "images/shown.png":
        assert (made[0] / "handout" / name).is_file()


def test_the_page_reads_it_as_jupyter_does(made, page):
    folder, said = made
    assert "Week 1 - tea.ipynb, cell 3: absent.pdf is missing" in said and "shown.png" not in said
    with chromium.served(folder / "book") as site:
        page.goto(f"{site}Week 1 - tea.html")
        article = page.locator("article")
        expect(article.locator("h1")).to_contain_text("Cooling tea")
        expect(article.locator("mjx-container:visible")).to_have_count(3)
        for words in "3 cups", "22 letters", "{cite}nobody", "for $5 or $x$.":
            expect(article).to_contain_text(words)
        assert article.inner_text().count("$") == 3 and "begin{" not in article.inner_text()
        for alt in "shown", "accented", "pasted":
            expect(article.get_by_alt_text(alt)).to_have_js_property("naturalWidth", 9)
        expect(article.locator("a[href='https://example.org/bare']")).to_be_visible()
        assert page.request.get(f"{site}tea.csv").text() == "1\n2\n3\n"
        article.get_by_role("link", name="Onwards").click()
        expect(page.locator(":target")).to_have_id("A-heading")
        page.locator("[data-investigate]").get_by_role("button", name="Run").click()
        expect(page.locator("[data-investigate] .araco-sheet")).to_contain_text("6 in all")


def test_the_live_notebook_has_the_files_and_reopens_with_stills(made, context):
    with chromium.served(made[0] / "book") as site, new_reader(context, site) as reader:
        notebook = reader.open("02_grid.ipynb").ready()
        assert (
            notebook.python("from kitchen.pot import cups\nprint(cups('tea.csv'))").strip() == "3"
        )
        notebook.run_all()
        expect(notebook.page.locator(".araco-experiment")).to_be_visible(timeout=PATIENCE)
        notebook.page.evaluate(f"{PANEL}.context.save()")
        notebook.page.reload()
        expect(notebook.page.locator(".araco-still")).to_be_visible(timeout=PATIENCE)
        expect(notebook.page.get_by_text("Loading widget")).to_have_count(0)


def test_an_edited_file_outlives_the_next_hand_out(made, capsys):
    folder = made[0]
    (folder / "handout" / "tea.csv").write_text("mine")
    lay_out(folder / "course", {"tea.csv": b"4\n", "kitchen/pot.py": b"cups = len"})
    assert main(["export", str(folder / "handout"), "--course", str(folder / "course")]) == 0
    assert "Left as edited: tea.csv" in capsys.readouterr().out
    assert (folder / "handout" / "tea.csv").read_text() == "mine"
    assert (folder / "handout" / "kitchen" / "pot.py").read_text() == "cups = len"
