// An experiment: the page's own controls, and the chapter's own Python to redraw it.
import { element } from "../dom.js";
import { makeControls } from "./controls.js";
import { safeNodes } from "./outputs.js";
import { makeChoices } from "./predict.js";
import { makeRunner } from "./runner.js";
import { keep, recall, watchValue } from "./store.js";

const STALE = "The picture is for the earlier settings.";
const PRESS_RUN = "Press Run to try these settings.";

/** A guess is marked only when the reader opens the answer, so that they try it first. */
function mountGuess(host) {
  const list = host.querySelector(":scope > ul");
  const fold = host.querySelector(":scope > details");
  const right = Number(list.dataset.right);
  const note = element("p", { class: "araco-verdict", "aria-live": "polite" });
  const verdict = element("p", { class: "araco-verdict" });
  const choices = makeChoices(list, (index) => keep("choice", list.dataset.guess, String.fromCharCode(97 + index)));
  function mark() {
    const chosen = (recall("choice", list.dataset.guess)?.charCodeAt(0) ?? 0) - 97;
    const guessed = chosen in choices;
    const marked = guessed && fold.open && right in choices;
    choices.forEach((choice, index) => {
      choice.setAttribute("aria-pressed", index === chosen);
      choice.dataset.tone = !marked ? "" : index === right ? "right" : index === chosen ? "wrong" : "";
    });
    const words = chosen === right ? "Your prediction was right." : `You predicted “${choices[chosen]?.textContent}”. The answer is “${choices[right]?.textContent}”.`;
    verdict.textContent = marked ? words : "";
    const next = marked ? words : guessed ? "Now try it. Then open “Was I right?”, under the picture." : "";
    if (note.textContent !== next) note.textContent = next;
    fold.firstElementChild.textContent = guessed ? "Was I right?" : "See what happens";
  }
  list.after(note);
  fold.firstElementChild.after(verdict);
  fold.addEventListener("toggle", mark);
  watchValue(() => recall("choice", list.dataset.guess), mark);
}

/** `place` tells a page's Python which cell this is. */
export function mountExperiment(host, runPython, place = () => ({})) {
  const { controls, onRequest } = JSON.parse(host.dataset.plan);
  const stage = host.querySelector(".araco-result");
  const runner = makeRunner(runPython, { afterFault: STALE });
  const { form, isChanged, values } = makeControls(controls, host.dataset.experiment, onMove, onRequest);
  const code = element("pre", { tabindex: 0 }, "Press Run, and it appears here.");
  const idle = onRequest ? "" : "Change a control, and the picture is drawn again.";

  let newest = 0;
  async function show(result) {
    if (result.error) return runner.say("wrong", `${result.error}\n${STALE}`);
    const mine = ++newest;
    const nodes = element("div", {}, ...safeNodes(result.html));
    await nodes.querySelector("img")?.decode().catch(() => {}); // or the page would jump
    if (mine !== newest) return;
    nodes.lastElementChild.setAttribute("data-readout", "");
    stage.replaceChildren(...nodes.childNodes);
    code.textContent = result.code;
    runner.say("plain", moved && onRequest ? PRESS_RUN : idle);
  }

  let moved = false; // since Python was last given the values
  async function draw(again, home) {
    const input = () => {
      moved = false;
      return { ...place(host), values: values() };
    };
    stage.setAttribute("aria-busy", true);
    const drawn = await runner.start("experiment", input, show, { again, home });
    stage.setAttribute("aria-busy", runner.isRunning());
    return drawn;
  }

  /** One redraw at a time. All the moves made meanwhile become one more. */
  async function redraw() {
    if (runner.isRunning()) return;
    while ((await draw(redraw, form.querySelector("input, select"))) && moved);
  }

  async function request() {
    if (runner.isRunning() && !moved) return; // a double click
    const drawn = await draw(request, run);
    const { top, bottom } = run.getBoundingClientRect();
    if (drawn && top > 0 && bottom < innerHeight) stage.scrollIntoView({ block: "nearest" });
  }

  function onMove() {
    moved = true;
    if (!onRequest) redraw();
    else if (!runner.isRunning()) runner.say("plain", PRESS_RUN);
  }

  const run = element("button", { type: "button", class: "araco-main" }, "Run");
  run.addEventListener("click", request);
  form.addEventListener("keydown", ({ key, target }) => {
    if (onRequest && key === "Enter" && target.type === "text") request();
  });
  stage.setAttribute("aria-live", "polite");
  stage.before(form, element("div", { class: "araco-row" }, ...(onRequest ? [run] : []), runner.status, ...runner.controls));
  if (onRequest) host.append(element("details", {}, element("summary", {}, "The Python that repeats this experiment"), code));
  runner.say("plain", isChanged ? `${STALE} ${onRequest ? PRESS_RUN : idle}` : idle);
  mountGuess(host);
}
