"""A rule of book/contributing.md: a name with an underscore belongs to one file."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "araco_edu"


def borrowed(source):
    """The underscore names that this code takes from another of our files."""
    tree, here, taken = ast.parse(source), set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            here.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            here.add(node.id)
        elif isinstance(node, ast.Attribute):
            (here if isinstance(node.ctx, ast.Store) else taken).add(node.attr)
    taken -= here | {"_replace", "_fields", "_asdict"}  # every named tuple has these
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.level or "araco_edu" in node.module):
            taken |= {alias.name for alias in node.names}
    return {name for name in taken if re.fullmatch(r"_[a-zA-Z]\w*[^_]", name)}


@pytest.mark.parametrize(
    "source, found",
    [
        ("from .files import _names, chapters", {"_names"}),
        ("from . import files\nfiles._names()", {"_names"}),
        ("def _names(): ...\nself._count = 0\nself._count, x.__name__, y._repr_html_", set()),
    ],
)
def test_a_borrowed_name_is_noticed(source, found):
    assert borrowed(source) == found


def test_a_name_with_an_underscore_stays_in_its_file():
    ours = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
    defined = set(re.findall(r"(?m)^ *(?:def |class )?(_\w+)(?:\(|:| =)", "\n".join(ours.values())))
    users = [*ours, *ROOT.glob("notebooks/*.py"), *ROOT.glob("tests/**/*.py")]
    found = {path.name: borrowed(path.read_text(encoding="utf-8")) & defined for path in users}
    assert {name: names for name, names in found.items() if names} == {}
