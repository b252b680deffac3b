"""The first promise: a program or a notebook that worked with a release still works."""

import json
import pickle
import pkgutil
import re

import nbformat
import pytest
import surface
from nbclient import NotebookClient
from releases import RELEASES, ROOT, python

from araco_edu.course.files import is_solution
from araco_edu.course.refresh import solution_code

pytestmark = pytest.mark.slow


def describe(folder, part):
    return json.loads(python(folder, surface.__file__, part))


def changes(then, now):
    """How a call that fitted the parameters ``then`` could fail, or differ, ``now``."""
    if then is None:
        return
    if now is None:
        yield "is no longer a function or class"
        return
    today = {name: (place, kind, default) for place, (name, kind, default) in enumerate(now)}
    kinds = {kind for _, kind, _ in now}
    for place, (name, kind, default) in enumerate(then):
        if kind.startswith("VAR"):
            if kind not in kinds:
                yield f"has lost *{name}"
        elif name not in today:
            yield f"has lost {name}"
        elif kind != "KEYWORD_ONLY" and today[name][:2] != (place, kind):
            yield f"has moved {name}"
        elif default != "required" and today[name][2] != default:
            yield f"has changed the default of {name} from {default} to {today[name][2]}"
    known = {name for name, _, _ in then}
    for name, _, default in now:
        if default == "required" and name not in known:
            yield f"now requires {name}"


@pytest.mark.parametrize(
    "now, says",
    [
        (lambda a, b=1, c=2, *, d=3: None, None),
        (lambda a: None, "has lost b"),
        (lambda a, *, b=1: None, "has moved b"),
        (lambda a, b=2: None, "has changed the default of b from 1 to 2"),
        (lambda a, b=1, *, c: None, "now requires c"),
    ],
)
def test_a_changed_signature_is_noticed(now, says):
    assert (
        next(changes(surface.parameters(lambda a, b=1: 0), surface.parameters(now)), None) == says
    )


def test_every_public_name_imports_and_takes_its_arguments(released):
    names, broken = describe(released, "names"), []
    assert len(names) > 500
    for name, then in names.items():
        try:
            now = surface.parameters(pkgutil.resolve_name(name))
        except (ImportError, AttributeError) as error:
            broken.append(f"{name} is gone: {error}")
        else:
            broken += [f"{name} {change}" for change in changes(then, now)]
    assert not broken, "\n".join(broken)


def test_a_pickle_finds_each_class_and_function_under_its_released_name(released):
    homes = describe(released, "homes")
    assert len(homes) > 200
    for name, (module, inside) in homes.items():
        assert pickle.loads(f"c{module}\n{inside}\n.".encode()) is pkgutil.resolve_name(name), name


def test_an_old_module_is_still_an_attribute_of_its_package():
    python(ROOT, "-c", "import araco_edu; araco_edu.optimize.minimize; araco_edu.formula.Formula")
    python(ROOT, "-c", "from araco_edu import exercises as e, views; e.assembly.Kit; views.style")


def test_every_flag_is_still_there(released):
    today = surface.flags()
    for flag, then in describe(released, "flags").items():
        assert today[flag]["nargs"] == then["nargs"], flag
        assert not today[flag]["choices"] or set(then["choices"]) <= set(today[flag]["choices"])


def test_a_seed_gives_the_same_steps(released):
    then, now = describe(released, "steps"), describe(ROOT, "steps")
    assert then == {name: now[name] for name in then}


@pytest.mark.parametrize(
    "release, number",
    [(release, number) for release, has in RELEASES.items() for number in range(has["chapters"])],
    indirect=["release"],
    scope="module",
)
def test_a_released_chapter_runs_and_its_answers_are_accepted(released, tmp_path, number):
    [path] = (released / "notebooks").glob(f"{number:02}_*.ipynb")
    notebook = nbformat.read(path, as_version=4)
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    answers = [solution_code(cell) for cell in notebook.cells if is_solution(cell)]
    for checker, name in re.findall(r"^([\w.]*check_(\w+))\(\2\)", code, re.MULTILINE):
        [answer] = [each for each in answers if f"def {name}(" in each]
        verdict = f"verdict = {checker}({name})\nassert verdict.passed, verdict.message"
        notebook.cells.append(nbformat.v4.new_code_cell(f"{answer}\n{verdict}"))
    NotebookClient(
        notebook, kernel_name="python3", timeout=600, resources={"metadata": {"path": tmp_path}}
    ).execute()
