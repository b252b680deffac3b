"""A reader who opens the book's live notebooks."""

import json
from contextlib import contextmanager

import chromium
from playwright.sync_api import expect

PATIENCE = 300_000  # milliseconds: Python starts slowly on a busy machine
PANEL = "jupyterapp.shell.currentWidget"
CELLS = f"{PANEL}.context.model.toJSON().cells"


class Notebook:
    """One tab."""

    def __init__(self, page):
        self.page = page
        self.bar = page.get_by_role("navigation", name="Course")

    def press(self, name):
        self.bar.get_by_role("button", name=name).click()

    def loaded(self):
        expect(self.bar.get_by_role("button", name="Run all")).to_be_visible(timeout=PATIENCE)
        return self

    def ready(self):
        expect(self.bar).to_contain_text("Python is ready", timeout=PATIENCE)
        return self.loaded()

    @property
    def cells(self):
        return json.loads(self.page.evaluate(f"JSON.stringify({CELLS})"))  # quicker as text

    def run_all(self):
        """Returns the code cells, once each has run without an error."""
        self.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        cells = [cell for cell in self.cells if cell["cell_type"] == "code"]
        outputs = [output for cell in cells for output in cell["outputs"]]
        assert not ["\n".join(o["traceback"]) for o in outputs if o["output_type"] == "error"]
        assert all(cell["execution_count"] for cell in cells if cell["source"])
        return cells

    def take_cells_of(self, chapter):
        """Show the site's copy of another chapter here, and forget every variable."""
        assert self.python("%reset -f") == ""
        self.page.evaluate(
            f"""async (path) => {{
              const {{ contents }} = jupyterapp.serviceManager;
              const {{ content }} = await contents.get(path, {{ content: true }});
              {PANEL}.context.model.fromJSON(content);
            }}""",
            chapter,
        )

    def python(self, code):
        """What the code prints in this notebook's kernel, or its error."""
        return self.page.evaluate(
            f"""async (code) => {{
              const future = {PANEL}.sessionContext.session.kernel.requestExecute({{ code }});
              let text = "";
              future.onIOPub = ({{ content: said }}) =>
                (text += said.text ?? (said.ename ? `${{said.ename}}: ${{said.evalue}}` : ""));
              await future.done;
              return text.trim();
            }}""",
            code,
        )

    def type_over(self, marker, text):
        """Replace the code of the cell that holds ``marker``, as a reader would."""
        index = next(i for i, cell in enumerate(self.cells) if marker in cell["source"])
        self.page.locator(".jp-Cell").nth(index).locator(".cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(text)
        assert self.cells[index]["source"] == text
        self.page.wait_for_function(f"!{PANEL}.context.model.dirty")  # it saves by itself


class Reader:
    def __init__(self, context, site):
        self.context, self.site = context, site
        self.script = ""  # runs first in each notebook's tab

    def spare_the_kernel(self):
        """For notebooks that need no Python."""
        self.context.route("**/python.json", lambda route: route.abort())

    def open(self, chapter):
        page = self.context.new_page()
        page.set_default_timeout(PATIENCE)
        page.emulate_media(reduced_motion="reduce")  # the spinners take a third of the time
        if self.script:
            page.add_init_script(self.script)
        page.goto(f"{self.site}lite/notebooks/index.html?path={chapter}")
        return Notebook(page)


@contextmanager
def new_reader(context, site):
    """Nothing is stored yet, and nothing may be asked of any host but the site."""
    outside = []
    with chromium.visit(context, outside):
        yield Reader(context, site)
        assert outside == []
