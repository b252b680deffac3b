"""Optional dependencies: import one, or say exactly how to install it."""

import importlib
import importlib.util
import json
import sys
from importlib import metadata
from types import ModuleType


class MissingExtra(ImportError):
    """An optional dependency is not installed. The message has the command that installs it."""


def _requirement(extra: str) -> str:
    """The extra, from wherever this copy came. The project is on no package index."""
    try:
        origin = json.loads(metadata.distribution("araco-edu").read_text("direct_url.json") or "")
    except (metadata.PackageNotFoundError, ValueError):
        return f'".[{extra}]"'  # to be run in a clone
    url = origin["url"]
    if "vcs_info" in origin:
        url = f"{origin['vcs_info']['vcs']}+{url}@{origin['vcs_info']['commit_id']}"
    editable = "-e " if origin.get("dir_info", {}).get("editable") else ""
    return f'{editable}"araco-edu[{extra}] @ {url}"'


def install_command(extra: str) -> str:
    """A command that adds the extra to the environment that is running."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if importlib.util.find_spec("pip") is None:  # an environment made by uv
        return f"uv pip install --python {python} {_requirement(extra)}"
    return f"{python} -m pip install {_requirement(extra)}"


def require(module: str, extra: str) -> ModuleType:
    """Import ``module``, which the named extra provides."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtra(
            f"this needs {error.name}, from the optional extra '{extra}'. Install it with:\n"
            f"  {install_command(extra)}"
        ) from None
