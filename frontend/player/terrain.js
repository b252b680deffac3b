// The landscape and the overview: shading, boxes, the grid and the path.
import { FRAME, axes, diamond, dot, inside, line, linearAxis, padded, scale, scales } from "../drawing/chart.js";
import { short } from "../drawing/numbers.js";
import { shade } from "../drawing/shading.js";
import { block, crowds, label, polygon, star } from "../drawing/shapes.js";

// The values of f to show. Steep walls are cut off, or they would flatten the dips between them.
function heightRange(tile, maximize) {
  const heights = tile.filter(Number.isFinite).sort((a, b) => (maximize ? b - a : a - b));
  if (!heights.length) return [0, 1];
  const [best, middle, worst] = [0, heights.length >> 1, -1].map((i) => heights.at(i));
  const share = Math.min(1, (4 * (middle - best)) / (worst - best)) || 1;
  const cut = best + share * (worst - best);
  return padded(Math.min(best, cut), Math.max(best, cut), 0.1);
}

// Tools that place a run's points and boxes, given the two scales.
function placing(run, x, y) {
  const flat = run.axes.length === 1;
  const [i, j] = run.axes;
  return {
    x, y, flat,
    best: (step) => [x(step.bestX[i] ?? NaN), y((flat ? step.bestF : step.bestX[j]) ?? NaN)],
    box(domain, kind, corners) {
      const [left, right] = domain[i].map(x);
      const [bottom, top] = flat ? [FRAME.bottom - 2, FRAME.top + 2] : domain[j].map(y);
      if (!Number.isFinite(left + right + bottom + top)) return "";
      if (corners && right - left + bottom - top > 8) return polygon(corners.map(([a, b]) => [x(a), y(b)]), kind);
      return block([left, bottom], [right, top], kind, 4);
    },
  };
}

// Paints the ground, and returns tools that place things on it. With one variable the ground
// is a curve and the vertical axis is f.
export function ground(target, run, { view, tile }) {
  const flat = run.axes.length === 1;
  const [i, j] = run.axes;
  const window = flat ? [view[0], heightRange(tile, run.maximize)] : view;
  const [x, y] = scales(window);
  if (!flat && target.tile !== tile) shade(target.canvas, tile);
  target.tile = tile;
  target.canvas.hidden = flat;

  const across = (n) => FRAME.left + ((FRAME.right - FRAME.left) * n) / (tile.length - 1);
  const curve = flat ? line(tile.map((f, n) => [across(n), y(f ?? NaN)]), "curve") : "";
  const frame = axes(
    window, linearAxis(window[0], `x${i + 1}`), linearAxis(window[1], flat ? "f" : `x${j + 1}`),
  );
  return {
    ...placing(run, x, y),
    draw(...layers) {
      target.svg.innerHTML = inside(curve + layers.join("")) + frame;
    },
  };
}

// Where the ants went in one round, or in all of them.
function antsOf(step, round) {
  if (round <= step.lastRound) return step.ants(round);
  return step.walked.ants.flatMap((_, each) => step.ants(each));
}

// The box, its grid and its ants, on any pair of scales.
export function searched(map, run, step, ants, size) {
  const floor = FRAME.bottom - 12;
  const lines = !step.k || step.corners ? [] : Array.from({ length: step.k + 1 }, (_, column) => {
    const [across, up] = run.axes.map((i) => step.domain[i]);
    const at = ([low, high]) => low + ((high - low) * column) / step.k;
    if (map.flat) return line([[map.x(at(across)), FRAME.bottom], [map.x(at(across)), FRAME.top]], "grid");
    return line(up.map((end) => [map.x(at(across)), map.y(end)]), "grid") +
      line(across.map((end) => [map.x(end), map.y(at(up))]), "grid");
  });
  const places = ants.map((ant) => (map.flat ? [map.x(ant[0]), floor] : [map.x(ant[0]), map.y(ant[1])]));
  return lines.join("") + map.box(step.domain, "box", step.corners) + crowds(places, size);
}

// For each axis of a window: -1 or 1 if the box lies wholly beyond that side of it, or else 0.
export function beyond(view, domain) {
  return view.map(([least, most], i) => (Math.min(...domain[i]) > most) - (Math.max(...domain[i]) < least));
}

// An arrow at the rim of the map, towards a box that has left it.
export function pointer(map, view, domain) {
  const ways = beyond(view, domain);
  if (!ways.some(Boolean)) return "";
  const rim = (pixel, from, to) => Math.max(from + 16, Math.min(to - 16, pixel));
  const [across, up] = domain.map(([low, high]) => low / 2 + high / 2);
  const x = rim(map.x(across), FRAME.left, FRAME.right);
  const y = map.flat ? FRAME.top + 40 : rim(map.y(up), FRAME.top, FRAME.bottom);
  const angle = Math.atan2(-(ways[1] ?? 0), ways[0]);
  const corner = (turn, reach) => [x + reach * Math.cos(angle + turn), y + reach * Math.sin(angle + turn)];
  const side = x > (FRAME.left + FRAME.right) / 2 ? -1 : 1;
  return polygon([corner(0, 14), corner(2.5, 10), corner(Math.PI, 3), corner(-2.5, 10)], "bar") +
    label([x + 16 * side, y + 4], "the box went this way", "strong halo", side < 0 ? "end" : "start");
}

// When the next box is vast, the one that was searched is a speck. This shows it enlarged.
function inset(map, run, step, ants) {
  if (map.flat) return "";
  const [across, up] = run.axes.map((i) => step.domain[i]);
  const sides = [map.x(across[1]) - map.x(across[0]), map.y(up[0]) - map.y(up[1])];
  if (!sides.every((side) => side < 40) || !(across[0] < across[1] && up[0] < up[1])) return "";
  const speck = [map.x(across[0]), map.y(up[1])];
  const left = speck[0] > FRAME.left + 110 ? FRAME.left + 1 : FRAME.right - 91;
  const [top, right, bottom] = [FRAME.top + 1, left + 90, FRAME.top + 101];
  const small = placing(run, scale(across, left + 9, right - 9), scale(up, bottom - 9, top + 22));
  return line([[left + 45, top + 50], speck], "guide") + block([left, top], [right, bottom], "hollow") +
    label([left + 45, top + 14], "box, enlarged") + searched(small, run, step, ants, 0.55);
}

export function drawLandscape(target, run, index, round) {
  const step = run.steps[index];
  const whole = round > step.lastRound;
  const map = ground(target, run, run.scene(index, whole));
  const ants = antsOf(step, round);
  const enlarged = inset(map, run, step, ants);
  const unchanged = run.rival?.isFaint && run.rival.steps[index];
  map.draw(
    unchanged ? map.box(unchanged.domain, "faint") : "",
    line(run.steps.slice(0, index + 1).map(map.best), "path"),
    enlarged ? map.box(step.domain, "box", step.corners) : searched(map, run, step, ants, 1),
    whole && step.next && !step.ends_start && !step.swept ? map.box(step.next, "next", step.nextCorners) : "",
    enlarged,
    whole && step.scout ? star(map.best({ bestX: step.scout, bestF: step.scout_f })) : "",
    diamond(map.best(step), 5.5),
  );
}

export function drawOverview(target, run, index) {
  const step = run.steps[index];
  const map = ground(target, run, run.overview);
  const rival = run.rival?.steps.slice(0, index + 1);
  map.draw(
    map.box(run.steps[0].domain, "start", run.steps[0].corners),
    rival ? line(rival.map(map.best), "rival") + map.box(rival.at(-1).domain, "rival", rival.at(-1).corners) : "",
    line(run.steps.slice(0, index + 1).map(map.best), "path"),
    map.box(step.domain, "box", step.corners),
    dot(map.best(step), 2, "best"),
  );
  const sides = run.axes.map((i) => short(step.domain[i][1] - step.domain[i][0], 2));
  target.note.textContent = `Dotted: the first box. The box now ${step.corners ? "spans" : "measures"} ${sides.join(" × ")}.`;
}
