// Numbers as people type them, and their verdicts.
import assert from "node:assert/strict";
import { test } from "node:test";
import cases from "./typed_answers.json";
import { fault, readings, type Step } from "../page/by_hand_check.ts";

test("numbers are read as people type them", () => {
  for (const [typed, values] of cases.readings) {
    assert.deepEqual(readings(typed as string).map(([value]) => value), values, typed as string);
  }
});

test("each typed answer gets its verdict", () => {
  for (const { step, verdicts } of cases.steps) {
    const whole = { rule: "The rule.", rounding: 0, mistakes: [], options: [], ...step } as unknown as Step;
    for (const [words, allTyped] of Object.entries(verdicts)) {
      for (const typed of allTyped) {
        const said = fault(whole, typed);
        assert.ok(words ? said.startsWith(words) : said === "", `${typed}: ${said}`);
      }
    }
  }
});
