"""Chapter 20: a reader brings a file of their own."""

import re

from panels import Investigation
from playwright.sync_api import expect

from araco_edu.experiments.measurements import MOST_BYTES

CHAPTER = "20_own_problem"
MINE = "Messung\r\nZeit;Höhe\r\n1;2,5\r\n2;4,5\r\n".encode("utf-16")
READ = "print(read_csv('März 1.csv').columns('Höhe')[0].sum())"


def choose(page, button, name, content):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name=button).click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_a_chosen_file_outlives_python_and_stays_in_the_browser(page, site):
    requests = []
    page.on("request", lambda request: requests.append(request))
    page.goto(f"{site}{CHAPTER}.html")
    project = Investigation(page)
    choose(page, "Choose a CSV file", "März 1.csv", MINE)
    expect(project.panel).to_contain_text('read_csv("März 1.csv")')
    project.paste_and_run(READ)
    expect(project.sheet).to_contain_text(re.compile(r"Left out: line 1.\s7.0"))

    project.editor.fill("print('looping')\nwhile True: pass")
    project.editor.press("Shift+Enter")
    expect(project.sheet).to_have_text("looping")
    project.press("Stop")
    choose(page, "Choose a CSV file", "big.csv", b"1" * (MOST_BYTES + 1))
    expect(project.panel).to_contain_text("big.csv is over the limit of 2 MB")
    project.paste_and_run(READ)
    expect(project.sheet).to_contain_text(re.compile(r"Left out: line 1.\s7.0"))
    assert {request.method for request in requests} == {"GET"}
    assert "Messung" not in page.evaluate("JSON.stringify(localStorage)")
