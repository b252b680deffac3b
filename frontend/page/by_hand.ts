// A question to work by hand. The build stores many in the page, so that no Python need start.
import { element, makeButton } from "../dom.js";
import { unpack } from "../player/unpack.js";
import { fault, type Question, type Step } from "./by_hand_check.ts";
import { keep, recallJson } from "./store.js";

interface Row {
  step: Step;
  line: HTMLElement;
  field: HTMLInputElement | HTMLSelectElement;
  mark: HTMLElement;
  hint: HTMLElement;
}

const TYPED = { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false, enterkeyhint: "next" };
let rowsMade = 0;

function makeRow(step: Step): Row {
  const id = `araco-step-${++rowsMade}`;
  const linked = { id, "aria-describedby": `${id}-hint` };
  const field = step.options.length
    ? element("select", linked, ...["", ...step.options].map((words) => new Option(words || "Choose…", words)))
    : element("input", { ...linked, ...TYPED });
  const mark = element("span", { class: "araco-mark", "aria-hidden": true });
  const hint = element("div", { id: `${id}-hint`, class: "araco-feedback", "data-tone": "wrong" });
  const onPaper = element("span", { class: "araco-options" }, step.options.map((words) => `○\u00a0${words}`).join("\n"));
  const line = element("li", {}, element("label", { for: id }, step.label), field, onPaper, mark, hint);
  return { step, line, field, mark, hint };
}

/** Tick each right step, as far as the first wrong one. Returns the row that needs work. */
function check(rows: Row[], status: HTMLElement): Row | undefined {
  let wrong: Row | undefined, blank: Row | undefined;
  let isChosen = true;
  for (const row of rows) {
    const typed = row.field.value.trim();
    const hint = fault(row.step, typed);
    row.line.hidden = row.step.held_back && !isChosen;
    if (row.step.options.length && hint) isChosen = false;
    const isJudged = !wrong && typed && !row.line.hidden;
    show(row, isJudged ? hint : undefined);
    if (!isJudged) blank ??= row;
    else if (hint) wrong = row;
  }
  status.textContent = wrong ? `Look again at: ${wrong.step.label}` : blank ? `Next: ${blank.step.label}` : "Every step is right.";
  status.dataset.tone = wrong ? "wrong" : blank ? "" : "right";
  return wrong ?? blank;
}

/** An empty hint means that the step is right, and none that it has not been judged. */
function show(row: Row, hint?: string) {
  row.mark.textContent = hint === undefined ? "" : hint ? "✗" : "✓";
  row.mark.dataset.tone = hint ? "wrong" : "right";
  row.hint.textContent = hint ? `Not yet. ${hint}` : "";
  row.field.setAttribute("aria-invalid", String(Boolean(hint)));
}

function workedLine({ label, options, worked }: Step): HTMLElement {
  return element("li", {}, element("b", {}, options.length ? label : `${label}:`), ` ${worked}`);
}

/** On a page it starts anywhere, and keeps the working. In a notebook, Python has chosen the numbers. */
export async function mountByHand(host: HTMLElement, isOnPage = false) {
  const { questions, note }: { questions: Question[]; note: string } = await unpack(host.dataset.questions);
  const kept: { asked?: string; typed?: string[] } = (isOnPage && recallJson("working", host.dataset.byHand)) || {};
  const resumed = questions.findIndex((each) => each.text.join("\n") === kept.asked);
  let number = resumed >= 0 ? resumed : isOnPage ? Math.floor(Math.random() * questions.length) : 0;
  let rows: Row[] = [];
  const text = element("div", { tabindex: -1, class: "araco-asked" });
  const steps = element("ul", { class: "araco-steps" });
  const status = element("p", { role: "status", class: "araco-feedback" });
  const worked = element("ul");
  const solution = element("details", {}, element("summary", {}, "Worked solution"), worked);

  function keepWorking() {
    const working = { asked: questions[number].text.join("\n"), typed: rows.map((row) => row.field.value) };
    if (isOnPage) keep("working", host.dataset.byHand, JSON.stringify(working));
  }

  function ask(typed: string[] = []) {
    const question = questions[number];
    text.replaceChildren(...question.text.map((paragraph) => element("p", {}, paragraph)));
    rows = question.steps.map(makeRow);
    steps.replaceChildren(...rows.map((row) => row.line));
    worked.replaceChildren(...question.steps.map(workedLine));
    solution.open = false;
    rows.forEach((row, i) => (row.field.value = typed[i] ?? ""));
    for (const row of rows) listenTo(row);
    check(rows, status);
    if (!typed.some(Boolean)) status.textContent = "";
    keepWorking();
  }

  function listenTo(row: Row) {
    const field: HTMLElement = row.field;
    field.addEventListener("input", () => {
      keepWorking();
      if (row.step.options.length) return check(rows, status);
      show(row);
      status.textContent = "";
    });
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || row.step.options.length) return;
      event.preventDefault();
      checkAndGo();
    });
  }

  function checkAndGo() {
    check(rows, status)?.field.focus();
  }

  const another = makeButton("Another one", () => {
    number = (number + 1) % questions.length;
    ask();
    text.focus();
  });
  ask(resumed >= 0 ? kept.typed : []);
  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, questions[0].title),
    text,
    element("p", { class: "araco-hint" }, `${note} Enter checks your working so far.`),
    steps,
    status,
    element("div", { class: "araco-row" }, makeButton("Check", checkAndGo, { class: "araco-main" }), another),
    solution,
  );
}
