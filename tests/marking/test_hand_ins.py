"""Whose each file is, and which files are refused. The hand-ins are made up."""

import re
import unicodedata
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from made_up import download, lay_out, made_up_class, notebook, zipped

from araco_edu.marking import pages, unpack
from araco_edu.marking.gradebook import HandIns

GRID = notebook("def make_points(low, high, k):\n    return [low]")
PLAIN, ADA, BO = download(), download("Ada Lee"), download("Bo Chen")
ZIP = "COMP_1010_2025_S1-Week 1-4521.zip"  # as Moodle names one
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
        {"araco-answers": 1, "araco-answers (2)": 1, "cy": 1, "dee": 0}
        | {f"Ada Lee (araco-answers-Ada-Lee{copy}.json)": 1 for copy in ("", " (2)")}
        | {"李 明": 1, "明 李": 1},
    ),
    "a friend's file, renamed": (
        {"ada.json": ADA, "bo.json": ADA, "cy/araco-answers-Ada-Lee.json": ADA},
        {"Ada Lee (ada.json)": 1, "Ada Lee (bo.json)": 1, "cy": 1},
    ),
    "folders and zips": (
        grids("Zoe/02_grid.ipynb", "Zoë/02_grid.ipynb", "Zoë/old/02_grid.ipynb")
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
    "a course's code in every file's name": (
        grids("Ada Lee/MATH_221_2_grid.ipynb", "Bo Chen/MATH_221_2_grid.ipynb")
        | grids("Cy/cs_221_2_grid.ipynb", "Dee/cs_221_2_grid.ipynb"),
        {"Ada Lee": 1, "Bo Chen": 1, "Cy": 1, "Dee": 1},
    ),
    "groups": (
        grids(*(f"{day}/Group {n}/02_grid.ipynb" for day in ("Tuesday", "Friday") for n in "123")),
        {f"{day}/Group {n}": 1 for day in ("Tuesday", "Friday") for n in "123"},
    ),
    "Canvas, anonymous": (
        grids("anon_aB3xZ_9001_02_grid.ipynb", "LATE_anon_aB3xZ_9002_03_ants.ipynb")
        | grids("anon_Qq7Rt_9003_02_grid.ipynb"),
        {"anon_aB3xZ": 2, "anon_Qq7Rt": 1},
    ),
    "Blackboard in Dutch": (
        grids(
            *(
                f"Week 1_{n}_poging_2026-01-3{d}-09-00-00_a.ipynb"
                for n in ("s1", "s2")
                for d in "01"
            )
        ),
        {"s1": 2, "s2": 2},
    ),
    "Moodle's groups": (
        grids("Default group_assignsubmission_file/a.ipynb", "B_7_assignsubmission_file/a.ipynb"),
        {"Default group": 1, "B": 1},
    ),
    "a PDF": (grids("Bo - 02_grid.ipynb", "Ada Lee - 02_grid.pdf"), {"Ada Lee": 0, "Bo": 1}),
    "nbgrader": (
        grids("source/ps1/a.ipynb", "release/ps1/a.ipynb", "autograded/ada/ps1/a.ipynb")
        | grids(*(f"submitted/{path}/a.ipynb" for path in ("ada/ps1", "ada/ps2", "bo/ps1")))
        | {"submitted/bo/ps1/timestamp.txt": b"2026"},
        {"ada": 2, "bo": 1},
    ),
    "nbgrader, collected by hand": (
        grids("source/ps1/a.ipynb", "submitted/ada/ps1/a.ipynb", "submitted/bo/ps1/a.ipynb"),
        {"ada": 1, "bo": 1},
    ),
    "Teams": (
        grids(*(f"Submitted files/{n}/Ants/Version {v}/a.ipynb" for n in "AB" for v in "12"))
        | grids("Working files/A/Ants/a.ipynb"),
        {"A": 2, "B": 2},
    ),
    "one student": (grids("Ada/02_grid.ipynb", "Ada/03_ants.ipynb"), {"Ada": 2}),
    "one student, who signed": ({"alee/a.json": ADA} | grids("alee/02_grid.ipynb"), {"alee": 2}),
}


@pytest.mark.parametrize("wrapped", ["folder", "zip", "zip in a folder"])
@pytest.mark.parametrize("kind", CLASSES)
def test_each_student_gets_their_own_files(kind, wrapped, tmp_path):
    files, expected = CLASSES[kind]
    inner = "" if wrapped == "folder" or kind.startswith("one") else "ANT101 spring/"
    if wrapped != "folder":
        files = {ZIP: zipped({inner + name: each for name, each in files.items()})}
    place = lay_out(tmp_path / "handins", files)
    found = owners(place / ZIP if wrapped == "zip" else place)
    assert {name.replace(f"{ZIP}/{inner}", ""): n for name, n in found.items()} == expected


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


#: Where each layout puts a file, given the student's name and number, and the file's.
LAYOUTS = {
    "Canvas": lambda name, n, file, k: (
        f"s{name.lower().replace('_', '-')}_{'LATE_' * (n % 2)}{n}_{n}{k}_{file}"
    ),
    "anonymous": lambda name, n, file, k: f"{'LATE_' * (k % 2)}anon_aB{n}_{n}{k}_{file}",
    "Moodle": lambda name, n, file, k: f"{name}_{n}_assignsubmission_file/{file}",
    "Moodle, flat": lambda name, n, file, k: f"{name}_{n}_assignsubmission_file_{file}",
    "Blackboard": lambda name, n, file, k: f"W_1_{name}{n}_Versuch_2026-01-3{k}-09-00-00_{file}",
    "Brightspace": lambda name, n, file, k: f"{n}-9 - {name} - Jan 3{k}, 2026 900 AM/{file}",
    "folders": lambda name, n, file, k: f"{name}{'.' * (n % 100)}/{file}",
    "sections": lambda name, n, file, k: f"Lab {n % 2}/{name} {n // 2}/{file}",
    "groups": lambda name, n, file, k: f"Day {'AB'[n % 2]}/Group {n // 2}/{file}",
    "loose": lambda name, n, file, k: f"{name} {'x' * (n % 100 + 2)} - {file}",
    "nbgrader": lambda name, n, file, k: f"submitted/{name}{n}/ps1/{file}",
    "Teams": lambda name, n, file, k: f"Submitted files/{name}{n}/Ants/Version {k}/{file}",
}
NAMES = ["Ada Lee", "ada lee", "Lee", "Zoë", "Zoe", "能登", "能勢", "O'Neil", "de_la_cruz", "Late"]
NAMES += ["Week", "Final", "MATH_221_2", "cs_101", "Con", "Group", "7", "=A1", "Old"]
FILES = ["02_grid.ipynb", "03_ants.ipynb", "02_grid (1).ipynb", "math_221_2_grid.ipynb", "a.json"]


@pytest.mark.parametrize("layout", LAYOUTS)
@given(
    st.lists(
        st.tuples(st.sampled_from(NAMES), st.sets(st.sampled_from(FILES), min_size=1, max_size=2)),
        min_size=3,
        max_size=6,
    ),
    st.sampled_from(["", "submissions/", "cs_101_2026_/"]),
)
def test_no_two_students_share_a_row_or_a_page(tmp_path_factory, layout, people, wrapper):
    files = {}
    for number, (name, own) in enumerate(people, start=100):
        for k, file in enumerate(sorted(own)):
            code = f"def make_points(): return 'by {number}'"
            content = download(make_points=code) if file == "a.json" else notebook(code)
            files[wrapper + LAYOUTS[layout](name, number, file, k)] = content
    hand_ins = HandIns(lay_out(tmp_path_factory.mktemp("class"), {ZIP: zipped(files)}) / ZIP)
    authors = [set(re.findall(r"by (\d+)", str(student.files))) for student in hand_ins.students]
    assert all(len(each) == 1 for each in authors), (hand_ins.layout, list(files))
    assert len(set.union(*authors)) == len(people)
    if layout not in ("folders", "sections", "groups", "loose", "nbgrader"):  # which may split
        assert len(authors) == len(people), (hand_ins.layout, list(files))
    written = pages.written(hand_ins.marks([[{"done": True}]] * len(authors)), hand_ins)
    assert len({path.casefold() for path in written}) == len(authors) + 2


def test_a_pattern_overrules_the_layout(tmp_path):
    paths = [f"all/in/{name}/{copy}/02_grid.ipynb" for name in ("Ada", "Bo") for copy in "ab"]
    lay_out(tmp_path, grids(*paths, "all/model/02_grid.ipynb"))
    assert len(HandIns(tmp_path).students) == 5
    for pattern in "in/*", "all/in/*/", "all\\i?\\*":
        hand_ins = HandIns(tmp_path, pattern=pattern)
        assert [(s.name, len(s.files)) for s in hand_ins.students] == [("Ada", 2), ("Bo", 2)]
        assert hand_ins.strays == [("all/model/02_grid.ipynb", "It lies outside the pattern.")]
        assert pattern in hand_ins.layout
    with pytest.raises(ValueError, match="matches nothing. One path there is all/in/Ada/a/02"):
        HandIns(tmp_path, pattern="submitted/*")


def test_an_anonymous_hand_in_stays_anonymous(tmp_path):
    files = {"anon_aB3xZ_1_araco-answers-Ada-Lee.json": ADA, "anon_aB3xZ_2_Ada Lee.pdf": b""}
    hand_ins = HandIns(lay_out(tmp_path, files))
    written = pages.written(hand_ins.marks([[{"done": True}]]), hand_ins)
    assert b"anon_aB3xZ" in written["marks.csv"] and b"Ada" not in b"".join(written.values())


def test_doubts_about_an_owner_are_noted(tmp_path):
    files = {"cy/a.json": ADA, "ada.json": ADA, "ada (2).json": ADA, "s1234/a.json": BO}
    files |= grids("02_grid.ipynb", "Dee/1/02_grid.ipynb", "Dee/2/02_grid.ipynb")
    hand_ins = HandIns(lay_out(tmp_path, files))
    notes = {student.name: " ".join(student.notes) for student in hand_ins.students}
    assert "signed Ada Lee, and so is another" in notes["cy"]
    assert "Another hand-in has this name" in notes["Ada Lee (ada.json)"]
    assert "No name was found" in notes["02_grid"] and notes["s1234"] == "It is signed Bo Chen."
    assert "Dee was split" in notes["Dee/1"] and 'the pattern "*"' in notes["Dee/2"]

    files = {f"cs_101_{number}_a.json": PLAIN for number in range(7001, 7005)}
    assert len(HandIns(lay_out(tmp_path / "a", files)).students) == 4
    cs, ng = HandIns(lay_out(tmp_path / "a", grids("ng_LATE_5_6_a.ipynb"))).students
    assert "4 copies of one file" in cs.notes[0] and ng.notes == ["Canvas marked it late."]


def test_the_benchmarks_class_is_read_as_canvas_though_a_student_repeats_a_number(tmp_path):
    files, expected = made_up_class(6)
    assert [*owners(lay_out(tmp_path, files))] == [*expected]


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


@pytest.mark.parametrize(
    "encoding, names, is_read",
    [
        ("utf-8", ["Zoë", "Bo"], True),
        ("cp932", ["能登", "能勢"], True),  # the second byte of 能 is a backslash
        ("gb2312", ["王伟", "李娜"], True),
        ("cp437", ["Müller", "José"], True),
        ("big5", ["許功", "許蓋"], False),
    ],
)
def test_names_in_a_zip_that_gives_no_encoding(encoding, names, is_read, tmp_path):
    raw = [name.encode(encoding) for name in names]
    stand_ins = [letter * len(each) for letter, each in zip("QZ", raw, strict=True)]
    content = zipped(grids(*(f"{each}/02_grid.ipynb" for each in stand_ins)))
    for stand_in, each in zip(stand_ins, raw, strict=True):
        content = content.replace(f"{stand_in}/".encode(), each + b"/")
    hand_ins = HandIns(lay_out(tmp_path, {"all.zip": content}))
    one, other = hand_ins.marks([[{"done": True}]] * 2)
    assert ({one.student, other.student} == set(names)) == is_read
    assert ("was assumed" in str(one.notes)) == (encoding != "utf-8")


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
