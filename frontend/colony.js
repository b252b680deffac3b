// ARACO for the browser. The Python in araco_edu/algorithm is the reference: given the same
// random numbers this takes the same steps, and a test holds it to that. It has the paper's
// default readings only, and no hard bounds. With working/recorded.ts, which adds the costly
// fields, its steps are in the format of araco_edu/records.py.

export const ARACO = Object.freeze({
  k: 11, refinement: true, refine_after: 15, random_routes: 100, depositors: 30, nc_max: 50, delta_m: 2, rho: 0.5,
  theta: 0.2, delta1: 1.25, delta2: 0.05, delta3_ratio: 2,
  acceleration: true, delta1_fast: 0.25, delta1_slow: 0.025, delta1_max: 1.75,
  delta2_fast: 0.05, delta2_slow: 0.005, delta2_max: 0.15, centre_radius: 1,
  expansion: true, progress: 0.1, expand_after: 30, h_min: 0.1, h_max: 1, e_growth: 2,
});

const clip = (value, least, most) => Math.max(least, Math.min(most, value));
const argmax = (values) => values.reduce((top, value, i) => (value > values[top] ? i : top), 0);

// Marsaglia's xorshift on four words. It is not NumPy's generator, so seeds differ from Python's.
export function seeded(seed) {
  let [a, b, c, d] = [1, 2, 3, 4].map((i) => Math.imul(seed + i, 0x9e3779b1 + 2 * i) ^ (i << 20));
  const next = () => {
    const t = a ^ (a << 11);
    a = b; b = c; c = d;
    d ^= (d >>> 19) ^ t ^ (t >>> 8);
    return (d >>> 0) / 4294967296;
  };
  for (let i = 0; i < 20; i++) next();
  return next;
}

export function makeGrid([low, high], k) {
  const h = (high - low) / k; // Eq. 1
  return Array.from({ length: k + 1 }, (_, j) => (j === k ? high : Math.min(low + h * j, high)));
}

// The function's value on a route, remembered for the iteration.
function remembered(fun, grid) {
  const known = new Map();
  const first = grid.map((row) => row.map((x) => row.indexOf(x))); // a tiny box repeats points
  const evaluate = (route) => {
    let id = 0;
    for (let i = 0; i < route.length; i++) id = id * grid[i].length + first[i][route[i]];
    let f = known.get(id);
    if (f === undefined) {
      f = fun(route.map((column, i) => grid[i][column]));
      known.set(id, (f = Number.isNaN(f) ? Infinity : f));
    }
    return f;
  };
  return [evaluate, known];
}

// A positive stand-in for f, because Q / f means nothing once f reaches 0.
export const costOf = (f, bestF, spread) => (bestF > 0 ? f : f - bestF + spread);
export const findQ = (cost) => (cost < 1e308 ? 10 ** (Math.floor(Math.log10(cost)) + 1) : 1); // Eq. 3
export const depositOf = (q, cost) => clip(q / cost, 1e-100, 1e100) || 1e100; // Eq. 2

export function evaporate(tau, rho) {
  for (let cell = 0; cell < tau.length; cell++) tau[cell] *= 1 - rho; // Eq. 5
}

// Eq. 4, with the rows of tau laid end to end as in pheromone.py.
export function sendAnts(tau, n, ants, random) {
  const size = tau.length / n;
  const ends = tau.slice();
  for (let cell = 1; cell < ends.length; cell++) ends[cell] += ends[cell - 1];
  const rowLength = ends[ends.length - 1] / n;
  const routes = [];
  for (let ant = 0; ant < ants; ant++) {
    const route = new Array(n);
    for (let i = 0; i < n; i++) {
      const spin = (clip(random(), 1e-9, 1 - 1e-9) + i) * rowLength;
      let column = 0;
      while (ends[i * size + column] < spin) column++;
      route[i] = column;
    }
    routes.push(route);
  }
  return routes;
}

function runColony(fun, grid, s, random) {
  const [n, size] = [grid.length, grid[0].length];
  const [evaluate, known] = remembered(fun, grid);
  const tau = new Array(n * size).fill(0);

  const routes = Array.from({ length: s.random_routes }, () =>
    grid.map(() => Math.floor(random() * size)));
  const ranked = routes.map((route, place) => ({ route, place, f: evaluate(route) }))
    .sort((a, b) => a.f - b.f || 0).slice(0, s.depositors);
  let best = ranked[0];
  const gap = ranked.at(-1).f - best.f;
  const spread = gap > 0 && gap < Infinity ? gap : 1;
  const q = findQ(costOf(best.f, best.f, spread));
  const deposit = ({ route, f }) => {
    const amount = depositOf(q, costOf(f, best.f, spread));
    for (let i = 0; i < n; i++) tau[i * size + route[i]] += amount;
    return amount;
  };
  const depositors = ranked.map((each) => ({ ...each, cost: costOf(each.f, best.f, spread), amount: deposit(each) }));
  const [rounds, spins] = [[{ routes, tau: tau.slice() }], []];
  const noted = () => spins[spins.push(random()) - 1];

  for (let round = 0; round < s.nc_max; round++) {
    const ants = sendAnts(tau, n, size - 1 + s.delta_m, round ? random : noted); // Eq. 12
    for (const route of ants) {
      const f = evaluate(route);
      if (f < best.f) best = { route, f };
    }
    evaporate(tau, s.rho);
    const amount = deposit(best);
    rounds.push({ routes: ants, tau: tau.slice(), leader: best, amount });
  }
  const x = best.route.map((column, i) => grid[i][column]);
  const pheromone = grid.map((_, i) => tau.slice(i * size, (i + 1) * size));
  return { pheromone, q, x, f: best.f, calls: known.size, rounds, depositors, spread, spins };
}

// The last position of the left edge, and the first of the right.
export function edgeZones(k, theta) {
  const zone = Math.floor(theta * (k + 1) + 1e-9);
  return [zone, k + 1 - zone];
}

// -1 to move towards lower values, 0 to shrink, 1 to move towards higher ones.
export const decide = (r, edges) => (r <= edges[0] ? -1 : r >= edges[1] ? 1 : 0);

export function adjust([low, high], k, r, move, delta1, delta2, delta3) {
  if (move === 0) return [low + (high - low) * delta2, high - (high - low) * delta2]; // Eqs. 8, 9
  const h = (high - low) / k;
  const [centre, reach] = [low + (r - 1) * h, (k / 2 + delta1) * h]; // Eqs. 6, 7
  const tail = 2 * reach * delta3; // Eqs. 10, 11
  return [centre - reach + (move > 0 ? tail : 0), centre + reach - (move < 0 ? tail : 0)];
}

function accelerate([delta1, delta2], k, r, move, s) {
  if (move === 0) {
    const gain = Math.abs(r - (k + 1) / 2) <= s.centre_radius ? s.delta2_fast : s.delta2_slow;
    return [s.delta1, Math.min(delta2 + gain, Math.max(s.delta2_max, s.delta2))];
  }
  const gain = r === 1 || r === k + 1 ? s.delta1_fast : s.delta1_slow;
  return [Math.min(delta1 + gain, Math.max(s.delta1_max, s.delta1)), s.delta2];
}

function expand(domain, best, e, k, s) {
  const unit = best.h.map((h) => (k / 2) * s.delta1 * clip(h, s.h_min, s.h_max));
  const chosen = argmax(domain.map(([low, high], i) => (high - low) / (unit[i] * e[i])));
  const grown = e.with(chosen, e[chosen] * s.e_growth);
  const next = best.x.map((x, i) => [x - unit[i] * grown[i], x + unit[i] * grown[i]]); // Eqs. 13, 14
  return { next, e: grown, chosen };
}

// The first steps of a search: `count` of them, or up to the first that is `done`.
export function firstSteps(steps, count, done = () => false) {
  const taken = [];
  do taken.push(steps.next().value);
  while (taken.length < count && !done(taken.at(-1)));
  return taken;
}

// Yields one step an iteration. `fun` takes an array; `random` returns numbers in [0, 1).
// `later` may give other settings, which take over at the iteration `later.from`.
export function* search(fun, start, s, random, later = undefined) {
  const freshDeltas = () => start.map(() => [s.delta1, s.delta2]);
  let [domain, k, deltas, e] = [start, s.k, freshDeltas(), start.map(() => 1)];
  let [best, reference, t, stall, nfev] = [null, Infinity, 0, 0, 0];

  for (let nit = 1; ; nit++) {
    if (nit === later?.from) {
      const [old, { settings }] = [s, later];
      const isKept = (name) => settings.acceleration && settings[name] === old[name];
      deltas = deltas.map((pair) => ["delta1", "delta2"].map((name, which) => (isKept(name) ? pair[which] : settings[name])));
      [s, k] = [settings, k + settings.k - old.k];
    }
    const before = { best, reference };
    const trail = runColony(fun, domain.map((ends) => makeGrid(ends, k)), s, random);
    nfev += trail.calls;

    const improved = !best || trail.f < best.f;
    if (improved) best = { x: trail.x, f: trail.f, h: domain.map(([low, high]) => (high - low) / k) };
    t = improved ? 0 : t + 1;
    const enough = reference === Infinity || best.f <= reference - s.progress * Math.abs(reference);
    if (improved && enough) [reference, stall, e] = [best.f, 0, e.map(() => 1)];
    else stall += 1;

    const edges = edgeZones(k, s.theta);
    const peaks = trail.pheromone.map((row) => argmax(row) + 1);
    const moves = peaks.map((r) => decide(r, edges));
    const [delta1, delta2] = [0, 1].map((which) => deltas.map((pair) => pair[which]));
    const adjusted = domain.map((ends, i) =>
      adjust(ends, k, peaks[i], moves[i], delta1[i], delta2[i], s.delta3_ratio * delta2[i]));
    if (s.acceleration) deltas = deltas.map((pair, i) => accelerate(pair, k, peaks[i], moves[i], s));

    const refined = t === s.refine_after;
    const expanded = s.expansion && stall === s.expand_after;
    let [next, chosen] = [adjusted, null];
    const notes = { ...before, trail, since: t, bestH: best.h, adjusted, deltas, e };
    if (expanded) {
      ({ next, e, chosen } = expand(next, best, e, k + refined, s));
      deltas = freshDeltas();
    }

    const { pheromone, q } = trail;
    yield {
      settings: s, lastRound: s.nc_max, notes,
      domain, next, k, pheromone, q, peaks, moves, delta1, delta2, e, stall,
      improved, refined, expanded, chosen, nfev, bestX: best.x, bestF: best.f,
    };
    domain = next;
    if (refined) [k, t] = [k + 1, 0];
    if (expanded) stall = 0;
  }
}
