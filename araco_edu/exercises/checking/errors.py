"""Python's common errors in a beginner's words, for every exercise at once."""

import ast
import builtins
import difflib
import inspect
import keyword
import linecache
import math
import re
from itertools import islice
from types import TracebackType
from typing import Any

from .values import Hint, shown

_FUNCTION = "(function|builtin_function_or_method|method)"
_NUMBER = r"(int|float|numpy\.\w+64)"
_BUILT_IN = "(sum|min|max|len|abs|range|list|round|sorted|int|float|pow|median|next|enumerate|zip)"
_SYNTAX = "^(Syntax|Indentation|Tab)Error.* @ "

# Each is a label, a pattern, and advice. The first pattern that fits is used. It is matched with
# "Type: message @ it @ line", where `it` is the thing that was called, indexed or asked for.
# fmt: off
_ERRORS = [
    ("indentation", "expected an indented block",
     "The lines that belong to a `def`, `if` or loop must be indented further than it is."),
    ("indentation", "unexpected indent|unindent does not|^TabError",
     "This line does not line up with the others in its block. Indent by four spaces a level."),
    ("indentation", "'return' outside function",
     "This `return` is outside the function. Indent it, so that it is under the `def`."),
    ("unmatched bracket", "never closed|unmatched '|does not match opening",
     "The brackets do not pair up. Every ( or [ needs its own ) or ]."),
    ("symbol from print", "invalid (non-printable )?character",
     "Python cannot read one of these symbols, which may have been pasted in. "
     "Type it with plain keys: - * / ** <= >=."),
    ("else if", _SYNTAX + r"(else\s*if|elsif|else [^:]+:)",
     "`else` takes no condition. To test another one, write `elif`."),
    ("=> for >=", _SYNTAX + ".*(=>|=<|<>)", "The comparisons are written <=, >= and !=."),
    ("not Python", _SYNTAX + r".*(&&|\|\||!(?!=))", "Python spells these `and`, `or` and `not`."),
    ("not Python", _SYNTAX + r".*\w(\+\+|--)", "Python has no ++ or --. To count, write n += 1."),
    ("= for ==", _SYNTAX + r"(if|elif|while)\b[^:]*[^=<>!]=[^=]",
     "One = stores a value. To ask whether two things are equal, write ==."),
    ("capital letter", _SYNTAX + r"(If|Elif|Else|For|While|Def|Return)\b",
     "Python's own words, such as `if`, `for` and `return`, have no capital letter."),
    ("bars for abs", _SYNTAX + r".*\|.*\|", "Python has no upright bars for size. Use abs(...)."),
    ("missing colon", _SYNTAX + r"(if|elif|else|for|while|def)\b[^:#]*(#.*)?$|expected ':'",
     "A line that starts with `def`, `if`, `elif`, `else`, `for` or `while` ends with a colon."),
    ("missing *", "invalid (decimal|imaginary) literal|" + _SYNTAX
     + r".*(\)|\b\d+) *(?!(if|else|for|and|or|in|is|not)\b)[A-Za-z_]",
     "A sign is missing between two things. To multiply, Python needs a *, as in 2 * h."),
    ("assignment backwards", "cannot assign to",
     "The name goes on the left of =, and what is worked out goes on the right."),
    ("missing comma", "forgot a comma|" + _SYNTAX + r"return [\w.]+ +[\w.]+$",
     "Two things stand side by side. Put a comma between them, or a sign such as *."),
    ("= after return", _SYNTAX + r"return\b.*[^=<>!]=[^=]",
     "`return` takes a value, with no =. Store it on one line, and return it on the next."),
    ("reserved word", _SYNTAX + f"({'|'.join(keyword.kwlist)}) *=",
     "That word is one of Python's own, so it cannot name a variable. Choose another."),
    ("", _SYNTAX,
     "Python cannot read this line. Check its brackets, commas and signs, and the line above."),

    ("... left in", "'ellipsis'", "A `...` is still there. Replace it with your own code."),
    ("built-in name reused", f"(not callable|^UnboundLocalError).* @ {_BUILT_IN} @",
     "You have a variable named `{it}`, which hides the function {it}(). Rename your variable."),
    ("function name reused", "not callable @ f @",
     "You have stored something in `f`, so it is no longer the function. Use another name."),
    ("( ) for [ ]", "'(list|tuple|dict|numpy.ndarray)' object is not callable",
     "`{it}` holds values, and is not a function. Pick one out with square brackets: {it}[...]."),
    ("missing *", f"'{_NUMBER}' object is not callable",
     "`{it}` is a number, but a bracket straight after it calls it. To multiply, write the *."),
    ("[ ] for ( )", f"('{_FUNCTION}' object|type '.*') is not subscriptable @ "
     rf"(f|\w+\.\w+|{_BUILT_IN}) @",
     "`{it}` is a function. Call it with round brackets, {it}(...), and not square ones."),
    ("function not called", f"^(Type|Attribute)Error.*'{_FUNCTION}'",
     "A function is used here as if it were its result. To get that, call it with round "
     "brackets, as in f(x) or tau.copy()."),
    ("float in range", "'(float|numpy.float64)' object cannot be interpreted as an integer",
     "`{it}` takes only whole numbers, and was given a float. Dividing with / always makes one. "
     "Count in whole numbers, and work out each value from the count."),
    ("list in range", "'(list|tuple)' object cannot be interpreted as an integer",
     "`range` takes a number, not a list. For a list's indices, write range(len(...))."),
    ("value for index", "indices must be integers.*(float|tuple|list|NoneType)",
     "An index must be a whole number, but `{index}` is {index_value}. "
     "`for x in a_list` gives values, not indices, and / always gives a float."),
    ("^ for **", r"unsupported operand type\(s\) for \^",
     "In Python a power is written **, as in 10 ** 3. The sign ^ means something else."),
    ("& for and", r"unsupported operand type\(s\) for [&|]",
     "Join two tests with the words `and` and `or`. The signs & and | mean something else."),
    ("None used as a value", r"'NoneType' object (has no attr|is not sub|does not supp)|"
     "'NoneType' has no len",
     "`{it}` is None here. Methods such as append() and sort() change a list and return None, "
     "so do not store what they return."),
    ("None in the list", r"^TypeError.*NoneType.* @ (\w+\.)?(median|mean|sorted|sort|sum) @",
     "The list given to `{it}` has None in it. Leave those out, by testing with `is not None`."),
    ("None used as a value", "^TypeError.*NoneType",
     "One of the values here is None, which cannot be compared or used in arithmetic. Leave it out "
     "with `is not None`, or see where it came from: a starting value, or a missing `return`."),
    ("unpacking", "cannot unpack|values to unpack",
     "The names on the left, before = or `in`, are not as many as the values on the right."),
    ("number for list", f"'{_NUMBER}' object is not iterable",
     "A list is needed here, but this is a single number. To count, loop over range(n). "
     "To add one item to a list, use append()."),
    ("number for list", f"'{_NUMBER}' (object is not subs|object does not supp|has no len)",
     "This treats a single number as a list. It has no entries to pick out or count."),
    ("tuple changed", "'(tuple|range)' object (does not support item|has no attribute 'append)",
     "`{it}` is not a list, so it cannot be changed. Make a list, or a whole new pair."),
    ("text for number", "^TypeError.*('str'|\"str\"|not str)",
     "This mixes text with numbers. A number has no quotes around it."),
    ("list for number", "multiply sequence|only concatenate|(operand|between|real number|"
     "argument must).*(list|tuple|range)",
     "A whole list or pair is used where one number is needed. Arithmetic and comparisons do not "
     "reach inside it: take its entries one at a time."),
    ("wrong arguments", "positional argument|keyword argument|takes (exactly|no)|expected.*argum",
     "`{it}` is not given the arguments that it takes{takes}."),
    ("no starting value", r"^UnboundLocalError.* @ (\w+) @ \1 *([-+*/]=|=.*\b\1\b)",
     "`{it}` is changed before it has a value. Give it a starting value first, inside the "
     "function and above any loop."),
    ("variable not set", "^UnboundLocalError",
     "`{it}` has no value yet. The line that sets it comes later, or is in an `if` or loop "
     "that did not run this time."),
    ("no such method", "^AttributeError.*(module '|object has no attr|the kit has no)",
     "`{it}` has nothing called `{name}`.{instead}"),
    ("list does not grow", "assignment index out of range",
     "`{it}` has length {size}, so there is no place {index_value} to store in. "
     "A list grows only by append()."),
    ("index past the end", "^IndexError",
     "`{it}` has length {size}, and counts from 0, so it has no index {index_value}."),
    ("not in the list", "^ValueError.*not in list",
     "index(v) searches a list for the value v, and this list does not hold it. "
     "To get the entry at a position, use square brackets."),
    ("empty list", "empty sequence|argument is empty|no median for empty",
     "The list given to `{it}` is empty. Check what you put in it, and when."),
    ("step of 0", "arg 3 must not be zero", "The step of this `range` has been rounded to 0."),
    ("outside the domain", "math domain error|expected a (positive|nonneg)",
     "`{it}` was given 0 or a negative number, for which it has no answer."),
    ("division by zero", "^ZeroDivisionError",
     "This divides by zero. Check what is below the line, or test for 0 before you divide."),
    ("number too large", "^OverflowError", "A number here has grown too large for Python."),
    ("calls itself", "^RecursionError", "The function calls itself, over and over, without end."),
    ("input for argument", r" @ input @", "Do not ask with input(). The values are the arguments."),
    ("wrong import", "^(ModuleNotFound|Import)Error", "Python cannot find that. Check its name."),
]

_INSTEAD = {
    "true": "True", "false": "False", "none": "None", "null": "None", "infinity": "math.inf",
    "ln": "math.log", "length": "len(...)", "size": "len(...)", "len": "len(...)",
    "push": "append", "add": "append", "find": "index", "indexof": "index",
    "sum": "sum(...)", "max": "max(...)", "min": "min(...)", "abs": "abs(...)",
    "round": "round(...)", "median": "statistics.median(...)", "floor": "math.floor(...)",
}
# fmt: on
_MODULES = {name: name for name in ("math", "random", "statistics", "itertools")}
_MODULES["np"] = "numpy as np"


def explain(error: BaseException, where: TracebackType | None, line: str) -> Hint:
    """Advice on an error. ``where`` is its last stop in the student's code, on this ``line``."""
    names = {**where.tb_frame.f_globals, **where.tb_frame.f_locals} if where else {}
    if type(error) is NameError and error.name:
        return _unknown_name(error.name, names)
    facts = _facts(_culprit(where), names)
    said = error.msg if isinstance(error, SyntaxError) else str(error)[:300]
    subject = f"{type(error).__name__}: {said} @ {facts.get('it', '')} @ {line[:300]}"
    for label, pattern, words in _ERRORS:
        if re.search(pattern, subject) and set(re.findall(r"{(\w+)}", words)) <= set(facts):
            return Hint(label, words.format_map(facts))
    return Hint("", "")


def _nearest(name: str, known: Any) -> str:
    spelt = {each.lower(): each for each in known if not each.startswith("_")}
    near = difflib.get_close_matches(name.lower(), spelt, 1, 0.75)
    guess = spelt[near[0]] if near else None
    if name.lower() in _INSTEAD and name.lower() not in spelt:
        guess = _INSTEAD[name.lower()]
    return f" Did you mean `{guess}`?" if guess else ""


def _unknown_name(name: str, names: dict[str, Any]) -> Hint:
    if name in _MODULES:
        return Hint("missing import", f"Put `import {_MODULES[name]}` above your function.")
    if name in ("median", "mean"):
        return Hint("missing import", f"Put `from statistics import {name}` above your function.")
    if hasattr(math, name) and name not in ("e", "tau"):
        return Hint("missing math.", f"`{name}` belongs to the math module. Write math.{name}.")
    if hasattr(names.get("kit"), "send_ants") and hasattr(names["kit"], name) and len(name) > 1:
        return Hint("missing kit.", f"`{name}` is in the kit. Write kit.{name}.")
    known = [*names, *(each for each in vars(builtins) if each.islower() and len(name) > 3)]
    known = [each for each in known if each[:-1] != name[:-1] or not name[-1].isdigit()]
    words = (
        f"Nothing is called `{name}` here. Give it a value before this line, or check its spelling."
    )
    return Hint("unknown name", words + _nearest(name, known))


def _culprit(where: TracebackType | None) -> ast.AST | None:
    """The part of the line that failed."""
    if where is None:
        return None
    code = where.tb_frame.f_code
    first, last, start, end = next(islice(code.co_positions(), where.tb_lasti // 2, None))
    lines = [
        each.encode() for each in linecache.getlines(code.co_filename)[(first or 1) - 1 : last]
    ]
    try:
        lines[-1] = lines[-1][:end]
        return ast.parse(b"(" + b"".join(lines)[start:] + b")", mode="eval").body
    except (IndexError, SyntaxError, ValueError):
        return None


def _facts(node: ast.AST | None, names: dict[str, Any]) -> dict[str, str]:
    """What the advice may quote. Advice that needs a fact which is not here is passed over."""

    def value(part: ast.expr) -> Any:
        if any(isinstance(each, ast.Call) and ast.unparse(each.func) != "len"
               for each in ast.walk(part)):  # fmt: skip
            raise ValueError("a call might do anything")
        return eval(ast.unparse(part), names)

    facts = {"it": ast.unparse(node) if node else "something", "takes": "", "instead": ""}
    try:
        if isinstance(node, ast.Call):
            facts["it"] = ast.unparse(node.func)
            facts["takes"] = f": ({', '.join(inspect.signature(value(node.func)).parameters)})"
        elif isinstance(node, ast.Attribute):
            facts |= {"it": ast.unparse(node.value), "name": node.attr}
            facts["instead"] = _nearest(node.attr, dir(value(node.value)))
        elif isinstance(node, ast.Subscript):
            facts |= {"it": ast.unparse(node.value), "index": ast.unparse(node.slice)}
            facts["index_value"] = "not one"
            index = value(node.slice)
            facts["index_value"] = repr(index) if isinstance(index, float) else shown(index, 4)
            facts["size"] = str(len(value(node.value)))
    except Exception:
        pass
    return facts
