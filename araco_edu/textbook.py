"""ARACO, an ant colony search for the lowest point of a function, written to be read.

It follows the chapters from top to bottom. To see the whole plan first, read `search`, near the
end. Copy this file anywhere and run it: it needs nothing but Python.

This is the paper's method and no more, so it expects f to return an ordinary, finite number.
For real work use `araco_edu.minimize`. Its engine, `araco_edu.algorithm`, takes the same steps,
but is built for speed and has every setting.
"""

import itertools
import math
import random
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

# The paper's constants.
K = 11  # gaps in the first grid
RANDOM_ROUTES = 100  # routes picked at random, to open an iteration
DEPOSITORS = 30  # how many of those, best first, leave pheromone
ROUNDS = 50  # rounds of ants in an iteration (the paper's nc_max)
DELTA_M = 2  # a round has k + DELTA_M ants
RHO = 0.5  # the share of the pheromone that evaporates in a round
THETA = 0.2  # the share of the grid, at each end, that counts as an edge
DELTA1 = 1.25  # the stretch: grid steps added to each side of a box that moves
DELTA2 = 0.05  # the shrink: the share cut from each side of a box that shrinks
DELTA1_FAST, DELTA1_SLOW, DELTA1_MAX = 0.25, 0.025, 1.75  # how delta1 grows, and how far
DELTA2_FAST, DELTA2_SLOW, DELTA2_MAX = 0.05, 0.005, 0.15  # likewise delta2
REFINE_AFTER = 15  # iterations without a new best before k grows
PROGRESS = 0.1  # the gain that counts as progress: 10%
EXPAND_AFTER = 30  # iterations without progress before the box reopens
H_MIN, H_MAX = 0.1, 1.0  # limits on H, which sets the grid step of a reopened box

# Names for the data below. The first four have one entry for each variable.
Point = list[float]  # its value
Box = list[tuple[float, float]]  # its (low, high)
Route = tuple[int, ...]  # the index of the grid value that an ant picked for it
Trail = list[list[float]]  # its pheromone, tau: an amount for each grid value
Function = Callable[[Any], float]  # f takes a point, and says how high it is


# ---- Chapter 1. The problem ----
def best_of(f: Function, points: list) -> tuple[Any, float]:
    """The point where f is lowest, and the value there."""
    values = [f(x) for x in points]
    lowest = min(values)
    return points[values.index(lowest)], lowest


# ---- Chapter 2. The grid ----
def make_points(low: float, high: float, k: int) -> list[float]:
    """One variable's grid: k equal gaps from low to high, so k + 1 points."""
    h = (high - low) / k  # Eq. 1
    return [low + j * h for j in range(k + 1)]


# ---- Chapter 3. Ants and pheromone ----
def spin_wheel(tau: list[float], u: float) -> int:
    """The index that a spin u, from 0 to 1, lands on. More pheromone is a bigger target."""
    pin = u * sum(tau)  # Eq. 4: lay the amounts end to end, and drop a pin on the line
    reached = 0.0
    for j in range(len(tau)):
        reached += tau[j]
        if reached >= pin:
            return j
    return len(tau) - 1  # only if rounding left the pin just past the end


def update(tau: list[float], rho: float, column: int, amount: float) -> list[float]:
    """One variable's pheromone after a round."""
    new = [(1 - rho) * old for old in tau]  # Eq. 5: everything fades
    new[column] += amount  # Eq. 2: the leader's value gains
    return new


def reinforce(trail: Trail, rho: float, route: Route, amount: float) -> Trail:
    """Every variable's pheromone, once it has faded and one route has added to it."""
    return [list(update(trail[i], rho, route[i], amount)) for i in range(len(trail))]


# ---- Chapter 4. How much pheromone to leave ----
def find_q(cost: float) -> float:
    """Q, the first power of ten above a cost. A route then leaves Q / its own cost."""
    return 10.0 ** (math.floor(math.log10(cost)) + 1)  # Eq. 3


def cost_of(value: float, best_f: float, spread: float) -> float:
    """A route's cost is its value. But Q / cost needs a positive cost, so shift it if need be."""
    return value if best_f > 0 else value - best_f + spread


def deposit(q: float, cost: float, rank: int) -> float:
    """What a route leaves. The best route has rank 1, but the paper goes by cost alone."""
    return q / cost  # Eq. 2


def send_ants(f: Function, box: Box, k: int, rng: Any) -> tuple[Trail, Point, float]:
    """Search one box. Returns the pheromone, the best point that was found, and its value."""
    # Step 1. Lay a grid over the box.
    grid = [make_points(low, high, k) for low, high in box]

    def point(route: Route) -> Point:
        return [grid[i][route[i]] for i in range(len(box))]

    def height(route: Route) -> float:
        return f(point(route))

    # Step 2. Try random routes. The best few lay a first trail.
    routes = [tuple(int(rng.random() * (k + 1)) for _ in box) for _ in range(RANDOM_ROUTES)]
    tried = [(route, height(route)) for route in routes]
    best_few = sorted(tried, key=lambda pair: pair[1])[:DEPOSITORS]
    leader, best_f = best_few[0]
    worst_f = best_few[-1][1]
    spread = worst_f - best_f if worst_f > best_f else 1.0
    q = find_q(cost_of(best_f, best_f, spread))
    trail = [[0.0] * (k + 1) for _ in box]
    for rank, (route, value) in enumerate(best_few, start=1):
        amount = deposit(q, cost_of(value, best_f, spread), rank)
        trail = reinforce(trail, 0, route, amount)  # nothing fades yet

    # Step 3. Rounds of ants follow the trail. The best route so far, the leader, adds to it.
    for _ in range(ROUNDS):
        ants = range(k + DELTA_M)  # Eq. 12
        routes = [tuple(spin_wheel(tau, rng.random()) for tau in trail) for ant in ants]
        route, value = best_of(height, routes)
        if value < best_f:
            leader, best_f = route, value
        trail = reinforce(trail, RHO, leader, deposit(q, cost_of(best_f, best_f, spread), 1))
    return trail, point(leader), best_f


# ---- Chapter 5. Moving and shrinking the box ----
def peak(tau: list[float]) -> int:
    """r, the position of the most pheromone. The paper counts from 1, and so does r."""
    return list(tau).index(max(tau)) + 1


def next_box(
    low: float, high: float, tau: list[float], delta1: float, delta2: float
) -> tuple[float, float]:
    """One variable's next (low, high): shrink if the peak is inside, move if it is in an edge."""
    k, r = len(tau) - 1, peak(tau)
    left = r <= THETA * (k + 1)
    right = r >= (1 - THETA) * (k + 1)
    if not left and not right:
        cut = (high - low) * delta2
        return low + cut, high - cut  # Eqs. 8, 9

    h = (high - low) / k
    centre = low + (r - 1) * h  # where the peak is
    reach = (k / 2 + delta1) * h
    low, high = centre - reach, centre + reach  # Eqs. 6, 7
    delta3 = 2 * delta2
    tail = 2 * reach * delta3  # the trim: a share of the new width, cut from behind
    if left:
        return low, high - tail  # Eq. 10
    return low + tail, high  # Eq. 11


# ---- Chapter 6. Acceleration ----
def next_deltas(delta1: float, delta2: float, r: int, k: int) -> tuple[float, float]:
    """One variable's next (delta1, delta2). The one just used grows, and the other starts again."""
    if r <= THETA * (k + 1) or r >= (1 - THETA) * (k + 1):  # the box moved
        outermost = r == 1 or r == k + 1
        delta1 += DELTA1_FAST if outermost else DELTA1_SLOW
        return min(delta1, DELTA1_MAX), DELTA2
    central = abs(r - (k + 1) / 2) <= 1
    delta2 += DELTA2_FAST if central else DELTA2_SLOW
    return DELTA1, min(delta2, DELTA2_MAX)


# ---- Chapter 7. Getting out of a trap ----
def is_progress(best_f: float, reference: float) -> bool:
    """Is best_f well below `reference`, the value at which progress was last made?"""
    gain = reference - best_f
    return gain > 0 and gain >= PROGRESS * abs(reference)


def reopen(best: float, h: float, e: float, k: int) -> tuple[float, float]:
    """One variable's (low, high) around its best value, which was found with grid step h."""
    big_h = min(max(h, H_MIN), H_MAX)
    reach = k / 2 * DELTA1 * big_h * e
    return best - reach, best + reach  # Eqs. 13, 14


def double_one(e: list[float], box: Box, best_h: list[float], k: int) -> list[float]:
    """Double e for one variable: the one whose width is the largest share of its reopened width."""
    shares = []
    for i, (low, high) in enumerate(box):
        new_low, new_high = reopen(0, best_h[i], e[i], k)
        shares.append((high - low) / (new_high - new_low))
    chosen = shares.index(max(shares))
    return [2 * e[i] if i == chosen else e[i] for i in range(len(e))]


# ---- Chapter 8. The whole loop ----
class Record(NamedTuple):
    """What one iteration found."""

    iteration: int  # counted from 1
    box: Box  # the box that it searched
    k: int  # gaps in its grid
    trail: Trail  # the pheromone that its ants left
    stall: int  # iterations since the last progress
    best_x: Point  # the best point so far
    best_f: float  # the value there


def search(f: Function, box: Box, rng: Any, raco: bool = False) -> Iterator[Record]:
    """ARACO for as long as you ask, or RACO. `rng` is anything with a `random()` method."""
    n, k = len(box), K
    deltas, e = [(DELTA1, DELTA2)] * n, [1.0] * n
    best_f = reference = math.inf
    since_best = stall = 0
    for iteration in itertools.count(1):
        # Steps 1 to 3. Lay a grid, try random routes, and send the ants.
        trail, x, value = send_ants(f, box, k, rng)
        # Step 4. Keep the best so far, and the grid step at which it was found.
        since_best += 1
        if value < best_f:
            best_x, best_f, since_best = x, value, 0
            best_h = [(high - low) / k for low, high in box]
        # Step 5. Count the iterations without progress.
        stall += 1
        if is_progress(best_f, reference):
            reference, stall, e = best_f, 0, [1.0] * n
        yield Record(iteration, box, k, trail, stall, best_x, best_f)  # report, and wait
        # Step 6. Move or shrink the box.
        box = [next_box(*box[i], trail[i], *deltas[i]) for i in range(n)]
        # Step 7. Accelerate. RACO, the older method, lacks this step and step 9.
        if not raco:
            deltas = [next_deltas(*deltas[i], peak(trail[i]), k) for i in range(n)]
        # Step 8. Refine the grid when new bests have dried up.
        if since_best == REFINE_AFTER:
            k, since_best = k + 1, 0
        # Step 9. Reopen the box when progress has dried up.
        if not raco and stall == EXPAND_AFTER:
            e = double_one(e, box, best_h, k)
            box = [reopen(best_x[i], best_h[i], e[i], k) for i in range(n)]
            deltas, stall = [(DELTA1, DELTA2)] * n, 0


if __name__ == "__main__":

    def bowl(x: Point) -> float:
        return (x[0] - 40) ** 2 + (x[1] + 7) ** 2  # lowest at (40, -7), far outside the first box

    for record in search(bowl, [(0, 1), (0, 1)], random.Random(0)):
        if record.best_f < 1e-8:
            break
    print(f"After {record.iteration} iterations, x = {[round(x, 3) for x in record.best_x]}")
