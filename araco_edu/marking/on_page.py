"""What the book's marking page calls for a class, in Pyodide. Its other half is in JavaScript."""

import json
import pkgutil
from pathlib import Path

from .._zips import zipped
from ..exercises.tasks import set_own
from . import examine, gradebook, pages, results, scheme, scores, table, upload
from .in_sandbox import PACKAGES

#: The book's build writes these: the investigations' starts, and the course.
_STARTERS, _COURSE = json.loads(pkgutil.get_data("on_import", "book.json") or "")
set_own(_COURSE["own"])
_hand_ins: gradebook.HandIns
_upload: upload.Upload | None


def _assignment_of(sheet: Path) -> str:
    """The one that a sheet of scores is for."""
    cells = {cell for row in table.Table(sheet.name, sheet.read_bytes()).rows for cell in row}
    schemes = (scheme.scheme_of(_COURSE, name) for name in _COURSE["assignments"])
    fitting = [each for each in schemes if each.questions and cells >= set(each.questions)]
    fitting = [each for each in fitting if scores.sheet_name(each) == sheet.name] or fitting
    if len(fitting) != 1:
        raise ValueError(f"Which assignment is {sheet.name} for? Choose it under “What to mark”.")
    return fitting[0].assignment


def read(options: str, dropped: str = "/handins") -> str:
    """The jobs. One folder or one zip is taken as the command would take it."""
    global _hand_ins, _upload
    first, *others = Path(dropped).iterdir()
    chosen, _upload = json.loads(options), None
    sheet, theirs = (next(Path(folder).glob("*"), None) for folder in ("/scores", "/gradebook"))
    try:
        assignment = chosen["assignment"] or (_assignment_of(sheet) if sheet else "")
        marked, place = scheme.scheme_of(_COURSE, assignment), Path(dropped) if others else first
        given = sheet.read_bytes() if sheet else None
        _hand_ins = gradebook.HandIns(place, None, chosen["pattern"], marked, given)
        if theirs:
            book, students = table.Table(theirs.name, theirs.read_bytes()), _hand_ins.students
            how = chosen["match"], chosen["overwrite"]
            _upload = upload.Upload(book, chosen["column"], students, marked.most, *how)
    except ValueError as error:
        return json.dumps(
            {"refusal": str(error).replace(f"{dropped}/", "").replace("--match ", "")}
        )
    limits = {"answer": examine.SECONDS, "student": examine.MOST_SECONDS}
    limits |= {"entry": 20 * examine.MOST_SHOWN, "entries": examine.MOST_ENTRIES}
    return json.dumps(
        {
            "assignment": assignment,
            "jobs": [any(job["sources"].values()) and json.dumps(job) for job in _hand_ins.jobs()],
            "limits": limits | {"done": json.dumps(examine.DONE)},
            "offered": [package["url"] for package in PACKAGES],
        }
    )


def write(logs: str, zip_path: str) -> str:
    """``next`` has the files of the instructor's next step, as lists of bytes."""
    everyone = _hand_ins.marks([*map(examine.entries, json.loads(logs))], _STARTERS)
    files = pages.written(everyone, _hand_ins, _upload)
    Path(zip_path).write_bytes(zipped(files | {results.MARKER: b""}))
    texts = {n: files[n].decode() for n in files if n.endswith(".html") or n == results.MARKS}
    following = {n: list(files[n]) for n in files if n.startswith(("scores-", results.UPLOAD))}
    summary = [gradebook.summary(everyone, _hand_ins), *(_upload.notes[:1] if _upload else [])]
    return json.dumps({"files": texts, "next": following, "summary": "\n".join(summary)})
