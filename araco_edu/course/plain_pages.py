"""The book's reference pages as plain Markdown, which JupyterLab can show in a working folder."""

import hashlib
import inspect
import pkgutil
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import reference

#: Ends each page. While the checksum fits, nobody has edited the page, so a newer may replace it.
SEAL = "\n<!-- araco-edu reference page, version 1, checksum {} -->\n"
PLAYGROUND = "*The live colony is on this page of the built book: run `araco book --serve`.*"
MARKING = "*To mark in a browser, open this page in the built book: run `araco book --serve`.*"


def write_reference(pages: list[Path], folder: Path, relink: Callable[[str], str]) -> None:
    """Write each page to ``folder``, unless a file of the student's own has its name."""
    folder.mkdir(exist_ok=True)
    for page in pages:
        path = folder / page.name
        present = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else None
        if path.exists() and (
            present is None or present != _sealed(present.rpartition("\n<!--")[0])
        ):
            continue
        text = page.read_text(encoding="utf-8") + reference.generated(page.name, folder)
        if (text := _sealed(relink(_plain(text)))) != present:
            path.write_text(text, encoding="utf-8")


def _sealed(text: str) -> str:
    return text + SEAL.format(hashlib.sha256(text.encode()).hexdigest()[:12])


def _plain(text: str) -> str:
    """Spell out what only the book's builder understands."""
    text = re.sub(r"```\{eval-rst\}\n(.*?)```", lambda block: _api(block[1]), text, flags=re.DOTALL)
    text = re.sub(r'<div id="araco-playground">.*?</div>', PLAYGROUND, text)
    text = re.sub(r"<div data-marking>.*?</script>", MARKING, text, flags=re.DOTALL)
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
