// Brings a page of the book to life. course/page/cells.py writes the elements that it looks for.
import { mountExercise } from "./exercise.js";
import { alignEquations, fitToWidth } from "./fit.js";
import { guardKeys } from "./keys.js";
import { mountNotebookLinks } from "./notebook.js";
import { mountGuesses, mountPrediction } from "./predict.js";
import { mountProgress, tickMenu } from "./progress.js";
import { mountColony, mountInSearch } from "./whole_search.js";

guardKeys();
alignEquations();
addEventListener("DOMContentLoaded", () => {
  const parts = {
    "[data-exercise]": mountExercise,
    "[data-in-search]": mountInSearch,
    "[data-colony]": mountColony,
    "[data-predict]": mountPrediction,
    ".araco-still": mountGuesses,
    "#araco-progress": mountProgress,
  };
  for (const [selector, mount] of Object.entries(parts)) {
    for (const host of document.querySelectorAll(selector)) mount(host);
  }
  mountNotebookLinks();
  tickMenu();
  fitToWidth();
});
