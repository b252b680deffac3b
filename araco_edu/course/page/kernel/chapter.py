"""Gives a cell the names that it would find in a notebook, without running the whole chapter.

The set-up always runs. Any other cell above runs only if, and as far as, it sets a needed name.
"""

import ast
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ....exercises.answers.cells import Cells, Statement
from .outputs import sent_to

_FILE = f"{__file__}:chapter"  # within the package, so that no error is blamed on the reader


def needed_by(statements: Iterable[Statement]) -> set[str]:
    """The names that they use before they set them."""
    needed: set[str] = set()
    known: set[str] = set()
    for each in statements:
        # A loop sets its names and then uses them. ``box = box * 2`` is the other way round.
        own = set() if isinstance(each.node, ast.Assign | ast.AugAssign) else each.binds
        needed |= each.reads - own - known
        known |= each.binds
    return needed


def _pieces(source: str) -> list[list[Statement]]:
    """Each import by itself, then the rest, but for a last line that only shows something."""
    statements = Cells([source]).statements
    rest = [each for each in statements if not each.is_import]
    if rest and isinstance(rest[-1].node, ast.Expr):
        rest.pop()
    return [*([each] for each in statements if each.is_import), rest]


def _set_by(statements: Iterable[Statement]) -> set[str]:
    return {name for each in statements for name in each.binds}


def _as_far_as(piece: list[Statement], wanted: set[str]) -> list[Statement]:
    """Up to where those names are final. A function that uses one might change it at any time."""
    if any(isinstance(each.node, ast.FunctionDef) and each.reads & wanted for each in piece):
        return piece
    last = max(i for i, each in enumerate(piece) if (each.binds | each.fills) & wanted)
    return piece[: last + 1]


def _run(statements: list[ast.stmt], names: dict[str, Any]) -> None:
    with sent_to(lambda output: None):
        exec(compile(ast.Module(statements, []), _FILE, "exec"), names)


class Chapter:
    """``cells`` are its ordinary code cells in order, each with ``source`` and ``setup``."""

    def __init__(self, cells: Sequence[Mapping[str, Any]]) -> None:
        self._cells = cells
        self._set_up: dict[str, Any] | None = None

    def names_for(self, source: str, above: int, given: Mapping[str, Any]) -> dict[str, Any]:
        """A fresh namespace, for a cell below the first ``above``. ``given`` is put in it too."""
        if self._set_up is None:
            names: dict[str, Any] = {"__name__": "__main__"}
            for cell in self._cells:
                if cell["setup"]:
                    _run(ast.parse(cell["source"]).body, names)
            self._set_up = names
        wanted = needed_by(Cells([source]).statements)
        others = [cell["source"] for cell in self._cells[:above] if not cell["setup"]]
        chosen: list[Statement] = []
        for piece in reversed([piece for each in others for piece in _pieces(each)]):
            if found := _set_by(piece) & (wanted - given.keys() - {"_"}):
                piece = _as_far_as(piece, found)
                chosen[:0] = piece
                wanted = wanted - _set_by(piece) | needed_by(piece)
        names = {**self._set_up, **given}
        _run([each.node for each in chosen], names)
        names.update(given)
        return names

    def value_of(self, source: str, above: int) -> Any:
        """What one of the chapter's own cells ends in. Whatever else it shows is dropped."""
        names = self.names_for(source, above, {})
        *body, last = ast.parse(source).body
        _run(body, names)
        if not isinstance(last, ast.Expr):
            return None
        return eval(compile(ast.Expression(last.value), _FILE, "eval"), names)
