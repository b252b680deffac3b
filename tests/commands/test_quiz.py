"""``araco quiz``, as an instructor runs it."""

import pytest
from bs4 import BeautifulSoup

from araco_edu.commands.cli import main


def quiz(out, *words):
    return main(["quiz", "--out", str(out), "--copies", "3", *words])


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def asked(path):
    """For each paper, the text of each question."""
    articles = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").select("article")
    return [
        [" ".join(p.text for p in each.select("p")) for each in article.select("section")]
        for article in articles
    ]


def test_each_paper_has_its_own_numbers_and_the_key_has_the_same(tmp_path):
    assert quiz(tmp_path, "--seed", "4321", "--copies", "30") == 0
    papers = asked(tmp_path / "papers.html")
    assert papers == asked(tmp_path / "key.html")
    assert len(papers) == 30 and len({text for paper in papers for text in paper}) == 30 * 8
    printed, key = (files(tmp_path)[name].decode() for name in ("papers.html", "key.html"))
    for secret in "--seed 4321", "(high − low) ÷ k", "trimmed from the tail":
        assert secret in key and secret not in printed


def test_no_question_is_repeated_in_a_large_class(tmp_path):
    assert quiz(tmp_path, "--seed", "1", "--copies", "300", "--chapters", "4") == 0
    assert len({text for [text] in asked(tmp_path / "papers.html")}) == 300


def test_a_seed_gives_the_same_files_and_without_one_they_are_new(tmp_path, capsys):
    quiz(tmp_path / "a")
    seed = capsys.readouterr().out.split("seed ")[1].split(".")[0]
    quiz(tmp_path / "b", "--seed", seed)
    quiz(tmp_path / "c")
    assert files(tmp_path / "a") == files(tmp_path / "b") != files(tmp_path / "c")


@pytest.mark.parametrize("chapters", [["2", "5-6"], ["6,5,2"], ["2,", "5", "6", "6"]])
def test_chapters_can_be_chosen_and_a_latecomer_changes_no_paper(tmp_path, chapters):
    quiz(tmp_path, "--seed", "1")
    before = asked(tmp_path / "papers.html")
    assert quiz(tmp_path, "--seed", "1", "--copies", "4", "--chapters", *chapters) == 0
    assert asked(tmp_path / "papers.html")[:3] == [[p[0], p[4], p[5]] for p in before]


@pytest.mark.parametrize(
    "words",
    [["--copies", n] for n in ("0", "-2", "1001")]
    + [["--chapters", n] for n in ("1", "9", "7-5", "2-9", "grid", "", ",")],
)
def test_a_bad_argument_is_named_and_nothing_is_written(tmp_path, capsys, words):
    assert quiz(tmp_path / "out", *words) == 2
    assert capsys.readouterr().err.startswith(f"araco quiz: {words[0]} ")
    assert files(tmp_path) == {}


def test_it_overwrites_nothing_that_is_not_its_own(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    assert quiz(tmp_path, "--seed", "1") == 0 and quiz(tmp_path, "--seed", "1") == 0
    printed = files(tmp_path)
    for words in [], ["--seed", "11"]:
        assert quiz(tmp_path, *words) == 2 and "key to another quiz" in capsys.readouterr().err
    assert files(tmp_path) == printed
    key = tmp_path / "key.html"
    for theirs in key.read_bytes().replace(b"Key to", b"My key to"), b"\xff mine", b"":
        key.write_bytes(theirs)
        before = files(tmp_path)
        assert quiz(tmp_path) == 2 and "key.html was edited" in capsys.readouterr().err
        assert quiz(tmp_path / "notes.txt") == 2 and "is a file" in capsys.readouterr().err
        assert files(tmp_path) == before and before["notes.txt"] == b"mine"
