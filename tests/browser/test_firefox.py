"""A short visit in Firefox: type, check, reload, and drag a figure."""

import os
import string
import sys

import firefox
import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys

PRINTABLE = string.digits + string.ascii_letters + string.punctuation
ANSWER = [
    "def make_points(low, high, k):",
    "return [low + j * (high - low) / k for j in range(k + 1)]",
    f"# {PRINTABLE}",
]
COMMAND = Keys.META if sys.platform == "darwin" else Keys.CONTROL


@pytest.fixture
def fox(tmp_path):
    if not firefox.find():
        if os.environ.get("CI"):
            pytest.fail("CI needs Firefox")
        pytest.skip("no Firefox on the PATH or in ARACO_FIREFOX")
    with firefox.launch(tmp_path) as fox:
        fox.timeout.implicit = 60
        yield fox


def test_type_check_reload_and_drag(site, fox):
    def find(selector):
        node = fox.find_element(By.CSS_SELECTOR, selector)
        show = "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})"
        fox.execute_script(show, [node])
        return node

    def until(condition):
        Wait(fox, timeout=120).until(lambda _: condition())

    def code():
        lines = fox.find_elements(By.CSS_SELECTOR, f"{panel} .cm-line")
        return [line.get_property("textContent") for line in lines]

    def keyboard():
        return fox.actions.sequence("key", "keyboard")

    panel = "[data-exercise=make_points]"
    typed = [ANSWER[0], f"    {ANSWER[1]}", ANSWER[2]]
    fox.navigate(f"{site}02_grid.html")
    find(f"{panel} .cm-content").click()
    keyboard().key_down(COMMAND).send_keys("a").key_up(COMMAND).perform()
    keyboard().send_keys(ANSWER[0] + Keys.ENTER + ANSWER[1] + Keys.ENTER).perform()
    keyboard().key_down(Keys.SHIFT).send_keys(Keys.HOME).key_up(Keys.SHIFT).perform()
    keyboard().send_keys(ANSWER[2]).perform()
    until(lambda: code() == typed)

    keyboard().key_down(Keys.SHIFT).send_keys(Keys.ENTER).key_up(Keys.SHIFT).perform()
    until(lambda: "Finished" in find(panel).text)
    fox.refresh()
    until(lambda: "Finished" in find(panel).text)
    assert code() == typed

    grip = find("[data-figure=grid] .araco-grip")
    before = grip.get_attribute("aria-valuenow")
    mouse = fox.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
    mouse.pointer_move(0, 0, origin=grip).pointer_down()
    mouse.pointer_move(60, 0, origin="pointer").pointer_up().perform()
    until(lambda: float(grip.get_attribute("aria-valuenow")) > float(before))
