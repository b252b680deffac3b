// A playground's experiment, as a link.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { FORKS, defaults, fromQuery, toQuery } from "../playground/address.js";
import { LANDSCAPES } from "../playground/landscapes.js";

const read = fromQuery as (query: string) => { experiment: object; fault?: string };
const CHANGED = { ...defaults(), k: 7, rho: 0.25, expansion: false, race: true, box: [[-1.5, 0.25], [1e-7, 2]] };
const FORKED = { ...CHANGED, fork: { from: 11, was: Object.fromEntries(FORKS.map((name) => [name, defaults()[name]])) } };

test("a link gives back the experiment that made it", () => {
  for (const experiment of [CHANGED, FORKED, ...Object.keys(LANDSCAPES).map((name) => defaults(name))]) {
    assert.deepEqual(fromQuery(toQuery(experiment)), { experiment });
  }
});

test("a link that is cut short at any field says so, and opens the defaults", () => {
  const fields = toQuery(FORKED).split("&");
  for (let count = 1; count < fields.length; count++) {
    const { experiment, fault } = read(fields.slice(0, count).join("&"));
    assert.match(fault!, /it has no/);
    assert.deepEqual(experiment, defaults());
  }
});

test("a value that no control could give is named", () => {
  for (const [query, cause] of Object.entries({
    "?v=3": /version/, "?landscape=constructor": /landscape/, "?k=7.5": /its k/, "?rho=NaN": /its rho/,
    "?box=1_0_0_1": /its box/, "?box=0_1_0": /its box/, "?race=yes": /its race/,
  })) assert.match(read(query).fault!, cause);
});

test("a link of version 1 still opens", () => {
  const link = readFileSync("../tests/promises/stored/link-1.txt", "utf8").trim();
  const changes = { box: [[-8, -5], [3, 6]], k: 7, rho: 0.25, delta1: 1.5, seed: 4, expansion: false, race: true };
  assert.deepEqual(fromQuery(link), { experiment: { ...defaults(), ...changes } });
});
