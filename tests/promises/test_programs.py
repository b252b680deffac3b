"""The first promise: a program or a notebook that worked with a release still works."""

import ast
import json
import pickle
import pkgutil
import re
import subprocess
from functools import cache
from symtable import symtable

import nbformat
import pytest
import surface
from jupyter_client.manager import start_new_kernel
from releases import OFFERED, RELEASES, ROOT, python

from araco_edu.course.files import is_solution
from araco_edu.course.refresh import solution_code

pytestmark = pytest.mark.slow


@cache
def describe(folder, *words):
    return json.loads(python(folder, surface.__file__, *words))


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


def test_every_public_name_imports_and_takes_its_arguments(release, released):
    names, broken = describe(released, "names", OFFERED.get(release, "listed"))[0], []
    assert len(names) > 500
    for name, then in names.items():
        try:
            now = surface.parameters(pkgutil.resolve_name(name))
        except (ImportError, AttributeError) as error:
            broken.append(f"{name} is gone: {error}")
        else:
            broken += [f"{name} {change}" for change in changes(then, now)]
    assert not broken, "\n".join(broken)


def test_a_new_name_is_public_only_if_it_is_listed_or_a_chapter_imports_it():
    today = describe(ROOT, "names", "listed")[0]
    assert {"araco_edu:minimize", "araco_edu.views:Player.save"} <= {*today}
    assert "araco_edu.exercises:check_next_box" in today
    assert not [name for name in today if "marking" in name or "nearby" in name]


def test_a_pickle_finds_each_class_and_function_under_its_released_name(release, released):
    homes = describe(released, "names", OFFERED.get(release, "listed"))[1]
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


def statements(notebook):
    """Its code, a statement at a time, whatever the comments and the cells."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    return [ast.unparse(node) for node in ast.parse(code).body if not isinstance(node, ast.Try)]


def later_editions(release, name):
    later = [*RELEASES][[*RELEASES].index(release) + 1 :]
    show = (["git", "show", f"{each}:notebooks/{name}"] for each in later)
    texts = [subprocess.check_output(words, cwd=ROOT) for words in show]
    for text in *texts, (ROOT / "notebooks" / name).read_bytes():  # nbval runs today's
        yield nbformat.reads(text.decode(), as_version=4)


def sets(statement):
    """The names that it gives a value, or whose list or dictionary it changes."""
    changed = r"(\w+)(?:\.(?:append|extend|update|sort|pop)\(|\[.*\] .?= )"
    table = symtable(statement, "<cell>", "exec")
    given = {each.get_name() for each in table.get_symbols() if each.is_local()}
    return given | {*re.findall(changed, statement)}


def reads(statement):
    nodes = list(ast.walk(ast.parse(statement)))
    grown = [node.target for node in nodes if isinstance(node, ast.AugAssign)]
    names = (node for node in nodes if isinstance(node, ast.Name))
    return {name.id for name in names if name in grown or not isinstance(name.ctx, ast.Store)}


def replaces(statement):
    """The names whose earlier value cannot matter after it."""
    match ast.parse(statement).body:
        case [ast.Assign(targets=[ast.Name(id=name)]) | ast.FunctionDef(name=name)]:
            return {name}
    return set()


def left_to_run(code, run_elsewhere):
    """Its imports, its statements that are not run elsewhere, and all that those lean on."""
    kept, needed = [], set()
    for statement in reversed(code):
        is_import = statement.startswith(("import ", "from "))
        if is_import or statement not in run_elsewhere or sets(statement) & needed:
            kept.append(statement)
            needed = needed - replaces(statement) | reads(statement)
    return kept[::-1]


def test_a_statement_is_run_once_and_with_all_that_it_needs():
    code = ["import a", "b = []", "c = 1", "b.append(c)", "d = 2", "show(d)", "gone(b)"]
    assert left_to_run(code, code[:-1]) == [*code[:4], "gone(b)"]
    code = ["a = slow()", "b = 1", "a = [b]", "b += 1", "gone(a, b)"]
    assert left_to_run(code, code[:-1]) == code[1:]


#: Chapters and releases ask for many of the same seeded runs of the paper's tables.
RUN_EACH_SEED_ONCE = """
import functools
from araco_edu.experiments.tables import TableCell
TableCell.run = functools.cache(TableCell.run)
"""
FORGET = "import gc; gc.freeze()\n%reset -f"  # or the reset would search all memory for garbage


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    """One for all, since a kernel takes longer to start than most chapters take to run."""
    manager, client = start_new_kernel(cwd=tmp_path_factory.mktemp("student"))
    assert client.execute_interactive(RUN_EACH_SEED_ONCE)["content"]["status"] == "ok"
    yield client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.mark.parametrize(
    "release, number",
    [(release, number) for release, has in RELEASES.items() for number in range(has["chapters"])],
    indirect=["release"],
    scope="module",
)
def test_a_released_chapter_runs_and_its_answers_are_accepted(release, released, kernel, number):
    [path] = (released / "notebooks").glob(f"{number:02}_*.ipynb")
    notebook = nbformat.read(path, as_version=4)
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    answers = [solution_code(cell) for cell in notebook.cells if is_solution(cell)]
    checks = []
    for checker, name in re.findall(r"^([\w.]*check_(\w+))\(\2\)", code, re.MULTILINE):
        [answer] = [each for each in answers if f"def {name}(" in each]
        checks += [f"{answer}\nverdict = {checker}({name})\nassert verdict.passed, verdict.message"]
    elsewhere = {each for later in later_editions(release, path.name) for each in statements(later)}
    for cell in FORGET, *left_to_run([*statements(notebook), *checks], elsewhere):
        outputs = []
        reply = kernel.execute_interactive(cell, timeout=600, output_hook=outputs.append)
        errors = [each["content"] for each in outputs if each["msg_type"] == "error"]
        assert reply["content"]["status"] == "ok" and not errors, (cell, errors)
