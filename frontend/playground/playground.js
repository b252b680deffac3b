// The playground: a map and some controls that feed the player with a live search.
import { element, keepKeys } from "../dom.js";
import { FORKS, ITERATIONS, SLIDERS, SWITCHES, defaults } from "./address.js";
import { diamond, line, panel } from "../drawing/chart.js";
import { createDragBox } from "./dragbox.js";
import { LANDSCAPES } from "./landscapes.js";
import { liveRun } from "./live.js";
import { PLAIN_STORY } from "./plain_story.js";
import { createPlayer } from "../player/player.js";
import { ground } from "../player/terrain.js";
import { howMany, short } from "../drawing/numbers.js";
import { sampleScene } from "../drawing/shading.js";
import { cross } from "../drawing/shapes.js";
import { createWorking } from "../working/working.ts";

function outcome({ label, steps }, minimum) {
  const at = steps.findIndex((step) => step.bestF - minimum < 1e-6);
  return at < 0
    ? `${label} is still ${short(steps.at(-1).bestF - minimum, 2)} above the lowest value after ` +
      `${ITERATIONS} iterations.`
    : `${label} gets within a millionth of the lowest value in ${howMany(at + 1, "iteration")}, ` +
      `after measuring ${howMany(steps[at].nfev, "point")}.`;
}

// A labelled control, and a function that shows an experiment's value in it.
function control(name, change) {
  if (name === "landscape") {
    const select = element("select", { name }, ...Object.entries(LANDSCAPES).map(
      ([value, { title }]) => element("option", { value }, title)));
    select.oninput = () => change({ landscape: select.value, box: LANDSCAPES[select.value].box });
    const label = element("label", { class: "araco-field" }, element("span", {}, "Landscape"), select);
    return [label, (experiment) => { select.value = experiment.landscape; }];
  }
  if (name in SWITCHES) {
    const input = element("input", { type: "checkbox", name });
    input.oninput = () => change({ [name]: input.checked });
    const label = element("label", { class: "araco-switch" }, input, SWITCHES[name]);
    return [label, (experiment) => { input.checked = experiment[name]; }];
  }
  const { label, ...limits } = SLIDERS[name];
  const [input, output] = [element("input", { type: "range", name, ...limits }), element("output")];
  input.oninput = () => change({ [name]: Number(input.value) });
  return [
    element("label", { class: "araco-field" }, element("span", {}, label), input, output),
    (experiment) => { input.value = output.value = experiment[name]; },
  ];
}

// `controls` names the ones to offer, `start` is the experiment to open with, and `home` is
// the one that Reset returns to. `antsFirst` puts the ants beside the map, and the settings below.
export function mount(host, { controls, start = {}, home = start, notice = "", antsFirst }, onShow, onChange) {
  const filled = (partial) => ({ ...defaults(partial.landscape), ...partial });
  let experiment = filled(start);
  let pending, run, at = (start.fork?.from ?? 1) - 1;
  const scenes = {};

  const map = panel("map", "Drag the blue box, or its corners");
  map.note.append("The search starts in the blue box and follows the orange line. The cross is the lowest point, " +
    "which it cannot see. Arrow keys move the box too, and resize it with Shift.");
  const place = createDragBox(map.stage, (box) => change({ box }));
  const every = ["landscape", ...Object.keys(SLIDERS), ...Object.keys(SWITCHES)];
  const names = controls ?? every;
  const fields = names.map((name) => control(name, change));
  const reset = element("button", { type: "button" }, "Reset");
  reset.onclick = () => change({ ...filled(home), fork: null });
  const [forking, forkWords] = [element("input", { type: "checkbox", name: "fork" }), element("span")];
  const forkHere = () => ({ from: at + 1, was: Object.fromEntries(FORKS.map((name) => [name, experiment[name]])) });
  forking.oninput = () => change({ fork: forking.checked ? forkHere() : null });
  const whatIf = names.some((name) => FORKS.includes(name)) ? element("label", { class: "araco-switch" }, forking, forkWords) : "";
  const warning = element("div", { class: "araco-notice", role: "alert" }, notice);
  const result = element("div", { class: "araco-outcome", "aria-live": "polite" });
  // With every control on offer, the sliders wait behind a fold, unless a link has moved one.
  const folded = every.every((name) => names.includes(name)) ? Object.keys(SLIDERS) : [];
  const nodes = (hidden) => fields.filter((_, i) => folded.includes(names[i]) === hidden).map(([node]) => node);
  const more = element("details", { class: "araco-more" }, element("summary", {}, "More settings, from the chapters"),
    element("div", { class: "araco-settings" }, ...nodes(true), folded.length ? whatIf : ""));
  more.open = Boolean(experiment.fork) || folded.some((name) => experiment[name] !== defaults()[name]);
  const settings = element("div", { class: "araco-settings" }, ...nodes(false), folded.length ? more : whatIf, reset);
  const root = element("div", { class: "araco araco-playground" },
    warning, element("div", { class: "araco-panels" }, map.root, settings), result);
  keepKeys(root);
  host.append(root);
  const player = createPlayer(root, (index) => {
    drawMap((at = index));
    forkWords.textContent = `What if? Apply my changes only from iteration ${experiment.fork?.from ?? index + 1} on`;
    onShow?.(index);
  }, createWorking);
  if (antsFirst) {
    player.root.classList.add("araco-ants-first");
    player.panels.landscape.root.before(map.root);
    player.panels.landscape.root.after(element("div", {}, result, settings));
    root.replaceChildren(warning, player.root);
  }

  function drawMap(index) {
    const { f, view, optima } = LANDSCAPES[experiment.landscape];
    const chart = ground(map, run, (scenes[experiment.landscape] ??= sampleScene(f, view, 140)));
    chart.draw(
      run.rival ? line(run.rival.steps.map(chart.best), run.rival.isFaint ? "faint" : "rival") : "",
      line(run.steps.map(chart.best), "path"),
      index ? chart.box(run.steps[index].domain, "next") : "",
      diamond(chart.best(run.steps[index])),
      ...optima.map(([x, y]) => cross([chart.x(x), chart.y(y)])),
    );
  }

  function rerun() {
    const { minimum, view } = LANDSCAPES[experiment.landscape];
    run = { ...liveRun(experiment), ...(folded.length ? { story: PLAIN_STORY } : {}) };
    for (const [, update] of fields) update(experiment);
    forking.checked = Boolean(experiment.fork);
    place(experiment.box, view);
    result.textContent = [run, run.rival].filter(Boolean).map((r) => outcome(r, minimum)).join(" ");
    player.load(run, at);
  }

  // A drag can outpace the search, so only the latest change in each frame is run.
  function change(changes) {
    experiment = { ...experiment, ...changes };
    warning.textContent = "";
    place(experiment.box, LANDSCAPES[experiment.landscape].view);
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(rerun);
    onChange?.(experiment);
  }

  rerun();
  return player;
}
