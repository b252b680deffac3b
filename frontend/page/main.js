// Brings a page of the book to life. course/page/cells.py writes the elements that it looks for.
import { mountByHand } from "./by_hand.ts";
import { mountInvestigation, mountRun, placeOf } from "./cell.js";
import { mountConclusion } from "./conclusion.ts";
import { adoptEarlierNotebooks } from "./earlier_notebooks.js";
import { mountExercise } from "./exercise.js";
import { mountExperiment } from "./experiment.js";
import { alignEquations, fitToWidth } from "./fit.js";
import { startPythonEarly } from "./head_start.js";
import { guardKeys } from "./keys.js";
import { mountNotebookLinks } from "./notebook.js";
import { mountPrediction } from "./predict.js";
import { printFoldedTables, printInTheLightTheme } from "./print.js";
import { mountProgress, tickMenu } from "./progress.js";
import { runPython } from "./python.js";
import { mountSalesman } from "./salesman.js";
import { quoteOnlyProse } from "./search.ts";
import { mountColony, mountInSearch } from "./whole_search.js";

guardKeys();
alignEquations();
printInTheLightTheme();
printFoldedTables();
addEventListener("DOMContentLoaded", () => {
  const parts = {
    "[data-exercise]": mountExercise,
    "[data-in-search]": mountInSearch,
    "[data-colony]": mountColony,
    "[data-salesman]": mountSalesman,
    "[data-by-hand]": (host) => mountByHand(host, true),
    "[data-predict]": mountPrediction,
    "[data-experiment]": (host) => mountExperiment(host, runPython, placeOf),
    "[data-investigate]": mountInvestigation,
    "[data-conclusion]": mountConclusion,
    "[data-run]": mountRun,
    "#araco-progress": mountProgress,
  };
  for (const [selector, mount] of Object.entries(parts)) {
    for (const host of document.querySelectorAll(selector)) mount(host);
  }
  mountNotebookLinks();
  adoptEarlierNotebooks(new URL(`${document.documentElement.dataset.content_root}lite/`, location.href));
  tickMenu();
  quoteOnlyProse();
  fitToWidth();
  startPythonEarly();
});
