// Cities to drag, the shortest tour of them, and either the obvious rule's or the ants'.
//
// The ants are Python's, since they use the reader's spin_wheel. The figure asks for them with an
// "araco-cities" event. Whoever can answer cancels the event, and later calls its `show`.
import { line, scale } from "../drawing/chart.js";
import { block, label, polygon } from "../drawing/shapes.js";
import { createCity } from "./city.js";

const MAP_SIZE = [100, 70];

const tourLength = (tour, d) => tour.reduce((sum, city, i) => sum + d[tour.at(i - 1)][city], 0);

function nearestFirst(d) {
  const tour = [0];
  while (tour.length < d.length) {
    const [from, left] = [d[tour.at(-1)], [...d.keys()].filter((city) => !tour.includes(city))];
    tour.push(left.reduce((a, b) => (from[b] < from[a] ? b : a)));
  }
  return tour;
}

// Tries every order, but drops one as soon as it is too long to win.
function shortestTour(d) {
  let best = nearestFirst(d);
  let least = tourLength(best, d);
  function extend(tour, sofar) {
    const from = d[tour.at(-1)];
    if (sofar + from[0] >= least) return;
    if (tour.length === d.length) [best, least] = [tour, sofar + from[0]];
    for (const city of d.keys()) if (!tour.includes(city)) extend([...tour, city], sofar + from[city]);
  }
  extend([0], 0);
  return best;
}

function trailMarks(tau, places) {
  const most = Math.max(...tau.flat());
  return tau.flatMap((row, i) => row.slice(0, i).map((amount, j) => (amount < most / 50 ? "" :
    `<path style="stroke:var(--box);opacity:.3;stroke-width:${(16 * amount) / most}" d="M${places[i]}L${places[j]}"/>`)));
}

export function build(figure, { obvious, cities: first }) {
  let [ants, asked, seed, waiting] = [null, null, 0, "Press Send the ants, or drag a city."];

  function send() {
    if (obvious || asked || ants) return;
    const question = {
      cities: cities.map((city) => city.value), seed,
      show(answer) { // null if the search failed
        if (asked !== question) return;
        [ants, asked, waiting] = [answer, null, "Press Send the ants to try again."];
        figure.redraw();
      },
    };
    [asked, waiting] = [question, "The ants are walking…"];
    if (!figure.ask("araco-cities", question)) [asked, waiting] = [null, "The ants need Python. Open this figure's chapter."];
    figure.redraw();
  }

  function forget() {
    [ants, asked, waiting] = [null, null, "Let go to send the ants."];
    figure.redraw();
  }

  const cities = first.map((value, i) => figure.adopt(createCity({
    name: String.fromCharCode(65 + i), value, size: MAP_SIZE, onMove: forget, onDrop: send,
  })));
  if (!obvious) {
    figure.button("Send the ants", () => {
      seed += 1;
      forget();
      send();
    });
  }
  figure.button("Put the cities back", () => {
    cities.forEach((city, i) => city.set(first[i]));
    send();
  });

  function draw(width) {
    const across = Math.min(width - 36, 480);
    const [left, top, bottom] = [(width - across) / 2, 44, 44 + (across * MAP_SIZE[1]) / MAP_SIZE[0]];
    const [x, y] = [scale([0, MAP_SIZE[0]], left, left + across), scale([0, MAP_SIZE[1]], bottom, top)];
    cities.forEach((city) => city.place(x, y));
    const places = cities.map((city) => city.at);
    const d = cities.map(({ value: [a, b] }) => cities.map(({ value }) => Math.hypot(value[0] - a, value[1] - b)));
    const [shortest, tour] = [shortestTour(d), obvious ? nearestFirst(d) : ants?.tour];
    const least = tourLength(shortest, d);

    let says = waiting;
    if (tour) {
      const found = tourLength(tour, d);
      const excess = (100 * (found - least)) / least;
      const whose = obvious ? "Going from A to the nearest city each time gives a tour of"
        : `The best of the ants' ${ants.walked} tours has`;
      says = `${whose} length ${found.toFixed(1)}. ` + (excess > 1e-9
        ? `The shortest is ${least.toFixed(1)}, so that is ${excess < 1 ? "under 1" : Math.round(excess)}% too long.`
        : "That is the shortest there is.");
    }
    const key = (at, kind, words) => line([[at, 9], [at + 22, 9]], kind) + label([at + 27, 13], words, "", "start");
    return {
      height: bottom + 24,
      says,
      sums: ants ? [[ants.whose]] : [],
      marks: [
        key(left - 14, "path", obvious ? "nearest city first" : "the ants' best"),
        key(left + 136, "next", "the shortest"),
        block([left - 16, top - 16], [left + across + 16, bottom + 16], "frame"),
        ants ? trailMarks(ants.tau, places) : "",
        tour ? `<path class="path" style="stroke-width:3" d="M${tour.map((city) => places[city]).join("L")}z"/>` : "",
        polygon(shortest.map((city) => places[city]), "next"),
      ],
    };
  }
  const hint = obvious ? "Drag a city, or move it with the arrow keys."
    : "Drag a city, and let go. The wider a road's band, the more pheromone it ends with.";
  return { hint, draw, choose: () => undefined }; // a city moves only by its own handle
}
