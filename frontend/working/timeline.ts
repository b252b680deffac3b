// The whole run at a glance: four strips against the iteration, with its events marked.
import { element } from "../dom.js";
import { line, padded, panel, scale } from "../drawing/chart.js";
import { short } from "../drawing/numbers.js";
import { block, label } from "../drawing/shapes.js";
import type { Facts, Run } from "./run.ts";

const [LEFT, RIGHT, TOP, BOTTOM] = [68, 352, 6, 56];

export const EVENTS: Record<string, (facts: Facts, i: number) => boolean> = {
  move: (facts, i) => facts.moved[i],
  "new best": (facts) => facts.improved,
  refinement: (facts) => facts.refined,
  expansion: (facts) => facts.expanded,
};
const MARKS = { move: "bar", "new best": "best", refinement: "scout", expansion: "ant" };
const STRIPS: [string, (facts: Facts, i: number) => number[]][] = [
  ["The box's ends", (facts, i) => [facts.low[i], facts.high[i]]],
  ["Δ₁, and dashed Δ₂ × 10", (facts, i) => [facts["Δ₁"][i], 10 * facts["Δ₂"][i]]],
  ["Q", (facts) => [Math.log10(facts.Q ?? NaN)]],
  ["The stall count", (facts) => [facts.stall]],
];

export function createTimeline(go: (index: number) => void) {
  const panels = ["Events", ...STRIPS.map(([name]) => name)].map((name) => panel("strip", name));
  let drawn: [Run, number] | undefined, x = scale([0, 1], LEFT, RIGHT);
  for (const { svg, canvas } of panels) {
    canvas.remove();
    svg.setAttribute("viewBox", "0 0 360 74");
    svg.addEventListener("click", ({ clientX }) => {
      const { left, width } = svg.getBoundingClientRect();
      go(Math.round(x.back((360 * (clientX - left)) / width)));
    });
  }

  function drawAll(run: Run, i: number) {
    const all = run.steps.map((step) => step.facts);
    x = scale([-0.5, all.length - 0.5], LEFT, RIGHT);
    const frame = block([LEFT, TOP], [RIGHT, BOTTOM], "frame") + label([LEFT, 70], "iteration 1", "", "start") + label([RIGHT, 70], all.length, "", "end");
    const events = Object.entries(MARKS).map(([name, kind], row) => label([LEFT - 3, 16 + 12.5 * row], name, "small", "end") + all.map((facts, t) =>
      (EVENTS[name](facts, i) ? block([x(t - 0.35), 8 + 12.5 * row], [x(t + 0.35), 17 + 12.5 * row], `${kind} event`, 1.5) : "")).join(""));
    const reopenings = all.map((facts, t) => (facts.expanded ? line([[x(t), TOP], [x(t), BOTTOM]], "guide") : "")).join("");
    const strips = STRIPS.map(([name, read], strip) => {
      const values = all.map((facts) => read(facts, i));
      const finite = values.flat().filter(Number.isFinite);
      if (!finite.length) return "";
      const ends = [Math.min(...finite), Math.max(...finite)];
      const y = scale(padded(ends[0], ends[1], 0.12), BOTTOM, TOP);
      return reopenings + values[0].map((_, n) => line(values.map((each, t) => [x(t), y(each[n])]), n && strip ? "rival" : "past")).join("") +
        [...new Set(ends)].map((end) => label([LEFT - 3, y(end) + 4], short(name === "Q" ? 10 ** end : end), "", "end")).join("");
    });
    [events.join(""), ...strips].forEach((marks, n) => (panels[n].svg.innerHTML = `${frame}${marks}<path class="path"/>`));
  }

  return {
    root: element("div", { class: "araco-timeline" }, ...panels.map(({ root }) => root)),
    draw(run: Run, index: number, i: number) {
      if (drawn?.[0] !== run || drawn[1] !== i) drawAll(...(drawn = [run, i]));
      for (const { svg } of panels) svg.lastElementChild!.setAttribute("d", `M${x(index)} ${TOP - 4}V${BOTTOM + 3}`);
    },
  };
}
