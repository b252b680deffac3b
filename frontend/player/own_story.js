// How the player tells a reader's own colony. Their code may be wrong, so this reports what the
// boxes did, and never what the rules say that they should have done.
import { short } from "../drawing/numbers.js";
import { heading, signpost } from "./words.js";

// What became of variable i's range: one word for the bars, and a clause for the sentence.
function observe(run, step, i) {
  const name = `x${i + 1}`;
  if (!step.next) return ["", ""];
  const [[low, high], [nextLow, nextHigh]] = [step.domain[i], step.next[i]];
  if (!Number.isFinite(nextLow + nextHigh)) return ["broken", `the next ends of ${name} are not both finite numbers`];
  if (nextLow > nextHigh) {
    return ["reversed", `${name} is reversed: its next low end, ${short(nextLow)}, is above its high end, ${short(nextHigh)}`];
  }
  if (nextLow === nextHigh) return ["a point", `${name} has collapsed to the single value ${short(nextLow)}`];
  if (step.expanded) return ["reopen", `${name} reopens, ${short(nextHigh - nextLow)} wide`];
  if (nextLow === low && nextHigh === high) return ["stays", `${name} stays as it is`];
  const ratio = (nextHigh - nextLow) / (high - low);
  if (!(ratio > 0 && ratio < Infinity)) return ["", `${name} becomes ${short(nextLow)} to ${short(nextHigh)}`];
  const size = ratio >= 2 ? `grows ${short(ratio, 2)} times as long`
    : `${ratio < 1 ? "shrinks" : "grows"} by ${short(100 * Math.abs(ratio - 1), 2)}%`;
  const move = (nextHigh > high) - (nextLow < low);
  if (!move) return [ratio < 1 ? "shrink" : "grow", `${name} ${size}`];
  const resized = Math.abs(ratio - 1) > 1e-9 ? ` and ${size}` : "";
  return [signpost(run, i, move), `${name} moves ${heading(run, i, move)}${resized}`];
}

export const OWN_STORY = {
  bars: "Share of pheromone",
  row: (i) => `x${i + 1}`,
  verdict: (run, step, i) => observe(run, step, i)[0],
  sentence(run, step) {
    if (!step.next) return "This is the last box that the colony searched.";
    const odd = step.oddTrail ? " Some of its pheromone is negative, missing or not finite." : "";
    return `In your colony's box, ${run.axes.map((i) => observe(run, step, i)[1]).join("; ")}.${odd}`;
  },
};

// Milliseconds for each step, so that a run which plays by itself is over in about ten seconds.
export const paceOf = (steps) => Math.max(100, Math.min(600, 10_000 / steps.length));
