// A chapter's cell, run on the page with its set-up and the reader's functions: an investigation,
// which they write, or a cell tagged `run`, which the chapter gives.
import { element, makeButton } from "../dom.js";
import { makeEditor } from "./editor.js";
import { NOT_KEPT } from "./exercise.js";
import { otherVersions } from "./other_versions.js";
import { addOutput } from "./outputs.js";
import { makeRunner } from "./runner.js";
import { isKept, keep, recall, recallAll, watchStore } from "./store.js";

const LONG_SECONDS = 20;

/** What course/page/kernel/jobs.py needs to run the cell that `host` stands for. */
export function placeOf(host) {
  const chapter = document.getElementById("araco-cells").dataset.cells;
  return { chapter, above: Number(host.dataset.above), source: host.dataset.cell };
}

/** Make `button` run a cell. Its outputs arrive as they are made, and replace those on `sheet`. */
function driveCell(runner, button, sheet, input, onDone = () => {}) {
  let timer, latest;
  async function start() {
    const sent = { ...input(), answers: recallAll("source") };
    if (runner.isRunning() && JSON.stringify(sent) === latest) return; // an impatient second press
    latest = JSON.stringify(sent);
    const begin = () => {
      sheet.replaceChildren();
      clearTimeout(timer);
      timer = setTimeout(() => {
        if (runner.isRunning()) runner.say("plain", "Still running. If it is a loop that never ends, press Stop.");
      }, LONG_SECONDS * 1000);
      return sent;
    };
    const show = (result) => {
      const done = sheet.children.length ? "" : "Done. To see a value, print it, or put it on the last line.";
      runner.say(result.error ? "wrong" : "plain", result.error ?? [done, result.note].join(" ").trim());
      onDone(result, sent);
    };
    await runner.start("cell", begin, show, { again: start, home: button, onOutput: (each) => addOutput(sheet, each) });
    if (!runner.isRunning()) clearTimeout(timer);
  }
  button.addEventListener("click", start);
}

export function mountInvestigation(host) {
  const name = host.dataset.investigate;
  const stub = `${host.dataset.cell}\n`;
  const runner = makeRunner();
  const run = element("button", { type: "button", class: "araco-main" }, "Run");
  const sheet = element("div", { class: "araco-sheet", "aria-live": "polite" });
  const warning = element("p", { class: "araco-warning" });
  const ready = element(
    "p",
    { class: "araco-hint" },
    "You can use your functions, this chapter's names, and ",
    element("code", {}, "textbook"),
    ". Each run starts afresh.",
  );
  const keys = element(
    "p",
    { class: "araco-hint araco-keys", id: `keys-${name}` },
    "Shift+Enter runs. Tab indents. To leave the editor, press Esc and then Tab.",
  );
  const editor = makeEditor({
    text: recall("investigation", name) ?? stub,
    label: "Your investigation",
    describedBy: keys.id,
    onChange: (text) => keep("investigation", name, text),
    onRun: () => run.click(),
  });
  driveCell(runner, run, sheet, () => ({ ...placeOf(host), source: editor.text() }), ({ line }, { source }) => {
    if (source === editor.text()) editor.markLine(line);
  });

  const tools = [
    makeButton("Outdent", editor.outdent, { class: "araco-touch" }),
    makeButton("Indent", editor.indent, { class: "araco-touch" }),
    makeButton("Undo", editor.undo),
  ];
  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, "Your investigation"),
    editor.element,
    element("div", { class: "araco-row" }, run, ...runner.controls, element("span", { class: "araco-tools" }, ...tools)),
    sheet,
    runner.status,
    otherVersions("investigation", name),
    warning,
    ready,
    keys,
  );
  watchStore(() => {
    const text = recall("investigation", name) ?? stub;
    if (text !== editor.text()) editor.show(text);
    warning.textContent = isKept() ? "" : NOT_KEPT;
  });
}

/** The cell's stored output stays until the reader's own run has something to show. */
export function mountRun(host) {
  const runner = makeRunner();
  const run = element("button", { type: "button", class: "araco-main" }, host.dataset.run);
  const sheet = element("div", { class: "araco-sheet", "aria-live": "polite" });
  const stored = host.previousElementSibling?.querySelector(".cell_output");
  driveCell(runner, run, sheet, () => placeOf(host));
  new MutationObserver(() => sheet.children.length && stored?.remove()).observe(sheet, { childList: true });
  host.replaceChildren(element("div", { class: "araco-row" }, run, ...runner.controls), sheet, runner.status);
}
