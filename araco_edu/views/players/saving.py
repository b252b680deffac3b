"""Writes a view to a file, in the form that the file's name asks for."""

import warnings
from collections.abc import Callable
from pathlib import Path

from ...records import unpack

_PICTURES = {".gif", ".png", ".jpg", ".jpeg", ".svg", ".pdf", ".webp"}
_FILMS = {".mp4", ".webm", ".mov", ".avi"}


def save_view(
    path: str | Path, page: Callable[[], str], recording: str | None = None, index: int = 0
) -> None:
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix in _PICTURES:
        if recording is None:
            raise ValueError(
                "only a recorded search, such as a Player, can be saved as a picture. "
                f"Save this as {path.with_suffix('.html').name}"
            )
        if not path.parent.is_dir():  # say so before the wait
            raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
        from .animation import save_gif, save_still

        if not (run := unpack(recording))["steps"]:
            raise ValueError(f"there is no iteration to draw. {run.get('error') or ''}".strip())
        return save_gif(run, path) if suffix == ".gif" else save_still(run, index, path)
    if suffix in _FILMS:
        forms = ".html, or .gif for an animation" if recording else ".html"
        warnings.warn(f"{path.name} is a web page, despite its name. Use {forms}", stacklevel=3)
    path.write_text(page(), encoding="utf-8")
