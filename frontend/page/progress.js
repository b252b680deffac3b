// Which exercises are finished, in a panel and in the menu, and the answers as a file.
import { element, makeButton, saveFile } from "../dom.js";
import { answersFileName, answersText, readAnswers, readerName, storeAnswers } from "./answers_file.js";
import { assignmentPanels } from "./assignments.ts";
import { NOT_KEPT } from "./code_panel.js";
import { lastLoad, undoLastLoad } from "./history.ts";
import { SITE } from "./site.js";
import { isFinished, isKept, keep, recall, stateOf, together, watchStore, watchValue } from "./store.js";

const KEPT_FOR_NOW =
  "Your answers are saved in this browser alone, and it may not keep them: Safari clears them " +
  "after seven days without a visit. Download them to keep a copy or hand them in.";

export function exerciseLink({ name, page }) {
  return element("a", { href: `${page}.html#exercise-${name}` }, name);
}

function progressItem(exercise) {
  const { name, page } = exercise;
  const state = stateOf(name);
  const words = `${state === "finished" ? "✓ " : ""}${state}`;
  return element(
    "li",
    { "data-state": state },
    exerciseLink(exercise),
    element("small", {}, `${SITE.chapters[page]} · ${words}`),
  );
}

const counted = (names, noun) => `${names.length} ${noun}${names.length === 1 ? "" : "s"}`;

function loadedWords(answers, replaced) {
  const [names, studies] = [answers.exercises, answers.investigations].map((table) => Object.keys(table).filter((name) => !name.includes(".")));
  const unknown = names.filter((name) => !SITE.exercises.some((each) => each.name === name));
  return [
    `Loaded ${counted(names, "answer")}${studies.length ? ` and ${counted(studies, "investigation")}` : ""}.`,
    "Nothing was run.",
    replaced.length && `This replaced what you had for ${replaced.join(", ")}. Yours are kept, and you can bring them back.`,
    unknown.length && `Kept, though this edition has no such exercise: ${unknown.join(", ")}.`,
    answers.guessed && "The file was not in UTF-8, so it was read as Windows-1252. Check any accents.",
  ].filter(Boolean).join(" ");
}

/** The reader's name, and the button that downloads their answers under it. */
function downloadForm(say) {
  const field = element("input", { type: "text", autocomplete: "name", maxlength: 100 });
  field.addEventListener("input", () => keep("reader", "name", field.value || null));
  watchStore(() => {
    const name = recall("reader", "name") ?? "";
    if (field.value !== name) field.value = name;
  });
  const form = element("form", { class: "araco-row" },
    element("label", { class: "araco-reader" }, "Your name (optional)", field),
    element("button", { type: "submit" }, "Download answers"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    saveFile(answersFileName(), answersText(), "application/json");
    const advice = readerName() ? "" : " If it is to hand in, type your name and download it again.";
    say("plain", `Your answers are in ${answersFileName()}.${advice}`);
  });
  return form;
}

export function mountProgress(host) {
  const count = element("span");
  const list = element("ul", { class: "araco-exercises" });
  const note = element("p");
  const status = element("div", { role: "status", class: "araco-feedback" });
  const picker = element("input", { type: "file", accept: ".json,application/json", hidden: "" });
  const load = makeButton("Load answers", () => picker.click());
  const say = (tone, words) => {
    status.dataset.tone = tone;
    status.replaceChildren(element("p", {}, words));
  };
  const back = makeButton("Undo the last load", () => {
    const names = together(undoLastLoad).join(", ");
    load.focus();
    say("plain", `That load is undone${names && ` for ${names}`}. What you had just now is under “Earlier versions”, beside each editor.`);
  });
  watchValue(() => lastLoad().length, (count) => (back.hidden = !count));

  picker.addEventListener("change", async () => {
    const [file] = picker.files;
    if (!file) return;
    try {
      const answers = await readAnswers(file);
      say("right", loadedWords(answers, together(() => storeAnswers(answers))));
    } catch (error) {
      say("wrong", `${file.name} was not loaded: ${error.message}. Your answers are unchanged.`);
    }
    picker.value = ""; // so that the same file can be chosen again
  });

  const files = downloadForm(say);
  files.append(load, back, picker);
  host.classList.add("araco", "araco-panel");
  host.replaceChildren(
    ...assignmentPanels(),
    element("div", { class: "araco-panel-title" }, element("span", {}, "Your exercises"), count),
    list,
    files,
    status,
    note,
  );

  watchValue(() => SITE.exercises.map(({ name }) => stateOf(name)), (states) => {
    const finished = states.filter((state) => state === "finished");
    count.textContent = `${finished.length} of ${SITE.exercises.length} finished`;
    list.replaceChildren(...SITE.exercises.map(progressItem));
  });
  watchValue(isKept, (kept) => {
    note.className = kept ? "araco-hint" : "araco-warning";
    note.textContent = kept ? KEPT_FOR_NOW : NOT_KEPT;
  });
}

/** Tick each chapter whose exercises are all finished. */
export function tickMenu() {
  for (const link of document.querySelectorAll(".bd-docs-nav a")) {
    const page = link.pathname.split("/").pop().replace(/\.html$/, "");
    const names = SITE.exercises.filter((each) => each.page === page).map(({ name }) => name);
    if (!names.length) continue;
    const tick = element("span", { class: "araco-tick" }, " ✓", element("span", { class: "visually-hidden" }, " finished"));
    watchValue(() => names.every(isFinished), (done) => (done ? link.append(tick) : tick.remove()));
  }
}
