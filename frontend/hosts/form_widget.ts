// The page's own forms, in Jupyter. views/controls/forms.py is the other half.
import { element, keepKeys } from "../dom.js";
import { mountByHand } from "../page/by_hand.ts";
import { mountExperiment } from "../page/experiment.js";

interface News { id?: number; result?: object; share?: number }
interface Model {
  get(name: "html"): string;
  send(message: object): void;
  on(event: "msg:custom", hear: (news: News) => void): void;
}

function render({ model, el }: { model: Model; el: HTMLElement }) {
  const root = el.appendChild(element("div", { class: "araco-form bd-article" }));
  root.innerHTML = model.get("html");
  keepKeys(root);
  const host = root.firstElementChild as HTMLElement;
  if (host.dataset.byHand) return void mountByHand(host);

  let hear: (news: News) => void = () => {};
  model.on("msg:custom", (news) => hear(news));
  const run = (_: string, input: () => object, __: AbortSignal, onProgress: (words: string, share?: number) => void) =>
    new Promise((resolve) => {
      const asked = Math.random();
      hear = ({ id, result, share }) => (id === asked ? resolve(result) : onProgress("Running…", share));
      onProgress("Starting… If this stays, run the cell again.");
      model.send({ id: asked, ...input() });
    });
  mountExperiment(host, run);
}

export default { render };
