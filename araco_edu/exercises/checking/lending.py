"""Lends an answer in a notebook the textbook's names, which it has on a page and in marking."""

import dis
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from ... import textbook
from ..._swap import textbook_names
from .guard import is_theirs


@lru_cache(maxsize=1024)
def global_names(code: CodeType, verb: str) -> frozenset[str]:
    """Those that this code itself would ``"LOAD"`` or ``"STORE"``."""
    shifts = {dis.opmap[f"{verb}_NAME"]: 0, dis.opmap[f"{verb}_GLOBAL"]: verb == "LOAD"}
    found, high = set(), 0
    # dis.get_instructions is ten times slower, and marking reads every cell of every notebook.
    for operation, low in zip(code.co_code[::2], code.co_code[1::2], strict=True):
        if operation in shifts:
            found.add(code.co_names[(high + low) >> shifts[operation]])
        high = (high + low) << 8 if operation == dis.EXTENDED_ARG else 0
    return frozenset(found)


def global_reads(code: CodeType) -> frozenset[str]:
    """With those that the functions inside it read."""
    inner = (global_reads(each) for each in code.co_consts if isinstance(each, CodeType))
    return global_names(code, "LOAD").union(*inner)


def lend(attempt: Any, exercise: str) -> None:
    """Only what it uses and its notebook lacks. They stay, so that it can be called afterwards."""
    ours = textbook_names() | {"textbook": textbook, "kit": textbook}
    ours.pop(exercise, None)
    functions = [attempt]
    for function in functions:
        if isinstance(function, FunctionType) and is_theirs(function.__code__.co_filename):
            for name in global_reads(function.__code__):
                if name in ours:
                    function.__globals__.setdefault(name, ours[name])
                if all(function.__globals__.get(name) is not each for each in functions):
                    functions.append(function.__globals__.get(name))
