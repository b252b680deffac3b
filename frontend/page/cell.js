// A chapter's cell, run on the page with its set-up and the reader's functions: an investigation,
// which they write, or a cell tagged `run`, which the chapter gives.
import { element } from "../dom.js";
import { makeCodePanel } from "./code_panel.js";
import { makeFileChooser } from "./file_chooser.ts";
import { whenReplaced } from "./history.ts";
import { addOutput } from "./outputs.js";
import { runPython } from "./python.js";
import { makeRunner } from "./runner.js";
import { recall, recallAll } from "./store.js";

const LONG_SECONDS = 20;

/** What course/page/kernel/jobs.py needs to run the cell that `host` stands for. */
export function placeOf(host) {
  const chapter = document.getElementById("araco-cells").dataset.cells;
  return { chapter, above: Number(host.dataset.above), source: host.dataset.cell };
}

/** Make `button` run a cell. Its outputs arrive as they are made, and replace those on `sheet`. */
function driveCell(runner, button, sheet, input, onDone = () => {}, own = () => null) {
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
  whenReplaced(() => [recallAll("source"), own()], () => {
    runner.clear();
    sheet.replaceChildren();
  });
}

const makeSheet = () => element("div", { class: "araco-sheet", "aria-live": "polite" });

export function mountInvestigation(host) {
  const [name, stub, label] = [host.dataset.investigate, `${host.dataset.cell}\n`, "Your investigation"];
  const [runner, sheet] = [makeRunner(runPython), makeSheet()];
  const { editor, run, above, below } = makeCodePanel({ kind: "investigation", name, stub, label, runner });
  const { chapter, above: count } = placeOf(host);
  const given = JSON.parse(chapter).slice(0, count).filter(({ setup }) => !setup)
    .flatMap(({ source }) => [...source.matchAll(/^def (\w+)|^(\w[\w, ]*) = /gm)].flatMap((found) => (found[1] ?? found[2]).split(", ")));
  const names = [...new Set([...given, "textbook"])].flatMap((each) => [", ", element("code", {}, each)]).slice(1);
  const ready = element("p", { class: "araco-hint" },
    "You can use your functions, what this chapter's set-up imports, and ", ...names, ". Each run starts afresh.");
  const chooser = host.dataset.mostBytes ? makeFileChooser(Number(host.dataset.mostBytes)) : null;
  const input = () => ({ ...placeOf(host), source: editor.text(), files: chooser?.files() });
  driveCell(runner, run, sheet, input, ({ line }, { source }) => {
    if (source === editor.text()) editor.markLine(line);
  }, () => recall("investigation", name));
  host.replaceChildren(element("div", { class: "araco-panel-title" }, label), chooser?.element ?? "", ...above, sheet, ...below, ready);
}

/** The cell's stored output stays until the reader's own run has something to show. */
export function mountRun(host) {
  const runner = makeRunner(runPython);
  const run = element("button", { type: "button", class: "araco-main" }, host.dataset.run);
  const sheet = makeSheet();
  const stored = host.previousElementSibling?.querySelector(".cell_output");
  driveCell(runner, run, sheet, () => placeOf(host));
  new MutationObserver(() => sheet.children.length && stored?.remove()).observe(sheet, { childList: true });
  host.replaceChildren(element("div", { class: "araco-row" }, run, ...runner.controls), sheet, runner.status);
}
