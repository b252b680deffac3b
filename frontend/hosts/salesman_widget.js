// The salesman's ants in Jupyter, where the kernel sends them.
import { element } from "../dom.js";
import { build } from "../figures/salesman.js";
import { mountFigure } from "../figures/stage.js";
import { ask } from "./ask.ts";

function render({ model, el }) {
  const host = el.appendChild(element("div", { class: "araco-figure", "data-figure": "salesman" }));
  host.addEventListener("araco-cities", (event) => {
    event.preventDefault();
    const { cities, seed, show } = event.detail;
    ask(model, { cities, seed }).then(show);
  });
  mountFigure(host, build, model.get("given").title, model.get("given"));
  host.aracoMounted = true;
}

export default { render };
