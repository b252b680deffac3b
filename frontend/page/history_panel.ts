// An answer's earlier versions, beside its editor. It is hidden while there are none.
import { element, makeButton } from "../dom.js";
import { forget, historyOf, restore, type Version } from "./history.ts";
import { recall, watchValue } from "./store.js";

const WHY = {
  load: "Replaced by a file that you loaded",
  reset: "Before Reset",
  restore: "Replaced by another version",
  edit: "Before you changed it",
  clash: "From another notebook, tab or file",
};

export function historyPanel(kind: string, name: string, what = kind === "source" ? name : "your investigation") {
  const isLatest = ({ source }: Version, i: number, all: Version[]) => i === all.findIndex((each) => each.source === source);
  const earlier = () => historyOf(name).filter(({ source }) => source && source !== recall(kind, name)).reverse().filter(isLatest);

  function rows(version: Version) {
    const when = version.when ? new Date(version.when).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) : "";
    return [
      element("p", { class: "araco-hint" }, [WHY[version.why], when, version.passed && "✓ It passed"].filter(Boolean).join(" · ")),
      element("pre", { tabindex: 0 }, version.source.trimEnd()),
      element("div", { class: "araco-row" },
        makeButton("Bring it back", () => restore(name, version)),
        makeButton("Delete it", () => confirm(`Delete this version of ${what} for good?`) && forget(name, version.source))),
    ];
  }

  const [summary, list] = [element("summary"), element("div")];
  const fold = element("details", { class: "araco-others" }, summary, list);
  watchValue(earlier, (versions: Version[]) => {
    if (list.contains(document.activeElement)) summary.focus();
    fold.hidden = versions.length === 0;
    summary.textContent = `Earlier versions of ${what} (${versions.length})`;
    list.replaceChildren(...versions.flatMap(rows));
  });
  return fold;
}
