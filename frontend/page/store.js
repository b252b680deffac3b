// The reader's work, for the book's pages and its live notebooks alike. Each piece is plain text
// under a key of its own, so that two tabs never overwrite each other's exercises. What the
// browser refuses to keep stays in memory. book/formats.md lists the kinds of piece.

const STORE_PREFIX = "araco-edu/1/";
const unsaved = new Map();
const watchers = [];
let depth = 0; // of `together`

/** `kind` is "source" (an exercise's text), "passed" (the text that last passed), and so on. */
export function recall(kind, name) {
  const key = `${STORE_PREFIX}${kind}/${name}`;
  return unsaved.has(key) ? unsaved.get(key) : localStorage.getItem(key);
}

/** A text of null forgets. */
export function keep(kind, name, text) {
  const key = `${STORE_PREFIX}${kind}/${name}`;
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, text);
  }
  if (kind === "source" || kind === "investigation") askToPersist();
  tellWatchers();
}

/** A browser may clear a site's storage unless it has agreed not to. Firefox puts the question to
 * the reader, so it comes only once there is work to keep, and once in a tab. */
function askToPersist() {
  const key = `${STORE_PREFIX}asked-to-persist`;
  try {
    if (sessionStorage.getItem(key)) return;
    sessionStorage.setItem(key, "yes");
  } catch {
    return;
  }
  navigator.storage?.persist?.().catch(() => {}); // a plain http:// address has none
}

/** A piece that is JSON, or null if it is absent or damaged. */
export function recallJson(kind, name) {
  try {
    return JSON.parse(recall(kind, name));
  } catch {
    return null;
  }
}

/** A piece that is several texts, which are all different. */
export const recallList = (kind, name) => [recallJson(kind, name)].flat().filter((text) => typeof text === "string");

/** Everything of one kind, by name. */
export function recallAll(kind) {
  const start = `${STORE_PREFIX}${kind}/`;
  const stored = Array.from({ length: localStorage.length }, (_, i) => localStorage.key(i));
  const keys = [...new Set([...stored, ...unsaved.keys()])].filter((key) => key?.startsWith(start));
  const names = keys.map((key) => key.slice(start.length)).sort();
  const pairs = names.map((name) => [name, recall(kind, name)]);
  return Object.fromEntries(pairs.filter(([, text]) => text !== null));
}

export function isFinished(name) {
  const passed = recall("passed", name);
  return passed !== null && passed === recall("source", name);
}

/** "to do", "started" or "finished". */
export const stateOf = (name) => (isFinished(name) ? "finished" : recall("source", name) === null ? "to do" : "started");

/** storage_guard.js stands in for a localStorage that is refused outright. */
export const isKept = () => !localStorage.isStandIn && unsaved.size === 0;

/** Call `watcher` now, and after each change in this tab or another. */
export function watchStore(watcher) {
  watchers.push(watcher);
  watcher();
}

/** Call `show` with what `read` gives: now, and whenever that differs. Each key typed is a change to
 * the store, so this keeps the rest of the page still. */
export function watchValue(read, show) {
  let shown;
  watchStore(() => {
    const value = read();
    if (JSON.stringify(value) === shown) return;
    shown = JSON.stringify(value);
    show(value);
  });
}

/** Make several changes, and let nobody see the store between them. */
export function together(change) {
  depth++;
  try {
    return change();
  } finally {
    depth--;
    tellWatchers();
  }
}

function tellWatchers() {
  if (depth) return;
  for (const watcher of watchers) watcher();
}

addEventListener("storage", tellWatchers);
addEventListener("pageshow", tellWatchers); // the Back button can restore a page that missed changes
