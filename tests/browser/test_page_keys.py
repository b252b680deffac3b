"""Every key reaches the editor, field or figure that has the focus, and none reaches the theme."""

import string

import pytest
from playwright.sync_api import expect
from reader import Exercise

UNSHIFTED = string.ascii_lowercase + string.digits + "`-=[]\\;',./ "
SHIFTED = string.ascii_uppercase + '~!@#$%^&*()_+{}|:"<>?'
ALT, CONTROL, SHIFT = 1, 2, 8  # as Chromium's debugging protocol counts them
#: Other keyboards: the modifiers that a page sees, and each character with the key that it is on.
ELSEWHERE = [
    (SHIFT, {"/": "7", "=": "0", "(": "8", "§": "3"}),  # German
    (0, {"/": "Q", "[": "8", "\\": "8", "é": "2", "€": "E"}),  # AltGr on Linux
    (CONTROL | ALT, dict(zip("@€{[]}\\|~#/`ł", "QE7890QWA3Q7K", strict=True))),  # AltGr on Windows
    (CONTROL | ALT | SHIFT, {"Ł": "K", "Ą": "A"}),
]


@pytest.fixture
def exercise(page, site):
    return Exercise.visit(page, site, "make_points")


def press_every_key(page):
    """Returns the text that they should have typed."""
    for character in UNSHIFTED:
        page.keyboard.press(character)
    page.keyboard.down("Shift")
    for character in SHIFTED:
        page.keyboard.press(character)
    page.keyboard.up("Shift")
    protocol = page.context.new_cdp_session(page)
    for modifiers, keys in ELSEWHERE:
        for character, key in keys.items():
            # As a system sends them. Chromium drops the character if the page claims the key.
            press = {"key": character, "windowsVirtualKeyCode": ord(key), "modifiers": modifiers}
            typing = {"type": "char", "key": character, "text": character}
            for event in press | {"type": "rawKeyDown"}, typing, press | {"type": "keyUp"}:
                protocol.send("Input.dispatchKeyEvent", event)
    protocol.detach()
    return UNSHIFTED + SHIFTED + "".join("".join(keys) for _, keys in ELSEWHERE)


def test_every_printable_key_types_its_character(page, exercise):
    assert set(UNSHIFTED + SHIFTED) == set(map(chr, range(32, 127)))
    exercise.write("# ")
    typed = press_every_key(page)
    expect(exercise.editor).to_have_text(f"# {typed}")


def test_a_whole_answer_typed_key_by_key_passes(page, exercise):
    exercise.editor.click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("def make_points(low, high, k):\nh = (high - low) / k\npoints = []\n")
    page.keyboard.type("for j in range(k + 1):\npoints.append(low + j * h)\n")
    page.keyboard.press("Backspace")
    page.keyboard.type("return points")
    page.keyboard.press("Shift+Enter")
    expect(exercise.status).to_have_attribute("data-tone", "right")


def test_the_search_keeps_its_shortcuts_only_where_nothing_takes_keys(page, site, exercise):
    search = page.locator("#pst-search-dialog")

    def keeps_the_focus(control):
        control.focus()
        for key in "/", "Control+k", "Meta+k", "ArrowRight":
            page.keyboard.press(key)
            expect(control).to_be_focused()
            expect(search).to_be_hidden()

    keeps_the_focus(exercise.editor)
    keeps_the_focus(page.locator("#araco-progress input[type=text]"))
    keeps_the_focus(page.locator("[data-figure] [role=slider]").first)

    page.locator("h1:visible").click()
    page.keyboard.press("ControlOrMeta+k")
    expect(search).to_be_visible()
    page.keyboard.press("Escape")
    expect(search).to_be_hidden()

    page.evaluate("localStorage.clear()")
    page.goto(f"{site}index.html")
    keeps_the_focus(page.locator(".araco-player").first)
