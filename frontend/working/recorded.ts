// Completes a step of colony.js with `walked` and `facts`, as records.py and working/facts.py
// would. The playground searches afresh at each drag, so each is worked out only if it is read.
import { makeGrid } from "../colony.js";
import type { Values } from "./lines.ts";

type Route = number[];
interface Tried { route: Route; f: number }
interface Trail {
  f: number; spread: number; spins: number[];
  depositors: (Tried & { place: number; cost: number; amount: number })[];
  rounds: { routes: Route[]; tau: number[]; leader: Tried; amount: number }[];
}
interface Live {
  domain: [number, number][]; next: number[][]; k: number; q: number; pheromone: number[][]; bestX: number[]; bestF: number; stall: number;
  peaks: number[]; moves: number[]; delta1: number[]; delta2: number[]; e: number[]; chosen: number | null;
  improved: boolean; refined: boolean; expanded: boolean; settings: Values;
  notes: { trail: Trail; best: Tried | null; reference: number; since: number; bestH: number[]; adjusted: number[][]; deltas: number[][]; e: number[] };
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const rowsOf = (tau: number[], k: number) => [tau.slice(0, k + 1), tau.slice(k + 1)];

function walkedOf({ domain, k, notes: { trail } }: Live) {
  const [across, up] = domain.map((ends) => makeGrid(ends, k) as number[]);
  return {
    points: across.flatMap((x) => up.map((y) => [x, y])),
    ants: trail.rounds.map(({ routes }) => routes.map(([a, b]) => a * (k + 1) + b)),
    percent: trail.rounds.map(({ tau }) => rowsOf(tau, k).map((row) => row.map((each) => Math.round((100 * each) / sum(row))))),
  };
}

function ofTheAnts({ k, pheromone, notes: { trail } }: Live) {
  const { depositors, spread, rounds: [first, { routes, tau, leader, amount }] } = trail;
  const [before, after, best, worst] = [rowsOf(first.tau, k), rowsOf(tau, k), depositors[0], depositors.at(-1)!];
  const fromOne = (route: Route) => route.map((column) => column + 1);
  const upTo = (more: number) => routes[0].map((column, i) => sum(before[i].slice(0, column + more)));
  return {
    best_height: best.f, worst_height: worst.f, uneven: best.f < worst.f, spread, best_cost: best.cost, best_deposit: best.amount,
    ants: routes.length, u: trail.spins.slice(0, 2), total: before.map(sum), picked: fromOne(routes[0]), piece_start: upTo(0), piece_end: upTo(1),
    leader_height: leader.f, deposit: amount, leads: fromOne(leader.route),
    τ: leader.route.map((column, i) => before[i][column]), new_τ: leader.route.map((column, i) => after[i][column]),
    tables: {
      ranked: depositors.map(({ place }) => place), trails: [before, pheromone],
      routes: depositors.slice(0, 5).map((each) => [fromOne(each.route), each.f, each.cost, each.amount]),
    },
  };
}

function factsOf(step: Live) {
  const { k, notes, peaks, moves, stall, improved, refined, expanded, e, settings: s } = step;
  const ends = (name: string, box: number[][]) => ({ [`${name}low`]: box.map(([low]) => low), [`${name}high`]: box.map(([, high]) => high) });
  const gain = (r: number, i: number) => (moves[i]
    ? (r === 1 || r === k + 1 ? s.delta1_fast : s.delta1_slow)
    : (Math.abs(r - (k + 1) / 2) <= s.centre_radius ? s.delta2_fast : s.delta2_slow));
  return {
    first: !notes.best, k, Q: step.q, leader: notes.trail.f, old_best: notes.best?.f, best_f: step.bestF, best: step.bestX, best_h: notes.bestH,
    improved, reference: notes.reference, progress: !stall, stall, old_stall: stall - 1, since_best: notes.since, refined, next_k: k + Number(refined),
    h: step.domain.map(([low, high]) => (high - low) / k), r: peaks, peak_τ: step.pheromone.map((row) => Math.max(...row)),
    left: moves.map((move) => move < 0), right: moves.map((move) => move > 0), moved: moves.map(Boolean),
    "Δ₁": step.delta1, "Δ₂": step.delta2, "next_Δ₁": notes.deltas.map(([each]) => each), "next_Δ₂": notes.deltas.map(([, each]) => each),
    gain: peaks.map(gain), cap: moves.map((move) => (move ? Math.max(s.delta1_max, s.delta1) : Math.max(s.delta2_max, s.delta2))),
    expanded, e, old_e: notes.e, chosen: e.map((_, i) => i === step.chosen),
    ...ends("", step.domain), ...ends("new_", notes.adjusted), ...ends("next_", step.next), ...(expanded ? ends("open_", step.next) : {}),
    ...ofTheAnts(step),
  };
}

export function recorded(step: Live): Live {
  for (const [name, make] of Object.entries({ walked: walkedOf, facts: factsOf })) {
    let made: object | undefined;
    Object.defineProperty(step, name, { get: () => (made ??= make(step)), enumerable: true });
  }
  return step;
}
