// What holds of the colony by itself. tests/views/test_javascript_colony.py holds it to Python's steps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ARACO, firstSteps, makeGrid, search, seeded } from "../colony.js";

const bowl = ([x, y]: number[]) => (x - 40) ** 2 + (y + 7) ** 2;
const run = (seed: number) => firstSteps(search(bowl, [[0, 1], [0, 1]], ARACO, seeded(seed)), 60) as { bestF: number }[];

test("a seed repeats its search, and another seed does not", () => {
  assert.deepEqual(run(1), run(1));
  assert.notDeepEqual(run(1), run(2));
});

test("it finds an optimum far outside its box, and its best never worsens", () => {
  for (let seed = 0; seed < 5; seed++) {
    const bests = run(seed).map(({ bestF }) => bestF);
    assert.ok(bests.at(-1)! < 1e-6 && bests.every((best, i) => !i || best <= bests[i - 1]));
  }
});

test("settings that take over later change nothing before then, and the box from then on", () => {
  const boxes = (later?: object) => firstSteps(search(bowl, [[0, 1], [0, 1]], ARACO, seeded(0), later as undefined), 13).map((step: { next: unknown }) => step.next);
  const [plain, forked] = [boxes(), boxes({ from: 11, settings: { ...ARACO, delta1: 3 } })];
  assert.deepEqual(forked.slice(0, 10), plain.slice(0, 10));
  assert.notDeepEqual(forked[10], plain[10]);
  assert.deepEqual(boxes({ from: 11, settings: ARACO }), plain);
});

test("a grid has k + 1 points, and ends exactly where its box does", () => {
  const grid = makeGrid([0.1, 0.7], 11);
  assert.deepEqual([grid.length, grid[0], grid[11]], [12, 0.1, 0.7]);
});
