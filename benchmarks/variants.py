"""A reader's rule, against ARACO's time: ``python -m benchmarks.variants``."""

import statistics
import time

from araco_edu import ARACO, minimize, problems, textbook, variant
from araco_edu.experiments.report import text_table

OUTSIDE_THE_ANTS = "make_points peak next_box next_deltas is_progress reopen double_one".split()
RULES = [*OUTSIDE_THE_ANTS, "deposit", "find_q", "cost_of", "spin_wheel", "update"]
MOST = 1.3


def seconds(settings, n, seed):
    f, began = problems.get("rosenbrock", n), time.perf_counter()
    minimize(f, f.domain, settings=settings, rng=seed, max_iterations=60, vectorized=True)
    return time.perf_counter() - began


def ratio(name, n):
    """With a copy of the textbook's rule, so that both take the same steps. They take turns."""
    mine = variant(**{name: lambda *given: getattr(textbook, name)(*given)})
    seeds = range(7 if name in OUTSIDE_THE_ANTS else 3)
    return statistics.median(seconds(mine, n, seed) / seconds(ARACO, n, seed) for seed in seeds)


if __name__ == "__main__":
    ratios = {name: [ratio(name, n) for n in (2, 10)] for name in RULES}
    rows = [[name, *(f"{each:.2f}" for each in both)] for name, both in ratios.items()]
    print(text_table(rows, ["rule", "n = 2", "n = 10"]))
    if slow := [name for name in OUTSIDE_THE_ANTS if max(ratios[name]) > MOST]:
        raise SystemExit(f"Over {MOST} times ARACO's time: {', '.join(slow)}")
