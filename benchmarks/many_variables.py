"""How many variables a preset handles: ``python -m benchmarks.many_variables [PRESET ...]``.

The function is the sum of (x - 3)², from the box (-5, 5) for each variable, with the default stop
rules. A run is solved, and cut short, once the search itself reaches f < 1e-6. Each preset climbs
the sizes until it solves no run. No answer depends on the machine's speed.
"""

import statistics
import sys
from collections import deque

from araco_edu import minimize
from araco_edu.presets import PRESETS

SIZES = 10, 15, 20, 30, 50, 75, 100, 150, 200, 300
SEEDS = range(5)
GOAL = 1e-6


def run(settings, n, seed):
    """The search's last step, and whether it claimed to have converged."""
    last = deque(maxlen=1)

    def watch(step):
        last.append(step)
        return step.best_f < GOAL

    result = minimize(
        lambda x: ((x - 3) ** 2).sum(axis=1),
        [(-5, 5)] * n,
        settings=settings,
        rng=seed,
        vectorized=True,
        callback=watch,
    )
    return last[0], result.success


def main(names):
    print("preset  variables  solved  median f  median calls  worst f called 'Converged'")
    for name in names or ("ARACO", "RACO", "LEAN", "SCOUT"):
        for n in SIZES:
            runs = [run(PRESETS[name], n, seed) for seed in SEEDS]
            solved = sum(step.best_f < GOAL for step, _ in runs)
            claimed = max((step.best_f for step, success in runs if success), default=None)
            f = statistics.median(step.best_f for step, _ in runs)
            calls = statistics.median(step.nfev for step, _ in runs)
            row = f"{name:6}  {n:9}  {solved} of {len(runs)}  {f:8.1e}  {calls:12,}"
            row += "" if claimed is None else f"  {claimed:.1e}"
            print(row, flush=True)
            if not solved:
                break


if __name__ == "__main__":
    main(sys.argv[1:])
