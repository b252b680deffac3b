// The reader's colony beside ours, as views/yours/twins.py recorded them. Both maps keep one
// window, so that a box which goes astray is seen to leave it.
import { element } from "../dom.js";
import { FRAME, diamond, line, panel } from "../drawing/chart.js";
import { short, wayOf } from "../drawing/numbers.js";
import { cross, label } from "../drawing/shapes.js";
import { drawGauge } from "./graphs.js";
import { openRun } from "./open.js";
import { paceOf } from "./own_story.js";
import { createPlayer, key } from "./player.js";
import { beyond, ground, pointer, searched } from "./terrain.js";

function drawTwin(target, run, steps, index, ghost) {
  const [step, sofar] = [steps[index], steps.slice(0, index + 1)];
  const map = ground(target, run, run.overview);
  map.draw(
    map.flat ? "" : sofar.slice(1, -1).map(({ domain }) => map.box(domain, "grid")).join(""),
    map.box(steps[0].domain, "start"),
    map.flat ? "" : line(sofar.map(map.best), "path"),
    ghost ? map.box(ghost.domain, "rival") : "",
    run.gauges.length && step.ants(0).length ? searched(map, run, step, step.ants(0), 0.55) : map.box(step.domain, "box"),
    cross(map.best({ bestX: run.goal, bestF: 0 })),
    diamond(map.best(step), 4.5),
    pointer(map, run.overview.view, step.domain),
    step.halted ? label([(FRAME.left + FRAME.right) / 2, FRAME.top + 22], step.halted, "strong halo") : "",
  );
  const sides = run.axes.map((i) => short(step.domain[i][1] - step.domain[i][0], 2)).join(" × ");
  target.note.textContent = step.halted ? "\u00a0" : `Best f: ${short(step.bestF, 3)} · Box: ${sides}`;
}

// A colony that stopped, or never started, stands still while ours goes on.
function twinRun(recorded) {
  const run = openRun(recorded);
  const [mine, ours, told] = [run.steps, run.rival.steps, run.story];
  const halted = {
    ...(mine.at(-1) ?? { ...ours[0], bestX: ours[0].bestX.map(() => NaN), scene: run.overview }),
    bestF: null, next: null, gauges: [], ants: () => [],
    halted: mine.length || run.error ? "stopped" : "waiting for your code",
  };
  const steps = ours.map((_, i) => ({ ...(mine[i] ?? halted), nfev: null }));
  const story = {
    ...told,
    status: () => "",
    sentence(_, step) {
      if (step.halted) return "Only our colony is searching.";
      const ways = beyond(run.overview.view, step.domain).flatMap((way, axis) => (way ? [wayOf(axis, way)] : []));
      return (ways.length ? `Your box has run off the map, ${ways.join(" and ")}. ` : "") + told.sentence(run, step);
    },
  };
  return { ...run, steps, story, label: "yours", pace: paceOf(steps), scene: (index) => steps[index].scene };
}

export function playTwins(host, recorded, start = 0, onShow) {
  const run = twinRun(recorded);
  const [yours, ours] = [panel("twin", `With your ${run.name}`), panel("twin", "With ours")];
  const gauges = run.gauges.map(({ title }) => panel("gauge", title));
  const player = createPlayer(host, (index) => {
    drawTwin(yours, run, run.steps, index, run.rival.steps[index]);
    drawTwin(ours, run, run.rival.steps, index);
    gauges.forEach((each, i) => drawGauge(each, run, index, i));
    onShow?.(index);
  });
  const { landscape, convergence } = player.panels;
  gauges.forEach((each, i) => each.note.append(key("past", "yours"), key("rival", "ours"), run.gauges[i].note));
  const below = [...(gauges.length ? gauges : [landscape]), convergence].slice(0, 2);
  const legend = element("div", { class: "araco-note" }, key("box", "box"), key("ghost", "our box"),
    key("start", "first box"), key("best", "best point"), "✕ optimum");
  const grid = landscape.root.parentNode;
  grid.replaceChildren(...[yours, ours, ...below].map((each) => each.root));
  grid.before(legend);
  player.root.classList.add("araco-twins");
  player.root.prepend(element("div", { class: "araco-twins-verdict", role: "status", "data-passed": run.passed }, run.verdict));
  player.load(run, start);
  landscape.heading.textContent = "Your box, close up";
  landscape.note.textContent = "The ants stand on your points. The thin lines are the right grid, and the dashes the next box.";
  if (!start && (recorded.steps.length || run.error)) player.playWhenSeen(yours.stage, ours.stage);
  return player;
}
