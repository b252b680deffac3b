"""The engine's main loop. Each step calls one of the files beside it."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from .acceleration import accelerate, starting_deltas
from .adjustment import adjust, decide, peaks, pull
from .arrays import Evaluate, Floats
from .colony import run_colony
from .expansion import expand, is_progress, limit_spacing
from .grid import make_grid, spacing
from .settings import Settings
from .step import Step


def search(
    evaluate: Evaluate,
    domain: Floats,
    bounds: Floats,
    s: Settings,
    rng: np.random.Generator,
    record: bool = False,
) -> Iterator[Step]:
    """Yield one Step an iteration, for as long as the caller asks."""
    n, k = len(domain), s.k
    delta1, delta2 = starting_deltas(n, s)
    e, first_h = np.ones(n), spacing(domain, k)
    best_f = reference = math.inf
    t = stall = routes = 0

    for nit in itertools.count(1):
        # 1. Lay the grid.
        grid = make_grid(domain, k)

        # 2, 3. Send out the random routes, then the ants.
        trail = run_colony(evaluate, grid, s, rng, record)
        routes += trail.routes

        # 4. Keep the best so far, and the grid step at which it was found.
        improved = nit == 1 or trail.f < best_f
        if improved:
            best_x, best_f, best_h = trail.x, trail.f, spacing(domain, k)
        t = 0 if improved else t + 1

        # 5. Count the iterations without real progress.
        notes = {"reference": reference, "since_best": t, "best_h": best_h}
        if is_progress(best_f, reference, s):
            reference, stall, e = best_f, 0, np.ones(n)
        else:
            stall += 1

        # 6. Move or shrink each variable's domain.
        r = peaks(trail.tau)
        moves = decide(r - 1 if s.edges_from_zero else r, k, s.theta)
        if s.acceleration and s.accelerate_first:
            delta1, delta2 = accelerate(delta1, delta2, k, r, moves, s)
        delta3 = s.delta3_ratio * delta2
        next_domain = adjust(domain, k, r, moves, delta1, delta2, delta3)
        if s.pull:
            next_domain = pull(next_domain, grid[np.arange(n), r - 1], moves, s.pull)

        # 7. Accelerate, unless that came first.
        next_deltas = delta1, delta2
        if s.acceleration and not s.accelerate_first:
            next_deltas = accelerate(delta1, delta2, k, r, moves, s)

        # 8. Refine the grid when new bests have dried up.
        refined = s.refinement and t == s.refine_after
        next_k = k + 1 if refined else k

        # 9. Expand when progress has dried up.
        notes |= {"adjusted": next_domain, "deltas": next_deltas, "old_e": e}
        expanded, chosen = s.expansion and stall == s.expand_after, None
        if expanded:
            big_h = limit_spacing(best_h, first_h, s)
            next_domain, e, chosen = expand(next_domain, best_x, big_h, e, next_k, s)
            next_deltas = starting_deltas(n, s)

        notes["unbounded"] = next_domain
        next_domain = next_domain.clip(bounds[:, :1], bounds[:, 1:])  # hard bounds are ours

        # fmt: off
        yield Step(
            nit=nit, routes=routes, nfev=routes, domain=domain, k=k, grid=grid, q=trail.q,
            pheromone=trail.tau, rounds=trail.rounds, x=trail.x.copy(), f=trail.f,
            best_x=best_x.copy(), best_f=best_f, improved=improved, stall=stall, peaks=r,
            moves=moves, delta1=delta1.copy(), delta2=delta2.copy(), delta3=delta3,
            refined=refined, expanded=expanded, chosen=chosen, e=e.copy(),
            next_domain=next_domain.copy(), notes=trail.notes | notes if record else None,
        )
        # fmt: on
        domain, k, (delta1, delta2) = next_domain, next_k, next_deltas
        t, stall = 0 if refined else t, 0 if expanded else stall
