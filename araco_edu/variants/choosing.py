"""Which of the textbook's rules and constants a reader has changed."""

import ast
import difflib
import inspect
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .. import textbook
from .._swap import textbook_names
from ..algorithm.settings import ARACO, RACO, Settings
from .answers import NEEDS

#: Each of the textbook's constants, and the setting that it is.
CONSTANTS = {name: name.lower() for name in textbook_names() if name.isupper()} | {
    "ROUNDS": "nc_max"
}
_NAMES = {field: name for name, field in CONSTANTS.items()}
#: The rules that only run if this setting is on.
_SWITCHES = {"next_deltas": "acceleration", **dict.fromkeys(("reopen", "double_one"), "expansion")}
_FREE = {*CONSTANTS.values(), "acceleration", "expansion", "refinement", "delta3_ratio"}


@dataclass(frozen=True, repr=False)
class Variant(Settings):
    """What :func:`variant` returns. It goes wherever ``ARACO`` does."""

    rules: tuple[tuple[str, Callable[..., Any]], ...] = ()

    def __repr__(self) -> str:
        base = ARACO if self.acceleration or self.expansion else RACO
        changes = [f"{name}={getattr(rule, '__name__', '…')}" for name, rule in self.rules]
        for field, value in asdict(base).items():
            if getattr(self, field) != value:
                changes.append(f"{_NAMES.get(field, field)}={getattr(self, field)!r}")
        return f"variant({', '.join(['RACO'] * (base is RACO) + changes)})"


def follows_textbook(settings: Any) -> bool:
    """Are its steps those of the textbook, whatever its constants and its reader's rules?"""
    fixed = {name: value for name, value in vars(ARACO).items() if name not in _FREE}
    return isinstance(settings, Settings) and fixed.items() <= vars(settings).items()


def variant(base: Settings = ARACO, /, **changes: Any) -> Variant:
    """ARACO with some of the textbook's rules or constants replaced by your own.

    ``variant(next_box=my_next_box, RHO=0.3)`` goes wherever a preset goes. A rule takes the same
    arguments as the textbook's function of that name.

    :param base: what to start from: ``ARACO``, ``RACO`` or another variant.
    """
    if not follows_textbook(base):
        raise ValueError(
            "a variant starts from ARACO, RACO or another variant. Give each change with its "
            "name, as in variant(next_box=my_next_box)"
        )
    fields = vars(base).copy()
    rules = dict(fields.pop("rules", ()))
    for name, value in changes.items():
        if name in CONSTANTS:
            fields[CONSTANTS[name]] = value
        else:
            _check_rule(name, value, base)
            rules[name] = value
    theirs = {name: rule for name, rule in rules.items() if rule is not getattr(textbook, name)}
    try:
        return Variant(**fields, rules=tuple(theirs.items()))
    except ValueError as error:
        raise ValueError(" ".join(_NAMES.get(w, w) for w in str(error).split())) from None


def _check_rule(name: str, rule: Any, base: Settings) -> None:
    if name == "search":
        raise ValueError(
            "search is the loop, and not a rule. Give your own loop to compare or watch"
        )
    if name not in NEEDS:
        known = {each.lower(): each for each in (*NEEDS, *CONSTANTS)} | {"nc_max": "ROUNDS"}
        [nearest] = difflib.get_close_matches(name.lower(), known, n=1, cutoff=0)
        raise ValueError(f"the textbook has no {name}. Did you mean {known[nearest]}?")
    if name in _SWITCHES and not getattr(base, _SWITCHES[name]):
        raise ValueError(f"{name} would never be called, since {_SWITCHES[name]} is off")
    arguments = list(inspect.signature(getattr(textbook, name)).parameters)
    try:
        inspect.signature(rule).bind(*arguments)
    except TypeError:
        raise TypeError(f"{name} must be a function that takes ({', '.join(arguments)})") from None


def variant_in(path: Path) -> Variant:
    """From a file whose functions and constants replace the textbook's of the same name."""

    def functions(source: str | bytes) -> dict[str, str]:
        body = ast.parse(source, path).body
        return {each.name: ast.unparse(each) for each in body if isinstance(each, ast.FunctionDef)}

    book, source = inspect.getsource(textbook), path.read_bytes()
    names: dict[str, Any] = {"__name__": "araco_variant"}
    exec(compile(book, textbook.__file__, "exec"), names)  # so that its rules can use the rest
    before = names.copy()
    exec(compile(source, path, "exec"), names)
    copied = dict(functions(source).items() & functions(book).items())
    changes = {n: names[n] for n in textbook_names() if names[n] != before[n] and n not in copied}
    used = {
        each.id
        for each in ast.walk(ast.parse(source))
        if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Load)
    }
    for name in sorted(names.keys() - before.keys() - used):
        if difflib.get_close_matches(
            name.lower(), [each.lower() for each in textbook_names()], cutoff=0.8
        ):
            _check_rule(name, names[name], ARACO)
    if not changes:
        raise ValueError(f"{path} changes none of the textbook's rules or constants")
    return variant(**changes)
