"""Results on disk: NAME.csv has a row for each run, and NAME.json says how they were made."""

import csv
import io
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..algorithm.settings import ARACO
from .saved_rows import Reader, Run, SavedRows
from .study import Row, Study

FORMAT_VERSION = 1
STORED = Path(__file__).parent / "results"  # the results that ship with the package
_PAPERS = asdict(ARACO)


def _replace(path: Path, text: str) -> None:
    """Write a file whole or not at all."""
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8", newline="")
    try:
        os.replace(draft, path)
    except PermissionError:
        draft.unlink()
        raise ValueError(f"cannot write {path}. Is it still open in a spreadsheet?") from None


def _entries(by_cell: Mapping[str, Any]) -> str:
    """A JSON object with one line for each cell."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in by_cell.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def _flat(protocol: dict[str, Any]) -> dict[str, Any]:
    """A protocol as JSON would return it. A setting that it omits has the paper's value."""
    flat = json.loads(json.dumps(protocol))
    if "settings" in flat:
        flat |= _PAPERS | flat.pop("settings")
    return flat


class Store:
    """One study's files in one folder."""

    def __init__(self, study: Study, folder: Path = STORED) -> None:
        self.study = study
        self.table = Path(folder) / f"{study.name}.csv"
        self.manifest = self.table.with_suffix(".json")
        self.columns = {"format_version": int, "cell": str, "seed": int, **study.columns}
        self._added = SavedRows()  # the user's own columns, as last seen

    def read(self) -> list[Row]:
        """Every finished run. Raises ValueError if they were made with other settings."""
        self._check_manifest()
        saved = self._read_table()
        if saved.rounded:
            warnings.warn(
                f"{self.table} seems to have been rounded by a spreadsheet: {len(saved.rounded)} "
                f"of its values of f are as short as {saved.rounded[0]}. They are used as they "
                "stand. Counts and successes are not affected.",
                stacklevel=2,
            )
        return list(saved.rows.values())

    def start(
        self, rows: Iterable[Row], command: str, versions: Mapping[Run, str] | None = None
    ) -> None:
        """Record the study's protocols and the command, and make the table ready to append to.

        ``versions`` names the software of the runs that are about to be added.
        """
        rows = list(rows)
        saved = self._read_manifest() or {"commands": [], "cells": {}}
        cells = saved["cells"] | {cell.key: cell.protocol() for cell in self.study.cells}
        commands = list(dict.fromkeys([*saved["commands"], command]))
        made = {(row["cell"], row["seed"]) for row in rows}
        kept = {run: names for run, names in self.versions().items() if run in made}
        seeds: dict[str, dict[str, list[int]]] = {}
        for (key, seed), names in sorted((kept | dict(versions or {})).items()):
            seeds.setdefault(key, {}).setdefault(names, []).append(seed)
        software = f',\n "versions": {_entries(seeds)}' if seeds else ""
        _replace(
            self.manifest,
            f'{{"format_version": {FORMAT_VERSION},\n "commands": {json.dumps(commands)},\n'
            f' "cells": {_entries(cells)}{software}}}\n',
        )
        self.rewrite(rows)

    def append(self, row: Row) -> None:
        with self.table.open("a", encoding="utf-8", newline="") as file:
            file.write(self._lines([self._fields(row)]))

    def rewrite(self, rows: Iterable[Row]) -> None:
        """Sort the table, so that it does not depend on which run finished first.

        Any columns that the user added are kept, after ours.
        """
        self._added = self._read_table()
        ordered = sorted(rows, key=lambda row: (row["cell"], row["seed"]))
        text = self._lines([[*self.columns, *self._added.headings], *map(self._fields, ordered)])
        # Without the mark, Excel would garble the accents in a user's notes.
        _replace(self.table, text if text.isascii() else "\ufeff" + text)

    def versions(self) -> dict[Run, str]:
        """The software behind each (cell, seed). A run for which none was recorded is absent."""
        return dict((self._read_manifest() or {}).get("versions", {}))

    def _fields(self, row: Row) -> list[Any]:
        blank = [""] * len(self._added.headings)
        added = self._added.added.get((row["cell"], row["seed"]), blank)
        return [*(row[name] for name in self.columns), *added]

    def _lines(self, rows: Iterable[list[Any]]) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(rows)
        return text.getvalue()

    def _read_table(self) -> SavedRows:
        if not self.table.exists():
            return SavedRows()
        cells = {cell.key: cell for cell in self.study.cells}
        keys = {*cells, *(self._read_manifest() or {}).get("cells", ())}

        def check(row: Row) -> None:
            if self.study.check and row["cell"] in cells:
                self.study.check(cells[row["cell"]], row)

        return Reader(self.table, self.columns, FORMAT_VERSION, keys, check).read()

    def _check_version(self, version: Any, where: object) -> None:
        if version != FORMAT_VERSION:
            raise ValueError(
                f"{where} has format version {version}, but this release reads {FORMAT_VERSION}"
            )

    def _read_manifest(self) -> dict[str, Any] | None:
        if not self.manifest.exists():
            return None
        try:
            saved = json.loads(self.manifest.read_text(encoding="utf-8-sig"))
            version = saved["format_version"]
            if version == FORMAT_VERSION:
                versions = {
                    (key, seed): names
                    for key, software in saved.get("versions", {}).items()
                    for names, seeds in software.items()
                    for seed in seeds
                }
                commands, cells = list(saved["commands"]), dict(saved["cells"])
                saved = {"commands": commands, "cells": cells, "versions": versions}
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise ValueError(f"{self.manifest} is damaged ({error!r})") from None
        self._check_version(version, self.manifest)
        return saved

    def _check_manifest(self) -> None:
        saved = self._read_manifest()
        if saved is None:
            if self.table.exists():
                raise ValueError(
                    f"{self.table} has no {self.manifest.name} beside it to say which settings "
                    "made it. Use another folder."
                )
            return
        for cell in self.study.cells:
            now = _flat(cell.protocol())
            then = _flat(saved["cells"].get(cell.key, now))
            if now != then:
                names = [name for name in now | then if now.get(name) != then.get(name)]
                changes = "; ".join(f"{n} was {then.get(n)} and is {now.get(n)}" for n in names)
                raise ValueError(
                    f"{self.table} was made with other settings ({cell.key}: {changes}). "
                    "Use another folder."
                )
