// Chapter 8's finale: choose a landscape and a box, and Python runs the reader's colony there.
import { element, keepKeys, makeButton } from "../dom.js";
import { diamond, line, panel } from "../drawing/chart.js";
import { howMany, short } from "../drawing/numbers.js";
import { sampleScene } from "../drawing/shading.js";
import { cross } from "../drawing/shapes.js";
import { openRun } from "../player/open.js";
import { paceOf } from "../player/own_story.js";
import { createPlayer } from "../player/player.js";
import { beyond, ground, pointer } from "../player/terrain.js";
import { createDragBox } from "./dragbox.js";
import { LANDSCAPES } from "./landscapes.js";

const RESTING = 350; // milliseconds after the last arrow key, before the colony sets out

function ending({ steps, error }, { minimum, view }) {
  if (!steps.length || error) return "";
  const { bestF, nfev, domain } = steps.at(-1);
  const gap = bestF - minimum;
  if (gap <= 1e-6) {
    return `Your colony gets within a millionth of the lowest value in ${howMany(steps.length, "iteration")}, ` +
      `and ${howMany(nfev, "objective call")}.`;
  }
  return `After ${howMany(steps.length, "iteration")}, your colony is still ${short(gap, 2)} above the lowest value.` +
    (beyond(view, domain).some(Boolean) ? " Its box is off the map." : "");
}

/**
 * `onChoose()` should have `choice()` recorded, and hand that to `show`. `onDownload()` should save
 * the colony. `status` are nodes in which the host says how those are going.
 */
export function createFinale(host, { onChoose, onDownload, status }) {
  let [landscape, box] = ["bowl", LANDSCAPES.bowl.box];
  let run, resting, dragging, moved;
  const scenes = {};

  const map = panel("map", "Drag the blue box, or its corners");
  map.note.append("Your colony starts in the blue box. The cross is the lowest point. " +
    "Arrow keys move the box too, and resize it with Shift.");
  const place = createDragBox(map.stage, (dragged) => {
    choose(landscape, dragged);
    if (dragging) moved = true;
    else resting = setTimeout(onChoose, RESTING);
  });
  map.stage.addEventListener("gotpointercapture", () => { [dragging, moved] = [true, false]; });
  map.stage.addEventListener("lostpointercapture", () => {
    dragging = false;
    if (moved) onChoose();
  });
  const select = element("select", { name: "landscape" },
    ...Object.entries(LANDSCAPES).map(([value, { title }]) => element("option", { value }, title)));
  select.addEventListener("change", () => {
    choose(select.value, LANDSCAPES[select.value].box);
    onChoose();
  });
  const play = makeButton("Play my colony", onChoose, { class: "araco-main" });
  const download = makeButton("Download my_colony.py", onDownload);
  const [credits, result] = [element("div"), element("div", { class: "araco-outcome", "aria-live": "polite" })];
  const settings = element("div", { class: "araco-settings" },
    element("label", { class: "araco-field" }, element("span", {}, "Landscape"), select),
    play, download, element("div", { class: "araco-finale-words" }, ...status, result, credits));
  const root = element("div", { class: "araco-finale" },
    element("div", { class: "araco-panels" }, map.root, settings));
  keepKeys(root);
  host.append(root);
  const player = createPlayer(root, drawMap);
  player.panels.overview.root.remove();
  player.root.classList.add("araco-empty");

  function drawMap(index) {
    const { f, view, optima } = LANDSCAPES[landscape];
    const chart = ground(map, { axes: [0, 1] }, (scenes[landscape] ??= sampleScene(f, view, 140)));
    const sofar = run?.steps.slice(0, index + 1) ?? [];
    const step = sofar.at(-1);
    chart.draw(
      ...sofar.slice(1, -1).map(({ domain }) => chart.box(domain, "grid")),
      line(sofar.map(chart.best), "path"),
      ...optima.map(([x, y]) => cross([chart.x(x), chart.y(y)])),
      step ? chart.box(step.domain, "next") + diamond(chart.best(step), 5.5) + pointer(chart, view, step.domain) : "",
    );
  }

  // What was played belongs to the last choice, so it goes. The player keeps its room.
  function choose(...choice) {
    [landscape, box, run] = choice;
    clearTimeout(resting);
    player.pause();
    player.root.inert = true;
    result.textContent = "";
    place(box, LANDSCAPES[landscape].view);
    drawMap();
  }

  choose(landscape, box);
  return {
    play, download, credits, pause: player.pause,
    clear() {
      choose(landscape, box);
      credits.textContent = "";
      player.root.classList.add("araco-empty");
    },
    choice: () => ({ landscape, box }),
    show(recorded, asked) {
      if (asked.landscape !== landscape || asked.box !== box) return; // they have moved on
      run = { ...openRun(recorded), optimum: LANDSCAPES[landscape].minimum, pace: paceOf(recorded.steps) };
      credits.textContent = run.credits;
      result.textContent = ending(run, LANDSCAPES[landscape]);
      player.root.inert = false;
      drawMap(0);
      player.load(run, 0);
      player.playWhenSeen(map.stage, player.panels.landscape.stage);
    },
  };
}
