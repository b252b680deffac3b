"""A reader's own CSV, as people and their programs save one."""

import base64
import os
from pathlib import Path

import pytest

from araco_edu.course.page.kernel.jobs import run_job
from araco_edu.experiments.measurements import MOST_BYTES, read_csv
from araco_edu.problems.nist import dataset
from araco_edu.views.lessons.own_problem import ONIONS

PLAIN = "t,y\n1,2.5\n2,-1234.5\n3,4\n"


@pytest.fixture
def read(tmp_path):
    def read(content, *columns, **options):
        path = tmp_path / "mine.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return [each.tolist() for each in read_csv(path, **options).columns(*columns or "ty")]

    return read


def test_the_onions_are_nists():
    x, y = read_csv(ONIONS).columns("time", "weight")
    assert (x.tolist(), y.tolist()) == (dataset("Rat43")["x"], dataset("Rat43")["y"])


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-16"),
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-8-sig"),
        "t;y\n1;2,5\n2;-1.234,5\n3;4\n",
        'sep=,\nt,y\n1,"2,5"\n2,"-1234,5"\n3,4\n',
        "Onions, plot 7\nWeighed,2024\n,\n\nT , Y\n1,2.5\n\n2,-1234.5\n3,4\n,\nSource: me\n",
        "t,y\ns,kg\n1,2.5\n2,-1234.5\n3,4\n",
        "t,y\n,kg\n1,2.5\n2,-1234.5\n3,4\n",
        ",y,note,t\n0,2.5,a;5,1\n1,-1234.5,b;6,2\n2,4,c;7,3\n",
        "t;y;°C, dry\n1;2,5;9\n2;-1234,5;9\n3;4;9\n".encode("cp1252"),
    ],
)
def test_each_way_of_saving_gives_the_same_numbers(read, content):
    assert read(content) == [[1, 2, 3], [2.5, -1234.5, 4]]


def test_a_file_with_no_headings_loses_no_row(read):
    assert read("1;2,5\n2;3,5\n", 0, 1) == [[1, 2], [2.5, 3.5]]


def test_a_row_with_a_gap_is_left_out_aloud(read, capsys):
    assert read("t,y,z\n1,,0\n2,5,\n3,NA,0\n4,6,0\n5,7,0\n") == [[2, 4, 5], [5, 6, 7]]
    assert "2 (line 2, 4)" in capsys.readouterr().out


def test_a_doubtful_mark_is_settled_by_the_reader_or_by_another_column(read):
    doubtful = "t;y\n1;1,234\n2;5,678\n"
    with pytest.raises(ValueError, match="line 2: 1,234 could be 1234 or 1.234"):
        read(doubtful)
    assert read(doubtful, decimal=".")[1] == [1234, 5678]
    assert read("t;y;z\n1;1,234;0,5\n2;5,678;1\n")[1] == [1.234, 5.678]
    assert read("t,y\n1,1.234\n2,5.678\n")[1] == [1.234, 5.678]


@pytest.mark.parametrize(
    "content, cause",
    [
        ("t,y\n1,2x\n2,3\n3,4\n", "line 2: '2x' is not a number"),
        ("t,y\n1,2\noops,oops\n3,4\n5,6\n", "line 3: 'oops' is not a number"),
        ("t;y\n1;2,5\n2;3.5\n3;4,5\n", "line 3: '3.5' is not a number whose decimal mark is ','"),
        ("t,y\n1,2,5\n2,3,5\n", "line 2 has 3 values.*decimal commas"),
        ("who,t,y\nAl,1,2\nBo,2,3\nTotal,3,5\n", "line 4 looks like a total"),
        ("a,b\n1,2\n", r"no column called 't'. Its headings are \['a', 'b'\]"),
        ("t,y,y\n1,2,3\n", "more than one column called 'y'"),
        ('t,y\n1,"2\n3,4\n', "line 2 has unmatched quotation marks"),
        ("", "no table of numbers"),
        (b"PK\x03\x04", "workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not text"),
    ],
)
def test_a_refusal_names_its_cause(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content)


def test_a_big_file_is_refused_unread(tmp_path, monkeypatch):
    (big := tmp_path / "big.csv").write_bytes(b"1" * (MOST_BYTES + 1))
    monkeypatch.setattr(Path, "open", lambda *_, **__: pytest.fail("it was opened"))
    with pytest.raises(ValueError, match="over the limit of 2 MB"):
        read_csv(big)


def test_a_pages_cell_finds_the_chosen_file_and_leaves_nothing_behind():
    source = f"from {read_csv.__module__} import read_csv\nprint(read_csv('é.csv'))"
    job, told = {"chapter": "[]", "above": 0, "source": source, "answers": {}}, []
    files, here = {"é.csv": base64.b64encode(PLAIN.encode("utf-16")).decode()}, os.getcwd()
    assert "error" not in run_job("cell", job | {"files": files}, lambda **news: told.append(news))
    assert "é.csv: 3 rows" in str(told) and os.getcwd() == here
    assert "choose it first" in run_job("cell", job, lambda **_: None)["error"]


BODY = "1 2.5\n2 -1234.5\n3 4\n"


@pytest.mark.parametrize(
    "content, columns, told",
    [
        (
            f"Name: Rat, 1978\nb1 = 100 7\n\nData: t y\n{BODY}",
            "ty",
            "line 4. Data: lines 5 to 7. Left out: lines 1 to 2",
        ),
        (f"# CO2, in ppm\n#  t    y\n{BODY}", "ty", "line 2. Data: lines 3 to 5. Left out: line 1"),
        (f"t (s)  y (g)\n-----  -----\n{BODY}", ["t (s)", "y (g)"], "line 1. Data: lines 3 to 5"),
        (
            "Cooling of tea\n1,2.5\n2,-1234.5\n3,4\n",
            [0, 1],
            "none. Data: lines 2 to 4. Left out: line 1",
        ),
        ("Model,TDS\nRate,100\n1,2.5\n2,-1234.5\n3,4\n", [0, 1], "Left out: lines 1 to 2"),
        (PLAIN.replace("t", "dure\u0301e"), ["durée", "y"], "Left out: none"),
        (PLAIN.replace("t", "durée"), ["dure\u0301e", "y"], "Left out: none"),
        (PLAIN + "Mittel,-409.3\nSD,714.6\n", "ty", "Data: lines 2 to 4. Left out: lines 5 to 6"),
        ("country,2020,2021\nA,1,2.5\nB,2,-1234.5\nC,3,4\n", ["2020", "2021"], "Headings: line 1"),
        ("1,0 2,5\n2,0 -1234,5\n3,0 4\n", [0, 1], "Headings: none"),
    ],
)
def test_the_table_is_found_and_every_line_is_accounted_for(read, capsys, content, columns, told):
    assert read(content, *columns) == [[1, 2, 3], [2.5, -1234.5, 4]]
    assert told in capsys.readouterr().out


PEOPLE = "who,t,y\nA,1,2.5\nB,2,-1234.5\nC,3,4\n"


@pytest.mark.parametrize(
    "content, asked, given",
    [
        (PEOPLE + "Mean,2,-409.33\nSD,1,714.6\n", r"line 5 .* lines=\(1, 4\)", {"lines": (1, 4)}),
        (PEOPLE + "合計,6,-1228\n", r"lines=\(1, 4\)", {"lines": (1, 4)}),
        (PEOPLE + ",6,-1228\n", r"lines=\(1, 4\)", {"lines": (1, 4)}),
        (PEOPLE + "\nRun 2\nwho,t,y\nA,1,7\nB,2,9\n", "more than one table", {"lines": (1, 4)}),
        (PEOPLE.replace("who,t,y", "dose,10,20"), "headings=True or", {"headings": True}),
        (PEOPLE.replace("who,t,y\n", ""), "headings=True or", {"headings": False}),
    ],
)
def test_two_readings_are_refused_with_the_argument_that_settles_them(read, content, asked, given):
    with pytest.raises(ValueError, match=asked):
        read(content, 1, 2)
    assert read(content, 1, 2, **given) == [[1, 2, 3], [2.5, -1234.5, 4]]


@pytest.mark.parametrize("row", ["2,1,234,", "2,1,234,wet", "2,1,234", "2,1,5,"])
def test_a_number_is_never_split_at_its_comma(read, row):
    with pytest.raises(ValueError, match="line 3 has"):
        read(f"t,w,note\n1,950,dry\n{row}\n3,980,dry\n4,990,wet\n", "t", "w")


def test_a_file_that_a_pages_cell_writes_is_offered():
    job, told = {"chapter": "[]", "above": 0, "answers": {}, "files": {"in.csv": "MSwy"}}, []
    source = "import matplotlib.figure as m\nm.Figure().savefig('a.pdf')"
    run_job("cell", job | {"source": source}, lambda **news: told.append(news.get("output", {})))
    [file] = [each for each in told if "file" in each]
    assert file["file"] == "a.pdf" and base64.b64decode(file["content"]).startswith(b"%PDF")
