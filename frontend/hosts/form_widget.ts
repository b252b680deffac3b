// The page's own forms, in Jupyter.
import { element, keepKeys } from "../dom.js";
import { mountByHand } from "../page/by_hand.ts";
import { mountExperiment } from "../page/experiment.js";
import { ask, type Model } from "./ask.ts";

function render({ model, el }: { model: Model; el: HTMLElement }) {
  const root = el.appendChild(element("div", { class: "araco-form bd-article" }));
  root.innerHTML = model.get("given").html;
  keepKeys(root);
  const host = root.firstElementChild as HTMLElement;
  if (host.dataset.byHand) return void mountByHand(host);

  function run(_: string, input: () => object, __: AbortSignal, onProgress: (words: string, share?: number) => void) {
    onProgress("Starting… If this stays, run the cell again.");
    return ask(model, input(), (share) => onProgress("Running…", share));
  }
  mountExperiment(host, run);
}

export default { render };
