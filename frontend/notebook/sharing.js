// Keeps a chapter's exercise and investigation cells in step with the book's store of answers.
//
// A cell's metadata holds the code on which the two last agreed, so whichever has changed since
// then is the newer. If both have, one goes into the history, where the reader can get it back.
import { adoptEarlierNotebooks } from "../page/earlier_notebooks.js";
import { answerIn, cellFor, cellOf, gistOf, keepCell, storedGist } from "../page/notebook_cells.js";
import { remember } from "../page/history.ts";
import { historyPanel } from "../page/history_panel.ts";
import { isKept, keep, recall, watchStore } from "../page/store.js";

const MARK = "araco_shared";
const VERDICT = "application/vnd.araco.verdict+json";

/** A mark made with another browser's store, or one since cleared, says nothing about this one. */
function storeId() {
  if (!recall("reader", "store")) keep("reader", "store", crypto.getRandomValues(new Uint32Array(2)).join("-"));
  return recall("reader", "store");
}

function cellsIn(notebook, piece) {
  return Array.from(notebook.cells, (model) => {
    const mark = model.getMetadata(MARK);
    const isMarked = mark?.name === piece.name && mark.cell === model.id && mark.store === storeId();
    const agreed = isMarked ? mark.agreed : mark ? "" : recall("adopted", piece.name) ?? "";
    return { model, isMarked, agreed, tags: model.getMetadata("tags"), source: model.sharedModel.getSource() };
  });
}

/** `isTyping` says that the notebook has just changed. Its text then never gives way. */
function reconcile(notebook, piece, isTyping) {
  const cells = cellsIn(notebook, piece);
  const cell = cellOf(piece, cells);
  if (!cell || !isKept()) return;
  const { model, source, agreed } = cell;
  const [here, stored] = [gistOf(piece, source), storedGist(piece)];
  const answer = recall(piece.kind, piece.name);

  let stays = true; // the notebook's text
  if (here !== stored) {
    if (here === agreed) stays = false;
    else if (here && stored && stored !== agreed) {
      stays = isTyping;
      remember(piece.kind, piece.name, stays ? answer : answerIn(piece, source), "clash");
    } else stays = Boolean(here) || (cell.isMarked && stored === agreed);
    if (stays) keepCell(piece, source);
    if (!isKept()) return; // the storage is full, so the notebook must go on holding its own
    if (!stays) {
      model.sharedModel.setSource(cellFor(piece, answer, source));
      // Their outputs are about other code, such as "Not solved yet".
      const searches = cells.filter(({ tags }) => piece.kind === "source" && tags?.includes("in-search"));
      for (const stale of [cell, ...searches]) stale.model.outputs?.clear();
    }
  }

  const now = stays ? here : stored;
  if (now === agreed && (cell.isMarked || !now)) return;
  for (const other of cells) if (other.isMarked && other !== cell) other.model.deleteMetadata(MARK);
  model.setMetadata(MARK, { name: piece.name, cell: model.id, store: storeId(), agreed: now });
}

/** After a check that passes, exercises/answers/live.py gives marking's verdict on the stored answer. */
function notePasses(session) {
  session.iopubMessage.connect((_, { content }) => {
    const { name, source, passed } = content.data?.[VERDICT] ?? {};
    if (passed) keep("passed", name, source);
  });
}

/** `chapters` lists each one's pieces. Returns the elements that show their earlier versions. */
export async function shareCells({ context }, chapters) {
  const { path, model: notebook } = context;
  await adoptEarlierNotebooks(new URL("../", import.meta.url));
  const pieces = chapters[path] ?? [];

  let isBusy = false; // what it writes on one side is not a change to bring back from there
  function reconcileAll(isTyping) {
    if (isBusy || context.path !== path || notebook.readOnly) return;
    isBusy = true;
    try {
      for (const piece of pieces) reconcile(notebook, piece, isTyping);
    } finally {
      isBusy = false;
    }
  }
  reconcileAll(false);
  // A tab that is out of sight waits, or it would save itself over another with this notebook.
  const catchUp = () => document.hidden || reconcileAll(false);
  watchStore(catchUp);
  document.addEventListener("visibilitychange", catchUp);
  notebook.contentChanged.connect(() => isBusy || queueMicrotask(() => reconcileAll(document.hasFocus())));
  notePasses(context.sessionContext);
  return pieces.map(({ kind, name, words }) => historyPanel(kind, name, words ? "your conclusion" : undefined));
}
