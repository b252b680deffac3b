"""Runs a chapter's script and stores it as a notebook, with nothing that changes between runs."""

import hashlib
import os
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from . import stored_scripts

WIDGET = "application/vnd.jupyter.widget-view+json"
#: A code cell with one of these tags opens folded. JupyterLab shows only its first line.
_FOLDED = {"setup", "hide-input"}
METADATA = {
    "jupytext": {"formats": "ipynb,py:percent", "notebook_metadata_filter": "-all"},
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(script: Path) -> Path:
    notebook, path = jupytext.read(script, fmt="py:percent"), script.with_suffix(".ipynb")
    if path.exists() and path.stat().st_mtime > script.stat().st_mtime + 2:
        if [c.source for c in nbformat.read(path, 4).cells] != [c.source for c in notebook.cells]:
            raise ValueError(f"{path} was edited after its script. Save the script again, or sync.")
    run(notebook, path)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    return path


def run(notebook: NotebookNode, path: Path) -> None:
    """Run it in the folder of ``path``, and leave it as it is to be stored there."""
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute(env=os.environ | {"TQDM_DISABLE": "1"})  # a progress bar differs at each run
    notebook.nbformat_minor = 5  # whose cells have ids
    notebook.metadata = nbformat.from_dict(METADATA)
    for number, cell in enumerate(notebook.cells):
        cell.id = hashlib.sha256(f"{path.stem} {number}".encode()).hexdigest()[:8]
        cell.metadata.pop("lines_to_next_cell", None)
        if cell.cell_type == "code" and _FOLDED & set(cell.metadata.get("tags", [])):
            cell.metadata["jupyter"] = {"source_hidden": True}
        for output in cell.get("outputs", []):
            _settle(cell, output)
    stored_scripts.take_out(notebook)


def _settle(cell: NotebookNode, output: NotebookNode) -> None:
    """Leave a widget's stand-in in its place, and pass a figure's alt text on to the book."""
    output.get("data", {}).pop(WIDGET, None)
    if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
        cell.metadata["mystnb"] = {"image": {"alt": alt}}
