"""Measures the final project's table: what ``patience=20`` saves SCOUT, and what it risks.

    python -m benchmarks.patience

A run has no target, and ends by itself. It has found the optimum if it ends within 1e-4 of it.
Each seed slides the box by up to a quarter of its width, so the optimum is not in the middle.
"""

import numpy as np
from tabulate import tabulate

from araco_edu import SCOUT, minimize, problems
from araco_edu.problems import nist

SEEDS = range(20)
BOWLS_AND_FITS = [("sphere", 5), ("rosenbrock", 2), ("zakharov", 5), ("BoxBOD", 2), ("Rat43", 4)]
DIPS = [("shekel5", 4), ("hartmann6", 6), ("shubert", 2), ("ackley", 5), ("griewank", 2)]


def posed(name, n):
    """The function, its box, and its least value. A fit starts around NIST's first guess."""
    if name in nist.MODELS:
        return nist.excess(name), np.array(nist.boxes(name)[0]), 1
    problem = problems.get(name, n)
    return problem, np.array(problem.domain), problem.minimum


def measure(name, n, patience, seeds=SEEDS):
    """Median calls, the runs that found the optimum, and those that missed but claim success."""
    fun, box, least = posed(name, n)
    runs = []
    for seed in seeds:
        rng = np.random.default_rng(seed)
        slid = box + rng.uniform(-0.25, 0.25, (n, 1)) * np.ptp(box, axis=1, keepdims=True)
        options = {"settings": SCOUT, "rng": rng, "patience": patience, "vectorized": True}
        runs.append(minimize(fun, slid, **options))
    missed = [run for run in runs if run.fun > least + 1e-4]
    calls = round(np.median([run.nfev for run in runs]))
    return calls, len(runs) - len(missed), sum(run.success for run in missed)


if __name__ == "__main__":
    rows = [[*each, *measure(*each, None), *measure(*each, 20)] for each in BOWLS_AND_FITS + DIPS]
    columns = ["calls", "found", "missed, but success"]
    print(tabulate(rows, ["problem", "n", *columns, *(f"20: {each}" for each in columns)]))
