"""The book's reference pages as plain Markdown, which JupyterLab can show in a working folder."""

import inspect
import pkgutil
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import reference
from .written import is_sealed, sealed

_PAGE = "reference page, version 1"


def write_reference(pages: list[Path], folder: Path, relink: Callable[[str], str]) -> None:
    """Leave ``folder`` with these pages, and whatever the student has written or edited."""
    folder.mkdir(exist_ok=True)
    for path in set(folder.glob("*.md")) - {folder / page.name for page in pages}:
        if is_sealed(path, _PAGE):
            path.unlink()
    for page in pages:
        text = page.read_text(encoding="utf-8") + reference.generated(page.name, folder)
        write_sealed(folder / page.name, relink(_plain(text)))


def write_sealed(path: Path, text: str) -> None:
    """Unless a file of the student's own has that name."""
    text = sealed(text, _PAGE)
    if not path.exists() or is_sealed(path, _PAGE) and path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def _plain(text: str) -> str:
    """Spell out what only the book's builder understands."""
    text = re.sub(r"```\{eval-rst\}\n(.*?)```", lambda block: _api(block[1]), text, flags=re.DOTALL)
    return re.sub(r"[{:](?:class|func|meth)[}:]`(?:~[\w.]*\.)?([\w.]+)`", r"`\1`", text)


def _api(directives: str) -> str:
    found = re.findall(r"\.\. auto\w+:: ([\w.]+)(\(\))?(?:\n +:members:(.*))?", directives)
    parts = []
    for name, no_signature, members in found:
        thing = pkgutil.resolve_name(name)
        parts += _entry(name, thing, signature=not no_signature)
        if inspect.isclass(thing):
            fields = re.findall(r"^    (\w+): .*  #: (.*)$", inspect.getsource(thing), re.MULTILINE)
            parts += ["\n".join(f"- `{field}`: {meaning}" for field, meaning in fields)]
            for member in re.findall(r"\w+", members):
                parts += _entry(f"{name}.{member}", getattr(thing, member), signature=True)
    return "\n\n".join(filter(None, parts))


def _entry(name: str, thing: Any, signature: bool) -> list[str]:
    parts = [f"#### `{name}`"]
    if signature and callable(thing):
        arguments = inspect.signature(thing).parameters.values()
        listed = ", ".join(_argument(each) for each in arguments if each.name != "self")
        parts.append(f"`{name.rpartition('.')[2]}({listed})`")
    doc = re.sub(r"^:param (\w+):", r"- `\1`:", inspect.getdoc(thing) or "", flags=re.MULTILINE)
    return [*parts, doc]


def _argument(parameter: inspect.Parameter) -> str:
    text = str(parameter.replace(annotation=inspect.Parameter.empty))
    return text if len(text) < 40 else f"{parameter.name}=…"
