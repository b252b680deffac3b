// The salesman's figure asks for ants, and the page's Python sends them with the reader's spin_wheel.
import { element } from "../dom.js";
import { runPython } from "./python.js";
import { makeRunner } from "./runner.js";
import { recallAll } from "./store.js";

export function mountSalesman(host) {
  const runner = makeRunner(runPython);
  host.append(element("div", { class: "araco araco-panel", style: "border:0;margin:0 auto;padding:0;max-width:680px;background:none" },
    runner.status, element("div", { class: "araco-row" }, ...runner.controls)));
  host.addEventListener("araco-cities", async (event) => {
    event.preventDefault();
    const { cities, seed, show } = event.detail;
    const home = host.querySelector(".araco-buttons button");
    const answered = await runner.start("salesman", { cities, seed, answers: recallAll("source") }, (run) => {
      runner.say("plain", "");
      show(run);
    }, { again: () => home.click(), home });
    if (!answered) show(null);
  });
}
