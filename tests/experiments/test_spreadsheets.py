"""Saved runs that a spreadsheet has opened and saved again."""

import csv
import io
import os
import re
from dataclasses import replace

import pytest

from araco_edu.experiments import tables
from araco_edu.experiments.race import suites
from araco_edu.experiments.runner import run_study
from araco_edu.experiments.store import Store
from araco_edu.experiments.study import Study

TABLE = Study("table", [tables.cell(4, "b2 n=2 ARACO")], tables.COLUMNS, runs=2)
RACE = suites.study("table2", ["BFGS"])
RACE = replace(RACE, cells=RACE.cells[:1], runs=2)
both = pytest.mark.parametrize("study", [TABLE, RACE], ids=["table", "race"])


def saved(study, folder, runs=None):
    run_study(study, folder, runs=runs, jobs=1, progress=False)
    return Store(study, folder)


def grid(store):
    with store.table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def written(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def each_value(rows, change):
    return [rows[0], *([change(value) for value in row] for row in rows[1:])]


def counts(rows, spell):
    """Every whole number respelled, but for the hits."""
    return each_value(rows, lambda value: spell(int(value)) if value.isdecimal() else value)


def continental(rows):
    def swap(value):
        return value.translate(str.maketrans(".,", ",."))

    return written(each_value(counts(rows, "{:,}".format), swap), delimiter=";")


FORMS = {
    "semicolons": lambda rows: written(rows, delimiter=";"),
    "decimal commas and grouping points": continental,
    "tabs": lambda rows: written(rows, delimiter="\t"),
    "UTF-16": lambda rows: written(rows, "utf-16"),
    "Excel's Unicode Text": lambda rows: written(rows, "utf-16", delimiter="\t"),
    "a sep= line": lambda rows: b"sep=;\r\n" + written(rows, delimiter=";"),
    "old Mac line ends": lambda rows: written(rows, lineterminator="\r"),
    "no last line end": lambda rows: written(rows).rstrip(),
    "everything quoted": lambda rows: written(rows, quoting=csv.QUOTE_ALL),
    "empty rows": lambda rows: written([[], *rows[:2], [""] * 8, [" "], *rows[2:], [""] * 8]),
    "an empty last column": lambda rows: written([[*row, ""] for row in rows]),
    "reordered columns": lambda rows: written([row[::-1] for row in rows]),
    "sorted rows": lambda rows: written([rows[0], *rows[:0:-1]]),
    "tidied headings": lambda rows: written(
        [[f"{name.replace('_', ' ').title()} " for name in rows[0]], *rows[1:]]
    ),
    "spaces": lambda rows: written(each_value(rows, lambda v: f" {v} ".replace(" ", "\xa0"))),
    "thousands commas": lambda rows: written(counts(rows, "{:,}".format)),
    "counts with decimals": lambda rows: written(counts(rows, "{:.3f}".format), delimiter=";"),
    "counts with exponents": lambda rows: written(counts(rows, "{:.8E}".format)),
}


@both
@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_form_reads_and_resumes_as_the_clean_file(tmp_path, study, form):
    store = saved(study, tmp_path)
    rows = store.read()
    store.table.write_bytes(FORMS[form](grid(store)))
    assert sorted(store.read(), key=lambda row: row["seed"]) == rows
    clean = saved(study, tmp_path / "clean", runs=3)
    assert saved(study, tmp_path, runs=3).table.read_bytes() == clean.table.read_bytes()


@both
def test_added_columns_outlive_every_resume(tmp_path, study):
    store = saved(study, tmp_path)
    rows, notes = grid(store), ["Remarque", 'très lent; "1,5"\nà revoir', ""]
    unnamed, empty = ["", "", "007"], ["to do", "", ""]
    edited = [[a, *row, b, c] for a, row, b, c in zip(notes, rows, unnamed, empty, strict=True)]
    store.table.write_bytes(written([edited[0], *edited[:0:-1]], "utf-16", delimiter=";"))
    for runs in 1, 3, 4:
        saved(study, tmp_path, runs)
    clean = grid(saved(study, tmp_path / "clean", runs=4))
    added = [*zip(notes, unnamed, empty, strict=True), *[("", "", "")] * 2]
    assert grid(store) == [[*row, *more] for row, more in zip(clean, added, strict=True)]
    assert store.table.read_bytes().startswith(b"\xef\xbb\xbf")  # or Excel garbles the accents


@both
def test_a_line_cut_anywhere_is_never_misread(tmp_path, study):
    store = saved(study, tmp_path)
    rows, whole = store.read(), store.table.read_bytes()
    for lost in range(2, len(whole.splitlines()[-1]) + 2):
        store.table.write_bytes(whole[:-lost])
        assert store.read() == rows[:-1]
    store.table.write_bytes(whole[:-1])
    assert store.read() == rows


def put(rows, name, value, line=2):
    rows[line - 1][rows[0].index(name)] = value
    return written(rows)


@pytest.mark.parametrize(
    "study, change, says",
    [
        (TABLE, lambda r: put(r, "routes", "1.53E+07"), "line 2 is damaged: routes.*rounded"),
        (TABLE, lambda r: put(r, "calls", "12.5", 3), "line 3.*calls is '12.5'.*not a whole"),
        (TABLE, lambda r: put(r, "best", "#####"), "best is '#####', which is not a number"),
        (TABLE, lambda r: put(r, "success", "7"), "success is 7, not 0 or 1"),
        (TABLE, lambda r: put(r, "cell", "B2 N=2"), "no cell is called 'B2 N=2'"),
        (TABLE, lambda r: written([*r, ["Total", "", "", "41"]]), "line 4 is not a run"),
        (TABLE, lambda r: written([["My runs"], *r]), "delete anything above them"),
        (TABLE, lambda r: written([[*x, x[5]] for x in r]), "two columns called calls"),
        (TABLE, lambda r: written([r[0], [*r[1], "note"]]), "line 2 has 9 values for 8 columns"),
        (TABLE, lambda r: written([[*x, "é"] for x in r], "cp1252"), "not UTF-8"),
        (TABLE, lambda r: written(r, "utf-16-be"), "is not text. Save it as"),
        (TABLE, lambda r: written(r).replace(b"1,b2", b'1,"b2', 1), "line 2 has unmatched"),
        (TABLE, lambda r: b"PK\x03\x04" + bytes(20), "is a workbook"),
        (
            TABLE,
            lambda r: written([[*r[0], "note"], [*r[1], "a"], [*r[1], "b"]]),
            "line 3 repeats a run, with other notes",
        ),
        (
            TABLE,
            lambda r: written([r[0], [*r[1][:6], "1,234", "0"]], delimiter=";"),
            "best of b2 n=2 ARACO could be 1234.0 or 1.234",
        ),
        (RACE, lambda r: put(r, "hits", "12345"), "the hits '12345' do not fit"),
    ],
)
def test_what_is_unclear_is_named_and_left_alone(tmp_path, study, change, says):
    store = saved(study, tmp_path)
    changed = change(grid(store))
    store.table.write_bytes(changed)
    with pytest.raises(ValueError, match=says):
        saved(study, tmp_path)
    assert store.table.read_bytes() == changed


@both
def test_rounded_values_are_announced_and_change_no_count(tmp_path, study):
    store = saved(study, tmp_path)
    rows, name = store.read(), "best" if study is TABLE else "error"
    shown = re.sub(r"\d\.\d+e-\d+", lambda m: f"{float(m[0]):.2E}", store.table.read_text())
    store.table.write_text(shown)
    with pytest.warns(UserWarning, match="rounded by a spreadsheet: 2 of its values"):
        now = store.read()
    assert now == [row | {name: float(f"{row[name]:.2E}")} for row in rows] != rows


def test_a_file_that_a_spreadsheet_holds_open_is_named(tmp_path, monkeypatch):
    before = saved(TABLE, tmp_path).table.read_bytes()

    def locked(source, target, replace=os.replace):
        if target.suffix == ".csv":
            raise PermissionError
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(ValueError, match="table.csv. Is it still open in a spreadsheet"):
        saved(TABLE, tmp_path, runs=3)
    assert (tmp_path / "table.csv").read_bytes() == before and not list(tmp_path.glob("*.part"))
