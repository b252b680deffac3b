// The course's assignments, in the progress panel.
import { element } from "../dom.js";
import { SITE } from "./site.js";
import { recall, stateOf, watchValue } from "./store.js";

interface Assignment { title: string; points: Record<string, number> }

function item(name: string, points: number) {
  const page = SITE.exercises.find((each: { name: string }) => each.name === name)?.page;
  const isWritten = Boolean(recall("investigation", `${name}.conclusion`)?.trim());
  const [state, words] = page ? [stateOf(name), stateOf(name)] : isWritten ? ["finished", "written"] : ["to do", "to do"];
  const [href, label] = page ? [`${page}.html#exercise-${name}`, name] : [`${name}.html#conclusion`, `${SITE.chapters[name]}: conclusion`];
  return { state, href, label, words: `${points} point${points === 1 ? "" : "s"} · ${state === "finished" ? "✓ " : ""}${words}` };
}

export const assignmentPanels = () => Object.values<Assignment>(SITE.assignments).map(({ title, points }) => {
  const panel = element("div", { class: "araco-assignment" });
  const read = () => Object.entries(points).map((each) => item(...each));
  watchValue(read, (items: ReturnType<typeof read>) => panel.replaceChildren(
    element("div", { class: "araco-panel-title" }, element("span", {}, title),
      element("span", {}, `${items.filter(({ state }) => state === "finished").length} of ${items.length} done`)),
    element("ul", { class: "araco-exercises" }, ...items.map(({ state, href, label, words }) =>
      element("li", { "data-state": state }, element("a", { href }, label), element("small", {}, words)))),
  ));
  return panel;
});
