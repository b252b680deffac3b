// The salesman's ants in Jupyter. The figure's `question` goes to players/salesman.py, for an `answer`.
import { element } from "../dom.js";
import { build } from "../figures/salesman.js";
import { mountFigure } from "../figures/stage.js";

function render({ model, el }) {
  const host = el.appendChild(element("div", { class: "araco-figure", "data-figure": "salesman" }));
  let waiting;
  host.addEventListener("araco-cities", (event) => {
    event.preventDefault();
    const { cities, seed, show } = event.detail;
    waiting = { id: Math.random(), show };
    model.set("question", { id: waiting.id, cities, seed });
    model.save_changes();
  });
  model.on("change:answer", () => {
    const { id, run } = model.get("answer");
    if (id === waiting?.id) waiting.show(run);
  });
  mountFigure(host, build, ...model.get("given"));
  host.aracoMounted = true;
}

export default { render };
