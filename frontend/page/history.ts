// Every change to an answer goes through here, so that what it replaces can be had back.
import { isKept, keep, recall, recallAll, recallList, together, watchValue } from "./store.js";

/** What replaced it. "clash" is a version from another place, which a download carries too. */
export type Reason = "load" | "reset" | "restore" | "edit" | "clash";
export interface Version { kind: string; source: string; passed: boolean; why: Reason; when: number }

const MOST_EDITS = 20; // versions that never passed, and that typing replaced. All others stay
let isTyping = false;

/** An investigation is kept under its chapter's name. */
export const kindOf = (name: string) => (/^\d/.test(name) ? "investigation" : "source");

/** Oldest first. A version with no text stands for an answer that had not been begun. */
export function historyOf(name: string): Version[] {
  const aside: Version[] = recallList("aside", name).map((source: string) => ({ kind: kindOf(name), source, passed: false, why: "clash", when: 0 }));
  try {
    return [...aside, ...JSON.parse(recall("history", name) ?? "[]").filter((each: Version) => typeof each.source === "string")];
  } catch {
    return aside;
  }
}

export const namesWithHistory = () => Object.keys({ ...recallAll("aside"), ...recallAll("history") });

function keepHistory(name: string, versions: Version[]) {
  const tooOld = versions.filter(({ why, passed }) => why === "edit" && !passed).slice(0, -MOST_EDITS);
  const kept = versions.filter((each) => !tooOld.includes(each));
  keep("history", name, kept.length ? JSON.stringify(kept) : null);
  if (isKept() && recall("aside", name) !== null) keep("aside", name, null); // as earlier releases kept them
}

export const forget = (name: string, source: string) => keepHistory(name, historyOf(name).filter((each) => each.source !== source));

export function remember(kind: string, name: string, source: string, why: Reason, when = Date.now()) {
  const versions = historyOf(name);
  const passed = source === recall("passed", name) || versions.some((each) => each.source === source && each.passed);
  // A loaded file may be somebody else's, whose download must not carry this reader's versions.
  for (const each of versions) if (why === "load" && each.why === "clash") each.why = "restore";
  // What a load replaced stays, even if the same text comes again, or that load could not be undone.
  keepHistory(name, [...versions.filter((each) => each.source !== source || each.why === "load"), { kind, source, passed, why, when }]);
}

/** Put other text in an answer's place. A text of null gives the starting code. */
export function replaceAnswer(kind: string, name: string, text: string | null, why: Reason) {
  const old = recall(kind, name);
  together(() => {
    if (old?.trim() && old !== text) remember(kind, name, old, why);
    keep(kind, name, text);
  });
}

function charactersLost(old: string, text: string) {
  let [start, end] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (start + end < Math.min(old.length, text.length) && old.at(-1 - end) === text.at(-1 - end)) end++;
  return old.length - start - end;
}

/** A key or a paste. The old text is kept if it had passed, or if much of it has just gone. */
export function typeAnswer(kind: string, name: string, text: string | null) {
  const old = recall(kind, name) ?? "";
  const isMuch = charactersLost(old, text ?? "") > Math.max(5, Math.min(60, old.length / 2));
  isTyping = true;
  try {
    if (isMuch || old === recall("passed", name)) replaceAnswer(kind, name, text, "edit");
    else keep(kind, name, text);
  } finally {
    isTyping = false;
  }
}

export function restore(name: string, { kind, source, passed, when }: Version) {
  replaceAnswer(kind, name, source || null, "restore");
  if (passed || kind === "source") keep("passed", name, passed ? source : null);
  const isEarlierLoad = (each: Version) => each.why === "load" && each.when < when;
  keepHistory(name, historyOf(name).filter((each) => each.source !== source || isEarlierLoad(each)));
}

/** What the latest load replaced, unless that has been brought back. */
export function lastLoad(): [string, Version][] {
  const loads = namesWithHistory().flatMap((name) => historyOf(name).filter(({ why }) => why === "load").map((each) => [name, each] as [string, Version]));
  const latest = Math.max(...loads.map(([, { when }]) => when));
  return loads.filter(([, { when }]) => when === latest);
}

/** Returns the answers that it put back. The loaded ones stay in the history, and in no download. */
export function undoLastLoad(): string[] {
  const versions = lastLoad();
  for (const [name, version] of versions) restore(name, version);
  const cameWithIt = ({ why, when }: Version) => why === "clash" && when === versions[0]?.[1].when;
  for (const name of namesWithHistory()) {
    for (const { kind, source } of historyOf(name).filter(cameWithIt)) remember(kind, name, source, "restore");
  }
  return versions.filter(([, { kind }]) => ["source", "investigation"].includes(kind)).map(([name]) => name);
}

/** For a panel that shows the work of the reader's code. Their own typing here leaves it be. */
export function whenReplaced(read: () => unknown, clear: () => void) {
  let isFirst = true;
  watchValue(read, () => {
    if (!isFirst && !isTyping) clear();
    isFirst = false;
  });
}
