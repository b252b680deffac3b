// How the player tells a run of SCOUT, whose box turns.

function finder({ winner, scout }) {
  if (winner === "scout") return "The scout goes where a map of the ground looks lowest, and finds a better point.";
  if (winner === "ant") return `An ant finds a better point. ${scout ? "The scout does no better." : "No scout is sent."}`;
  return scout ? "Neither the ants nor the scout finds a better point." : "The ants find no better point, and no scout is sent.";
}

function change({ ends_start: last, moved, turned, growth }) {
  if (last) return "This box has nothing more to give, so a fresh one follows.";
  const percent = 100 * Math.abs(growth - 1);
  const deeds = [
    moved && "moves",
    turned && "turns",
    percent < 0.5 ? "keeps its size" : `${growth > 1 ? "grows" : "shrinks"} by ${Math.round(percent)}%`,
  ].filter(Boolean);
  return `The box ${[deeds.slice(0, -1).join(", "), deeds.at(-1)].filter(Boolean).join(" and ")}.`;
}

export const SCOUT_STORY = {
  bars: "Pheromone along the box's sides",
  row: (i) => `${i + 1}`,
  rows: "side",
  scouts: true,
  verdict: () => "",
  sentence(run, step) {
    if (step.swept) {
      return "A sweep: from the best point, one variable at a time is tried across the box. " +
        `It finds ${step.winner === "nobody" ? "nothing better" : "a better point"}.`;
    }
    return `${step.restarted ? "The search starts in a fresh box. " : ""}${finder(step)} ${change(step)}`;
  },
  round: (step, round) => step.swept && `The sweep tries ${step.ants(round).length} values of one variable.`,
};
