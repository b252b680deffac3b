// The player: controls, four panels and a sentence, for a run that is recorded or live.
//
// A run has steps, scene(index, whole) and overview (each a view and a tile), axes, a story that
// puts it into words, and perhaps a title, an optimum, a rival and an error. open.js makes
// one. A step's rounds run from 0 to its
// lastRound. One past that stands for the whole iteration: every ant, and what was decided.
// A caller may add panels of its own, and take out those that it does not want. One that
// passes `createWorking` gets the working too.
import { element, keepKeys } from "../dom.js";
import { panel } from "../drawing/chart.js";
import { drawConvergence, drawPheromone } from "./graphs.js";
import { drawLandscape, drawOverview } from "./terrain.js";
import { roundSentence, status } from "./words.js";

function button(label, text, action) {
  const node = element("button", { type: "button", "aria-label": label, title: label }, text);
  node.addEventListener("click", action);
  return node;
}

function slider(label, action) {
  const node = element("input", { type: "range", min: 0, step: 1, "aria-label": label });
  node.addEventListener("input", () => action(Number(node.value)));
  return node;
}

export function key(kind, text) {
  return element("span", { class: "araco-key" }, element("i", { class: kind }), text);
}

export function createPlayer(host, onShow = () => {}, createWorking = undefined) {
  let run, timer, sight;
  let index = 0, round = 0;

  const panels = {
    landscape: panel("landscape", "The landscape around the box"),
    pheromone: panel("pheromone", "Share of pheromone"),
    overview: panel("overview", "The whole journey"),
    convergence: panel("convergence", "The best value so far"),
  };
  const title = element("div", { class: "araco-title" });
  const fault = element("div", { class: "araco-error", role: "alert" });
  const said = element("div", { class: "araco-sentence", "aria-live": "polite" });
  const best = element("div", { class: "araco-status" });
  const count = element("span", { class: "araco-count" });
  const roundCount = element("span", { class: "araco-round" });
  const rivalKey = element("span");
  const scoutKey = key("scout", "scout");
  const play = button("Play or pause", "Play", toggle);
  const scrub = slider("Iteration", go);
  const rounds = slider("Round", goToRound);
  const measure = element("select", { "aria-label": "Horizontal axis" },
    element("option", {}, "iterations"), element("option", {}, "objective calls"));
  measure.addEventListener("change", () => show(index, round));

  panels.landscape.note.append(key("box", "box"), key("next", "next box"), key("ant", "ants"),
    scoutKey, key("best", "best"), key("path", "its path"), key("ground", "stronger shade is better"));
  panels.pheromone.note.append(button("Replay the rounds", "Replay", replay), rounds, roundCount);
  panels.convergence.note.append(element("label", {}, "Against ", measure), rivalKey);
  const root = element("div", {
    class: "araco araco-player", tabindex: 0, role: "group",
    "aria-label": "Search player. Left and right arrows change the iteration, up and down the round.",
  },
  title, fault,
  element("div", { class: "araco-controls" }, play,
    button("Back to the previous iteration", "‹ Back", () => go(index - 1)),
    button("Step to the next iteration", "Step ›", () => go(index + 1)), scrub, count),
  said, best,
  element("div", { class: "araco-panels" }, ...Object.values(panels).map((each) => each.root)));
  const working = createWorking?.(go, (isOpen) => root.classList.toggle("araco-works", isOpen));
  if (working) {
    count.after(working.toggle);
    best.after(working.root);
  }
  keepKeys(root);
  host.append(root);

  function show(newIndex, newRound = Infinity) {
    if (!run.steps.length) return;
    index = Math.max(0, Math.min(run.steps.length - 1, newIndex));
    const step = run.steps[index];
    round = Math.max(0, Math.min(step.lastRound + 1, newRound));
    const whole = round > step.lastRound;
    if (panels.landscape.root.parentNode) drawLandscape(panels.landscape, run, index, round);
    if (panels.pheromone.root.parentNode) drawPheromone(panels.pheromone, run, index, round);
    if (panels.overview.root.parentNode) drawOverview(panels.overview, run, index);
    drawConvergence(panels.convergence, run, index, measure.selectedIndex === 1);
    said.textContent = whole ? run.story.sentence(run, step) : run.story.round?.(step, round) || roundSentence(step, round);
    best.textContent = (run.story.status ?? status)(step, run);
    count.textContent = `Iteration ${index + 1} of ${run.steps.length}`;
    roundCount.textContent = whole ? "All rounds" : round ? `Round ${round} of ${step.lastRound}` : "Random routes";
    scrub.value = index;
    rounds.max = step.lastRound + 1;
    rounds.value = round;
    rounds.setAttribute("aria-valuetext", roundCount.textContent);
    scrub.setAttribute("aria-valuetext", count.textContent);
    working?.show(run, index);
    onShow(index);
  }

  function pause() {
    sight?.disconnect();
    clearInterval(timer);
    timer = undefined;
    play.textContent = "Play";
    said.setAttribute("aria-live", "polite");
  }

  function animate(advance, finished, milliseconds) {
    pause();
    play.textContent = "Pause";
    said.setAttribute("aria-live", "off");
    timer = setInterval(() => {
      if (!finished()) advance();
      if (finished()) pause();
    }, milliseconds);
  }

  function toggle() {
    if (timer || !run.steps.length) return pause();
    const finished = () => index === run.steps.length - 1;
    if (finished()) show(0);
    animate(() => show(index + 1), finished, run.pace ?? (run.steps.length > 100 ? 150 : 400));
  }

  function replay() {
    show(index, 0);
    animate(() => show(index, round + 1), () => round > run.steps[index].lastRound, 200);
  }

  function go(newIndex) {
    pause();
    show(newIndex);
  }

  function goToRound(newRound) {
    pause();
    show(index, newRound);
  }

  root.addEventListener("keydown", (event) => {
    const native = event.target.matches("input, select") || event.altKey || event.metaKey;
    const action = {
      ArrowLeft: () => go(index - 1),
      ArrowRight: () => go(index + 1),
      ArrowDown: () => goToRound(round - 1),
      ArrowUp: () => goToRound(round + 1),
      Home: () => go(0),
      End: () => go(Infinity),
      " ": event.target === root ? toggle : undefined,
    }[event.key];
    if (!action || native) return;
    event.preventDefault();
    action();
  });

  return {
    go, pause, root, panels, working,
    /** Play once one of `nodes` is in sight, unless the reader has taken over by then. */
    playWhenSeen(...nodes) {
      if (matchMedia("(prefers-reduced-motion: reduce)").matches) return go(Infinity);
      sight = new IntersectionObserver((entries) => {
        if (entries.some((entry) => entry.intersectionRatio >= 0.6)) toggle();
      }, { threshold: 0.6 });
      for (const node of nodes) sight.observe(node);
    },
    load(newRun, start = index) {
      run = newRun;
      title.textContent = run.title ?? "";
      fault.textContent = run.error ?? "";
      root.classList.toggle("araco-empty", !run.steps.length);
      if (!run.steps.length) return pause();
      scrub.max = run.steps.length - 1;
      scoutKey.hidden = !run.story.scouts;
      panels.pheromone.heading.textContent = run.story.bars;
      panels.pheromone.note.hidden = run.steps[0].lastRound < 0;
      measure.parentNode.hidden = run.steps[0].nfev === null;
      panels.landscape.heading.textContent = run.steps[0].bestX.length > run.axes.length
        ? "A slice through the best point" : "The landscape around the box";
      root.classList.toggle("araco-flat", run.axes.length === 1);
      if (run.rival?.steps.length && !run.steps[0].winner !== !run.rival.steps[0].winner) measure.selectedIndex = 1; // their iterations cannot be compared
      rivalKey.replaceChildren(
        ...(run.rival ? [key("past", run.label), key("rival", run.rival.label)] : []),
      );
      go(start);
    },
  };
}
