"""What a reader does to an exercise, and the answers that the chapters give."""

import re
from itertools import pairwise

from answers import solution_code

from araco_edu.course.files import chapters, unpaired
from araco_edu.course.page.cells import exercise_of


def _solutions():
    for chapter in chapters():
        for cell, following in pairwise(unpaired(chapter).cells):
            if "exercise" in cell.metadata.get("tags", []):
                name, stub = exercise_of(cell)
                imports = "".join(re.findall(r"(?m)^(?:import|from) .*\n", stub))
                code = re.sub(r"(?m)^assert check_.*\n", "", solution_code(following))
                yield name, (f"{chapter.stem}.html", f"{imports}{code}".strip())


#: Each exercise's page and solution.
SOLUTIONS = dict(_solutions())


def click(target):
    """Scroll first, or Chromium may send the click to a player that was just in that place."""
    target.scroll_into_view_if_needed()
    target.click()


class Exercise:
    def __init__(self, page, name):
        self.page, self.name = page, name
        self.panel = page.locator(f"[data-exercise={name}]")
        self.editor = self.panel.get_by_role("textbox")
        self.status = self.panel.get_by_role("status")

    @classmethod
    def visit(cls, page, site, name):
        page.goto(site + SOLUTIONS[name][0])
        return cls(page, name)

    def press(self, name):
        click(self.panel.get_by_role("button", name=name))

    def write(self, source):
        """Type over the editor's text, key by key, and over each line's automatic indent."""
        keyboard = self.page.keyboard
        click(self.editor)
        keyboard.press("ControlOrMeta+a")
        keyboard.press("Backspace")
        for number, line in enumerate(source.split("\n")):
            if number:
                keyboard.press("Enter")
                keyboard.press("Shift+Home")
            keyboard.type(line)

    def run(self, source):
        self.write(source)
        self.press("Run")
        return self.status

    def solve(self):
        """Paste the solution. test_page_keys.py types a whole answer."""
        self.editor.fill(SOLUTIONS[self.name][1])
        self.press("Run")
        return self.status

    def text(self):
        self.editor.wait_for()
        return "\n".join(self.panel.locator(".cm-line").all_text_contents())
