"""Results on disk: NAME.csv has a row for each run, and NAME.json says how they were made."""

import csv
import io
import json
import os
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..algorithm.settings import ARACO
from .study import Row, Study

FORMAT_VERSION = 1
STORED = Path(__file__).parent / "results"  # the results that ship with the package


def _replace(path: Path, text: str) -> None:
    """Write a file whole or not at all."""
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8", newline="")
    os.replace(draft, path)


def _flat(protocol: dict[str, Any]) -> dict[str, Any]:
    """A protocol as JSON would return it. A setting that it omits has the paper's value."""
    flat = json.loads(json.dumps(protocol))
    if "settings" in flat:
        flat |= asdict(ARACO) | flat.pop("settings")
    return flat


class Store:
    """One study's files in one folder."""

    def __init__(self, study: Study, folder: Path = STORED) -> None:
        self.study = study
        self.table = Path(folder) / f"{study.name}.csv"
        self.manifest = self.table.with_suffix(".json")
        self.columns = {"format_version": int, "cell": str, "seed": int, **study.columns}

    def read(self) -> list[Row]:
        """Every finished run. Raises ValueError if they were made with other settings."""
        self._check_manifest()
        if not self.table.exists():
            return []
        try:
            text = self.table.read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise ValueError(f"{self.table} is not UTF-8 text") from None
        # A kill can leave the last line half written. That run is simply made again.
        lines = csv.reader(io.StringIO(text[: text.rfind("\n") + 1]))
        if (header := next(lines, list(self.columns))) != list(self.columns):
            raise ValueError(f"{self.table} has columns {header}, not {list(self.columns)}")
        rows: dict[tuple[str, int], Row] = {}
        for number, fields in enumerate(lines, start=2):
            if fields:
                row = self._parse(fields, f"{self.table}, line {number}")
                if rows.setdefault((row["cell"], row["seed"]), row) != row:
                    raise ValueError(f"{self.table}, line {number}: a second result for one run")
        return list(rows.values())

    def start(self, rows: Iterable[Row], command: str) -> None:
        """Record the study's protocols and the command, and make the table ready to append to."""
        saved = self._read_manifest() or {"commands": [], "cells": {}}
        cells = saved["cells"] | {cell.key: cell.protocol() for cell in self.study.cells}
        commands = list(dict.fromkeys([*saved["commands"], command]))
        entries = ",\n".join(f"  {json.dumps(key)}: {json.dumps(p)}" for key, p in cells.items())
        _replace(
            self.manifest,
            f'{{"format_version": {FORMAT_VERSION},\n "commands": {json.dumps(commands)},\n'
            f' "cells": {{\n{entries}\n}}}}\n',
        )
        self.rewrite(rows)

    def append(self, row: Row) -> None:
        with self.table.open("a", encoding="utf-8", newline="") as file:
            file.write(self._lines([row]))

    def rewrite(self, rows: Iterable[Row]) -> None:
        """Sort the table, so that it does not depend on which run finished first."""
        ordered = sorted(rows, key=lambda row: (row["cell"], row["seed"]))
        _replace(self.table, ",".join(self.columns) + "\n" + self._lines(ordered))

    def commands(self) -> list[str]:
        """The commands that made these results."""
        return list((self._read_manifest() or {}).get("commands", []))

    def _lines(self, rows: Iterable[Row]) -> str:
        text = io.StringIO()
        csv.DictWriter(text, list(self.columns), lineterminator="\n").writerows(rows)
        return text.getvalue()

    def _parse(self, fields: list[str], where: str) -> Row:
        try:
            pairs = zip(self.columns.items(), fields, strict=True)
            row = {name: convert(field) for (name, convert), field in pairs}
        except ValueError:
            raise ValueError(
                f"{where} is damaged: {','.join(fields)!r}. Delete the line to make that run again."
            ) from None
        self._check_version(row["format_version"], where)
        return row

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
                saved = {"commands": list(saved["commands"]), "cells": dict(saved["cells"])}
        except (ValueError, KeyError, TypeError) as error:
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
