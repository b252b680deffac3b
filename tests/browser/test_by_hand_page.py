"""The questions to work by hand, on the book's pages."""

import pytest
from accessibility import serious_faults
from playwright.sync_api import expect

from araco_edu.course.files import chapters
from araco_edu.course.page.by_hand import SEEDS
from araco_edu.exercises.questions import GENERATORS, question

A_MOVE = next(seed for seed in range(SEEDS) if len(question("box", seed).steps) == 8)


def visit(page, site, name, seed=None):
    if seed is not None:
        page.add_init_script(f"Math.random = () => {(seed + 0.5) / SEEDS}")
    page.goto(f"{site}{chapters()[GENERATORS[name].CHAPTER].stem}.html")
    panel = page.locator(f"[data-by-hand={name}]")
    expect(panel.get_by_role("button", name="Check")).to_be_visible()
    return panel


@pytest.mark.parametrize("name", ["trail", "iteration"])  # the second on its page, and the longest
def test_a_reader_works_it_through_with_no_mouse_and_no_python(page, book, name):
    panel = visit(page, f"{book.as_uri()}/", name, seed=7)  # from disk, where Python cannot start
    panel.locator("input, select").first.focus()
    for step in question(name, 7).steps:
        expect(panel.get_by_label(step.label, exact=True)).to_be_focused()
        if step.options:
            for key in ["ArrowDown"] * int(step.answer + 1) + ["Tab"]:
                page.keyboard.press(key)
        else:
            typed = f"{step.answer:.3g}" if step.rounding else str(step.answer)
            page.keyboard.type(typed.replace(".", ",").replace("-", "−"))
            page.keyboard.press("Enter")
    expect(panel.get_by_role("status")).to_have_text("Every step is right.")


def test_the_first_wrong_step_is_pointed_out_on_a_phone(page, site):
    page.set_viewport_size({"width": 320, "height": 640})
    panel = visit(page, site, "box", A_MOVE)
    h, r, choice, *_, high = question("box", A_MOVE).steps
    fields = panel.get_by_role("textbox")
    for step, typed in (h, h.answer), (r, r.answer - 1), (high, 999):
        panel.get_by_label(step.label).fill(str(typed))
    panel.get_by_role("button", name="Check").tap()
    expect(panel.locator("[aria-invalid=true]")).to_have_count(1)
    expect(panel.get_by_label(r.label)).to_be_focused()
    expect(panel.get_by_label(r.label)).to_have_accessible_description("Not yet. r counts from 1.")

    expect(fields).to_have_count(4)  # the other labels would give the choice away
    panel.get_by_label(choice.label).select_option(choice.options[int(choice.answer)])
    expect(fields).to_have_count(7)
    panel.get_by_text("Worked solution").tap()
    expect(panel.get_by_text(high.worked)).to_be_visible()
    assert panel.evaluate("(node) => node.scrollWidth <= node.clientWidth")
    assert serious_faults(page, "dark") == []

    panel.get_by_role("button", name="Another one").tap()
    expect(panel).to_contain_text(question("box", A_MOVE + 1).text[1])
    expect(fields.first).to_have_value("")
    expect(panel.locator("details ul")).to_be_hidden()

    page.emulate_media(media="print")
    expect(panel.get_by_text("○ it shrinks")).to_be_visible()
    expect(panel.get_by_role("button")).to_have_count(0)


def test_the_question_and_the_working_outlast_a_reload_and_a_look_at_another_chapter(page, site):
    panel = visit(page, site, "box")
    for leave in page.reload, lambda: (page.goto(f"{site}terms.html"), page.go_back()):
        panel.get_by_role("button", name="Another one").click()
        asked = panel.locator(".araco-asked").inner_text()
        panel.get_by_role("textbox").first.press_sequentially("999")
        panel.get_by_role("combobox").select_option("it shrinks")
        leave()
        expect(panel.locator(".araco-asked")).to_have_text(asked, use_inner_text=True)
        expect(panel.get_by_role("textbox").first).to_have_value("999")
        expect(panel.get_by_role("combobox")).to_have_value("it shrinks")
        expect(panel.get_by_role("status")).to_contain_text("Look again")
