// How the player tells a run of ARACO, or of any other Settings.
import { howMany, short } from "../drawing/numbers.js";
import { heading, isEndIgnored, signpost } from "./words.js";

// Whether hard bounds keep variable i from making the move that it chose.
function blocked({ moves, domain, next }, i) {
  const end = moves[i] > 0 ? 1 : 0;
  return moves[i] !== 0 && next[i][end] === domain[i][end];
}

const fixed = ({ domain }, i) => domain[i][0] === domain[i][1];

function decision(run, step, i) {
  if (fixed(step, i)) return `x${i + 1} stays at one value`;
  const move = step.moves[i];
  const peak = `x${i + 1} peaks at point ${step.peaks[i]} of ${step.k + 1}`;
  if (!move) {
    const side = run.axes.length === 2 ? ["'s width", "'s height"][run.axes.indexOf(i)] ?? "" : "";
    const where = isEndIgnored(step, i) ? "but θ is too small to make that an edge" : "inside";
    return `${peak}, ${where}, so the box${side} shrinks by ${short(200 * step.delta2[i])}% (Eqs. 8, 9)`;
  }
  if (blocked(step, i)) return `${peak}, an edge, but the box can go no further ${heading(run, i, move)}`;
  return `${peak}, an edge, so the box moves ${heading(run, i, move)} (Eqs. 6, 7, ${move < 0 ? 10 : 11})`;
}

function decisions(run, step) {
  const drawn = run.axes.map((i) => decision(run, step, i)).join("; ");
  const others = step.moves.filter((_, i) => !run.axes.includes(i) && !fixed(step, i));
  if (!others.length) return drawn;
  const moving = others.filter((move) => move !== 0).length;
  return `${drawn}; of the variables not drawn, ${moving} moved and ${others.length - moving} shrank`;
}

function expansion(step, reading) {
  const chosen = `x${step.chosen + 1}`;
  const where = reading === "one_moves" ? `only ${chosen} reopens` : "the box reopens";
  const grows = reading === "all_widen"
    ? "every widening factor e grows"
    : `the widening factor e for ${chosen} becomes ${short(step.e[step.chosen])}`;
  return `An expansion: after ${howMany(step.stall, "iteration")} without progress, ${where} around the best point, ` +
    `and ${grows} (Eqs. 13, 14)`;
}

export const ARACO_STORY = {
  bars: "Share of pheromone on each grid point",
  row: (i) => `x${i + 1}`,

  sentence(run, step) {
    const main = step.expanded ? expansion(step, run.settings.reading) : decisions(run, step);
    return `${main}${step.refined ? `; new bests have dried up, so k rises to ${step.k + 1}` : ""}.`;
  },

  verdict(run, step, i) {
    if (step.expanded && (run.settings.reading !== "one_moves" || i === step.chosen)) return "reopen";
    if (fixed(step, i)) return "fixed";
    if (blocked(step, i)) return "stays";
    return step.moves[i] ? signpost(run, i, step.moves[i]) : "shrink";
  },
};
