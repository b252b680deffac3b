"""A mark or a score goes to its own student, and to nobody else. Every file here is made up."""

import csv
import io
import json
import shutil
import unicodedata
import zipfile
from pathlib import Path

import nbformat
import pytest
from made_up import download, lay_out, notebook, zipped

from araco_edu.marking import pages
from araco_edu.marking.gradebook import HandIns
from araco_edu.marking.scheme import Scheme
from araco_edu.marking.table import Table
from araco_edu.marking.upload import Upload

QUESTION = "30_half_life"
SCHEME = Scheme({QUESTION: 2}, "week1", "Week 1")
STORED = Path(__file__).parents[1] / "promises" / "stored" / "marks-1"
CANVAS = "Student,ID,SIS User ID,Section,Old (1),W (2)\nPoints Possible,,,,5,{}\n"
MOODLE = "Identifier,Full name,Group,Status,Grade,Maximum Grade\n"


def concluding(words, name=""):
    content = json.loads(download(name))
    content["investigations"] = {f"{QUESTION}.conclusion": {"source": words}}
    return json.dumps(content).encode()


@pytest.fixture
def handed_in(tmp_path):
    def read(files, sheet=None, shown=""):
        shutil.rmtree(tmp_path / "in", ignore_errors=True)
        files = files if isinstance(files, dict) else dict.fromkeys(files, download())
        return HandIns(lay_out(tmp_path / "in", files), None, "", SCHEME, sheet, shown)

    return read


def scores_in(hand_ins):
    return {s.name: hand_ins.scores.of(s.name, QUESTION)[:2] for s in hand_ins.students}


def scored(hand_ins, *scores):
    sheet = hand_ins.scores.content()
    for score in scores:
        sheet = sheet.replace(b",2,,,", f",2,{score},private,".encode(), 1)
    return sheet


def test_a_score_never_moves_to_a_namesake_and_never_leaves_its_own(handed_in):
    own, late = ({f"roecy_{n}_9{n}_a.json": concluding("Mine.")} for n in (104, 999))
    second = handed_in(late, scored(handed_in(own), 2))
    assert scores_in(second) == {"roecy": (None, "")}
    both = handed_in(own | late, scored(second, 1))
    assert scores_in(both) == {"roecy (104)": (2, "private"), "roecy (999)": (1, "private")}
    renamed = handed_in({"leecy_104_9003_a.json": concluding("Mine.")}, both.scores.content())
    assert scores_in(renamed) == {"leecy": (2, "private")}


def test_a_rewritten_conclusion_waits_and_its_old_score_stays_in_the_sheet(handed_in):
    sheet = scored(handed_in({"a.json": concluding("One round.", "Zoë")}), 2)
    again = handed_in({"a.json": concluding("Two rounds.", "Zoë")}, sheet)
    assert scores_in(again) == {"Zoë": (None, "")} and not again.scores.strays
    assert again.scores.content().startswith(sheet)
    assert "has changed" in again.scores.of("Zoë", QUESTION).note
    respelt = {"b.json": concluding("One  round.\n", unicodedata.normalize("NFD", "Zoë"))}
    assert scores_in(handed_in(respelt, again.scores.content())) == {"Zoë": (2, "private")}


def test_a_row_that_contradicts_itself_is_refused(handed_in):
    files = {"ada_101_9001_a.json": concluding("A."), "bo_102_9002_a.json": concluding("B.")}
    head, ada, bo = csv.reader(scored(handed_in(files), 2, 1).decode().splitlines())
    ada[-1], bo[-1] = bo[-1], ada[-1]
    for batch in files, dict([*files.items()][:1]):
        with pytest.raises(ValueError, match=r"row 3: its key is that of ada \(101\)"):
            handed_in(batch, "\n".join(map(",".join, [head, ada, bo])).encode())


def test_a_sheet_of_version_1_counts_once_and_only_for_what_was_shown(handed_in):
    sheet, shown = (STORED / "scores-week1.csv").read_bytes(), "roecy_104_9002_a.json Two rounds."
    own, late = ({f"roecy_{n}_9002_a.json": concluding("Two rounds.")} for n in (104, 999))
    assert scores_in(other := handed_in(late, sheet, shown)) == {"roecy": (None, "")}
    assert scores_in(handed_in(own, other.scores.content(), shown)) == {"roecy": (1, "Why?")}
    rewritten = {"roecy_104_9002_a.json": concluding("Three.")}
    assert scores_in(handed_in(rewritten, sheet, shown)) == {"roecy": (None, "")}
    on_the_page = handed_in(own, sheet)
    assert "by name" in on_the_page.scores.of("roecy", QUESTION).note
    assert scores_in(handed_in(late, on_the_page.scores.content())) == {"roecy": (None, "")}
    assert scores_in(handed_in(own, on_the_page.scores.content())) == {"roecy": (1, "Why?")}


@pytest.fixture
def filled(handed_in):
    def fill(files, text, column, **options):
        """Everybody gets 3 out of 3. Returns the rows, the notes and the feedback."""
        students = handed_in(files).students
        upload = Upload(Table("g.csv", text.encode()), column, students, 3, **options)
        page = b"<main><h1>Well done</h1><pre>a &lt; b</pre></main>"
        made = upload.files([3] * len(students), {f"feedback/{s.name}": page for s in students})
        feedback = zipfile.ZipFile(io.BytesIO(made["upload/feedback.zip"]))
        rows = list(csv.reader(io.StringIO(made["upload/g.csv"].decode())))
        return rows, " ".join(upload.notes), feedback

    return fill


@pytest.mark.parametrize("first", ["Ada Lee", "A. Lee"])
def test_columns_that_disagree_are_refused_until_one_is_chosen(filled, first):
    text = f"Name,Lab partner,W\n{first},Bo Chen,\nCy Roe,Ada Lee,\nBo Chen,Cy Roe,\n"
    with pytest.raises(ValueError, match='"Name" or "Lab partner".*--match "Name"'):
        filled(["Ada Lee/a.json"], text, "W")
    rows, notes, _ = filled(["Ada Lee/a.json"], text, "W", match="name")
    assert [row[2] for row in rows[1:]] == ["3" * (first == "Ada Lee"), "", ""]
    assert 'by the column "Name"' in notes


def test_a_name_matches_in_either_unicode_form_and_in_two_columns(filled):
    text = unicodedata.normalize("NFD", "Last,First,W\nLee,Zoë,\nLee,Bo,\n")
    rows, notes, _ = filled(["Zoë Lee/a.json"], text, "W")
    assert [row[2] for row in rows] == ["W", "3", ""] and '"Last+First"' in notes


@pytest.mark.parametrize(
    "path, text",
    [
        ("lee_104_9001_a.json", "Name,ID,W\nCy Roe,104,\n"),
        ("Ada Lee_41_assignsubmission_file/a.json", "Seat,Name,W\nSeat 41,Cy Roe,\n"),
        ("Ada Lee_41_assignsubmission_file/a.json", "Seat,Name,W,Of\nSeat 41,Cy Roe,,3\n"),
    ],
)
def test_a_platforms_number_counts_only_in_its_own_export(filled, path, text):
    rows, notes, _ = filled([path], text, "W")
    assert rows[1][2] == "" and "has no row" in notes


@pytest.mark.parametrize("number", [41, 42])
@pytest.mark.parametrize("group", ["Red", "Team 1", "C++ & co", "a_b/c", "7", "🐜"])
def test_every_member_of_a_moodle_group_is_marked(filled, group, number):
    people = [(41, "Ada Lee", "Blue"), (42, "Bo Li", group), (43, "Cy", group), (44, "Di", "C#")]
    text = MOODLE + "".join(f"Participant {n},{name},{g},Sent,,3.00\n" for n, name, g in people)
    folder = group.replace("_", " ").replace("/", "").replace("&", "")
    rows, *_ = filled([f"{folder}_{number}_assignsubmission_file/a.json"], text, "Grade")
    assert [row[4] for row in rows[1:]] == ["", "3", "3", ""]


@pytest.mark.parametrize("group", ["red", "team1", "team_1", "7", "lab_2026", "team_500"])
def test_a_canvas_groups_name_may_hold_a_number(filled, group):
    text = CANVAS.format(3) + "Ada,1,a,A,,\nBo,104,b,A,,\nCy,7,c,A,,\n"
    rows, *_ = filled([f"{group}_104_9001_a.json"], text, "W")
    assert [row[-1] for row in rows[2:]] == ["", "3", ""]


@pytest.mark.parametrize("overwrite, there", [(False, "2.75"), (True, "100")])
def test_canvas_gets_one_column_scaled_and_no_grade_is_lost(filled, overwrite, there):
    text = CANVAS.format("100.00") + "Ada,101,a,A,4,\nBo,102,b,A,4,EX\nCy,103,c,A,4,2.75\n"
    files = [f"s_{n}_900{n}_a.json" for n in (101, 102, 103)]
    rows, notes, _ = filled(files, text, "W", overwrite=overwrite)
    assert rows[0] == ["Student", "ID", "SIS User ID", "Section", "W (2)"]
    assert [row[-1] for row in rows[1:]] == ["100.00", "100", "EX", there]
    assert "scaled to that column's 100" in notes and "keeps EX" in notes
    assert ("keeps 2.75" in notes) != overwrite


def test_moodles_maximum_scales_and_its_scale_is_refused(filled):
    files, row = ["Ada Lee_41_assignsubmission_file/a.json"], "Participant 41,Ada Lee,,Sent,,{}\n"
    rows, notes, _ = filled(files, MOODLE + row.format("50.00"), "Grade")
    assert rows[1][4] == "50" and "worksheet before the feedback" in notes
    with pytest.raises(ValueError, match="one of Moodle's scales"):
        filled(files, MOODLE + row.format('"Not yet\nCompetent"'), "Grade")


@pytest.mark.parametrize("word, numbers", [("Participant", [41]), ("Người tham gia", [41, 42])])
def test_blind_marking_stays_blind(handed_in, word, numbers):
    signed = {"araco-answers-Ada-Lee.json": download("Ada Lee"), "Ada Lee.ipynb": b"{"}
    hand_ins = handed_in(
        {f"{word}_{n}_assignsubmission_file/{f}": signed[f] for n in numbers for f in signed}
    )
    files = pages.written(hand_ins.marks([[{"done": True}]] * len(numbers)), hand_ins)
    assert not [name for name, content in files.items() if b"Ada" in content]


def test_a_first_name_may_be_a_dot(handed_in):
    files = [f"{name}_assignsubmission_file/a.json" for name in (". Lee_41", "._42")]
    assert [len(student.files) for student in handed_in([*files, "._a.json"]).students] == [1, 1]


def test_canvas_feedback_opens_under_the_hand_ins_name(filled):
    forms = {"ipynb": notebook("1"), "json": download(), "py": b"1", "zip": zipped({"a.py": b""})}
    files = {f"s_10{n}_900{n}_a.{ending}": forms[ending] for n, ending in enumerate(forms)}
    *_, feedback = filled(files, CANVAS.format(3), "W")
    as_notebook, as_json, as_script, as_zip = map(feedback.read, sorted(feedback.namelist()))
    nbformat.validate(opened := nbformat.reads(as_notebook.decode(), 4))
    assert opened.cells[0].source.split("\n") == json.loads(as_json) == ["Well done", "a < b"]
    assert as_script == b"# Well done\n# a < b"
    assert zipfile.ZipFile(io.BytesIO(as_zip)).namelist() == ["feedback.html"]
