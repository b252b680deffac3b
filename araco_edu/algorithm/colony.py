"""One iteration's ants: random routes lay a first trail, then rounds of ants sharpen it."""

import math
from typing import Any, NamedTuple

import numpy as np

from .arrays import Evaluate, Floats
from .pheromone import cost, deposit, draw_spins, increment, roulette
from .settings import Settings
from .step import Round


class Trail(NamedTuple):
    """What the ants leave behind."""

    tau: Floats
    q: float
    x: Floats  # the best point that any of them visited
    f: float
    routes: int
    rounds: tuple[Round, ...]
    notes: dict[str, Any]  # for the working, if the rounds were kept


def run_colony(
    evaluate: Evaluate, grid: Floats, s: Settings, rng: np.random.Generator, record: bool = False
) -> Trail:
    """Send one iteration's routes over the grid. With ``record``, keep every round."""
    n, size = grid.shape
    tau = np.full((n, size), float(s.tau0))
    cells = tau.ravel()  # the same numbers in one row, so that one index names a cell

    # Random routes. The best few deposit.
    columns = (rng.random((s.random_routes, n)) * size).astype(np.intp)
    routes = columns + size * np.arange(n)
    points = grid.take(routes)
    values = evaluate(points)
    chosen = values.argsort(kind="stable")[: s.depositors]
    ranked = values[chosen].tolist()
    best, best_f = routes[chosen[0]], ranked[0]
    gap = ranked[-1] - best_f
    spread = gap if 0 < gap < math.inf else 1.0
    q = increment(cost(best_f, best_f, spread, s.always_shift))  # Eq. 3
    costs = [cost(f, best_f, spread, s.always_shift) for f in ranked]
    amounts = np.array([deposit(q, each, rank) for rank, each in enumerate(costs, 1)])
    np.add.at(cells, routes[chosen].ravel(), amounts.repeat(n))  # Eq. 2
    rounds = [Round(points, values, tau.copy())] if record else []

    # Rounds of ants.
    ants = size - 1 + s.delta_m  # Eq. 12
    all_spins, margin = draw_spins(rng, s.nc_max, ants, n)
    leader, amount, laid = best, amounts.item(0), []
    older, agreed = sum(tau[0].tolist()), False  # older: laid before this leader led
    for spins in all_spins:
        # 1. The ants pick their routes. Once they agree, they pick the same ones again.
        if not agreed:
            agreed = older < margin * amount  # no spin can miss the leader
            routes = roulette(tau, spins)  # Eq. 4
            points = grid.take(routes)
        values = evaluate(points)

        # 2. The best of them may take the lead.
        winner = values.argmin()
        f = values.item(winner)
        if f < best_f or s.reinforce == "round":
            leader, older = routes[winner], sum(tau[0].tolist())
            if f < best_f:
                best, best_f = leader, f
            amount = deposit(q, cost(f, best_f, spread, s.always_shift), 1)

        # 3. Pheromone evaporates, and the leader deposits.
        cells *= 1 - s.rho  # Eq. 5
        older *= 1 - s.rho
        cells[leader] += amount  # Eq. 2
        if record:
            rounds.append(Round(points, values, tau.copy()))
            laid.append(amount)

    notes = {}
    if record:
        notes = {"spread": spread, "costs": costs, "amounts": amounts.tolist(), "laid": laid}
        notes["spins"] = (all_spins[:1, 0].ravel() % 1).tolist()
    walked = s.random_routes + s.nc_max * ants
    return Trail(tau, q, grid.take(best), best_f, walked, tuple(rounds), notes)
