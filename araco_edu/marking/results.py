"""Puts the marks in a folder, and loses nothing that was there."""

import html
import os
import tempfile
from collections.abc import Mapping
from itertools import count
from pathlib import Path

MARKER = ".araco-marks"
MARKS, CLASS_PAGE, FEEDBACK, EARLIER = "marks.csv", "index.html", "feedback", "earlier"
CONCLUSIONS, UPLOAD = "conclusions.html", "upload"
_RENEWED = MARKS, CLASS_PAGE, FEEDBACK, CONCLUSIONS, UPLOAD
OURS = *_RENEWED, EARLIER, MARKER


def check_folder(out: Path) -> None:
    """Refuse a folder that cannot be written, or in which something else has one of our names."""
    there = next(each for each in (out, *out.parents) if os.path.lexists(each))
    if there.is_file():
        raise ValueError(f"{there} is a file, not a folder")
    try:
        with tempfile.TemporaryDirectory(dir=there) as trial:
            (trial / out.relative_to(there) / FEEDBACK).mkdir(parents=True)
    except OSError as error:
        raise ValueError(f"{out} cannot be written: {error.strerror}") from None
    for name in OURS:
        if (out / name).exists() and not (out / MARKER).exists():
            raise ValueError(f"{out / name} was not made by araco mark. Choose another folder.")


def _extend(path: Path, content: bytes) -> None:
    """The sheet of scores is the instructor's. If they saved it meanwhile, it stays as it is."""
    present = path.read_bytes() if path.exists() else b""
    if content.startswith(present) and content != present:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("ab") as file:
            file.write(content[len(present) :])


def write_results(files: Mapping[str, bytes], out: Path) -> Path | None:
    """Returns where the last marking went, if it differed. It may have been edited since."""
    check_folder(out)
    for name in [name for name in files if name.partition("/")[0] not in _RENEWED]:
        _extend(out / name, files[name])
    files = {name: files[name] for name in files if name.partition("/")[0] in _RENEWED}
    old = [out / name for name in _RENEWED if (out / name).exists()]
    paths = (path for each in old for path in (each, *each.rglob("*")) if path.is_file())
    present = {path.relative_to(out).as_posix(): path.read_bytes() for path in paths}
    if present == files:
        return None
    aside = None
    if old:
        aside = next(path for n in count(1) if not (path := out / EARLIER / str(n)).exists())
        aside.mkdir(parents=True)
        for path in old:
            try:
                path.rename(aside / path.name)
            except PermissionError:
                raise ValueError(f"{path} cannot be moved. If it is open, close it.") from None
    out.mkdir(parents=True, exist_ok=True)
    (out / MARKER).touch()
    for name, content in files.items():
        (out / name).parent.mkdir(exist_ok=True)
        (out / name).write_bytes(content)
    return aside


def shown_before(out: Path) -> str:
    """The text of every page on the class and its conclusions that the folder has had."""
    folders = [out, *out.glob(f"{EARLIER}/*")]
    pages = (folder / name for folder in folders for name in (CLASS_PAGE, CONCLUSIONS))
    texts = (page.read_text("utf-8", "replace") for page in pages if page.is_file())
    return html.unescape("".join(texts))
