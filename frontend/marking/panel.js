// The page on which an instructor marks a class.
import { element, makeButton, saveFile } from "../dom.js";
import { FROM_DISK, HOW_TO_SERVE } from "../page/site.js";
import { chosenFiles, droppedFiles } from "./chosen.js";
import { makeOptions } from "./options.ts";
import { markClass, MarkingFault } from "./session.js";
import { makeViewer } from "./viewer.js";

function mountMarking(host) {
  const status = element("div", { role: "status", class: "araco-feedback" });
  const bar = element("progress", { "aria-label": "The marking's progress", hidden: "" });
  const saves = element("div", { class: "araco-row" });
  const results = element("div");
  let running = null;
  const stop = makeButton("Stop", () => running.abort(), { hidden: "" });

  let latest; // the hand-ins, to mark again
  const options = makeOptions(() => latest && mark(latest));

  function say(tone, words) {
    status.dataset.tone = tone;
    status.replaceChildren(words);
  }

  function onProgress(words, share) {
    say("plain", words);
    if (share === undefined) bar.removeAttribute("value");
    else bar.value = share;
  }

  function present({ assignment, files, next, zip, summary }) {
    const steps = Object.entries(next).map(([path, bytes]) => [path.split("/").pop(), new Uint8Array(bytes), path.includes("/")]);
    const named = (isUpload) => steps.filter((step) => step[2] === isUpload).map(([name]) => name).join(" and then ");
    const advice = [
      named(false) && `To score conclusions, download ${named(false)}, fill it in, choose it above, and mark again.`,
      named(true) && `To finish, upload ${named(true)} to your platform.`,
    ];
    say("right", [summary, ...advice, "Nothing is kept when you leave, so download what you need."].filter(Boolean).join("\n"));
    options.assignment.value = assignment;
    saves.replaceChildren(
      ...steps.map(([name, bytes]) => makeButton(`Download ${name}`, () => saveFile(name, bytes, "application/octet-stream"))),
      makeButton("Download everything", () => saveFile("araco-marks.zip", zip, "application/zip"), { class: "araco-main" }),
      makeButton("Download marks.csv", () => saveFile("marks.csv", files["marks.csv"], "text/csv")),
    );
    results.replaceChildren(makeViewer(files));
  }

  /** A browser may read a file only as it was when it was chosen. */
  const stillThere = (file) => file.stream().getReader().read().catch(() => {
    options.forget(file);
    throw new MarkingFault(`${file.name} has changed since you chose it. Choose it again, and then mark again.`);
  });

  async function mark(gathering) {
    if (FROM_DISK) return say("plain", HOW_TO_SERVE);
    running?.abort();
    const mine = (running = new AbortController());
    const ifMine = (act) => (...given) => running === mine && act(...given);
    for (const last of [saves, results]) last.replaceChildren(); // or they might pass for this class's
    [bar.hidden, stop.hidden] = [false, false];
    try {
      const files = (await (latest = gathering)).map(({ path, file }) => ({ path: `/handins/${path}`, file }));
      if (!files.length) throw new MarkingFault("There is no file in that.");
      options.again.hidden = false;
      files.push(...options.files());
      await Promise.all(files.map(({ file }) => file && stillThere(file)));
      ifMine(present)(await markClass(files, options.chosen(), mine.signal, ifMine(onProgress)));
    } catch (error) {
      if (mine.signal.aborted) ifMine(say)("plain", "Stopped.");
      else say("wrong", error instanceof MarkingFault ? error.message : `The marking failed: ${error.message}`);
    } finally {
      if (running === mine) {
        if (document.activeElement === stop) choosers[0].focus();
        [bar.hidden, stop.hidden, running] = [true, true, null];
      }
    }
  }

  const inputs = [{ multiple: "" }, { webkitdirectory: "" }].map((kind) => element("input", { type: "file", hidden: "", ...kind }));
  const choosers = ["Choose a zip or files", "Choose a folder"].map((label, i) => makeButton(label, () => inputs[i].click()));
  for (const input of inputs) {
    input.addEventListener("change", () => {
      if (input.files.length) mark(chosenFiles(input));
      input.value = ""; // so that the same choice can be made again
    });
  }

  const zone = element(
    "div",
    { class: "araco-drop" },
    element("p", {}, "Drop the hand-ins here: a zip, a folder, or many files at once."),
    element("div", { class: "araco-row" }, ...choosers, ...inputs),
  );
  // Anywhere will do, since a drop that missed would make the browser leave the page.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.toggleAttribute("data-over", type === "dragover");
      if (type === "drop") mark(droppedFiles(event.dataTransfer));
    });
  }
  const row = element("div", { class: "araco-row" }, stop, bar);
  host.replaceChildren(element("div", { class: "araco araco-panel" }, zone, options.form, row, status, saves), results);
}

mountMarking(document.querySelector("[data-marking]"));
