"""The code that each investigation starts with, which is no work of a student's. It is internal."""

import json

from .files import chapters


def starters() -> list[str]:
    cells = (cell for path in chapters() for cell in json.loads(path.read_bytes())["cells"])
    tagged = (cell for cell in cells if "investigate" in cell["metadata"].get("tags", []))
    return ["".join(cell["source"]).strip() for cell in tagged]
