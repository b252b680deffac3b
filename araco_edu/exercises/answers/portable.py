"""Whether an answer that passes here would pass wherever it is marked."""

import ast
import io
import re
import sys
import tokenize

from .cells import Answer

OLDEST = 3, 11  # the oldest Python that the package runs on
_EVERYWHERE = {*sys.stdlib_module_names, "araco_edu", "matplotlib", "numpy", "scipy"}


def why_not_portable(answer: Answer) -> str:
    for node in (node for each in answer.statements for node in ast.walk(each.node)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", node.names[0].name) or "."
            if module.partition(".")[0] not in _EVERYWHERE:
                return (
                    f"It imports {module}, which a download does not carry. Copy in what it needs."
                )
    for statement in answer.statements:
        if what := _too_new(ast.get_source_segment(statement.cell, statement.node) or ""):
            python = "Python {}.{}".format(*OLDEST)
            return f"Whoever marks it may have {python}, which cannot read it. {what}"
    return ""


def _too_new(source: str) -> str:
    try:
        ast.parse(source, feature_version=OLDEST)
    except SyntaxError as error:
        return f"{error.msg}." if "Python 3" in error.msg else ""
    if not re.search(r"""[fF][rR]?["']""", source):
        return ""
    quotes: list[str] = []  # of the f-strings that we are inside, which ast does not check
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind = tokenize.tok_name[token.type]
        if kind == "FSTRING_END":
            quotes.pop()
        elif quotes and kind != "FSTRING_MIDDLE":
            is_split = kind == "NL" and len(quotes[0]) == 1
            if is_split or any(each in token.string for each in (*quotes, "\\", "#")):
                return "In an f-string's { }, use other quotes, and no \\ or new line."
        if kind == "FSTRING_START":
            quotes.append(token.string.lstrip("fFrR"))
    return ""
