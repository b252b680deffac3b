"""What the book's marking page calls, in Pyodide. ``frontend/marking/`` is its other half."""

import json
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import on_import  # from course/runtime/

from .._zips import zipped
from . import pages
from .examine import DONE, MOST_SECONDS, MOST_SHOWN, SECONDS, examine
from .gradebook import HandIns, summary
from .results import MARKER, MARKS
from .scheme import scheme_of
from .table import Table
from .upload import Upload

#: The book's build writes these: Pyodide's packages, the investigations' starts, and the course.
_BOOK = Path(on_import.__file__).with_name("book.json")
_PACKAGES, _STARTERS, _COURSE = json.loads(_BOOK.read_bytes())
_hand_ins: HandIns
_upload: Upload | None


def read(options: str, dropped: str = "/handins") -> str:
    """The jobs. One folder or one zip is taken as the command would take it."""
    global _hand_ins, _upload
    first, *others = Path(dropped).iterdir()
    chosen = json.loads(options)
    scores, gradebook = (next(Path(folder).glob("*"), None) for folder in ("/scores", "/gradebook"))
    try:
        scheme = scheme_of(_COURSE, chosen["assignment"])
        sheet = scores.read_bytes() if scores else None
        _hand_ins = HandIns(
            Path(dropped) if others else first, None, chosen["pattern"], scheme, sheet
        )
        table = Table(gradebook.name, gradebook.read_bytes()) if gradebook else None
        students = _hand_ins.students
        _upload = Upload(table, chosen["column"], students, scheme.most) if table else None
    except ValueError as error:
        return json.dumps({"refusal": str(error).replace(f"{dropped}/", "")})
    limits = {"answer": SECONDS, "student": MOST_SECONDS, "entry": 20 * MOST_SHOWN}
    return json.dumps(
        {
            "jobs": [any(job["sources"].values()) and json.dumps(job) for job in _hand_ins.jobs()],
            "limits": limits | {"done": json.dumps(DONE)},
            "offered": [package["url"] for package in _PACKAGES],
        }
    )


def _entries(texts: list[str]) -> list[Any]:
    log = []
    for text in texts:
        with suppress(ValueError, RecursionError):
            log.append(json.loads(text))
    return log


def examine_here(job: str, log: str, tell: Callable[[str], None], download: Any) -> None:
    folder = tempfile.mkdtemp()
    (packages := Path(folder, "site-packages")).mkdir()
    sys.path.append(str(packages))
    on_import.install(_PACKAGES, str(packages), download, lambda _: None)
    examine(json.loads(job), _entries(json.loads(log)), lambda e: tell(json.dumps(e)), folder)


def write(logs: str, zip_path: str) -> str:
    everyone = _hand_ins.marks([_entries(log) for log in json.loads(logs)], _STARTERS)
    files = pages.written(everyone, _hand_ins, _upload)
    Path(zip_path).write_bytes(zipped(files | {MARKER: b""}))
    texts = {
        name: files[name].decode() for name in files if name.endswith(".html") or name == MARKS
    }
    return json.dumps({"files": texts, "summary": summary(everyone, _hand_ins)})
