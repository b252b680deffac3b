"""Assignments, scores for words, and the way back to a platform. Every file here is made up."""

import csv
import json
import zipfile

import pytest
from answers import source
from made_up import download, lay_out, solutions
from test_marking import read_marks, words_on

from araco_edu.commands.cli import main
from araco_edu.exercises.answers.documents import NO_CONCLUSION
from araco_edu.exercises.answers.saved import typed_answers
from araco_edu.exercises.answers.verdict import judge, right_steps
from araco_edu.marking.gradebook import HandIns
from araco_edu.marking.table import Table
from araco_edu.marking.upload import Upload

RIGHT = solutions() | {
    "half_life": "import math\ndef half_life(rho):\n    return -1 / math.log2(1 - rho)"
}
CANVAS = (
    "Student,ID,SIS Login ID,Section,Week 1 (77),Total\n    Points Possible,,,,10.00,(read only)\n"
    '"Lee, Ada",101,ada,A,,"=1"\n"Lee, Ada",102,ada2,A,,3.50\n"Chen, Bo",103,bo,A,,\n'
)
NARROWED = "".join(line.rpartition(",")[0] + "\n" for line in CANVAS.splitlines())


def concluding(words, **answers):
    content = json.loads(download(**answers))
    content["investigations"]["30_half_life.conclusion"] = {"source": words}
    return json.dumps(content).encode()


def test_an_assignment_from_hand_ins_to_the_upload(tmp_path, capsys, pyodide):
    title = {"cell_type": "markdown", "source": "# 30. How long?"}
    words = {"cell_type": "markdown", "source": f"{NO_CONCLUSION}\nIn a notebook."}
    code = {"cell_type": "code", "source": f"import araco_edu\n{RIGHT['half_life']}"}
    files = {
        "leeada_101_9001_a.json": concluding("<b>One round.</b>", **RIGHT),
        "leeada_102_9002_30_half_life.ipynb": json.dumps({"cells": [title, code, words]}).encode(),
        "roy_104_9003_a.json": download(update=RIGHT["update"]),
    }
    lay_out(
        tmp_path, {f"in/{name}": each for name, each in files.items()} | {"g.csv": CANVAS.encode()}
    )
    main(["new", str(tmp_path / "course")])
    out, sheet = tmp_path / "out", tmp_path / "out" / "scores-week1.csv"
    given = {"out": out, "course": tmp_path / "course", "assignment": "week1"}
    given |= {"gradebook": tmp_path / "g.csv", "column": "week 1"}
    command = ["mark", str(tmp_path / "in"), *(f"--{key}={value}" for key, value in given.items())]

    assert main(command) == 0
    said = capsys.readouterr().out
    assert "roy handed in, but has no row" in said and "Chen, Bo 103 has no hand-in" in said
    ada = read_marks(out)["leeada (101)"]
    assert list(ada.values())[1:6] == ["2", "3", "3", "", ""], "an empty score is not a 0"
    assert (out / "upload" / "g.csv").read_text() == NARROWED
    assert "<b>One round.</b>" in words_on(out / "conclusions.html")
    assert "In a notebook." in words_on(out / "conclusions.html")

    # As Excel saves it in Germany, sorted another way, with a column of the instructor's own.
    head, *rows = csv.reader(sheet.read_text("utf-8-sig").splitlines())
    rows[0][3:5], rows[1][3] = ["1,5", "Schön; why?"], "0"
    lines = [";".join(f'"{cell}"' for cell in [*row, "mine"]) for row in (head, *rows[::-1])]
    sheet.write_bytes(typed := "\r\n".join(lines).encode("cp1252"))
    lay_out(tmp_path / "in", {"chenbo_LATE_103_9004_a.json": download()})
    assert main(command) == 0
    assert (
        sheet.read_bytes().startswith(typed)
        and b"\r\nchenbo (103);30_half_life;2;;;p" in sheet.read_bytes()
    )
    assert [row["total"] for row in read_marks(out).values()] == ["", "9.5", "3", ""]
    filled = NARROWED.replace("ada,A,", "ada,A,9.5").replace("ada2,A,", "ada2,A,3")
    assert (out / "upload" / "g.csv").read_text() == filled
    page = zipfile.ZipFile(out / "upload" / "feedback.zip").read("leeada_101_9001_feedback.json")
    assert "Week 1: 9.5 of 10 points." in page.decode() and "Schön; why?" in page.decode()

    sheet.write_bytes(sheet.read_bytes().replace(b"1,5", b"15"))
    assert main(command) == 2 and "must be from 0 to 2, not '15'" in capsys.readouterr().err
    assert main([*command, "--assignment=week2"]) == 2 and "It has week1" in capsys.readouterr().err


@pytest.mark.parametrize(
    "old, new, lost",
    [
        ("2 * e, 0", "e, 0", {"9"}),
        ("deltas = [kit.next_d", "_ = [kit.next_d", {"7"}),
        ("return best_x, best_f", "return best_f, best_x", {"4"}),
        ("stall == 30", "False", {"5", "9"}),
        ("k, rng)", "k, random.Random(0))", {"1 to 3"}),
        ("):\n", "):\n    return 0\n", {"1 to 3", "4", "5", "6", "7", "9"}),
    ],
)
def test_a_loop_earns_a_share_for_each_step_that_is_right(old, new, lost):
    text = "import math, random\n" + source("my_araco").replace(old, new, 1)
    answer = typed_answers({"my_araco": text})["my_araco"]
    steps = right_steps(answer, judge("my_araco", answer, {}), {})
    assert {name for name in steps if not steps[name]} == lost


PLATFORMS = {
    "Moodle, in German": (
        ["Zoë_Lee_7_assignsubmission_file/a.json", "Bo_8_assignsubmission_file/a.json"],
        '\ufeffID;"Vollständiger Name";Bewertung;Beste\r\nTeilnehmer/in7;"Zoë Lee";{};10,00\r\n'
        "Teilnehmer/in9;Bo;;10,00\r\n",
        ("Bewertung", "utf-8", "2,5", "Zoë Lee_7_assignsubmission_file_feedback.html"),
    ),
    "Blackboard": (
        [f"W_{user}_attempt_2026-01-31-09-00-00_a.json" for user in ("1007", "zlee")],
        '\ufeff"Last Name"\t"Username"\t"W [Total Pts: 10 Score] |5"\n'
        '"Lee"\t"zlee"\t"{}"\n"Bo"\t"x"\t""',
        ("W", "utf-16-le", "2.5", "zlee.html"),
    ),
    "Brightspace, by a name that is unique": (
        [
            f"4{n}-9 - {name} - Jan 31, 2026 900 AM/a.json"
            for n, name in enumerate(["Zoë Lee", "Bo Li"])
        ],
        "OrgDefinedId,Last Name,First Name,W Points Grade <Numeric MaxPoints:10>,End\r\n"
        "#1,Lee,Zoë,{},#\r\n#2,Li,Bo,,#\r\n#3,Li,Bo,,#\r\n",
        ("W", "cp1252", "2.5", "40-9 - Zoë Lee - Jan 31, 2026 900 AM/feedback.html"),
    ),
}


@pytest.mark.parametrize("platform", PLATFORMS)
def test_only_a_certain_row_is_filled_and_no_other_byte_changes(platform, tmp_path):
    paths, text, (column, encoding, mark, feedback) = PLATFORMS[platform]
    students = HandIns(lay_out(tmp_path, dict.fromkeys(paths, download()))).students
    upload = Upload(Table("g.csv", text.format("").encode(encoding)), column, students, 10)
    files = upload.files([2.5, 2.5], {f"feedback/{each.name}.html": b"" for each in students})
    assert files["upload/g.csv"] == text.format(mark).encode(encoding)
    assert "Enter that mark yourself" in upload.notes[1]
    assert feedback in zipfile.ZipFile(lay_out(tmp_path, files) / "upload/feedback.zip").namelist()


@pytest.mark.parametrize(
    "content, column, says",
    [
        (CANVAS, "Week", "no column called 'Week'. It has: Student"),
        (CANVAS, "Total", "read only"),
        ("PK\3\4", "", "workbook"),
    ],
)
def test_a_gradebook_that_cannot_be_filled_is_refused(content, column, says):
    with pytest.raises(ValueError, match=says):
        Upload(Table("g.csv", content.encode()), column, [], 10)
