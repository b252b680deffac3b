"""The same answers, through the page, the live notebook, JupyterLab's files and both markers."""

import csv
import json
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect
from reader import Exercise
from test_marking_page import chapter, choose, first, lay_out, saved, solutions, zipped

from araco_edu.commands.cli import main

RIGHT = solutions()["find_q"]
#: Each answer, and whether it earns the mark.
ANSWERS = {
    "textbook": (first("find_q", "textbook.peak([1]), kit.peak([1])"), True),
    "bare": (first("find_q", "peak([THETA]), make_points(0, 1, 2)"), True),
    "display": (first("find_q", "display(cost)"), True),
    "pause": (first("find_q", "import time", "time.sleep(4)"), True),
    "trial": (
        f"{RIGHT}\nfor n in range(1, 400_000):\n    math.q = find_q(n)\nprint('tried')",
        True,
    ),
    "wrong": (RIGHT.replace(" + 1", ""), False),
    "endless": (first("find_q", "while cost: pass"), False),
}
IN_IPYTHON = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell
shell, verdicts = InteractiveShell.instance(), []
for cell in json.load(sys.stdin):
    shell.reset()
    verdicts.append(bool(shell.run_cell(cell).result))
print("\\n" + json.dumps(verdicts))
"""


def cell_of(answer):
    return f"from araco_edu.exercises import check_find_q\n{answer}\n\n\ncheck_find_q(find_q)"


def download(page):
    with page.expect_download() as started:
        page.get_by_role("button", name="Download answers").click()
    return Path(started.value.path()).read_bytes()


def test_every_place_gives_the_same_verdict(reader, site, tmp_path):
    wanted = [is_right for _, is_right in ANSWERS.values()]
    cells = json.dumps([cell_of(answer) for answer, _ in ANSWERS.values()])
    said = subprocess.check_output([sys.executable, "-c", IN_IPYTHON], input=cells, text=True)
    assert json.loads(said.splitlines()[-1]) == wanted

    files = {}
    page = reader.context.new_page()
    exercise = Exercise.visit(page, site, "find_q")
    for name, (answer, is_right) in ANSWERS.items():
        exercise.editor.fill(answer)
        exercise.press("Run")
        expect(exercise.status).to_contain_text("Correct" if is_right else "Not yet")
        expect(exercise.panel.get_by_text("✓ Finished")).to_have_count(int(is_right))
        if name == "trial":
            expect(exercise.panel.locator(".araco-trial")).to_contain_text("tried")
        files[f"page {name}/a.json"] = download(page)
        files[f"lab {name}/04_increment.ipynb"] = chapter("04_increment", find_q=answer)

    exercise.editor.fill(first("find_q", 'f"{"a newer Python reads this"}"'))
    exercise.press("Run")
    expect(exercise.status).to_contain_text("Correct")
    files["page newer/a.json"] = download(page)

    notebook = reader.open("04_increment.ipynb").ready()

    def run_in_notebook(answer, words):
        notebook.type_over("check_find_q(find_q)", cell_of(f"{answer}\n# live"))
        notebook.page.keyboard.press("Control+Enter")
        output = notebook.page.locator(".jp-Cell.jp-mod-active .jp-OutputArea")
        notebook.page.wait_for_function("!document.body.innerText.includes('[*]')")
        expect(output).to_contain_text(words)

    for name, (answer, is_right) in ANSWERS.items():
        run_in_notebook(answer, "Finished. Download" if is_right else "Not yet")
        expect(exercise.panel.get_by_text("✓ Finished")).to_have_count(int(is_right))
        files[f"live {name}/a.json"] = download(page)
    notebook.python("def helper(): pass")
    run_in_notebook(first("find_q", "helper()"), "Not finished yet")
    expect(exercise.panel).not_to_contain_text("✓ Finished")
    notebook.page.close()

    handins = lay_out(tmp_path, {"class.zip": zipped(files)}) / "class.zip"
    page.goto(f"{site}marking.html")
    choose(page, "Choose a zip or files", handins)
    assert main(["mark", str(handins), "--out", str(tmp_path), "--jobs", "1"]) == 0
    marks = (tmp_path / "marks.csv").read_bytes()
    assert saved(page, "Download marks.csv") == marks
    rows = list(csv.DictReader(marks.decode("utf-8-sig").splitlines()))
    assert len(rows) == len(files)
    right = {name: is_right for name, (_, is_right) in ANSWERS.items()} | {"newer": True}
    assert all((row["total"] == "1") == right[row["student"].split()[1]] for row in rows)
