"""The book away from its own pages: in search results, and on paper."""

import re

from playwright.sync_api import expect


def search(page, site, words):
    page.goto(f"{site}search.html?q={words}")
    expect(page.locator(".search-summary")).to_contain_text(re.compile("finished|did not match"))
    return page.locator("#search-results li")


def test_an_excerpt_is_prose_with_its_symbols_spelt_out(page, site):
    results = search(page, site, "suspects")
    expect(results.filter(has_text="The cap. Δ2 stops growing at 0.2").first).to_be_visible()
    results = search(page, site, "evaporation")
    expect(results.locator(".context")).to_have_count(results.count())
    assert not any("\\" in text or "import " in text for text in results.all_text_contents())


def test_folded_code_and_latex_are_not_found_but_a_commands_help_is(page, site, book):
    for word in "against_the_paper", "propto":
        assert any(word in path.read_text(encoding="utf-8") for path in book.glob("[01]*.html"))
        assert search(page, site, word).count() == 0
    expect(search(page, site, "scheduler").filter(has_text="Commands").first).to_be_visible()


def test_print_opens_the_folded_tables_and_no_solution(page, site):
    page.goto(f"{site}11_wrong_box.html")
    page.evaluate("""() => addEventListener("beforeprint", () => {
      window.printed = [...document.querySelectorAll("article details[open] > summary")];
    })""")
    page.pdf(page_ranges="1")
    opened = page.evaluate("printed.map((summary) => summary.textContent)")
    assert opened == ["Show all 140 cells", "Show every combination"]
    expect(page.locator("article details[open]")).to_have_count(0)


def test_a_printed_race_says_what_was_raced(page, site):
    page.goto(f"{site}09_laboratory.html")
    words = "f = (x - 40)^2 + (y + 7)^2, from the box (0, 1), (0, 1). Success is f ≤ 1e-6"
    problem = page.locator(".araco-result").get_by_text(words)
    expect(problem).to_be_hidden()
    page.emulate_media(media="print")
    expect(problem).to_be_visible()


def test_a_greek_letter_is_found_and_a_result_opens_at_its_section(page, site):
    for letter in "θ", "τ", "Δ1", "ρ":
        assert search(page, site, letter).count() > 1
    result = page.locator("#search-results li:has(a[href*='03_ants'])").first
    expect(result.locator(".context")).to_contain_text("ρ")
    result.get_by_role("link").click()
    expect(page.locator("section:target")).to_contain_text(re.compile("evaporat", re.I))
    expect(page.locator("article h1")).not_to_be_in_viewport()


def test_the_relatives_fit_their_frame_on_a4(page, site):
    page.goto(f"{site}19_relatives.html")
    frame = page.locator("iframe[title^='Player: side by side']").first
    expect(frame.content_frame.locator(".araco-maps")).to_be_visible()
    body = frame.content_frame.locator("body")
    on_screen = body.evaluate("(body) => body.offsetHeight")
    page.emulate_media(media="print")
    frame.evaluate("(frame) => frame.style.width = '600px'")  # 182 mm, less the cell's margins
    expect(body).to_have_css("width", "600px")
    assert body.evaluate("(body) => body.offsetHeight") <= on_screen
