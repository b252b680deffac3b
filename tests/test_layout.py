"""Imports point one way, wherever in a file they stand."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "araco_edu"
#: From the bottom up. Whatever is not listed is on a level with ``solver``.
LEVELS = [
    {"algorithm"},
    {"solver"},
    {"experiments"},
    {"views"},
    {"course"},
    {"commands"},
    {"__main__"},
]


def level(module):
    part = [*module.split("."), ""][1]
    return next((height for height, parts in enumerate(LEVELS) if part in parts), 1)


def upward_imports(module, source):
    for node in ast.walk(ast.parse(source)):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            names = [f"{base}.{alias.name}" for alias in node.names]
        yield from (n for n in names if n.startswith("araco_edu.") and level(n) > level(module))


@pytest.mark.parametrize(
    "source, found",
    [
        ("from .. import commands, problems", ["araco_edu.commands"]),
        ("def f():\n    from ..commands.lab import run", ["araco_edu.commands.lab.run"]),
        ("import araco_edu.commands", ["araco_edu.commands"]),
        ("from ..views import figure\nfrom . import files", []),
    ],
)
def test_an_upward_import_is_noticed(source, found):
    assert list(upward_imports("araco_edu.course.reference", source)) == found


def test_nothing_imports_from_above():
    found = []
    for path in PACKAGE.rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        names = upward_imports(module, path.read_text(encoding="utf-8"))
        found += [f"{module} imports {name}" for name in names]
    assert found == []
