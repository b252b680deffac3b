// The working: one of an iteration's nine steps, with its formulas, its picture and its code.
import { element, makeButton } from "../dom.js";
import { panel } from "../drawing/chart.js";
import { textbookCode, theirCode } from "./code.ts";
import { type Line, PARTS, linesOf, rounded, valuesFor } from "./lines.ts";
import { drawPicture } from "./pictures.ts";
import type { Facts, Run } from "./run.ts";
import { EVENTS, createTimeline } from "./timeline.ts";

/** The step at which each event happens. */
const AT: Record<string, number> = { move: 6, "new best": 4, refinement: 8, expansion: 9 };

function lineItem({ rule, say, forms, then }: Line): Node {
  const [isTest, unique] = ["yes" in rule, [...new Set(forms)]];
  const joints = (n: number) => (!n ? "" : !isTest ? "= " : n === 1 ? "which is " : "→ ");
  const sum = unique.map((form, n) => element(n === unique.length - 1 ? "b" : "span", {}, `${joints(n)}${form}${isTest && !n ? "," : ""} `));
  return element("li", {}, say, rule.eq ? ` (${rule.eq})` : "", forms.length ? element("div", { class: "araco-sum" }, ...sum) : "", then);
}

function routesTable({ tables, Q }: Facts): Node | string {
  if (!tables) return "";
  const row = (tag: string, cells: string[]) => element("tr", {}, ...cells.map((text) => element(tag, {}, text)));
  const number = (value: number | null) => (value === null ? "not finite" : rounded(value));
  return element("table", {}, element("caption", {}, `The best routes. Q is ${number(Q)}`), row("th", ["points", "height", "cost", "deposit"]),
    ...tables.routes.map(([points, ...rest]) => row("td", [points.join(", "), ...rest.map(number)])));
}

/** `go` moves the player to an iteration, and the player then calls `show`. */
export function createWorking(go: (index: number) => void, onToggle: (isOpen: boolean) => void) {
  let run: Run, index = 0, number = 1;

  const [picture, timeline] = [panel("step-picture", "This step, drawn"), createTimeline(go)];
  const [heading, sums, code] = [element("div", { class: "araco-step-title", "aria-live": "polite" }), element("div", { class: "araco-sums" }), element("div")];
  const caption = element("summary", { class: "araco-heading" });
  const fold = element("details", {}, caption, code) as HTMLDetailsElement;
  const variable = element("select", { "aria-label": "Variable" }) as HTMLSelectElement;
  variable.addEventListener("change", draw);
  const tabs = PARTS.map(({ short }, n) => makeButton(`${n + 1} ${short}`, () => open(n + 1)));
  const next = (name: string) => run.steps.findIndex(({ facts }, t) =>
    (t > index || (t === index && AT[name] > number)) && EVENTS[name](facts, variable.selectedIndex));
  const jumps = Object.keys(AT).map((name) => makeButton(name, () => next(name) < 0 || open(AT[name], next(name)), { "aria-label": `Next ${name}` }));
  const toggle = makeButton("Show the working", () => (root.hidden ? open(number) : setOpen(false)), { "aria-expanded": false });
  const root = element("div", { class: "araco-working", hidden: "", tabindex: 0, role: "group", "aria-label": "The working. Left and right arrows move one step." },
    element("div", { class: "araco-row-of" }, makeButton("‹ Previous step", () => move(-1)), makeButton("Next step ›", () => move(1)),
      element("label", {}, "Variable ", variable), element("span", { class: "araco-row-of" }, "Jump to the next", ...jumps)),
    element("div", { class: "araco-row-of araco-tabs" }, ...tabs),
    heading, element("div", { class: "araco-step" }, picture.root, sums), fold,
    element("div", { class: "araco-note" }, "The whole run. Click on a strip to go there."), timeline.root);
  picture.heading.remove();
  root.addEventListener("keydown", (event: KeyboardEvent) => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!way) return;
    event.stopPropagation(); // or the player would move a whole iteration
    if (event.altKey || event.metaKey || (event.target as Element).matches("select, pre")) return;
    event.preventDefault();
    move(way);
  });

  function setOpen(isOpen: boolean) {
    root.hidden = !isOpen;
    toggle.textContent = `${isOpen ? "Hide" : "Show"} the working`;
    toggle.ariaExpanded = String(isOpen);
    onToggle(isOpen);
  }

  function open(step: number, at = index) {
    number = step;
    setOpen(true);
    go(at);
  }

  function move(way: number) {
    const place = Math.max(0, Math.min(9 * run.steps.length - 1, 9 * index + number - 1 + way));
    open((place % 9) + 1, Math.floor(place / 9));
  }

  function draw() {
    if (root.hidden) return;
    const { facts, settings = run.settings } = run.steps[index];
    const [part, theirs, picked] = [PARTS[number - 1], run.rules ?? {}, variable.selectedIndex];
    const shown = (facts.low.length > 2 ? [picked] : [...facts.low.keys()]).map((i) => {
      const values = valuesFor(facts, settings, i);
      return { i, values, lines: linesOf(part, values, theirs) };
    });
    const mine = shown.find(({ i }) => i === picked)!;
    const list = (lines: Line[]) => (lines.length ? element("ul", {}, ...lines.map(lineItem)) : "");
    const firstOwn = part.lines.findIndex(({ each }) => each);
    const shared = (isEarly: boolean) => mine.lines.filter(({ rule }) => !rule.each && isEarly === part.lines.indexOf(rule) < firstOwn);
    const columns = shown.filter(({ lines }) => lines.some(({ rule }) => rule.each)).map(({ i, lines }) =>
      element("div", {}, element("div", { class: "araco-heading" }, `x${i + 1}`), list(lines.filter(({ rule }) => rule.each))));

    heading.textContent = `Iteration ${index + 1}, step ${number}: ${part.title} (the paper's ${part.paper})`;
    sums.replaceChildren(list(shared(true)), element("div", { class: "araco-variables" }, ...columns), list(shared(false)),
      number === 2 ? routesTable(facts) : "", ...theirCode(part, theirs, facts.calls ?? {}));
    code.replaceChildren(...textbookCode(part, number, mine.lines, theirs));
    caption.textContent = `The textbook's code, with the lines that did this for x${picked + 1} lit`;
    drawPicture(picture, run, index, number, picked, mine.values);
    timeline.draw(run, index, picked);
    tabs.forEach((tab, n) => (tab.ariaCurrent = n + 1 === number ? "step" : null));
    Object.keys(AT).forEach((name, n) => (jumps[n].ariaDisabled = String(next(name) < 0)));
  }

  return {
    root, toggle, open,
    show(newRun: Run, newIndex: number) {
      if (!run) fold.open = !newRun.foldCode;
      [run, index] = [newRun, newIndex];
      const count = run.steps[0].domain.length;
      if (variable.length !== count) variable.replaceChildren(...Array.from({ length: count }, (_, i) => new Option(`x${i + 1}`)));
      variable.parentElement!.hidden = count < 2;
      draw();
    },
  };
}
