// One valley at any tilt, searched by an upright box and by one that turns.
// ARACO runs here. SCOUT's runs were recorded by valley.py, one for each tilt.
import { ARACO, firstSteps, search, seeded } from "../colony.js";
import { clipped, diamond, dot, line, scale } from "../drawing/chart.js";
import { howMany, short } from "../drawing/numbers.js";
import { block, cross, label, polygon, ruler } from "../drawing/shapes.js";

const VIEW = [-1.5, 6.3];
const REACH = 5.6; // how far up the valley its handle sits
const FEWEST_CALLS = 10;

export function valley(degrees, narrowness) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return ([x, y]) => Math.hypot(x * cos + y * sin, narrowness * (y * cos - x * sin));
}

// Both colonies' iterations, in one form. A box is a centre and two half-sides.
function bothRuns(degrees, { narrowness, goal, budget, gap, runs }) {
  const { box, scout } = runs[degrees / gap];
  const steps = search(valley(degrees, narrowness), box, ARACO, seeded(0));
  const araco = firstSteps(steps, 400, ({ nfev, bestF }) => nfev > budget || bestF <= goal);
  return [
    araco.filter(({ nfev }) => nfev <= budget).map(({ nfev, bestF, bestX, domain: [[a, b], [c, d]] }) =>
      ({ nfev, bestF, bestX, centre: [(a + b) / 2, (c + d) / 2], sides: [(b - a) / 2, 0, 0, (d - c) / 2] })),
    scout.map(([nfev, bestF, x, y, across, up, ...sides]) => ({ nfev, bestF, bestX: [x, y], centre: [across, up], sides })),
  ];
}

const cornersOf = ({ centre: [x, y], sides: [a, b, c, d] }) =>
  [[1, 1], [1, -1], [-1, -1], [-1, 1]].map(([i, j]) => [x + i * a + j * c, y + i * b + j * d]);

// The latest box at a fixed size, beside the line of the valley, so that its shape can be seen.
function enlarged(step, degrees, [x, y], radius) {
  const corners = cornersOf({ centre: [0, 0], sides: step.sides });
  const zoom = (0.8 * radius) / Math.max(...corners.flat().map(Math.abs), 1e-300);
  return block([x - radius, y - radius], [x + radius, y + radius], "hollow") +
    `<path class="guide" d="M${-radius} 0H${radius}" transform="translate(${x} ${y}) rotate(${-degrees})"/>` +
    polygon(corners.map(([a, b]) => [x + zoom * a, y - zoom * b]), "band past");
}

function drawValley(steps, degrees, narrowness, [left, top], side) {
  const [x, y] = [scale(VIEW, left, left + side), scale(VIEW, top + side, top)];
  const place = ([a, b]) => [x(a), y(b)];
  const unit = side / (VIEW[1] - VIEW[0]);
  const contours = [0.02, 0.08, 0.2, 0.4, 0.7, 1.1, 1.6].map((out) => `<ellipse class="fog" rx="${out * unit * narrowness}" ` +
    `ry="${out * unit}" transform="translate(${x(0)} ${y(0)}) rotate(${-degrees})"/>`);
  const radius = Math.max(22, side / 8);
  const last = steps.at(-1);
  const marks = clipped([left, top], [left + side, top + side],
    contours,
    steps.map((step) => polygon(cornersOf(step).map(place), "wake")),
    cross(place([0, 0])),
    last ? diamond(place(last.bestX), 5.5) : "",
  ) + block([left, top], [left + side, top + side], "frame") + (last
    ? enlarged(last, degrees, [left + side - radius, top + side + radius + 4], radius) +
      label([left + side - 2 * radius - 6, top + side + radius], "its latest box,", "", "end") +
      label([left + side - 2 * radius - 6, top + side + radius + 15], "enlarged", "", "end")
    : "");
  return { x, y, marks, bottom: top + side + 2 * radius + 4 };
}

export function build(figure, state) {
  const { narrowness, goal, budget, gap } = state;
  const known = new Map();
  const runsAt = (degrees) => known.get(degrees) ?? known.set(degrees, bothRuns(degrees, state)).get(degrees);
  state.runs.forEach((_, i) => setTimeout(() => runsAt(i * gap), 200 + 40 * i)); // ahead of the first drag
  const tilt = figure.handle({ name: "The valley's tilt", range: () => [0, 90], step: gap, value: 30 });
  // This one holds a share of the way along a logarithmic axis.
  const time = figure.handle({ name: "The objective calls allowed", range: () => [0, 100], step: 1, keyStep: 2, value: 100 });
  const callsAt = (share) => Math.round(FEWEST_CALLS * (budget / FEWEST_CALLS) ** (share / 100));
  const shareAt = (calls) => (100 * Math.log(calls / FEWEST_CALLS)) / Math.log(budget / FEWEST_CALLS);

  function outcome(name, steps) {
    const last = steps.at(-1);
    if (!last) return `${name} has not finished its first iteration.`;
    return last.bestF <= goal
      ? `${name} reached the bottom after ${howMany(last.nfev, "call")}.`
      : `${name} is still ${short(last.bestF, 2)} above the bottom.`;
  }

  let chartTop;
  function draw(width) {
    const [degrees, calls] = [tilt.value, callsAt(time.value)];
    const runs = runsAt(degrees);
    const sofar = runs.map((steps) => steps.filter(({ nfev }) => nfev <= calls));

    const side = Math.min(250, (width - 10) / 2);
    const lefts = [width / 2 - 5 - side, width / 2 + 5];
    const maps = sofar.map((steps, i) => drawValley(steps, degrees, narrowness, [lefts[i], 20], side));
    const [{ x, y, bottom }] = maps;
    const angle = (degrees * Math.PI) / 180;
    tilt.place([x(REACH * Math.cos(angle)), y(REACH * Math.sin(angle))], ([across, down]) =>
      (Math.atan2(y.back(down), x.back(across)) * 180) / Math.PI, `${degrees} degrees`, Math.PI / 2 - angle);

    chartTop = bottom + 18;
    const [left, right, floor] = [54, width - 16, chartTop + 100];
    const [when, level] = [scale([0, 100], left, right), scale([Math.log10(goal), 1], floor - 6, chartTop)];
    time.place([when(time.value), floor + 36], ([across]) => when.back(across), howMany(calls, "objective call"));
    const curve = (steps) => steps.map(({ nfev, bestF }) =>
      [when(Math.max(0, shareAt(nfev))), level(Math.log10(Math.max(goal, Math.min(10, bestF))))]);
    const way = time.value > 50 ? -1 : 1;
    return {
      height: floor + 58,
      says: `At a tilt of ${degrees}°, each colony may make ${howMany(calls, "objective call")}. ` +
        `${outcome("ARACO", sofar[0])} ${outcome("SCOUT", sofar[1])}`,
      sums: [[`The sides are ${narrowness} times as steep as the floor. The bottom is any f below ${goal}. One run each.`]],
      marks: [
        ["ARACO: upright", "SCOUT: turning"].map((name, i) => label([lefts[i], 13], name, "strong", "start")),
        maps.map(({ marks }) => marks),
        label([0, chartTop - 4], "best f", "", "start"),
        [1, 0.01, goal].map((f) => label([left - 5, level(Math.log10(f)) + 4], f, "", "end")),
        line([[left, chartTop], [left, floor]], "frame"),
        ruler([0, 100], when, floor, [10, 100, 1000].map((each) => [shareAt(each), each.toLocaleString("en-US")])),
        line([[when(time.value), chartTop], [when(time.value), floor]], "guide"),
        runs.map((steps, i) => {
          const past = curve(sofar[i]);
          const [across, down] = past.at(-1) ?? [];
          return [line(curve(steps), "future"), line(past, i ? "past" : "rival"), past.length > 0 &&
            dot([across, down], 3.5, i ? "bar" : "rival") + (i
              ? label([Math.min(across + 8, right - 46), down + 3], "SCOUT", "strong halo", "start")
              : label([across, down - 9], "ARACO", "strong halo", "end"))];
        }),
        label([when(time.value) + 20 * way, floor + 41], howMany(calls, "call"), "strong", way < 0 ? "end" : "start"),
      ],
    };
  }
  return {
    hint: "The upper handle swings the valley about its lowest point, the cross. The lower one rewinds both searches.",
    draw, choose: ([, down]) => down > chartTop && time,
  };
}
