// An "Implement" exercise: an editor, Run, and the checker's feedback.
import { element, makeButton } from "../dom.js";
import { makeEditor } from "./editor.js";
import { otherVersions } from "./other_versions.js";
import { makeRunner } from "./runner.js";
import { isFinished, isKept, keep, recall, recallAll, watchStore } from "./store.js";

export const NOT_KEPT =
  "This browser is not saving your answers. Use Download answers before you leave this page.";

function isInView(node) {
  const { top, bottom } = node.getBoundingClientRect();
  return top < innerHeight / 2 && bottom > 0;
}

export function mountExercise(host) {
  const name = host.dataset.exercise;
  const stub = host.querySelector("pre").textContent;
  const runner = makeRunner();
  const run = element("button", { type: "button", class: "araco-main" }, "Run");
  const badge = element("span", { class: "araco-badge" });
  const warning = element("p", { class: "araco-warning" });
  const keys = element(
    "p",
    { class: "araco-hint araco-keys", id: `keys-${name}` },
    "Shift+Enter runs. Tab indents. To leave the editor, press Esc and then Tab.",
  );
  const editor = makeEditor({
    text: recall("source", name) ?? stub,
    label: `Your code for ${name}`,
    describedBy: keys.id,
    onChange: (text) => keep("source", name, text),
    onRun: () => run.click(),
  });

  const input = () => ({ name, source: editor.text(), answers: recallAll("source") });
  runner.drive(run, "check", input, ({ passed, message, printed, line }, { source }) => {
    runner.say(passed ? "right" : "wrong", message, printed);
    if (source === editor.text()) editor.markLine(line);
    if (isInView(host)) runner.status.scrollIntoView({ block: "nearest" }); // below a long answer
    if (passed) keep("passed", name, source);
    else if (recall("passed", name) === source) keep("passed", name, null);
    document.dispatchEvent(new CustomEvent("araco-run", { detail: name })); // for whole_search.js
  });

  function startAgain() {
    if (editor.text() === stub) return;
    keep("source", name, null);
    runner.say("plain", "This is the starting code again. Undo brings yours back.");
  }

  const tools = [
    makeButton("Outdent", editor.outdent, { class: "araco-touch" }),
    makeButton("Indent", editor.indent, { class: "araco-touch" }),
    makeButton("Undo", editor.undo),
    makeButton("Reset", startAgain),
  ];
  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, element("span", {}, "Your ", element("code", {}, name)), badge),
    editor.element,
    element("div", { class: "araco-row" }, run, ...runner.controls, element("span", { class: "araco-tools" }, ...tools)),
    runner.status,
    otherVersions("source", name),
    warning,
    keys,
  );

  watchStore(() => {
    const text = recall("source", name) ?? stub;
    if (text !== editor.text()) {
      editor.show(text);
      runner.say("plain", ""); // the feedback was about other code
    }
    const changed = recall("passed", name) !== null && text !== stub;
    host.toggleAttribute("data-finished", isFinished(name));
    badge.textContent = isFinished(name) ? "✓ Finished" : changed ? "Changed since it passed" : "";
    warning.textContent = isKept() ? "" : NOT_KEPT;
  });
}
