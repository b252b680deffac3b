"""Writes a view to a file, in the form that the file's name asks for."""

import warnings
from collections.abc import Callable
from pathlib import Path

from .recording import unpack

_OTHER_FORMS = {".png", ".jpg", ".jpeg", ".svg", ".pdf", ".webp", ".mp4", ".webm", ".mov", ".avi"}


def save_view(path: str | Path, page: Callable[[], str], recording: str | None = None) -> None:
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix == ".gif":
        if recording is None:
            raise ValueError(
                "only a recorded search, such as a Player, can be saved as a GIF. "
                f"Save this as {path.with_suffix('.html').name}"
            )
        if not path.parent.is_dir():  # say so before the wait
            raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
        from .animation import save_gif

        save_gif(unpack(recording), path)
        return
    if suffix in _OTHER_FORMS:
        forms = ".html, or .gif for an animation" if recording else ".html"
        warnings.warn(f"{path.name} is a web page, despite its name. Use {forms}", stacklevel=3)
    path.write_text(page(), encoding="utf-8")
