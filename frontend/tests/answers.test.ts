// The store, its history and the file of answers.
import { room, stored } from "./browser_stand_in.ts";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, mock, test } from "node:test";
import { answersText, readAnswers, storeAnswers } from "../page/answers_file.js";
import { historyOf, lastLoad, replaceAnswer, restore, typeAnswer, undoLastLoad } from "../page/history.ts";
import { answerIn, cellOf } from "../page/notebook_cells.js";
import { isFinished, keep, recall, watchStore } from "../page/store.js";

let now = 0;
mock.method(Date, "now", () => ++now);
beforeEach(() => stored.clear());

const FILE = {
  format: "araco-answers", format_version: 2, name: "Zoë O’Neil",
  exercises: { update: { source: "# café – “naïve” €", passed: true } },
  investigations: { "03_ants": { source: "print(1)" } },
  set_aside: { update: ["def update(): ..."] },
  predictions: { "03_ants-0a1b2c3d": "b" },
};
const read = (content: object | string | Buffer) =>
  readAnswers(new Blob([Buffer.isBuffer(content) ? new Uint8Array(content) : typeof content === "string" ? content : JSON.stringify(content)]));
const load = async (content: object) => storeAnswers(await read(content));
const download = () => JSON.parse(answersText());
const earlier = (name: string) => historyOf(name).map(({ source }) => source).filter(Boolean);
const finish = (text: string) => (typeAnswer("source", "update", text), keep("passed", "update", text));

test("a file loads whole, and an undone load leaves none of it in a download", async () => {
  finish("mine = 1");
  const before = download();
  assert.deepEqual(await load(FILE), ["update"]);
  assert.deepEqual(download(), FILE);
  undoLastLoad();
  assert.deepEqual(download(), before);
  assert.deepEqual(lastLoad(), []);
});

test("two loads are undone in turn, and what was typed since is kept", async () => {
  finish("mine = 1");
  await load(FILE);
  await load({ ...FILE, exercises: { update: { source: "third = 3" } } });
  typeAnswer("source", "update", "third = 34");
  undoLastLoad();
  assert.equal(recall("source", "update"), FILE.exercises.update.source);
  undoLastLoad();
  assert.ok(recall("source", "update") === "mine = 1" && isFinished("update"));
  assert.ok(earlier("update").includes("third = 34"));
});

test("any run of loads is undone, back to the reader's own work and tick", async () => {
  const texts = ["mine = 1", "theirs = 2", "third = 3"];
  for (const start of [texts[0], null]) {
    for (let order = 0; order < 27; order++) {
      stored.clear();
      if (start) finish(start);
      for (const i of order.toString(3).padStart(3, "0")) await load({ ...FILE, exercises: { update: { source: texts[+i], passed: true } } });
      while (lastLoad().length) undoLastLoad();
      assert.deepEqual([recall("source", "update"), isFinished("update")], [start, Boolean(start)]);
    }
  }
});

test("a notebook's cell is found whatever its type, and a comment may follow its check", () => {
  const [piece, cell] = [{ kind: "investigation", name: "03.conclusion", words: true, starts: ["Write"] }, { type: "raw", tags: ["conclusion"], source: "So." }];
  assert.equal(cellOf(piece, [cell]), cell);
  assert.equal(answerIn({ kind: "source", name: "update" }, "x = 1\ncheck_update(update)  # yes!"), "x = 1\n");
});

test("a finished answer outlives Reset, an edit and a wipe, and comes back finished", () => {
  for (const lose of [
    () => replaceAnswer("source", "update", null, "reset"),
    () => typeAnswer("source", "update", "mine = 12"),
    () => typeAnswer("source", "update", ""),
  ]) {
    finish("mine = 1");
    lose();
    restore("update", historyOf("update").find(({ source }) => source === "mine = 1")!);
    assert.ok(isFinished("update"));
  }
});

test("ordinary typing makes no versions, but typing over it all does", () => {
  const text = "def update(tau): return tau";
  for (let end = 1; end <= text.length; end++) typeAnswer("source", "update", text.slice(0, end));
  typeAnswer("source", "update", text.slice(0, -1));
  assert.deepEqual(earlier("update"), []);
  typeAnswer("source", "update", "x");
  assert.deepEqual(earlier("update"), [text.slice(0, -1)]);
});

test("an editor never sees its old text in the store while it is typed over", () => {
  finish("mine = 1");
  const seen: string[] = [];
  watchStore(() => seen.push(recall("source", "update")));
  typeAnswer("source", "update", "x");
  assert.deepEqual(seen, ["mine = 1", "x"]);
});

test("versions that a release set aside are in the history, and in the reader's download alone", async () => {
  stored.set("araco-edu/1/aside/update", '["old = 0"]');
  finish("mine = 1");
  replaceAnswer("source", "update", "new = 2", "restore");
  assert.deepEqual(earlier("update"), ["old = 0", "mine = 1"]);
  assert.deepEqual(download().set_aside, { update: ["old = 0"] });
  await load(FILE);
  assert.deepEqual(download().set_aside, FILE.set_aside);
  assert.ok(earlier("update").includes("old = 0"));
});

test("a file saved in another encoding keeps its accents", async () => {
  const text = JSON.stringify(FILE, null, 1).replaceAll("\n", "\r\n");
  const little = (mark: string) => Buffer.from(mark + text, "utf16le");
  for (const bytes of [Buffer.from(`\ufeff${text}`), little("\ufeff"), little(""), little("\ufeff").swap16(), little("").swap16()]) {
    assert.deepEqual((await read(bytes)).exercises, FILE.exercises);
  }
  const guess = await read(Buffer.from(JSON.stringify({ ...FILE, name: "Zoë", exercises: {} }), "latin1"));
  assert.deepEqual([guess.name, guess.guessed], ["Zoë", true]);
});

test("a bad file is refused with its cause", async () => {
  for (const [content, cause] of [
    [JSON.stringify(FILE).slice(0, -9), /cut short/],
    ["null", /not a file of answers/],
    [{ ...FILE, format_version: 99 }, /version 99/],
    [{ ...FILE, format_version: null }, /format_version/],
    [{ ...FILE, name: null }, /its name/],
    [{ ...FILE, investigations: { "03_ants": "x" } }, /investigations/],
    [{ ...FILE, set_aside: { update: "x" } }, /sets aside/],
    [{ ...FILE, exercises: [] }, /list of exercises/],
    [{ ...FILE, exercises: { update: { source: 7 } } }, /update has no code/],
    [{ ...FILE, predictions: { a: 1 } }, /predictions/],
    [" ".repeat(2_000_001), /over 2 MB/],
  ] as const) await assert.rejects(read(content), cause);
});

test("a load is refused if there is no room to keep what it replaces", async () => {
  finish("mine = 1");
  room.characters = 40;
  await assert.rejects(load(FILE), /no room/);
  assert.equal(stored.get("araco-edu/1/source/update"), "mine = 1");
});

const released = (name: string) => JSON.parse(readFileSync(`../tests/promises/stored/${name}.json`, "utf8"));

test("what earlier releases stored opens whole", async () => {
  for (const [key, text] of Object.entries<string>(released("storage-1"))) stored.set(key, text);
  assert.deepEqual(download(), released("answers-2"));
  for (const file of [released("answers-1"), released("answers-2")]) {
    stored.clear();
    await load(file);
    assert.deepEqual({ ...download(), format_version: file.format_version }, { ...download(), ...file });
  }
});
