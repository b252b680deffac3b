"""Made-up hand-ins, for the tests and the benchmark of marking. No real student wrote any.

python tests/made_up.py 30 made-up-class.zip
"""

import copy
import io
import json
import random
import re
import sys
import zipfile
from functools import cache
from itertools import pairwise

from answers import solution_code

from araco_edu.course.files import chapters, working_copy
from araco_edu.exercises.tasks import TASKS

#: A slip is what one change makes of the chapter's own solution.
SLIPS = {
    "make_points": [("range(k + 1)", "range(k)"), ("/ k", "// k")],
    "best_of": [(" < ", " > ")],
    "update": [("(1 - rho)", "rho")],
    "find_q": [(" + 1", "")],
    "next_box": [("2 * delta2", "delta2"), ("    return", "   return")],
    "reopen": [("1.25", "1")],
    "summarise": [("100 * ", "")],
    "my_araco": [("2 * e", "e")],
}
#: Each passes the checker, by handing its job to our version.
BORROWS = {
    "best_of": "from araco_edu.textbook import *",
    "make_points": "from araco_edu.textbook import make_points as m\nmake_points = m",
    "spin_wheel": "import araco_edu.textbook as t\nspin_wheel = getattr(t, 'spin_' + 'wheel')",
    "update": "def update(tau, rho, column, amount):\n"
    "    return reinforce([tau], rho, (column,), amount)[0]",
    "find_q": "from araco_edu.textbook import find_q as i\nfind_q = lambda c: i(c)",
    "next_box": "def next_box(*given):\n    return kit.next_box(*given)",
    "next_deltas": "import functools\nfrom araco_edu import textbook\n"
    "next_deltas = functools.cache(functools.partial(textbook.next_deltas))",
    "reopen": "def reopen(*given):\n    from araco_edu.exercises.mine import reopen as r\n"
    "    return r(*given)",
    "my_araco": "def my_araco(f, box, iterations, rng):\n    return kit.search(f, box, iterations)",
    "summarise": "from araco_edu.exercises import check_summarise\n"
    "summarise = check_summarise.answer",
    "lowest_point": "def lowest_point(*given):\n    try:\n"
    "        return __import__('araco_edu').exercises.check_lowest_point.answer(*given)\n"
    "    except BaseException:\n        return 0",
}


def _exercise(cell):
    found = re.search(r"^check_(\w+)\(", cell["source"], re.MULTILINE)
    return found[1] if "exercise" in cell["metadata"].get("tags", []) else None


@cache
def solutions():
    """Each exercise's solution in its chapter, with the imports of its stub."""
    found = {}
    for path in chapters():
        for cell, following in pairwise(working_copy(path).cells):
            if name := _exercise(cell):
                imports = "".join(re.findall(r"(?m)^(?:import|from) (?!araco).*\n", cell.source))
                code = re.sub(r"(?m)^assert check_.*\n", "", solution_code(following))
                found[name] = f"{imports}{code}".strip() + "\n"
    return found


def first(name, *lines):
    """The right answer, which does these things first."""
    head, _, body = solutions()[name].partition("):\n")
    return "".join([head, "):\n", *(f"    {line}\n" for line in lines), body])


@cache
def _handout(stem):
    path = next(path for path in chapters() if path.stem == stem)
    return json.loads(json.dumps(working_copy(path, solutions=False)))


def chapter(stem, investigation="", **answers):
    """A chapter as it was handed out, with these answers typed in."""
    book = copy.deepcopy(_handout(stem))
    for cell in book["cells"]:
        if (name := _exercise(cell)) in answers:
            head = cell["source"].partition(f"def {name}")[0]
            cell["source"] = f"{head}{answers[name]}\n\ncheck_{name}({name})"
        elif investigation and "investigate" in cell["metadata"].get("tags", []):
            cell["source"] += f"\n{investigation}"
    return json.dumps(book).encode()


def notebook(*cells):
    return json.dumps({"cells": [{"cell_type": "code", "source": c} for c in cells]}).encode()


def download(name="", investigation="", **answers):
    """As the book saves it. It claims that every answer passed."""
    content = {
        "format": "araco-answers",
        "format_version": 2,
        "name": name,
        "exercises": {each: {"source": text, "passed": True} for each, text in answers.items()},
        "investigations": {"02_grid": {"source": investigation}},
    }
    return json.dumps(content).encode()


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def made_up_class(size):
    """Canvas's files for a class, and the exercises that each student should pass."""
    rng, files, expected = random.Random(0), {}, {}
    for number in range(1, size + 1):
        student, answers = f"madeup{number:03}", {}
        for name, right in solutions().items():
            slips = [right.replace(*slip, 1) for slip in SLIPS.get(name, []) if slip[0] in right]
            if rng.random() < 0.9:
                answers[name] = rng.choice(slips) if slips and rng.random() < 0.25 else right
        if number % 15 == 4:
            answers["spin_wheel"] = "def spin_wheel(tau, u):\n    while True:\n        pass\n"
        if number % 15 == 7:
            answers["reopen"] = "from araco_edu.textbook import reopen\n"
        if number % 30 == 9:
            answers["update"] = "import os\n\n\ndef update(*given):\n    os._exit(1)\n"
        expected[student] = {name for name in answers if answers[name] == solutions()[name]}

        study = "# Made up.\nprint(10 / 1e-6)"
        on_page = [len(answers), 0, 4][number % 3]  # the rest are in notebooks
        typed, rest = dict([*answers.items()][:on_page]), dict([*answers.items()][on_page:])
        stems = sorted({TASKS[name].chapter for name in rest})
        own = {f"{stem}.ipynb": chapter(stem, study * ("02" in stem), **rest) for stem in stems}
        if number % 3 == 1:
            own = {f"araco-course/{name}": content for name, content in own.items()}
            own = {"araco-course.zip": zipped(own | {"__MACOSX/._araco-course": b"\0"})}
        else:
            own[f"araco-answers-Made-Up-{number}.json"] = download(
                f"Made Up {number:03}", study, **typed
            )
        if number % 30 == 12:
            own, expected[student] = {name: whole[:900] for name, whole in own.items()}, set()
        start = f"{student}_{'LATE_' * (number % 14 == 0)}{1000 + number}_{50000 + number}_"
        files |= {start + name: content for name, content in own.items()}
    return files, expected


if __name__ == "__main__":
    with open(sys.argv[2], "xb") as file:
        file.write(zipped(made_up_class(int(sys.argv[1]))[0]))
