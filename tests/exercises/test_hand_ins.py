"""Whose each file is, and which files are refused. The hand-ins are made up."""

import unicodedata
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from made_up import download, lay_out, notebook, zipped

from araco_edu.exercises.marking import unpack
from araco_edu.exercises.marking.gradebook import HandIns

GRID = notebook("def make_points(low, high, k):\n    return [low]")
PLAIN, ADA, BO = download(), download("Ada Lee"), download("Bo Chen")
STAMP = "attempt_2026-01-31-09-00-00"


def owners(place):
    """How many readable files each student has."""
    return {student.name: len(student.files) for student in HandIns(place).students}


def grids(*names):
    return dict.fromkeys(names, GRID)


CLASSES = {
    "Canvas": (
        grids(
            "lee_123_456_02_grid.ipynb",
            "lee_LATE_123_457_02_grid-1.ipynb",
            "lee_124_458_Copy of 02_grid.ipynb",
            "de_la_cruz_late_9_10_02_grid.ipynb",
            "77001_88001_02_grid.ipynb",
            "kim555_question_61_62_02_grid.ipynb",
        )
        | {"ng_5_6_work.zip": zipped(grids("a/02_grid.ipynb", "b/02_grid.ipynb"))}
        | {"roy_7_8_essay.pdf": b"%PDF"},
        {"lee (123)": 2, "lee (124)": 1, "de_la_cruz": 1, "77001": 1, "kim": 1, "ng": 2, "roy": 0},
    ),
    "Moodle": (
        grids(
            "Ada Lee_11_assignsubmission_file_/02_grid.ipynb",
            "Ada Lee_11_assignsubmission_file_/03_ants.ipynb",
            "Ada Lee_12_assignsubmission_file/02_grid.ipynb",
            unicodedata.normalize("NFD", "Zoë O'Neil_13_assignsubmission_file_02_grid.ipynb"),
        )
        | {"Zoë O'Neil_13_assignsubmission_onlinetext_/onlinetext.html": b"<p>"},
        {"Ada Lee (11)": 2, "Ada Lee (12)": 1, "Zoë O'Neil": 1},
    ),
    "Blackboard": (
        grids(f"Week_2_ada_lee_{STAMP}_02_grid.ipynb", f"Week_2_bo_lee_{STAMP}_02_grid.ipynb")
        | {f"Week_2_ada_lee_{STAMP}.txt": b"Name: Ada Lee", f"Week_2_cy_{STAMP}.txt": b"Name:"},
        {"ada_lee": 1, "bo_lee": 1, "cy": 0},
    ),
    "Brightspace": (
        grids(
            "41-900 - Ada Lee-Roy - Jan 31, 2026 900 AM/02_grid.ipynb",
            "41-900 - Ada Lee-Roy - Feb 1, 2026 905 AM/02_grid.ipynb",
            "42-900 - Bo Chen - Jan 31, 2026 910 AM - 02_grid.ipynb",
        )
        | {"index.html": b"<html>"},
        {"Ada Lee-Roy": 2, "Bo Chen": 1},
    ),
    "Google Classroom": (
        grids("Ada Lee - 02_grid.ipynb", "Copy of 03_ants - Ada Lee.ipynb", "02_grid.ipynb")
        | grids("02_grid(1).ipynb", "Bo Chen - 02_grid")
        | {"araco-answers-Ada-Lee.json": ADA},
        {"Ada Lee": 3, "Bo Chen": 1, "02_grid": 1, "02_grid(1)": 1},
    ),
    "downloads": (
        {"araco-answers-Ada-Lee.json": ADA, "araco-answers-Ada-Lee (2).json": ADA}
        | {"araco-answers.json": PLAIN, "araco-answers (2).json": PLAIN, "cy.json": PLAIN}
        | {"x.json": download("李 明"), "y.json": download("明 李"), "dee.json": ADA[:30]},
        {"Ada Lee": 2, "araco-answers": 1, "araco-answers (2)": 1, "cy": 1, "dee": 0}
        | {"李 明": 1, "明 李": 1},
    ),
    "a friend's file, renamed": (
        {"ada.json": ADA, "bo.json": ADA, "cy/araco-answers-Ada-Lee.json": ADA},
        {"Ada Lee (ada.json)": 1, "Ada Lee (bo)": 1, "cy": 1},
    ),
    "folders and zips": (
        grids("Zoe/02_grid.ipynb", "Zoë/week 1/02_grid.ipynb", "Zoë/old/02_grid.ipynb")
        | grids("Zoe/hw_1_2_draft.ipynb", "Zoe/backup_2026_1_15_x.ipynb", "7/02_grid.ipynb")
        | {"Ada Lee.zip": zipped({"in.zip": zipped(grids("araco-course/02_grid.ipynb"))})}
        | {"araco-answers-Ada-Lee.json": ADA, "__MACOSX/Zoe/._02_grid.ipynb": b"\0"}
        | {"araco-course (1).zip": zipped({"a.json": BO} | grids("tries.ipynb", "02_grid.ipynb"))},
        {"Zoe": 3, "Zoë": 2, "7": 1, "Ada Lee": 2, "Bo Chen": 3},
    ),
    "sections": (
        grids(*(f"{path}/02_grid.ipynb" for path in ["Tuesday/Ada", "Tuesday/Bo", "late/Cy"]))
        | grids("Section B/Ada/02_grid.ipynb", "Section B/Dee/03_ants.ipynb"),
        {"Ada (Tuesday/Ada)": 1, "Ada (Section B/Ada)": 1, "Bo": 1, "Cy": 1, "Dee": 1},
    ),
    "names with numbers": (
        grids("2026_1001_Ada/02_grid.ipynb", "2026_1002_Bo/02_grid.ipynb"),
        {"2026_1001_Ada": 1, "2026_1002_Bo": 1},
    ),
    "notebooks of their own": (
        grids("ada.ipynb", "bo.ipynb") | {"cy.py": b"def update(): pass"},
        {"ada": 1, "bo": 1, "cy": 1},
    ),
    "one student": (grids("Ada/02_grid.ipynb", "Ada/Copy of 02_grid.ipynb"), {"Ada": 2}),
    "one student, who signed": ({"alee/a.json": ADA} | grids("alee/02_grid.ipynb"), {"alee": 2}),
}


@pytest.mark.parametrize("wrapped", ["folder", "zip", "zip in a folder"])
@pytest.mark.parametrize("kind", CLASSES)
def test_each_student_gets_their_own_files(kind, wrapped, tmp_path):
    files, expected = CLASSES[kind]
    inner = "" if wrapped == "folder" or kind.startswith("one") else "ANT101 spring/"
    if wrapped != "folder":
        files = {"submissions.zip": zipped({inner + name: each for name, each in files.items()})}
    place = lay_out(tmp_path / "handins", files)
    found = owners(place / "submissions.zip" if wrapped == "zip" else place)
    assert {
        name.replace(f"submissions.zip/{inner}", ""): n for name, n in found.items()
    } == expected


def test_one_working_folder_or_file_can_be_marked_alone(tmp_path):
    lay_out(tmp_path, grids("Ada/02_grid.ipynb", "Ada/03_ants.ipynb") | {"b.json": BO})
    assert owners(tmp_path / "Ada") == {"Ada": 2} and owners(tmp_path / "b.json") == {"Bo Chen": 1}


@given(
    st.dictionaries(
        st.lists(st.sampled_from(["Ada", "Bo", "late", "1", "lee_1_2_a"]), max_size=3).map(tuple),
        st.sets(st.sampled_from(["02_grid.ipynb", "a.json", "bo.json", "Ada.zip", "a.pdf"])),
    )
)
def test_in_any_layout_each_file_has_one_place(tmp_path_factory, layout):
    contents = {".ipynb": GRID, ".json": ADA, ".zip": GOOD, ".pdf": b""}
    paths = [Path(*folders, name) for folders, names in layout.items() for name in names]
    files = {path: contents[path.suffix] for path in [*paths, Path("02_grid.ipynb")]}
    place = lay_out(tmp_path_factory.mktemp("handins"), files)
    hand_ins = HandIns(place)
    placed = [
        item.path for s in hand_ins.students for item in s.everything() if item.inside is None
    ]
    placed += [path for path, _ in hand_ins.strays]
    assert len(placed) == len(set(placed)) == len(files)
    assert len({student.name for student in hand_ins.students}) == len(hand_ins.students)
    assert owners(place / "02_grid.ipynb") == {"02_grid": 1}


def test_doubts_about_an_owner_are_noted(tmp_path):
    files = {"cy/a.json": ADA, "ada.json": ADA, "ada (2).json": ADA, "s1234/a.json": BO}
    files |= {f"cs_101_{number}_a.json": PLAIN for number in range(7001, 7005)}
    hand_ins = HandIns(lay_out(tmp_path, files | grids("02_grid.ipynb", "ng_LATE_5_6_a.ipynb")))
    notes = {student.name: " ".join(student.notes) for student in hand_ins.students}
    assert "signed Ada Lee, and so is another" in notes["cy"]
    assert "If there are two, give each a folder" in notes["Ada Lee"]
    assert "No name was found" in notes["02_grid"] and notes["s1234"] == "It is signed Bo Chen."
    assert "4 copies of one file" in notes["cs"]
    assert notes["ng"] == "Canvas marked it late."


def deep(levels):
    return zipped({"in.zip": deep(levels - 1)} if levels else grids("02_grid.ipynb"))


def flagged(content, offset, value):
    """The zip, with one byte changed in its list of members."""
    at = content.rindex(b"PK\1\2") + offset
    return content[:at] + bytes([value]) + content[at + 1 :]


GOOD = zipped(grids("02_grid.ipynb"))


@pytest.mark.parametrize(
    "name, content, reason",
    [
        ("bo.zip", zipped(grids("02_grid.ipynb", "../02_grid.ipynb")), "outside its own folder"),
        ("bo.zip", zipped(grids("a\\..\\..\\02_grid.ipynb")), "outside its own folder"),
        ("bo.zip", zipped(grids("/02_grid.ipynb")), "outside its own folder"),
        ("bo.zip", zipped(grids("C:/02_grid.ipynb")), "outside its own folder"),
        ("bo.zip", zipped({"a.txt": b" " * 3_000_000}), "unpack to 3 MB. The limit is 1 MB"),
        ("bo.zip", deep(6), "within 4 other zips"),
        ("bo.zip", GOOD[:-30], "cut short"),
        ("bo.zip", flagged(GOOD, 8, 1), "password"),
        ("bo.zip", flagged(GOOD, 10, zipfile.ZIP_BZIP2), "unusual way"),
        ("bo.zip", flagged(GOOD, 24, 5), "damaged inside its zip"),  # it understates its size
        ("bo.rar", b"Rar!", "only a zip"),
        ("bo.ipynb", b"", "empty"),
        ("bo.ipynb", b"<!doctype html>", "web page"),
        ("bo.json", b"[" * 100_000, "not JSON"),
        ("bo.ipynb", notebook("#" * 1_000_001), "code is over 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_gets_a_row_with_the_reason(name, content, reason, tmp_path, monkeypatch):
    monkeypatch.setattr(unpack, "MOST_UNPACKED", unpack.MB)
    hand_ins = HandIns(lay_out(tmp_path / "in", {"ada.json": ADA, name: content}))
    _, bo = hand_ins.marks([[{"done": True}]] * 2)
    assert bo.student == "bo" and reason in bo.notes[0] and reason in bo.unused[0][1]
    assert not hand_ins.students[1].files and len(list(tmp_path.rglob("*"))) == 3


def test_a_mac_zip_keeps_its_accents(tmp_path):
    files = grids("Zoë/02_grid.ipynb", "Bo/02_grid.ipynb")
    content = zipped(files).replace(b"\0\x08\x08\0", b"\0\0\x08\0")  # without the UTF-8 flag
    assert content != zipped(files)
    assert owners(lay_out(tmp_path, {"all.zip": content})) == {"Bo": 1, "Zoë": 1}


def test_every_file_that_is_not_used_is_listed(tmp_path):
    junk = ["essay.pdf", ".ipynb_checkpoints/a.ipynb", ".venv/b/c.py", "araco_edu/textbook.py"]
    files = grids(*(f"ada/{name}" for name in junk), "roster.xlsx", ".DS_Store")
    (lay_out(tmp_path, files) / "bo").mkdir()
    hand_ins = HandIns(tmp_path)
    ada, bo = hand_ins.marks([[{"done": True}]] * 2)
    assert {path for path, _ in ada.unused} == {f"ada/{name.split('/')[0]}" for name in junk}
    assert [path for path, _ in hand_ins.strays] == [".DS_Store", "roster.xlsx"]
    assert all(why for _, why in ada.unused + hand_ins.strays)
    assert bo.notes == ["No answer was found."]
