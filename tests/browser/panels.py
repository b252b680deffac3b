"""What a reader does to an experiment or an investigation, and what each chapter has of them."""

import json
from itertools import pairwise

from answers import solution_code
from playwright.sync_api import expect
from reader import Exercise, click

from araco_edu.course.files import chapters, unpaired
from araco_edu.course.page.cells import uses_the_kernel
from araco_edu.course.page.experiments import plan_of
from araco_edu.course.page.kernel.chapter import Chapter

PATIENCE = 300_000  # milliseconds: Matplotlib starts slowly on a busy machine
_CELLS = {path.stem: unpaired(path).cells for path in chapters()}
#: The chapters that have an experiment, an investigation or a cell to run.
WITH_A_KERNEL = [stem for stem, cells in _CELLS.items() if any(map(uses_the_kernel, cells))]
#: The solution of each chapter's investigation.
INVESTIGATIONS = {
    stem: solution_code(following)
    for stem, cells in _CELLS.items()
    for cell, following in pairwise(each for each in cells if each.id != "conclusion")
    if "investigate" in cell.metadata.get("tags", [])
}
#: Notes what the page sends to each worker, in a frame or not, and how often one has become ready.
WATCH_WORKERS = """
window.sent = [];
window.started = 0;
const countReady = ({ data }) => (window.started += Boolean(data?.ready));
for (const { prototype } of window === top ? [Worker, MessagePort] : []) {
  const post = prototype.postMessage;
  prototype.postMessage = function (message, ...rest) {
    if (message?.python || message?.job) {
      sent.push(message);
      this.addEventListener("message", countReady);
    }
    post.call(this, message, ...rest);
  };
}"""


def printed(cell):
    streams = (output for output in cell["outputs"] if output["output_type"] == "stream")
    return "".join("".join(output["text"]) for output in streams)


def finished(panel):
    """Wait until its Python has stopped, and return its status."""
    expect(panel.get_by_role("progressbar")).to_be_hidden(timeout=PATIENCE)
    return panel.get_by_role("status").last


class Investigation(Exercise):
    def __init__(self, page):
        self.page, self.panel = page, page.locator("[data-investigate]")
        self.editor = self.panel.get_by_role("textbox")
        self.status = self.panel.locator(".araco-feedback")
        self.sheet = self.panel.locator(".araco-sheet")

    def paste_and_run(self, source):
        self.editor.fill(source)
        self.editor.press("Shift+Enter")
        finished(self.panel)
        return self.status


class Experiment:
    def __init__(self, panel):
        self.panel, self.status = panel, panel.get_by_role("status")
        self.readout = panel.locator("[data-readout]")
        self.picture = panel.locator(".araco-result img")

    @classmethod
    def all_on(cls, page):
        return [cls(panel) for panel in page.locator("[data-experiment]").all()]

    def plan(self):
        cells = json.loads(self.panel.page.locator("#araco-cells").get_attribute("data-cells"))
        return plan_of(Chapter(cells), self.panel.get_attribute("data-cell"))

    def press(self, name):
        self.panel.get_by_role("button", name=name, exact=True).click()

    def control(self, name):
        return self.panel.locator(f"[name={name}]")

    def set(self, name, value):
        control = self.control(name)
        if isinstance(value, bool):
            control.set_checked(value)
        elif control.evaluate("(e) => e.localName") == "select":
            control.select_option(value)
        else:
            control.fill(value if isinstance(value, str) else f"{value:g}")


def try_every_experiment(page):
    """Set each as its question asks. The numbers must be those that the chapter stored for that."""
    for experiment in Experiment.all_on(page):
        plan, before = experiment.plan(), experiment.readout.text_content()
        for name, value in plan.then.items():
            experiment.set(name, plan.controls[name].to_page(value))
        if plan.on_request:
            experiment.press("Run")
        expect(finished(experiment.panel)).to_have_attribute("data-tone", "plain")
        assert experiment.readout.text_content() != before
        for stored in experiment.panel.locator("> details > picture + pre").all():
            assert experiment.readout.text_content() == stored.text_content()


def run_everything(page, stem):
    try_every_experiment(page)
    cells = [cell for cell in _CELLS[stem] if "run" in cell.metadata.get("tags", [])]
    for panel, cell in zip(page.locator("[data-run]").all(), cells, strict=True):
        click(panel.get_by_role("button", name="Run"))
        expect(finished(panel)).to_have_attribute("data-tone", "plain")
        expect(panel.locator(".araco-sheet > *").first).to_be_visible()
        if stored := printed(cell):
            assert panel.locator(".araco-sheet").text_content() == stored
    if stem in INVESTIGATIONS:
        investigation = Investigation(page)
        status = investigation.paste_and_run(f"{INVESTIGATIONS[stem]}\nprint('All of it ran.')")
        assert status.get_attribute("data-tone") == "plain", status.inner_text()
        expect(investigation.sheet).to_contain_text("All of it ran.")
