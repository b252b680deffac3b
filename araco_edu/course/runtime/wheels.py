"""The browser's pure-Python packages, packed from the copies that are installed here.

That needs no network, and it keeps each widget library in step with its own JavaScript.
"""

import hashlib
import io
import zipfile
from collections.abc import Collection, Iterable, Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from ..._zips import zipped
from ..course_file import in_use

PACKAGE = Path(__file__).parents[2]
#: What only some chapters import, besides Pyodide's own packages.
ON_IMPORT = "charset-normalizer", "filelock", "jinja2", "joblib", "tabulate", "tqdm"
#: What a requirement's marker sees in Pyodide.
BROWSER = {
    "sys_platform": "emscripten",
    "platform_system": "Emscripten",
    "platform_machine": "wasm32",
    "os_name": "posix",
    "python_version": "3.14",
    "python_full_version": "3.14.0",
    "extra": "",
}
#: Parts of paths that a browser has no use for. Compiled speed-ups have Python twins.
UNUSED = (
    "/__pycache__/",
    "/tests/",
    "/jedi/third_party/typeshed/stubs/",
    "/jedi/third_party/django-stubs/",
    "/araco_edu/_course/",
    "/araco_edu/course/example/",
)
COMPILED = ".so", ".pyd", ".dll", ".dylib", ".pyc"


def needed_by(names: Iterable[str], supplied: Collection[str]) -> list[str]:
    """These distributions and all that they require in a browser, but for those supplied."""
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name not in found and name not in supplied:
            found.add(name)
            for requirement in map(Requirement, metadata.requires(name) or []):
                if requirement.marker is None or requirement.marker.evaluate(BROWSER):
                    waiting.append(requirement.name)
    return sorted(found)


def pack(name: str) -> bytes:
    """An installed distribution as an archive for site-packages. Equal files give equal bytes."""
    distribution = metadata.distribution(name)
    info = f"{name.replace('-', '_')}-{distribution.version}.dist-info"
    contents = {
        f"{info}/{record}": (distribution.read_text(record) or "").encode()
        for record in ("METADATA", "entry_points.txt")  # Matplotlib finds its backend by these
    }
    for file in distribution.files or []:
        if file.parts[0].endswith(".dist-info") and "licen" in str(file).lower():
            contents["/".join([info, *file.parts[1:]])] = file.read_binary()
    for root in _roots(distribution):
        for path in [root] if root.is_file() else root.rglob("*"):
            inside = path.relative_to(root.parent).as_posix()
            unused = path.suffix in COMPILED or any(part in f"/{inside}" for part in UNUSED)
            if path.is_file() and not unused:
                contents[inside] = path.read_bytes()

    if name == "araco-edu":
        contents |= in_use().in_package()
    return zipped(dict(sorted(contents.items())))


def _roots(distribution: metadata.Distribution) -> Iterator[Path]:
    """Its top-level packages and modules."""
    if canonicalize_name(distribution.name) == "araco-edu":
        yield PACKAGE  # the copy that is running, which an editable install does not list
        return
    for name in _imports(map(str, distribution.files or [])) or [distribution.name]:
        spec = find_spec(name.replace("-", "_"))
        if spec and spec.origin:
            origin = Path(spec.origin)
            yield origin.parent if spec.submodule_search_locations else origin


def _imports(paths: Iterable[str]) -> list[str]:
    tops = {path.split("/")[0].removesuffix(".py") for path in paths if path.endswith(".py")}
    return sorted(filter(str.isidentifier, tops))


def publish(name: str, archive: bytes, folder: Path) -> dict[str, object]:
    """Write an archive under a name that changes with it, so that no browser keeps a stale one."""
    sha256 = hashlib.sha256(archive).hexdigest()
    file = f"{name}-{sha256[:12]}.zip"
    (folder / file).write_bytes(archive)
    imports = _imports(zipfile.ZipFile(io.BytesIO(archive)).namelist())
    return {"file": file, "sha256": sha256, "imports": imports}
