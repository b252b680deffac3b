// An answer as the page keeps it, and as a notebook's cell holds it. An exercise's cell also
// imports its checker and ends by calling it. A `piece` is an entry of course/live/shared.py.
import { typeAnswer } from "./history.ts";
import { recall } from "./store.js";

const CHECKER_IMPORT = /^from araco_edu\.exercises import [\w, ]+$\n*/gm;
const checkLine = ({ name }) => `check_${name}(${name})`;

export function answerIn(piece, source) {
  if (piece.kind !== "source") return source;
  const lines = source.replace(CHECKER_IMPORT, "").split("\n");
  return `${lines.filter((line) => line.replace(/#.*/, "").trimEnd() !== checkLine(piece)).join("\n").trimEnd()}\n`;
}

/** The cell that holds `answer`, in place of `before`. An answer of null gives the starting code. */
export function cellFor(piece, answer, before) {
  const text = answerIn(piece, answer ?? piece.starts[0]).trimEnd();
  if (piece.kind !== "source") return text;
  const imports = before.match(CHECKER_IMPORT) ?? piece.starts[0].match(CHECKER_IMPORT) ?? [];
  return [imports.map((line) => line.trim()).join("\n"), text, checkLine(piece)].join("\n\n\n");
}

/** Equal for two texts with the same code. It is "" if the reader has written nothing. */
export function gistOf(piece, text) {
  const lines = (source) => answerIn(piece, source).split("\n").map((line) => line.trimEnd());
  const [gist, ...starts] = [text ?? "", ...piece.starts].map((each) => lines(each).filter(Boolean).join("\n"));
  return starts.includes(gist) ? "" : gist;
}

/** Which of a notebook's cells, each { tags, source, isMarked }, holds this piece.
 * There may be several with its tag, since copying or splitting a cell copies that too. */
export function cellOf(piece, cells) {
  const tag = piece.kind === "source" ? "exercise" : piece.words ? "conclusion" : "investigate";
  const tagged = cells.filter(({ tags }) => tags?.includes(tag)); // of any type: one key turns a cell raw
  const isWritten = ({ source }) => gistOf(piece, source) !== "";
  const has = (words) => ({ source }) => piece.kind !== "source" || source.includes(words);
  const defines = has(`def ${piece.name}(`);
  const preferences = [
    (cell) => cell.isMarked && isWritten(cell),
    (cell) => defines(cell) && isWritten(cell),
    (cell) => cell.isMarked,
    defines,
    has(checkLine(piece)),
  ];
  return preferences.map((suits) => tagged.find(suits)).find(Boolean);
}

/** Make this cell's code the reader's answer. */
export function keepCell(piece, source) {
  typeAnswer(piece.kind, piece.name, gistOf(piece, source) ? answerIn(piece, source) : null);
}

export const storedGist = (piece) => gistOf(piece, recall(piece.kind, piece.name));
