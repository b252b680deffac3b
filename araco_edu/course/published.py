"""What students get of a lecturer's course: only the cells and the files that were meant."""

import difflib
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

_REMOVALS = "remove-cell", "remove-input", "remove-output"
_NO_CODE = "pass  # The code of this cell is left out."


def tags_of(cell: Any) -> list[str]:
    """Jupyter Book takes ``remove_cell`` for ``remove-cell``."""
    tags = cell["metadata"].get("tags", [])
    return [dashed if (dashed := tag.replace("_", "-")) in _REMOVALS else tag for tag in tags]


def check_tags(name: str, cells: Iterable[Any]) -> None:
    """A tag that only nearly hides its cell would publish it."""
    hiding = ["solution", *_REMOVALS]
    for number, cell in enumerate(cells, start=1):
        for tag in set(tags_of(cell)) - set(hiding):
            near = difflib.get_close_matches(tag.lower().strip(), hiding, 1, cutoff=0.8)
            if near := near or ["solution"] * tag.lower().startswith("solu"):
                raise ValueError(f"{name}, cell {number} has the tag {tag!r}. Is it {near[0]}?")


def surviving(cells: Iterable[Any]) -> list[Any]:
    """After they have run."""
    kept = []
    for cell in cells:
        tags, is_code = tags_of(cell), cell.cell_type == "code"
        if "remove-cell" in tags or "remove-input" in tags and not is_code:
            continue
        if "remove-input" in tags:
            cell.source, cell.metadata["tags"] = _NO_CODE, ["remove-input"]
        if "remove-output" in tags and is_code:
            cell.outputs = []
        if pasted := cell.get("attachments"):  # Jupyter keeps a picture whose line has gone
            text = unquote(cell.source)
            cell.attachments = {
                name: pasted[name] for name in pasted if f"attachment:{name}" in text
            }
        kept.append(cell)
    return kept


def found_in(folder: Path, name: str) -> Path | None:
    """The file or folder at that path within the folder, however its accents are spelt."""
    if Path(name).is_absolute() or ".." in Path(name).parts or not Path(name).parts:
        return None
    spellings = (folder / unicodedata.normalize(form, name) for form in ("NFC", "NFD"))
    return next((path for path in (folder / name, *spellings) if path.exists()), None)


def listed_files(folder: Path, names: list[Any], private: Iterable[Path]) -> dict[str, Path]:
    """By the path that students get. A folder stands for all in it that is not hidden."""
    files = {}
    for name in names:
        if not (path := found_in(folder, str(name))):
            raise ValueError(f"files has {name!r}, which is not in the course's folder")
        for each in sorted(path.rglob("*")) if path.is_dir() else [path]:
            within = each.relative_to(path)
            if each.is_file() and not any(p.startswith((".", "__pycache__")) for p in within.parts):
                files[(name / within).as_posix()] = each
    if answers := set(private) & set(files.values()):
        raise ValueError(f"files would publish {min(answers).name}, which may hold answers")
    return files
