"""The record of one iteration. There is no logic here."""

from typing import Any, NamedTuple

from .arrays import Floats, Ints


class Round(NamedTuple):
    """One batch of routes. Round 0 is the random routes."""

    points: Floats  #: Where each route led, one a row.
    values: Floats  #: The function's value there.
    pheromone: Floats  #: The pheromone once the round was over.


class Step(NamedTuple):
    """A snapshot of one iteration. Later iterations never change it."""

    nit: int  #: Iterations so far, this one included.
    routes: int  #: Routes walked so far, repeats included.
    nfev: int  #: Points that have reached the objective so far.

    domain: Floats  #: The box that this iteration searched, (n, 2).
    k: int  #: Gaps in its grid.
    grid: Floats  #: Its grid, (n, k + 1).
    q: float  #: Its pheromone increment Q.
    pheromone: Floats  #: The pheromone after its last round, (n, k + 1).
    rounds: tuple[Round, ...]  #: Every round if they were asked for, or else empty.
    x: Floats  #: This iteration's best point.
    f: float  #: The value there.

    best_x: Floats  #: The best point so far.
    best_f: float  #: The value there.
    improved: bool  #: Whether this iteration found it.
    stall: int  #: Iterations without progress, before any expansion zeroes the count.

    peaks: Ints  #: Each variable's r: where its pheromone is largest, counted from 1.
    moves: Ints  #: Each variable's decision: -1 move left, 0 shrink, 1 move right.
    delta1: Floats  #: The Δ1 that this iteration's adjustment used, for each variable.
    delta2: Floats  #: Likewise Δ2.
    delta3: Floats  #: Likewise Δ3.
    refined: bool  #: Whether k grows by 1 for the next iteration.
    expanded: bool  #: Whether an expansion followed the adjustment.
    chosen: int | None  #: The variable, counted from 0, that the expansion singled out.
    e: Floats  #: Each variable's e, as this iteration leaves it.
    next_domain: Floats  #: The box that the next iteration will search.
    #: With the rounds, what else the working shows. Its keys may change in any release.
    notes: dict[str, Any] | None = None
