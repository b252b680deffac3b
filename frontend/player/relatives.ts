// Several searches on one landscape, at equal objective calls. views/yours/relatives.py records them.
import { element } from "../dom.js";
import { FRAME, axes, diamond, dot, inside, line, linearAxis, logAxis, padded, panel, scales } from "../drawing/chart.js";
import { short } from "../drawing/numbers.js";
import { cross, label } from "../drawing/shapes.js";
import { openRun } from "./open.js";
import { createPlayer, key } from "./player.js";
import { ground } from "./terrain.js";

type Pair = [number, number];
type Panel = ReturnType<typeof panel>;

/** A step of each search is the same number of calls. One with no `kept` points has a box. */
interface Frame { ants(round: number): Pair[]; kept?: Pair[]; domain: Pair[]; bestX: Pair; bestF: number; nfev: number }
/** The reader's own search may have fewer steps than the rest. */
interface Search { label: string; steps: Frame[] }
interface Recording extends Search {
  rivals: Search[];
  overview: { view: Pair[]; tile: number[] };
  goal: Pair;
}

/** The chart stops here, or one very exact search would squeeze all the other lines together. */
const FLOOR = 1e-8;
const { left, right, top, bottom } = FRAME;

/** A panel cut down to its ground. Four maps with axes would not fit on one screen. */
function mapPanel(name: string): Panel {
  const map = panel("map", name);
  map.svg.setAttribute("viewBox", `${left} ${top} ${right - left} ${bottom - top}`);
  map.canvas.style.cssText = "width:100%;height:100%";
  return map;
}

function drawMap(target: Panel, recording: Recording, frames: Frame[], index: number) {
  const map = ground(target, { axes: [0, 1] }, recording.overview);
  const place = ([x, y]: Pair): Pair => [map.x(x), map.y(y)];
  const frame: Frame | undefined = frames[index];
  const marks = frame ? [
    frame.kept ? "" : map.box(frame.domain, "box"),
    ...frame.ants(0).map((point) => dot(place(point), 3, "ant")),
    ...(frame.kept ?? []).map((point) => dot(place(point), 5.5, "kept")),
    diamond(place(frame.bestX), 6),
  ] : [label([(left + right) / 2, top + 30], "stopped", "strong halo")];
  map.draw(map.box(recording.rivals[0].steps[0].domain, "start"), ...marks, cross(place(recording.goal)));
  target.note.textContent = frame ? `Best f: ${short(frame.bestF, 3)}` : "\u00a0";
}

function drawCurves(target: Panel, searches: Search[], callsPerFrame: number, index: number) {
  const heights = searches.map(({ steps }) => steps.map(({ bestF }) => Math.log10(Math.max(bestF, FLOOR))));
  const calls = callsPerFrame * Math.max(...heights.map((each) => each.length));
  const view: [Pair, Pair] = [[0, 1.03 * calls], padded(Math.min(...heights.flat()), Math.max(...heights.flat()), 0.06)];
  const [x, y] = scales(view);
  const curves = heights.map((each) => each.map((height, i) => [x(callsPerFrame * (i + 1)), y(height)]));
  target.svg.innerHTML = inside([
    ...curves.map((points) => line(points, "future")),
    ...curves.map((points, n) => line(points.slice(0, index + 1), `series series-${n}`)),
  ].join("")) + axes(view, linearAxis(view[0], "objective calls"), logAxis(view[1], "best f"));
}

/** Who is lowest in this frame. */
function standing(searches: Search[], index: number): string {
  const running = searches.filter(({ steps }) => index < steps.length);
  if (running.length < 2) return "Only one search is running.";
  const lowest = Math.min(...running.map(({ steps }) => steps[index].bestF));
  const leaders = running.filter(({ steps }) => steps[index].bestF <= Math.max(lowest * 1.001, FLOOR));
  if (leaders.length === running.length) return "They are level.";
  return `Lowest so far: ${leaders.map((each) => each.label).join(", ")}.`;
}

/** The player's controls speak of iterations, which these searches do not share. */
function countInCalls(root: HTMLElement, step: number): (calls: number) => void {
  const [, back, forward, scrub, count] = root.querySelector(".araco-controls")!.children;
  root.ariaLabel = `Search player. Left and right arrows move by ${step} calls.`;
  scrub.ariaLabel = "Objective calls";
  for (const [button, words] of [[back, `Back ${step} calls`], [forward, `Step on ${step} calls`]] as const) {
    for (const name of ["aria-label", "title"]) button.setAttribute(name, words);
  }
  return (calls) => {
    count.textContent = scrub.ariaValueText = `${calls.toLocaleString("en-US")} calls each`;
  };
}

export function playMaps(host: HTMLElement, recorded: Recording, start: number, onShow?: (index: number) => void) {
  const recording: Recording = openRun(recorded);
  const [searches, callsPerFrame] = [[recording, ...recording.rivals], recording.rivals[0].steps[0].nfev];
  const maps = searches.map((each) => mapPanel(each.label));
  const chart = panel("curves", "The best value so far");
  chart.note.append(...searches.map((each, n) => key(`series series-${n}`, each.label)));

  const player = createPlayer(host, (index = 0) => {
    maps.forEach((map, n) => drawMap(map, recording, searches[n].steps, index));
    drawCurves(chart, searches, callsPerFrame, index);
    showCalls(callsPerFrame * (index + 1));
    onShow?.(index);
  });
  const showCalls = countInCalls(player.root, callsPerFrame);
  const grid = player.panels.landscape.root.parentElement!;
  grid.replaceChildren(element("div", { class: "araco-maps" }, ...maps.map((map) => map.root)), chart.root);
  const hasBox = searches.some(({ steps }) => steps.length && !steps[0].kept);
  grid.before(element("div", { class: "araco-note" },
    key("ant", `latest ${callsPerFrame} calls`), key("kept", "remembered"), hasBox ? key("box", "ARACO's box") : "",
    key("start", "first box"), key("best", "best point"), "✕ optimum"));
  player.root.classList.add("araco-relatives");

  const length = Math.max(...searches.map(({ steps }) => steps.length));
  const steps = Array.from({ length }, (_, index) => ({ index, lastRound: -1, bestX: recording.goal }));
  const sentence = (_: unknown, { index }: { index: number }) => standing(searches, index);
  player.load({ ...recording, rival: null, steps, pace: 300, story: { sentence, status: () => "" } }, start);
  return player;
}
