"""Picks one answer out of a student's cells, with just what it needs, and loads it.

An answer needs the imports, constants and helpers whose names it uses, and those that they use in
turn. Nothing else in the cells is run, so their experiments cost nothing and their slips break
nothing.
"""

import __future__

import ast
import builtins
import copy
import hashlib
import linecache
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import CodeType
from typing import Any

from ..._swap import textbook_names
from ..checking.guard import CallOutcome, Guard, failure
from ..checking.lending import global_names, global_reads
from .ipython import as_python

_CHANGES_IT = {"append", "extend", "insert", "update", "add", "setdefault", "sort", "reverse"}
_STARTS_A_STATEMENT = re.compile(r"(?!(else|elif|except|finally|return)\b)[^\s#)\]}]")
_TEXTBOOKS = frozenset(textbook_names())
_HINTS_STAY_TEXT = __future__.annotations.compiler_flag


def remember(source: str) -> str:
    """A file name for this source, under which an error can quote its lines."""
    filename = f"<your code {hashlib.sha256(source.encode(errors='replace')).hexdigest()[:8]}>"
    linecache.cache[filename] = len(source), None, source.splitlines(keepends=True), filename
    return filename


def is_supplied(node: ast.stmt) -> bool:
    """Is this an import of checkers, earlier answers or ``display``, which the loader supplies?"""
    return isinstance(node, ast.ImportFrom) and (
        node.module in ("araco_edu.exercises", "araco_edu.exercises.mine")
        or bool(re.fullmatch(r"from IPython[\w.]* import display", ast.unparse(node)))
    )


def without_import(node: ast.stmt) -> list[ast.stmt]:
    """What stands in for a ``from`` import whose names are already there: only its renamings."""
    names = node.names if isinstance(node, ast.ImportFrom) else []
    text = "\n" * (node.lineno - 1) + ";".join(f"{n.asname} = {n.name}" for n in names if n.asname)
    return ast.parse(text).body


class _UseTheKit(ast.NodeTransformer):
    """Whoever loads an answer supplies ``kit``, so that stands in for a call of ``gather``."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        is_gather = ast.unparse(node.func).split(".")[-1] == "gather"
        kit = ast.copy_location(ast.Name("kit", ast.Load()), node)
        return kit if is_gather else self.generic_visit(node)


@dataclass(eq=False)
class Statement:
    """One top-level statement of a cell."""

    node: ast.stmt
    cell: str
    code: CodeType
    is_trial: bool = False  # it comes under a function in its cell, once that has been called

    @cached_property
    def binds(self) -> frozenset[str]:
        return global_names(self.code, "STORE")

    @cached_property
    def reads(self) -> frozenset[str]:
        return global_reads(self.code)

    @cached_property
    def fills(self) -> set[str]:
        """The lists and dicts that it changes, as in ``GAINS["edge"] = 0.25``."""
        if isinstance(self.node, ast.FunctionDef | ast.ClassDef):
            return set()
        return {
            node.value.id
            for node in ast.walk(self.node)
            if isinstance(node, ast.Subscript | ast.Attribute) and isinstance(node.value, ast.Name)
            if isinstance(node.ctx, ast.Store) or getattr(node, "attr", "") in _CHANGES_IT
        }

    @property
    def is_import(self) -> bool:
        return isinstance(self.node, ast.Import | ast.ImportFrom)

    @property
    def is_definition(self) -> bool:
        return self.is_import or isinstance(self.node, ast.FunctionDef | ast.ClassDef)

    @cached_property
    def is_stub(self) -> bool:
        """Is it a function that still returns ``...``, and nothing else?"""
        if not isinstance(self.node, ast.FunctionDef):
            return False
        returns = [node for node in ast.walk(self.node) if isinstance(node, ast.Return)]
        if returns:
            return all(isinstance(r.value, ast.Constant) and r.value.value is ... for r in returns)
        return all(
            isinstance(getattr(n, "value", n), ast.Constant | ast.Pass) for n in self.node.body
        )

    def text(self) -> str:
        """As the student wrote it, comments and all."""
        node = self.node
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            first = min(each.lineno for each in (node, *node.decorator_list))
            return "\n".join(self.cell.split("\n")[first - 1 : node.end_lineno]).rstrip()
        return ast.unparse(node)


def compiled(node: ast.stmt, cell: str, asserts: bool = True) -> CodeType:
    """Type hints are never worked out, so one that names something missing does no harm."""
    module, flags = ast.Module([node], []), _HINTS_STAY_TEXT
    if isinstance(node, ast.ClassDef):
        flags = 0  # a dataclass reads its hints
    return compile(module, remember(cell), "exec", flags, optimize=int(not asserts))


def _statements(cell: str, tree: ast.Module) -> Iterator[Statement]:
    """The cell's statements, with an import of several names as several imports."""
    for whole in tree.body:
        nodes = [whole]
        if is_supplied(whole):
            nodes = without_import(whole)
        elif isinstance(whole, ast.Import | ast.ImportFrom):
            nodes = []
            for name in whole.names:
                single = copy.copy(whole)
                single.names = [name]
                nodes.append(single)
        elif isinstance(whole, ast.Assign) and "gather" in cell:
            if re.fullmatch(r"kit = kit|(\w+) = kit\.\1", ast.unparse(_UseTheKit().visit(whole))):
                nodes = []
        for node in nodes:
            yield Statement(node, cell, compiled(node, cell))


def _read(cell: str, start: int, end: int) -> list[Statement]:
    """The statements on some of its lines. Nothing else in the cell need be readable."""
    text = "\n" * start + "\n".join(cell.split("\n")[start:end])
    return list(_statements(cell, ast.parse(text, remember(cell))))


def _pieces(cell: str) -> Iterator[list[Statement] | tuple[str, CallOutcome]]:
    """What can be read of a cell, and each part that cannot, with the reason."""
    lines = cell.split("\n")
    starts = [0, *(n for n, line in enumerate(lines) if n and _STARTS_A_STATEMENT.match(line))]
    ends, done = [*starts[1:], len(lines)], 0
    for i, start in enumerate(starts):
        errors = []
        # The whole cell usually reads. Otherwise a string or a bracket may run over a few starts.
        for end in ([len(lines)] * (i == 0) + ends[i : i + 20]) if start >= done else ():
            try:
                yield _read(cell, start, done := end)
                break
            except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
                errors.append(error)
        else:
            if errors:
                yield "\n".join(lines[start : (done := ends[i])]), failure(errors[i == 0])


@dataclass
class Answer:
    """A student's answer to one exercise, not yet run."""

    name: str
    called: str  # by the student, who may have chosen another name
    statements: Sequence[Statement]
    origin: str = ""  # the file that it came from
    broken: CallOutcome | None = None  # why Python cannot read it
    broken_text: str = ""
    has_passed: bool = False  # so a later answer may use it, with no second check

    def text(self) -> str:
        return self.broken_text or "\n".join(each.text() for each in self.statements)

    def load(self, supplied: Mapping[str, Any]) -> CallOutcome:
        """Run it among the ``supplied`` names. The outcome's value is the function."""
        names = {"__name__": "__main__", **supplied}

        def run() -> Any:
            for statement in self.statements:
                exec(statement.code, names)
            return names[self.called]

        return self.broken or Guard().run(run)


class Cells:
    """A notebook's code, in order."""

    def __init__(self, cells: Sequence[str], origin: str = "") -> None:
        self.origin = origin
        self.statements: list[Statement] = []
        self.unreadable: list[tuple[str, CallOutcome]] = []
        for cell in cells:
            try:
                pieces = list(_pieces(as_python(cell)))
            except (ValueError, RecursionError, MemoryError) as error:
                pieces = [(cell, failure(error))]
            self.unreadable += [piece for piece in pieces if isinstance(piece, tuple)]
            functions, is_trial = set[str](), False
            for statement in (s for piece in pieces if isinstance(piece, list) for s in piece):
                if not statement.is_definition:
                    # Such as ``step = cache(step)``, which is still part of the answer.
                    is_trial |= bool(functions & statement.reads - statement.binds)
                    statement.is_trial = is_trial
                elif not statement.is_import:
                    functions, is_trial = functions | statement.binds, False
                self.statements.append(statement)

    def answer(self, name: str, latest: bool = False) -> Answer | None:
        """The function last given to the checker. Failing that, or if ``latest``, the last made."""
        return next(self.answers(name, latest), None)

    def answers(self, name: str, latest: bool = False, stubs: bool = False) -> Iterator[Answer]:
        """Every version that ``answer`` could choose, in its order of choice."""
        everything, seen = self.statements, []
        checked = [] if latest else list(self._checked(name))
        named = [(ast.unparse(given), moment) for given, moment in checked]
        for called, moment in [*named, (name, len(everything))]:
            for made in reversed([s for s in everything[:moment] if called in s.binds]):
                if made.is_import or made.is_stub and not stubs:
                    continue
                if (needed := self._needed(made, moment)) not in seen:
                    seen.append(needed)
                    yield self._answer(name, called, [s for s in everything if s in needed])
                if made.is_definition or called not in made.reads:
                    break
        for given, moment in checked:
            if isinstance(given, ast.Lambda | ast.Call):  # made inside the checker's brackets
                node = ast.copy_location(ast.Assign([ast.Name(name, ast.Store())], given), given)
                cell = everything[moment].cell
                inline = Statement(node, cell, compiled(ast.fix_missing_locations(node), cell))
                needed = self._needed(inline, moment)
                yield self._answer(name, name, [*(s for s in everything if s in needed), inline])
        for text, outcome in self.unreadable:
            if re.search(rf"def\s+{name}\b", text):
                yield Answer(name, name, [], self.origin, outcome, text)

    def _answer(self, name: str, called: str, statements: list[Statement]) -> Answer:
        """It is broken if it needs a helper that Python cannot read."""
        answer = Answer(name, called, statements, self.origin)
        lacks = {n for s in statements for n in s.reads} - {n for s in statements for n in s.binds}
        for text, outcome in self.unreadable:
            if (made := re.match(r"\s*(?:def +(\w+)|(\w+) *=)", text)) and lacks & {*made.groups()}:
                answer.broken, answer.broken_text = outcome, f"{text}\n{answer.text()}"
        return answer

    def defines(self, name: str) -> bool:
        return any(name in each.binds for each in self.statements)

    def imports(self, name: str, is_typed: bool = False) -> bool:
        """Is an imported function offered as the answer? What ``is_typed`` needs no checker."""
        offered = {ast.unparse(given) for given, _ in self._checked(name)}
        offered |= {name} if is_typed else set()
        imports = [each for each in self.statements if each.is_import]
        bound = {"kit"}.union(*(each.binds for each in imports))
        if any(re.fullmatch(r"from araco_edu.*\*", each.text()) for each in imports):
            bound.add(name)
        return any(each.partition(".")[0] in bound for each in offered)

    def _checked(self, name: str) -> Iterator[tuple[ast.expr, int]]:
        """What was given to the checker, and when, from the last time back."""
        for moment, statement in reversed(list(enumerate(self.statements))):
            lines = statement.cell.split("\n")[
                statement.node.lineno - 1 : statement.node.end_lineno
            ]
            if f"check_{name}" not in "".join(lines):
                continue
            for node in ast.walk(statement.node):
                if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(f"check_{name}"):
                    for given in [*node.args, *(each.value for each in node.keywords)][:1]:
                        yield given, moment

    def _needed(self, answer: Statement, checked_at: int) -> set[Statement]:
        needed, waiting = {answer}, [answer]
        while waiting:
            statement = waiting.pop()
            place = self.statements.index(statement) if statement in self.statements else checked_at
            # A function looks its names up when it is called. Its defaults, and others, at once.
            wanted = [(name, place) for name in global_names(statement.code, "LOAD")]
            for inner in statement.code.co_consts:
                if isinstance(inner, CodeType):
                    wanted += [(name, checked_at) for name in global_reads(inner)]
            for name, moment in wanted:
                if name in answer.binds and statement is answer and answer.is_definition:
                    continue  # it calls itself, whatever was given its name later
                new = set(self._makers(name, moment, answer)) - needed
                needed |= new
                waiting += new
        return needed

    def _makers(self, name: str, moment: int, answer: Statement) -> list[Statement]:
        """What gave this name its value at that moment. Cells are not always run in order."""
        before, after = self.statements[:moment], self.statements[moment:]
        is_built_in = name in vars(builtins)
        makers: list[Statement] = []
        own_cell = (s for s in before if s.cell == answer.cell and s is not answer)
        is_given = any(name in s.binds for s in own_cell if s.node.lineno < answer.node.lineno)
        for statement in reversed(before):
            # A reader's own lines under an answer count only for a name that nothing else gives.
            is_under = statement.cell == answer.cell and statement.node.lineno > answer.node.lineno
            is_again = (
                is_built_in or is_given and name in statement.binds
            ) and not statement.is_definition
            if is_under and (statement.is_trial or is_again):
                after.insert(0, statement)
            elif name in statement.binds:
                return [statement] if statement.is_import else [statement, *makers]
            elif name in statement.fills:
                makers.append(statement)
        stars = [s for s in before if s.is_import and ast.unparse(s.node).endswith("*")]
        after = [s for s in after if not (is_built_in or s.is_trial and name in _TEXTBOOKS)]
        return stars or [s for s in after if name in s.binds][:1]
