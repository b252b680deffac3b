// Runs an experiment in the browser, and dresses it as a run for the player.
import { ARACO, firstSteps, search, seeded } from "../colony.js";
import { ITERATIONS } from "./address.js";
import { LANDSCAPES } from "./landscapes.js";
import { around, sampleScene } from "../drawing/shading.js";
import { openRun } from "../player/open.js";
import { recorded } from "../working/recorded.ts";

// With a `fork`, the run has its settings `was` until its iteration `from`.
export function runSearch({ landscape, box, seed, fork, ...changes }) {
  const later = fork && { from: fork.from, settings: { ...ARACO, ...changes } };
  const steps = search(LANDSCAPES[landscape].f, box, { ...ARACO, ...changes, ...fork?.was }, seeded(seed), later);
  return firstSteps(steps, ITERATIONS).map(recorded);
}

function rivalOf(experiment) {
  const { fork, race } = experiment;
  if (fork) return { label: "Unchanged", isFaint: true, steps: runSearch({ ...experiment, ...fork.was, fork: null }) };
  return race && { label: "RACO", steps: runSearch({ ...experiment, acceleration: false, expansion: false }) };
}

// A window on every box, cut down to the best point's surroundings if some are vast.
function journey(steps) {
  const near = around([steps[0].domain, ...steps.map(({ bestX }) => bestX.map((x) => [x, x]))], 0.5);
  return around(steps.map(({ domain }) => domain), 0.08)
    .map(([low, high], i) => [Math.max(low, near[i][0]), Math.min(high, near[i][1])]);
}

export function liveRun(experiment) {
  const { f, minimum } = LANDSCAPES[experiment.landscape];
  const { acceleration, expansion, fork } = experiment;
  const [steps, rivals] = [runSearch(experiment), [rivalOf(experiment)].filter(Boolean)];
  return openRun({
    steps, rivals, axes: [0, 1], settings: ARACO, optimum: minimum,
    label: fork ? "Changed" : acceleration && expansion ? "ARACO" : "Your colony",
    overview: sampleScene(f, journey([...steps, ...(rivals[0]?.steps ?? [])]), 80),
    scene(index, whole) {
      const step = steps[index];
      const { domain, next, expanded } = step;
      if (expanded && whole) return (step.wide ??= sampleScene(f, around([domain, next], 0.2), 48));
      return (step.scene ??= sampleScene(f, around(expanded ? [domain] : [domain, next], 0.12), 48));
    },
  });
}
