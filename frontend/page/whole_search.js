// The reader's functions at work in a whole search: one beside ours, and all of them together.
import { element, makeButton, saveFile } from "../dom.js";
import { playTwins } from "../player/twins.js";
import { createFinale } from "../playground/finale.js";
import { whenReplaced } from "./history.ts";
import { exerciseLink } from "./progress.js";
import { runPython } from "./python.js";
import { makeRunner } from "./runner.js";
import { SITE } from "./site.js";
import { recall, recallAll, stateOf, watchValue } from "./store.js";

/** exercise.js announces each Run, once the checker has answered. */
function afterRun(name, action) {
  document.addEventListener("araco-run", ({ detail }) => detail === name && action());
}

export function mountInSearch(host) {
  const name = host.dataset.inSearch;
  const runner = makeRunner(runPython);
  const search = makeButton("Search with my code", start);
  const waiting = element("p", { class: "araco-hint" }, `This plays when you run your ${name}, above.`);
  const stage = element("div", {}, waiting);
  // The search is often just off the screen, so the exercise points to it.
  const signpost = element("p", { class: "araco-signpost" }, element("a", { href: `#search-${name}` }, "Watch it in a whole search ↓"));
  let player;

  function start() {
    player?.pause();
    stage.inert = true; // it shows their earlier code, and only keeps its room
    runner.start("in_search", { name, answers: recallAll("source") }, ({ text = "", run }) => {
      stage.replaceChildren();
      stage.inert = false;
      runner.say("plain", text);
      if (run) player = playTwins(stage, run);
    }, { again: start, home: search });
  }

  whenReplaced(() => recall("source", name), () => {
    player?.pause();
    runner.clear();
    signpost.remove();
    stage.replaceChildren(waiting);
  });
  afterRun(name, () => {
    document.querySelector(`[data-exercise=${name}] .araco-feedback`).after(signpost);
    start();
  });
  const title = element("b", {}, "A whole search with your ", element("code", {}, name));
  host.id = `search-${name}`;
  host.replaceChildren(element("div", { class: "araco-row" }, title, search, ...runner.controls), runner.status, stage);
}

function partItem(exercise) {
  const state = stateOf(exercise.name);
  const words = { finished: "✓ yours", "to do": "the textbook's", started: "not passed yet" }[state];
  return element("li", { "data-state": state }, exerciseLink(exercise), element("small", {}, words));
}

export function mountColony(host) {
  const [player, saver] = [makeRunner(runPython), makeRunner(runPython)]; // a download must not cancel a search
  const list = element("ul", { class: "araco-exercises" });
  host.replaceChildren(element("div", { class: "araco-panel-title" }, "Your whole colony"), list);

  function search() {
    const asked = finale.choice();
    player.start("colony", { ...asked, answers: recallAll("source") }, (recorded) => {
      player.say("plain", "");
      finale.show(recorded, asked);
    }, { again: search, home: finale.play });
  }

  function download() {
    saver.start("one_file", { answers: recallAll("source") }, ({ text }) => {
      saveFile("my_colony.py", text, "text/x-python");
      saver.say("plain", "my_colony.py needs nothing but Python. To run it: python my_colony.py");
    }, { again: download, home: finale.download });
  }

  const status = [player, saver].flatMap((each) => [each.status, element("div", { class: "araco-row" }, ...each.controls)]);
  const finale = createFinale(host, { onChoose: search, onDownload: download, status });
  whenReplaced(() => recallAll("source"), () => (player.clear(), finale.clear()));

  // Code that was only loaded from a file never runs unasked. After a Run, this needs no click.
  const sight = new IntersectionObserver((entries) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    sight.disconnect();
    search();
  });
  afterRun("my_araco", () => sight.observe(host));

  const parts = SITE.exercises.filter(({ name }) => [...SITE.parts, "my_araco"].includes(name));
  watchValue(() => parts.map(({ name }) => stateOf(name)), () => list.replaceChildren(...parts.map(partItem)));
}
