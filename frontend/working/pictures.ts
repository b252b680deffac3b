// The picture of each step: the map for most, and one variable's own axis for the ants and the box.
import { FRAME, diamond, dot, line, padded, scale } from "../drawing/chart.js";
import { block, label } from "../drawing/shapes.js";
import { ground, searched } from "../player/terrain.js";
import type { Panel, Run, Step } from "./run.ts";
import { digitsOf, rounded, type Values } from "./lines.ts";

const [LEFT, RIGHT] = [FRAME.left, FRAME.right];

function onTheMap(target: Panel, run: Run, index: number, number: number): string {
  const step = run.steps[index];
  const map = ground(target, run, run.scene(index, number === 9));
  const first = step.ants(0);
  const place = ([x, y]: number[]): [number, number] => [map.x(x), map.flat ? FRAME.bottom - 12 : map.y(y)];
  const depositors = number === 2 ? (step.facts.tables?.ranked ?? []).map((i) => dot(place(first[i] ?? []), 6, "kept")) : [];
  const isReopened = number === 9 && step.expanded;
  map.draw(
    isReopened ? map.box(step.domain, "box") : searched(map, run, number === 8 ? { ...step, k: step.facts.next_k } : step, number === 2 ? first : [], 0.8),
    ...depositors,
    number === 9 ? map.box(step.next, "next") : "",
    number > 3 ? diamond(map.best(step) as [number, number], 5.5) : "",
  );
  return {
    1: "Routes can lead only to where the grid's lines meet.",
    2: "Dots are the random routes. Those with a ring deposit.",
    8: "The next iteration's number of gaps, drawn on this box.",
    9: "The dashed box is the next one.",
  }[number] ?? "The diamond is the best point so far.";
}

function bars(amounts: number[], x: (column: number) => number, floor: number, height: number): string {
  const [most, half] = [Math.max(...amounts) || 1, Math.min(8, 0.4 * Math.abs(x(1) - x(0)))];
  return amounts.map((tau, j) => block([x(j) - half, floor], [x(j) + half, floor - (height * tau) / most], "bar", 1)).join("");
}

const numbered = (count: number, x: (column: number) => number, y: number) =>
  Array.from({ length: count }, (_, j) => (j % Math.ceil(16 / Math.abs(x(1) - x(0) || 14)) ? "" : label([x(j), y], j + 1))).join("");

function theAnts(target: Panel, step: Step, i: number, v: Values): string {
  const rounds = step.walked.percent.map((each) => each?.[i] ?? []);
  const x = scale([-0.5, step.k + 0.5], LEFT, RIGHT);
  const y = scale([0, rounds.length], 72, 236);
  const heat = rounds.flatMap((row, round) => row.map((share, j) => (share
    ? `<g opacity="${(0.08 + 0.92 * Math.sqrt(share / 100)).toFixed(2)}">${block([x(j - 0.5), y(round)], [x(j + 0.5), y(round + 1)], "bar")}</g>` : "")));
  const along = scale([0, v.total], LEFT, RIGHT);
  let reached = 0;
  const pieces = "u" in v ? step.facts.tables!.trails[0][i].map((tau, j) => {
    const [from, to] = [along(reached), along((reached += tau))];
    return block([from, 24], [to, 46], j + 1 === v.picked ? "zone box" : "frame") + (to - from > 13 ? label([(from + to) / 2, 39], j + 1) : "");
  }) : [];
  const pin = pieces.length ? line([[along(v.u * v.total), 16], [along(v.u * v.total), 50]], "path") + label([along(v.u * v.total), 12], "pin", "strong") + label([LEFT - 6, 39], "first spin", "", "end") : "";
  target.svg.innerHTML = [
    ...pieces, pin, ...heat, block([LEFT, 72], [RIGHT, 236], "frame"), numbered(step.k + 1, x, 251), label([(LEFT + RIGHT) / 2, 266], `grid point of x${i + 1}`),
    label([LEFT - 6, 80], "random", "", "end"), label([LEFT - 6, 236], `round ${rounds.length - 1}`, "", "end"),
  ].join("");
  return "Below the spin, each row is a round. A stronger colour is a larger share of the pheromone.";
}

function theBox(target: Panel, step: Step, i: number, v: Values): string {
  const half = (v.k / 2) * v.h;
  const rows: [string, number, number][] = [["box", v.low, v.high]];
  if ("reach" in v) rows.push(["centred", v["xᵣ"] - half, v["xᵣ"] + half], ["stretched", v["xᵣ"] - v.reach, v["xᵣ"] + v.reach]);
  rows.push(["trim" in v ? "trimmed" : "cut" in v ? "shrunk" : "your rule", v.new_low, v.new_high]);
  const ends = rows.flatMap(([, ...both]) => both);
  const x = scale(padded(Math.min(...ends), Math.max(...ends), 0.05), LEFT, RIGHT);
  const column = (j: number) => x(v.low + j * v.h);
  const [lastLeft, firstRight] = step.edges;
  const zones = [[0, lastLeft], [firstRight - 1, v.k + 1]].map(([from, to]) => (from === to ? ""
    : block([column(from - 0.5), 2], [column(to - 0.5), 70], "zone") + label([column((from + to - 1) / 2), 13], "edge")));
  const spans = rows.map(([name, low, high], row) => {
    const [y, text] = [106 + 44 * row, (end: number) => rounded(end, digitsOf(end, v.h))];
    return block([x(low), y - 5], [x(high), y + 5], row === rows.length - 1 ? "bar" : "box", 1) + label([LEFT - 4, y + 4], name, "", "end") +
      label([(LEFT + RIGHT) / 2, y + 20], `${text(low)} to ${text(high)}`, "halo");
  });
  const peak = line([[column(v.r - 1), 88], [column(v.r - 1), 114]], "guide");
  const trail = bars(step.facts.tables?.trails[1][i] ?? step.walked.percent.at(-1)?.[i] ?? [], column, 70, 50);
  target.svg.innerHTML = [...zones, trail, numbered(v.k + 1, column, 84), peak, ...spans].join("");
  return `The bars are the pheromone of x${i + 1}, and the dashed line is its peak.`;
}

function theDeltas(target: Panel, v: Values, settings: Values): string {
  const rows = [["Δ₁", settings.delta1, settings.delta1_max], ["Δ₂", settings.delta2, settings.delta2_max]] as const;
  target.svg.innerHTML = rows.map(([name, start, cap], row) => {
    const [y, now, next] = [70 + 110 * row, v[name], v[`next_${name}`]];
    const x = scale(padded(Math.min(start, now, next), Math.max(cap, now, next), 0.15), LEFT, RIGHT);
    return label([LEFT - 16, y + 4], name, "strong") + line([[x(start), y], [x(cap), y]], "curve") +
      label([x(start), y + 36], `start ${start}`) + label([x(cap), y + 36], `cap ${cap}`) +
      dot([x(now), y], 9, "kept") + label([x(now), y + 22], `now ${rounded(now)}`) + diamond([x(next), y], 6) + label([x(next), y - 16], `next ${rounded(next)}`, "strong");
  }).join("");
  return "The Δ that was just used grows. The other starts again.";
}

/** Step `number` of this iteration, for variable i, whose values are `v`. */
export function drawPicture(target: Panel, run: Run, index: number, number: number, i: number, v: Values): void {
  const step = run.steps[index];
  target.canvas.hidden = true;
  target.note.textContent = number === 3 ? theAnts(target, step, i, v)
    : number === 6 ? theBox(target, step, i, v)
      : number === 7 ? theDeltas(target, v, step.settings ?? run.settings)
        : onTheMap(target, run, index, number);
}
