// The finale in Jupyter, where the kernel runs the reader's colony.
import { element, saveFile } from "../dom.js";
import { unpack } from "../player/unpack.js";
import { createFinale } from "../playground/finale.js";
import { ask } from "./ask.ts";

function render({ model, el }) {
  const status = element("div", { role: "status" });
  let latest; // an earlier reply must not clear the words about this one
  async function request(question, words, use) {
    [latest, status.textContent] = [question, words];
    const result = await ask(model, question);
    if (latest === question) status.textContent = result ? "" : "Stopped.";
    if (result) use(result);
  }
  function search() {
    const choice = view.choice();
    request(choice, "Searching… If this stays, run the cell again.", async (packed) => view.show(await unpack(packed), choice));
  }
  const onDownload = () => request({ download: true }, "Writing your file…", (text) => saveFile("my_colony.py", text, "text/x-python"));

  const root = el.appendChild(element("div", { class: "araco" }));
  const view = createFinale(root, { status: [status], onChoose: search, onDownload });
  view.credits.textContent = model.get("given").credits;
  search();
  return view.pause;
}

export default { render };
