// The links that open this chapter in JupyterLite. The build writes the one at the chapter's top.
import { element } from "../dom.js";
import { FROM_DISK, HOW_TO_SERVE } from "./site.js";

export function mountNotebookLinks() {
  const first = document.querySelector("a.araco-live");
  if (!first) return;
  for (const still of document.querySelectorAll(".araco-still")) {
    const note = still.querySelector(".araco-still-note") ?? still.appendChild(element("p"));
    note.append(" ", first.cloneNode(true));
  }
  if (!FROM_DISK) return;
  for (const link of document.querySelectorAll("a.araco-live")) {
    const status = element("span", { role: "status", class: "araco-from-disk" });
    link.parentElement.append(status);
    link.addEventListener("click", (event) => {
      event.preventDefault();
      status.textContent = HOW_TO_SERVE;
    });
  }
}
