// An experiment, its limits, and its form in a link.
import { ARACO } from "../colony.js";
import { LANDSCAPES } from "./landscapes.js";

export const SLIDERS = {
  k: { label: "Grid gaps, k", min: 4, max: 30, step: 1 },
  theta: { label: "Edge share, θ", min: 0.05, max: 0.45, step: 0.05 },
  rho: { label: "Evaporation, ρ", min: 0, max: 1, step: 0.05 },
  delta1: { label: "Stretch, Δ1", min: 0.25, max: 4, step: 0.25 },
  delta2: { label: "Shrink, Δ2", min: 0.01, max: 0.2, step: 0.01 },
  delta3_ratio: { label: "Trim, Δ3 ÷ Δ2", min: 0, max: 3, step: 0.5 },
  seed: { label: "Random seed", min: 0, max: 99, step: 1 },
};
export const SWITCHES = {
  acceleration: "Speed up when sure (acceleration)",
  expansion: "Look wider when stuck (expansion)",
  race: "Race RACO, the older colony",
};
export const ITERATIONS = 200;
/** What a reader can change part-way through a run. A link that records such a fork is version 2. */
export const FORKS = ["k", "theta", "rho", "delta1", "delta2", "delta3_ratio", "acceleration", "expansion"];
const FIELDS = ["landscape", "box", ...Object.keys(SLIDERS), ...Object.keys(SWITCHES)];

export function defaults(landscape = "bowl") {
  const all = { ...ARACO, landscape, box: LANDSCAPES[landscape].box, seed: 0, race: false };
  return Object.fromEntries(FIELDS.map((name) => [name, all[name]]));
}

export function toQuery(experiment) {
  const text = (value) => [value].flat(2).map((v) => (typeof v === "boolean" ? +v : v)).join("_");
  const { fork } = experiment;
  const forked = fork ? [`from=${fork.from}`, ...FORKS.map((name) => `was_${name}=${text(fork.was[name])}`)] : [];
  return `?v=${fork ? 2 : 1}&${[...FIELDS.map((name) => `${name}=${text(experiment[name])}`), ...forked].join("&")}`;
}

const toNumber = (text) => (/^-?[\d.]+(e-?\d+)?$/.test(text) ? Number(text) : NaN);

// The field's value, or undefined if the text is not one that the controls could give.
function readField(name, text, { view }) {
  if (name in SWITCHES) return text === "1" || (text === "0" ? false : undefined);
  if (name in SLIDERS) {
    const [value, { min, max, step }] = [toNumber(text), SLIDERS[name]];
    return value >= min && value <= max && (step !== 1 || Number.isInteger(value)) ? value : undefined;
  }
  const ends = text.split("_").map(toNumber);
  const box = [ends.slice(0, 2), ends.slice(2)];
  const fits = box.every(([low, high], i) => view[i][0] <= low && low < high && high <= view[i][1]);
  return ends.length === 4 && fits ? box : undefined;
}

// The experiment in a link. For a damaged link it is the default one, and `fault` says why.
// A link with a version must have every field, so that one cut short is noticed.
export function fromQuery(query) {
  const given = new URLSearchParams(query);
  const damaged = (fault) => ({ experiment: defaults(), fault });
  if (given.has("v") && !["1", "2"].includes(given.get("v"))) return damaged("its version is unknown");
  const landscape = given.get("landscape") ?? "bowl";
  if (!Object.hasOwn(LANDSCAPES, landscape)) return damaged("its landscape is unknown");

  const experiment = defaults(landscape);
  for (const name of FIELDS) {
    if (!given.has(name) && given.has("v")) return damaged(`it has no ${name}`);
    if (!given.has(name) || name === "landscape") continue;
    experiment[name] = readField(name, given.get(name), LANDSCAPES[landscape]);
    if (experiment[name] === undefined) return damaged(`its ${name} is not valid`);
  }
  if (given.get("v") !== "2") return { experiment };
  const [from, was] = [toNumber(given.get("from")), FORKS.map((name) => [name, readField(name, given.get(`was_${name}`), {})])];
  if (!(Number.isInteger(from) && from >= 1 && from <= ITERATIONS)) return damaged("it has no valid from");
  const [lost] = was.find(([, value]) => value === undefined) ?? [];
  return lost ? damaged(`it has no valid was_${lost}`) : { experiment: { ...experiment, fork: { from, was: Object.fromEntries(was) } } };
}
