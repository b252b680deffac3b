"""Whether an answer that passes here would pass wherever it is marked."""

import ast
import sys

from ..tasks import COURSE_MODULES
from .cells import Answer

_EVERYWHERE = {
    *sys.stdlib_module_names,
    "araco_edu",
    "matplotlib",
    "numpy",
    "scipy",
    *COURSE_MODULES,
}


def why_not_portable(answer: Answer) -> str:
    for node in (node for each in answer.statements for node in ast.walk(each.node)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", node.names[0].name) or "."
            if module.partition(".")[0] not in _EVERYWHERE:
                return (
                    f"It imports {module}, which a download does not carry. Copy in what it needs."
                )
    return ""
