// An "Implement" exercise: an editor, Run, and the checker's feedback.
import { element } from "../dom.js";
import { makeCodePanel } from "./code_panel.js";
import { whenReplaced } from "./history.ts";
import { runPython } from "./python.js";
import { makeRunner } from "./runner.js";
import { isFinished, keep, recall, recallAll, watchValue } from "./store.js";

function isInView(node) {
  const { top, bottom } = node.getBoundingClientRect();
  return top < innerHeight / 2 && bottom > 0;
}

export function mountExercise(host) {
  const name = host.dataset.exercise;
  const stub = host.querySelector("pre").textContent;
  const runner = makeRunner(runPython);
  const badge = element("span", { class: "araco-badge" });
  const { editor, run, above, below } = makeCodePanel({ kind: "source", name, stub, label: `Your code for ${name}`, runner });

  // The reader's own lines run apart from the check, so that nothing they do can change the verdict.
  const trial = makeRunner(runPython, { afterFault: "That was only your own lines. The verdict above stands." });
  function tryTheRest(sent) {
    trial.start("try", sent, ({ printed, error, line }) => {
      trial.say("plain", error && `This does not count towards the verdict.\n${error}`, printed);
      if (line && sent.source === editor.text()) editor.markLine(line);
    }, { again: () => tryTheRest(sent), home: run });
  }
  trial.status.removeAttribute("role");
  trial.status.setAttribute("aria-live", "polite");
  run.addEventListener("click", trial.clear);
  whenReplaced(() => recall("source", name), trial.clear);

  const input = () => ({ name, source: editor.text(), answers: recallAll("source") });
  runner.drive(run, "check", input, ({ passed, message, printed, line, is_sure: isSure, has_more: hasMore }, sent) => {
    runner.say(passed ? "right" : "wrong", message, printed);
    if (sent.source === editor.text()) editor.markLine(line);
    if (isInView(host)) runner.status.scrollIntoView({ block: "nearest" }); // below a long answer
    if (passed) keep("passed", name, sent.source);
    else if (isSure && recall("passed", name) === sent.source) keep("passed", name, null);
    document.dispatchEvent(new CustomEvent("araco-run", { detail: name })); // for whole_search.js
    if (hasMore) tryTheRest(sent);
  });

  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, element("span", {}, "Your ", element("code", {}, name)), badge),
    ...above,
    below[0],
    element("div", { class: "araco-trial" }, trial.status, element("div", { class: "araco-row" }, ...trial.controls)),
    ...below.slice(1),
  );

  const isChanged = () => recall("passed", name) !== null && editor.text() !== stub;
  watchValue(() => [isFinished(name), isChanged()], ([finished, changed]) => {
    host.toggleAttribute("data-finished", finished);
    badge.textContent = finished ? "✓ Finished" : changed ? "Changed since it passed" : "";
  });
}
