// Makes a run in the format of araco_edu/records.py ready for the player.
import { ARACO, edgeZones } from "../colony.js";
import { ARACO_STORY } from "./araco_story.js";
import { OWN_STORY } from "./own_story.js";
import { SCOUT_STORY } from "./scout_story.js";

// JSON has no NaN, so that comes as null.
const numbers = (values) => values && values.map((value) => (Array.isArray(value) ? numbers(value) : value ?? NaN));

// We say why a box moved only if it was our rule that moved it.
function storyOf({ steps: [step], rules = {} }) {
  if (step?.winner) return SCOUT_STORY;
  return step?.moves && !["next_box", "reopen", "double_one"].some((name) => name in rules) ? ARACO_STORY : OWN_STORY;
}

export function openRun(run) {
  for (const step of [run, ...(run.rivals ?? [])].flatMap(({ steps }) => steps)) {
    const { theta = ARACO.theta, edges_from_zero: fromZero = false } = step.settings ?? run.settings ?? {};
    for (const field of ["domain", "next", "bestX"]) step[field] = numbers(step[field]);
    step.edges = step.k && edgeZones(step.k, theta).map((r) => r + fromZero);
    step.shares = (round) => step.walked.percent.at(round)?.map((row) => row.map((share) => share / 100)) ?? (step.winner && [[]]);
    step.ants = (round) => step.walked.ants[round].map((place) => step.walked.points[place]);
  }
  const scene = (index, whole) => (whole && run.steps[index].wide) || run.steps[index].scene;
  return { scene, ...run, rival: run.rivals?.[0], story: storyOf(run) };
}
