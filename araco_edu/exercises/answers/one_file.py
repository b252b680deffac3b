"""Writes the textbook out with a student's answers in place of its own."""

import ast
import builtins
import inspect
import sys
import textwrap
from collections.abc import Mapping

from ... import textbook
from .cells import Answer, without_import

_MAIN = """if __name__ == "__main__":

    def bowl(x):
        return (x[0] - 40) ** 2 + (x[1] + 7) ** 2  # lowest at (40, -7), far outside the first box

    for record in itertools.islice(search(bowl, [(0, 1), (0, 1)], random.Random(0)), 60):
        if record.iteration % 10 == 0:
            print(f"iteration {record.iteration}: f = {record.best_f:.3g}")
    print("best x =", [round(float(x), 3) for x in record.best_x])
"""
_MY_ARACO = '    print("my_araco returns", my_araco(bowl, [(0, 1), (0, 1)], 60{}))\n'
_KIT = """from types import SimpleNamespace

kit = SimpleNamespace(**globals())  # so that kit.next_box is the next_box above
"""


def _source(answer: Answer, taken: dict[str, str]) -> str:
    """The answer's text. ``taken`` maps the names now in use to the statements that made them."""
    texts, stars, clashes, binds = [], [], False, {}
    for statement in answer.statements:
        node, text = statement.node, statement.text()
        if isinstance(node, ast.ImportFrom) and node.module == textbook.__name__:
            text = "\n".join(map(ast.unparse, without_import(node)))  # this file is the textbook
            texts.append(text)
            continue
        if statement.is_import and text.endswith("*"):
            stars.append(text)  # not allowed inside a function
            continue
        if statement.is_import and all(taken.get(name) == text for name in statement.binds):
            continue  # it has been imported already
        for name in statement.binds - {answer.name}:
            clashes |= taken.get(name, text) != text or name in vars(builtins)
            binds[name] = text
        texts.append(text)
    if answer.called != answer.name:
        texts.append(f"{answer.name} = {answer.called}")
    body = "\n\n\n".join(filter(None, texts))
    if not clashes:
        taken.update(binds)
        return "\n\n\n".join([*stars, body])
    wrapped = (
        f"def make_{answer.name}():\n"
        "    # Some of these names mean something else in this file, so they are kept in here.\n"
        f"{textwrap.indent(body, '    ')}\n\n    return {answer.name}\n\n\n"
        f"{answer.name} = make_{answer.name}()"
    )
    return "\n\n\n".join([*stars, wrapped])


def _has_hints(answer: Answer) -> bool:
    nodes = (node for each in answer.statements for node in ast.walk(each.node))
    return any(getattr(node, "annotation", getattr(node, "returns", None)) for node in nodes)


def _packages(source: str) -> list[str]:
    """What it imports from outside the standard library."""
    modules = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            modules |= {name.name for name in node.names}
        elif isinstance(node, ast.ImportFrom):
            modules.add(node.module or "")
    return sorted({name.split(".")[0] for name in modules} - sys.stdlib_module_names)


def one_file(answers: Mapping[str, Answer], left_out: Mapping[str, str], rng: bool = True) -> str:
    """A program made of these answers. Those ``left_out`` stay in it as comments, by name.

    ``rng`` says whether their ``my_araco`` takes one.
    """
    source = inspect.getsource(textbook)
    lines, tree = source.splitlines(), ast.parse(source)
    taken = dict.fromkeys([*vars(textbook), "kit", "bowl", "record"], "")
    taken |= {name: f"import {name}" for name in ("itertools", "math", "random")}

    def aside(name: str) -> list[str]:
        note = f"Your {name} does not work yet, so it is set aside:\n{left_out.get(name)}\n"
        return [textwrap.indent(note, "# ", lambda _: True)] if name in left_out else []

    pieces, at = [], tree.body[0].end_lineno
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            pieces += [*lines[at : node.lineno - 1], *aside(node.name)]
            at = node.lineno - 1
            if node.name in answers:
                pieces += [f"# Your {node.name}.", _source(answers[node.name], taken)]
                at = node.end_lineno
    pieces += [*lines[at : tree.body[-1].lineno - 1], *aside("my_araco")]
    if any("kit" in each.reads for answer in answers.values() for each in answer.statements):
        pieces += [_KIT, ""]
    if "my_araco" in answers:
        pieces += ["# Your own loop.", _source(answers["my_araco"], taken), "\n"]
    call = _MY_ARACO.format(", random.Random(0)" * rng)
    body = "\n".join([*pieces, _MAIN + call * ("my_araco" in answers)])

    if any(_has_hints(answer) for answer in answers.values()):
        body = f"\nfrom __future__ import annotations\n{body}"  # a hint may name what is not here

    needs = ", ".join(["Python", *_packages(body)])
    yours = textwrap.fill(f"Yours: {', '.join(answers) or 'nothing yet'}.", 96)
    return (
        '"""Your own ARACO, an ant colony search for the lowest point of a function.\n\n'
        f'{yours}\nThe rest is the textbook\'s. To run, it needs: {needs}.\n"""\n{body}'
    )
