// The bar above a live notebook: the way back, how Python is doing, and news of a new edition.

import { element, makeButton } from "../dom.js";
import { supplyAnswers } from "./answers.js";
import { editionOf, keepAndReplace } from "./editions.js";
import { pointLinksAtTheBook, ROOT } from "./links.js";
import { showStills } from "./stills.ts";
import { saveInTurns } from "./saving.js";
import { shareCells } from "./sharing.js";
import { watchPython } from "./status.js";

/** Resolves with the first truthy result. JupyterLite announces neither its app nor its panel. */
async function eventually(look) {
  for (;;) {
    const found = look();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

const back = element("a", { href: new URL("index.html", ROOT) }, "← The book");
const actions = element("span", { class: "araco-actions" });
const status = element("span", { role: "status" });
const trouble = element("p", { role: "alert" });
const notice = element("p", { class: "araco-notice" });
const top = element("p", {}, back, actions, status);
const bar = element("nav", { class: "araco-bar", "aria-label": "Course" }, top, trouble, notice);
let panel;

async function save() {
  if (panel?.context.model.dirty) await panel.context.save();
}

/** Say how Python is doing. page.js calls this too. */
export default function report({ words, failed }) {
  status.textContent = failed ? "" : words;
  if (!failed) return trouble.replaceChildren();
  const reason = `Python could not start. ${failed} Check your connection. Your edits are safe. `;
  if (trouble.firstChild?.data === reason) return;
  trouble.replaceChildren(reason, makeButton("Try again", () => save().finally(() => location.reload())));
}

async function takeFreshCopy(app) {
  try {
    sessionStorage.setItem("araco-kept", await keepAndReplace(app, panel.context));
    location.reload();
  } catch (error) {
    notice.replaceChildren(`That did not work, and your copy is unchanged: ${error.message}`);
  }
}

function sayWhereTheCopyIs() {
  const path = sessionStorage.getItem("araco-kept");
  sessionStorage.removeItem("araco-kept");
  if (!path) return;
  const href = `?${new URLSearchParams({ path })}`;
  const link = element("a", { href, target: "_blank" }, path);
  notice.replaceChildren("This is a fresh copy. Yours is kept as ", link, ".");
}

async function serveChapter() {
  const app = await eventually(() => window.jupyterapp);
  panel = await eventually(() => app.shell.currentWidget?.context && app.shell.currentWidget);
  saveInTurns(panel.context);
  await panel.context.ready;
  showStills(panel.context.model.cells);
  watchPython(panel.context.sessionContext, report);
  pointLinksAtTheBook(panel.node);
  // The reader may go straight on to a chapter that reads this one's answers.
  document.addEventListener("visibilitychange", save);
  const listed = fetch(new URL("shared.json", import.meta.url), { cache: "no-cache" }).then((response) => response.json());
  await listed.then((chapters) => shareCells(panel, chapters)).then(
    (others) => bar.append(...others),
    (error) => notice.append(`This notebook is not sharing its answers with the book's pages: ${error.message}`),
  );
  supplyAnswers(app.serviceManager.contents, panel.context, await listed.catch(() => ({})));
  actions.append(makeButton("Run all", () => app.commands.execute("notebook:run-all-cells")));

  const edition = await editionOf(panel.context.path);
  if (!edition) return; // the reader's own notebook
  back.href = new URL(panel.context.path.replace(/ipynb$/, "html"), ROOT);
  actions.append(makeButton("Fresh copy", () => takeFreshCopy(app)));
  actions.lastChild.title = "Get this chapter as the book has it, with your answers. Your copy is kept under another name.";
  if (panel.context.model.getMetadata("araco")?.edition !== edition) {
    notice.replaceChildren(
      "This is your saved copy, and the book now has a newer edition of the chapter. ",
      makeButton("Keep mine and open the new one", () => takeFreshCopy(app)),
    );
  } else sayWhereTheCopyIs();
}

(await eventually(() => document.body)).prepend(bar);
new ResizeObserver(() => {
  document.body.style.setProperty("--araco-bar", `${bar.offsetHeight}px`);
  dispatchEvent(new Event("resize"));
}).observe(bar);
if (document.body.dataset.notebook === "notebooks") serveChapter();
