"""What the book keeps for a reader: in the browser, and in a file."""

import json

import pytest
from playwright.sync_api import expect
from reader import Exercise

#: As the first edition wrote it. Every later one must load it.
VERSION_1 = {
    "format": "araco-answers",
    "format_version": 1,
    "exercises": {
        "spin_wheel": {"source": "# </pre><b>τ</b>\ndef spin_wheel(): ...", "passed": True},
        "update": {"source": "", "passed": False},
        "from_another_edition": {"source": "x = 1", "passed": False},
    },
    "predictions": {"03_ants-0a1b2c3d": "b"},
}
VERSION_2 = VERSION_1 | {
    "format_version": 2,
    "name": "Zoë O’Neil",
    "investigations": {"03_ants": {"source": "print('café')"}},
    "set_aside": {"update": ["def update(): ..."]},
}
NOTHING_NEW = {"format_version": 2, "name": "", "investigations": {}, "set_aside": {}}
NOTE_REDRAWS = """(article) => {
  window.redrawn = [];
  const outside = ({ target }) => !target.closest(".cm-editor");
  new MutationObserver((all) => redrawn.push(...all.filter(outside).map((e) => e.target.outerHTML)))
    .observe(article, { childList: true, subtree: true });
}"""


@pytest.fixture
def exercise(page, site):
    return Exercise.visit(page, site, "spin_wheel")


def load(page, content, encoding="utf-8"):
    text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False)
    file = {"name": "a.json", "mimeType": "text/plain", "buffer": text.encode(encoding)}
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load answers", exact=True).click()
    chooser.value.set_files(file)
    return page.locator("#araco-progress").get_by_role("status")


def download(page):
    with page.expect_download() as started:
        page.get_by_role("button", name="Download answers").click()
    return json.loads(started.value.path().read_text(encoding="ascii"))


def test_answers_survive_a_reload_and_a_second_tab(page, site, context, exercise):
    with context.new_page() as other:
        there = Exercise.visit(other, site, "update")
        exercise.write("first = 1")
        there.write("second = 2")
        expect(Exercise(other, "spin_wheel").editor).to_have_text("first = 1")
    page.reload()
    assert (exercise.text(), Exercise(page, "update").text()) == ("first = 1", "second = 2")


@pytest.mark.parametrize("name", ["spin_wheel", "my_araco"])
def test_typing_redraws_nothing_but_the_editor(page, site, exercise, name):
    exercise = Exercise.visit(page, site, name)
    page.evaluate("window.MathJax?.startup?.promise")
    exercise.write("x")
    expect(page.locator("#araco-progress [data-state=started]")).to_contain_text(name)
    page.locator("article").evaluate(NOTE_REDRAWS)
    page.keyboard.type(" = 1")
    expect(exercise.editor).to_have_text("x = 1")
    assert page.evaluate("redrawn") == []


def test_a_file_loads_whole_runs_nothing_and_can_be_undone(page, site, exercise):
    exercise.write("mine = 1")
    before = download(page)
    expect(load(page, VERSION_1)).to_contain_text("replaced what you had for spin_wheel")
    assert exercise.text() == VERSION_1["exercises"]["spin_wheel"]["source"]
    expect(exercise.panel).to_contain_text("Finished")
    assert download(page) == VERSION_1 | NOTHING_NEW and not page.workers

    page.reload()
    page.get_by_role("button", name="Undo the last load").click()
    assert exercise.text() == "mine = 1" and download(page) == before

    expect(load(page, VERSION_1)).to_contain_text("Loaded 3")
    page.goto(f"{site}index.html")
    expect(page.locator("#araco-progress [data-state=finished]")).to_contain_text("spin_wheel")


def test_what_the_last_release_stored_still_opens(page, exercise):
    stored = {"choice/03_ants-0a1b2c3d": "b"}
    for name, answer in VERSION_1["exercises"].items():
        stored |= {
            f"{kind}/{name}": answer["source"]
            for kind in ["source", "passed"][: 1 + answer["passed"]]
        }
    for key, text in stored.items():
        page.evaluate(
            "([key, text]) => localStorage.setItem(key, text)", [f"araco-edu/1/{key}", text]
        )
    page.reload()
    assert exercise.text() == VERSION_1["exercises"]["spin_wheel"]["source"]
    expect(exercise.panel).to_contain_text("Finished")
    assert download(page) == VERSION_1 | NOTHING_NEW


def test_nothing_typed_is_lost_to_a_load_or_a_reset_and_old_panels_clear(page, site, exercise):
    expect(exercise.solve()).to_have_attribute("data-tone", "right")
    mine, search = exercise.text(), page.locator("[data-in-search=spin_wheel]")
    expect(search).to_contain_text("the very same steps")
    expect(load(page, VERSION_2, "utf-16")).to_contain_text("Loaded 3")
    expect(search).to_contain_text("This plays when")
    expect(exercise.status).to_be_empty()
    assert download(page) == VERSION_2

    for lose in (lambda: page.goto(f"{site}index.html")), (lambda: exercise.press("Reset")):
        lose()
        Exercise.visit(page, site, "spin_wheel")
        exercise.panel.get_by_text("Earlier versions of spin_wheel").click()
        expect(exercise.panel.locator(".araco-others pre").first).to_have_text(mine)
        exercise.panel.get_by_role("button", name="Bring it back").first.click()
        expect(exercise.panel).to_contain_text("✓ Finished")
        assert exercise.text() == mine


def test_a_name_is_optional_and_goes_in_the_file_and_its_file_name(page, exercise):
    field = page.get_by_label("Your name (optional)")
    for name, file_name in {
        "": "araco-answers.json",
        " Zoë O'Neil ": "araco-answers-Zoë-O-Neil.json",
        "../<b>李:*?": "araco-answers-b-李.json",
    }.items():
        field.clear()
        field.press_sequentially(name)
        with page.expect_download() as started:
            field.press("Enter")
        assert started.value.suggested_filename == file_name
        assert json.loads(started.value.path().read_bytes())["name"] == name.strip()
    page.reload()
    expect(field).to_have_value(name)


def test_the_browser_is_asked_to_keep_the_storage_once_there_is_work(page, exercise):
    page.evaluate("window.asked = 0, void (navigator.storage.persist = async () => ++asked)")
    exercise.write("x = 1")
    assert page.evaluate("asked") == 1
    expect(page.locator("#araco-progress")).to_contain_text("Safari clears them after seven days")


def test_a_bad_file_is_refused_with_its_cause_and_changes_nothing(page, exercise):
    exercise.write("mine = 1")
    before = download(page)
    half_good = {"spin_wheel": {"source": "theirs = 2"}, "update": {"source": 7}}
    expect(load(page, VERSION_1 | {"exercises": half_good})).to_contain_text("update has no code")
    assert download(page) == before and exercise.text() == "mine = 1"


def test_a_prediction_is_answered_by_clicking_and_remembered(page, exercise):
    question = page.locator("[data-predict]").first
    right = question.get_attribute("data-answer")
    wrong = "b" if right == "a" else "a"
    expect(question.locator("details p").first).to_be_hidden()
    question.get_by_role("button", name=f"({wrong})").click()
    expect(question.locator("details p").first).to_be_visible()
    page.reload()
    expect(question.get_by_role("status")).to_have_text(f"You chose ({wrong}). It is ({right}).")
    question.get_by_role("button", name=f"({right})").press("Enter")
    expect(question.get_by_role("status")).to_have_text(f"Yes, it is ({right}).")
