"""A typed formula as a function. It is parsed against a list of names and never executed."""

import ast
import difflib
import re
import unicodedata
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ..algorithm.arrays import Floats

MAX_LENGTH = 1000  # characters
MAX_DEPTH = 100  # operations nested inside one another; a + b + c is two deep
MAX_VARIABLES = 100

FUNCTIONS: dict[str, np.ufunc] = {
    **{name: getattr(np, name) for name in "sin cos tan sinh cosh tanh exp sqrt abs".split()},
    **{name: getattr(np, name) for name in "log log2 log10 floor ceil sign".split()},
    **{"asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "ln": np.log},
    **{"min": np.minimum, "max": np.maximum},
}
CONSTANTS = {"pi": np.pi, "e": np.e}
OPERATORS: dict[type, np.ufunc] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.Mod: np.mod,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}
SYMBOLS = {"^": "**", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "π": "pi"}
TIMES_HINT = "Write * for every product, as in 2*x or x*(y + 1)."

Term = Callable[[Floats], Any]


def _tidy(text: str) -> str:
    """Maths as people type or paste it, in Python's spelling."""
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^({power[0]})", text)  # before ² becomes 2
    text = unicodedata.normalize("NFKC", text).lower()
    return " ".join(text.translate(str.maketrans(SYMBOLS)).split())


class Formula:
    """A function of x, y and z, or of x1, x2, … Takes one point or an array of (points, n)."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise ValueError(f"the formula has {len(text)} characters; the limit is {MAX_LENGTH}")
        self.text = text.strip()
        self._used: dict[str, int] = {}
        self._term = self._build(self._parse(_tidy(text)), depth=0)
        if len({name in "xyz" for name in self._used}) > 1:
            raise ValueError("name the variables x, y, z or x1, x2, x3, but do not mix the two")
        self.n = max(self._used.values(), default=-1) + 1  #: The variables that it needs.

    def __call__(self, x: Any) -> Any:
        points = np.asarray(x, dtype=float)
        if points.ndim == 0 or points.shape[-1] < self.n:
            raise ValueError(f"the formula has {self.n} variables, but got shape {points.shape}")
        with np.errstate(all="ignore"):  # log(-1) is NaN, which simply ranks last
            return self._term(points) + np.zeros(points.shape[:-1])

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (self.text,)  # the terms are closures, so pickle the text instead

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"

    @staticmethod
    def _parse(source: str) -> ast.expr:
        if not source:
            raise ValueError("the formula is empty. Try (x - 3)^2 + y^2")
        if stray := re.search(r"[^a-z0-9_+\-*/%(),. ]", source):
            hints = {"=": "Type only the right-hand side.", "|": "Write abs(x) for |x|."}
            hint = hints.get(stray[0], "Use + - * / ^ and round brackets.")
            raise ValueError(f"a formula cannot contain {stray[0]!r}. {hint}")
        if source.count("(") != source.count(")"):
            raise ValueError("the formula's brackets do not pair up")
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.parse(source, mode="eval").body
        except (SyntaxError, RecursionError, MemoryError) as error:
            if not isinstance(error, SyntaxError) or "nested" in str(error):
                raise ValueError(f"the formula is more than {MAX_DEPTH} levels deep") from None
            adjacent = re.search(r"[\d)] ?[a-z(]|[\w)] [\w(]|\)\d", source)
            hint = TIMES_HINT if adjacent else "Look for a missing number or operator."
            raise ValueError(f"cannot read the formula {source!r}. {hint}") from None

    def _build(self, node: ast.expr, depth: int) -> Term:
        if depth > MAX_DEPTH:
            raise ValueError(f"the formula is more than {MAX_DEPTH} levels deep")
        match node:
            case ast.Constant(value=int() | float() as value):
                number = float(str(value))  # by way of text, so that a huge integer is inf
                return lambda points: number
            case ast.Name(id=name):
                return self._name(name)
            case ast.UnaryOp(op=op, operand=operand) if type(op) in OPERATORS:
                function, arguments = OPERATORS[type(op)], [operand]
            case ast.BinOp(left=left, op=op, right=right) if type(op) in OPERATORS:
                function, arguments = OPERATORS[type(op)], [left, right]
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in FUNCTIONS:
                function = FUNCTIONS[name]
                if len(arguments) != function.nin:
                    raise ValueError(f"{name} takes {function.nin} value(s), not {len(arguments)}")
            case ast.Call(func=ast.Attribute(attr=name)) | ast.Attribute(attr=name):
                raise ValueError(f"a formula has no dotted names: write {name} by itself")
            case ast.Call(func=func):
                raise ValueError(
                    f"{ast.unparse(func)!r} is not a function. {TIMES_HINT} "
                    f"The functions are {', '.join(FUNCTIONS)}."
                )
            case ast.Tuple():
                raise ValueError("a formula gives one number. Write decimals with a point: 2.5")
            case _:
                raise ValueError(f"{ast.unparse(node)!r} is not allowed in a formula")
        terms = [self._build(argument, depth + 1) for argument in arguments]
        return lambda points: function(*[term(points) for term in terms])

    def _name(self, name: str) -> Term:
        if name in CONSTANTS:
            return lambda points: CONSTANTS[name]
        if name in FUNCTIONS:
            raise ValueError(f"{name} needs brackets, as in {name}(x)")
        if name in ("x", "y", "z"):
            index = "xyz".index(name)
        elif numbered := re.fullmatch(r"x_?(\d+)", name):
            index = int(numbered[1]) - 1
            if not 0 <= index < MAX_VARIABLES:
                raise ValueError(
                    f"variables run from x1 to x{MAX_VARIABLES}, so there is no {name}"
                )
        else:
            close = difflib.get_close_matches(name, [*FUNCTIONS, *CONSTANTS], n=1, cutoff=0.7)
            hint = f"Did you mean {close[0]}?" if close else TIMES_HINT
            raise ValueError(f"unknown name {name!r}. Variables are x, y, z or x1, x2, … {hint}")
        self._used[name] = index
        return lambda points: points[..., index]
