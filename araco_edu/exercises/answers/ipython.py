"""Turns a cell into the Python that IPython ran for it, line for line, without IPython."""

import ast
import re
import textwrap
from contextlib import suppress

#: These run the rest of the cell among the notebook's names. ``%%timeit`` and ``%%bash`` do not.
_RUN_THE_CELL = {"time", "capture", "prun", "debug"}
_PROMPTS = (
    (re.compile(r">>>( |$)"), re.compile(r"^(>>>|\.\.\.)( |$)", re.MULTILINE)),
    (re.compile(r"In \[\d+\]: "), re.compile(r"^(In \[\d+\]: | *\.{3,}: ?)", re.MULTILINE)),
)
_MAGIC = re.compile(r"(\s*)([^=#%!]+=\s*)?(?:%(time|prun)\s+(?:-\S+\s+)*(.*)|[%!].*)", re.DOTALL)
#: How IPython's list of inputs, ``In``, keeps a cell that starts with ``%%``.
_IN_HISTORY = re.compile(r"get_ipython\(\)\.run_cell_magic(\('.*', '.*', .*\))\s*")
#: Likewise a ``%time`` line.
_TIMED = re.compile(r"""get_ipython\(\)\.run_line_magic\('time', (['"].*['"])\)$""", re.MULTILINE)
_HELP_OR_CALL = re.compile(r"(\s*)(?:\?.*|[\w.*\[\]]+\?+\s*|[,;/]\w.*)")
_MAY_BE_MAGIC = re.compile(r"(?m)[%!?]|^\s*[,;/]")


def _without_indent(cell: str) -> str:
    """Older releases take off the first line's indent, and newer ones what all lines share."""
    cell = textwrap.dedent(cell)
    first = re.search(r"^([ \t]*)[^\s#]", cell, re.MULTILINE)
    return re.sub(f"(?m)^{first[1]}", "", cell) if first else cell


def _without_prompts(cell: str) -> str:
    for first, every in _PROMPTS:
        if any(map(first.match, cell.lstrip().split("\n")[:2])):
            return every.sub("", cell)
    return cell


def _plain_line(line: str) -> str | None:
    """What one of IPython's own lines does to the notebook's names. None for any other line."""
    if found := _MAGIC.fullmatch(line):
        indent, target, _, timed = found.groups(default="")
        return indent + target + (timed or "None")
    found = _HELP_OR_CALL.fullmatch(line)
    return f"{found[1]}None" if found else None


def as_python(cell: str) -> str:
    """Only lines that Python refuses are changed, so a ``%`` in a sum or a string is safe.

    A mistake of the student's own is left in, for whoever parses the result to report.
    """
    if found := _IN_HISTORY.fullmatch(cell):
        with suppress(SyntaxError, ValueError):
            cell = "%%{} {}\n{}".format(*ast.literal_eval(found[1]))
    with suppress(SyntaxError, ValueError):
        cell = _TIMED.sub(lambda found: str(ast.literal_eval(found[1])), cell)
    cell = _without_prompts(_without_indent(re.sub(r"\r\n?", "\n", cell)))
    while magic := re.match(r"(\s*)%%(\w+).*", cell):
        if magic[2] not in _RUN_THE_CELL:
            return ""
        cell = _without_indent(magic[1] + cell[magic.end() :])
    lines = cell.split("\n")
    while _MAY_BE_MAGIC.search(cell):
        try:
            ast.parse("\n".join(lines))
            break
        except SyntaxError as error:
            first = last = min(error.lineno or 1, len(lines)) - 1
        while lines[last].endswith("\\") and last + 1 < len(lines):
            last += 1
        plain = _plain_line(" ".join(line.removesuffix("\\") for line in lines[first : last + 1]))
        if plain is None:
            break
        lines[first : last + 1] = [plain, *[""] * (last - first)]
    return "\n".join(lines)
