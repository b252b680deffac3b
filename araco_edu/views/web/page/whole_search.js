// The reader's functions at work in a whole search: one chapter's, and all of them together.
import { element, saveFile } from "../dom.js";
import { playColony } from "../player/own_colony.js";
import { exerciseLink } from "./progress.js";
import { makeRunner } from "./runner.js";
import { SITE } from "./site.js";
import { isFinished, recall, recallAll, watchStore } from "./store.js";

const mainButton = (label) => element("button", { type: "button", class: "araco-main" }, label);

export function mountInSearch(host) {
  const names = host.dataset.inSearch.split(" ");
  const runner = makeRunner();
  const search = mainButton("Search with my code");
  const typed = () => names.map((name) => [name, recall("source", name)]).filter(([, text]) => text !== null);
  const input = () => ({ cell: host.dataset.cell, answers: Object.fromEntries(typed()) });
  runner.drive(search, "in_search", input, ({ text, printed }) => runner.say("plain", text, printed));
  const yours = names.flatMap((name, i) => [i ? " and " : "", element("code", {}, name)]);
  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, element("span", {}, "A whole search with your ", ...yours)),
    element("div", { class: "araco-row" }, search, ...runner.controls),
    runner.status,
  );
}

function partItem(exercise) {
  const { name } = exercise;
  const [state, words] = isFinished(name)
    ? ["finished", "✓ yours"]
    : recall("source", name) === null
      ? ["to do", "the textbook's"]
      : ["started", "not passed yet"];
  return element("li", { "data-state": state }, exerciseLink(exercise), element("small", {}, words));
}

export function mountColony(host) {
  const runner = makeRunner();
  const list = element("ul", { class: "araco-exercises" });
  const stage = element("div");
  const play = mainButton("Play my colony");
  const download = element("button", { type: "button" }, "Download my_colony.py");
  let player;

  const input = () => ({ cell: host.dataset.cell, answers: recallAll("source") });
  runner.drive(play, "colony", input, ({ text, printed, notes }) => {
    player?.pause();
    if (!text.startsWith("{")) {
      stage.replaceChildren();
      return runner.say("wrong", text, printed); // the cell failed, and this is why
    }
    player = playColony(stage, text);
    const yours = Object.keys(notes).filter((name) => notes[name] === "yours");
    const others = Object.entries(notes).filter(([name]) => !yours.includes(name) && recall("source", name));
    const lines = [
      `${yours.length} of the ${SITE.parts.length} parts are yours and pass their checks.`,
      ...others.map(([name, note]) => `${name}: ${note}`),
    ];
    runner.say(yours.length === SITE.parts.length ? "right" : "plain", lines.join("\n"), printed);
  });
  runner.drive(download, "one_file", () => ({ answers: recallAll("source") }), ({ text }) => {
    saveFile("my_colony.py", text, "text/x-python");
    runner.say("plain", "my_colony.py needs nothing but Python. To run it: python my_colony.py");
  });

  host.replaceChildren(
    element("div", { class: "araco-panel-title" }, "Your colony"),
    list,
    element("div", { class: "araco-row" }, play, download, ...runner.controls),
    runner.status,
    stage,
  );
  const parts = SITE.exercises.filter(({ name }) => SITE.parts.includes(name));
  watchStore(() => list.replaceChildren(...parts.map(partItem)));
}
