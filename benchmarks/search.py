"""Speed and memory: ``python -m benchmarks.search``. First, pip install modcma.

Times depend on the machine, so the contenders take turns, and it is the ratios that count.
"""

import math
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from araco_edu import ARACO, LEAN, SCOUT, Result, ScoutSettings, Settings, minimize
from araco_edu.experiments.race.libraries import import_cma
from araco_edu.experiments.report import text_table
from araco_edu.problems.functions import sphere

TARGET, BOX = 1e-10, [(-3.0, 7.0)] * 10


def _colony(settings: Settings | ScoutSettings, seed: int) -> tuple[float, int]:
    result = minimize(sphere, BOX, settings=settings, rng=seed, target=TARGET, vectorized=True)
    return result.fun, result.nfev


def _cma_es(seed: int) -> tuple[float, int]:
    start = np.random.default_rng(seed).uniform(-3, 7, len(BOX))
    strategy = import_cma().CMAEvolutionStrategy(start, 2.5, {"seed": seed + 1, "verbose": -9})
    while strategy.best.f > TARGET:
        points = strategy.ask()
        strategy.tell(points, sphere(np.array(points)).tolist())
    return strategy.best.f, strategy.countevals


def _compiled_cma_es(seed: int) -> tuple[float, int]:
    """Its docs' own ``fmin`` and first step size, with the active update, as pycma has."""
    from modcma import c_maes

    c_maes.utils.set_seed(seed + 1)
    start = np.random.default_rng(seed).uniform(-3, 7, len(BOX))
    # It asks for one point at a time, so it gets the quickest sphere for that.
    _, best, calls, _ = c_maes.fmin(lambda x: x @ x, start, 3.0, 10**5, active=True, target=TARGET)
    return best, calls


def _evolution(seed: int) -> tuple[float, int]:
    from scipy.optimize import differential_evolution

    result = differential_evolution(
        lambda x: sphere(x.T),
        BOX,
        seed=seed,
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        callback=lambda intermediate_result: intermediate_result.fun <= TARGET,
    )
    return result.fun, (result.nit + 1) * len(result.population)


CONTENDERS: dict[str, Callable[[int], tuple[float, int]]] = {
    "modcma": _compiled_cma_es,
    "pycma": _cma_es,
    "SciPy's DE": _evolution,
    "ARACO": partial(_colony, ARACO),
    "LEAN": partial(_colony, LEAN),
    "SCOUT": partial(_colony, SCOUT),
}


def time_to_target(seeds: int = 21) -> str:
    seconds: dict[str, list[float]] = {name: [] for name in CONTENDERS}
    calls: dict[str, list[int]] = {name: [] for name in CONTENDERS}
    for contender in CONTENDERS.values():
        contender(0)  # imports and warm-up
    for seed in range(seeds):
        for name, contender in CONTENDERS.items():
            began = time.perf_counter()
            best, count = contender(seed)
            seconds[name].append(time.perf_counter() - began if best <= TARGET else math.inf)
            calls[name].append(count)
    median = {name: np.median(each) for name, each in seconds.items()}
    peer = min(median["modcma"], median["pycma"], median["SciPy's DE"])
    rows = [
        [name, f"{1e3 * t:.1f}", f"{np.median(calls[name]):,.0f}", f"{peer / t:.2f}"]
        for name, t in median.items()
    ]
    return text_table(rows, ["to 1e-10", "ms", "objective calls", "lead over the fastest rival"])


def _measure(run: Callable[[], Result]) -> tuple[float, float, Result]:
    """Seconds (the median of three runs), peak memory in MB, and the result."""
    seconds = []
    for _ in range(3):
        began = time.perf_counter()
        run()
        seconds.append(time.perf_counter() - began)
    tracemalloc.start()
    result = run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return float(np.median(seconds)), peak / 1e6, result


def _cost(settings: Settings, n: int, iterations: int) -> list[str]:
    """Milliseconds an iteration, and peak memory in MB."""
    options = {"target": -1, "max_iterations": iterations, "vectorized": True, "rng": 0}
    run = partial(minimize, sphere, BOX[:1] * n, settings=settings, **options)  # type: ignore
    seconds, peak, _ = _measure(run)
    return [f"{1e3 * seconds / iterations:.2f}", f"{peak:.2f}"]


def scaling() -> str:
    cases = [
        (name, settings, n, iterations)
        for name, settings in (("ARACO", ARACO), ("LEAN", LEAN))
        for n in (10, 100, 1000)
        for iterations in (20, 200)
    ]
    cases += [("ARACO", replace(ARACO, k=k), 10, 20) for k in (30, 100, 300)]
    rows = [[name, s.k, n, count, *_cost(s, n, count)] for name, s, n, count in cases]
    return text_table(rows, ["", "first k", "n", "iterations", "ms each", "peak MB"])


def _scout_growth() -> str:
    """A whole search each, since SCOUT's iterations grow dearer as its memory fills."""
    rows = []
    for n in 2, 5, 10, 20, 21, 50, 100, 200:
        box = BOX[:1] * n
        run = partial(minimize, sphere, box, settings=SCOUT, target=TARGET, vectorized=True, rng=0)
        seconds, peak, result = _measure(run)
        calls = f"{result.nfev:,}" if result.success else "not solved"
        rows.append([n, result.nit, calls, f"{1e3 * seconds:.0f}", f"{peak:.2f}"])
    return text_table(rows, ["SCOUT to 1e-10: n", "iterations", "calls", "ms", "peak MB"])


if __name__ == "__main__":
    print(time_to_target(), end="\n\n", flush=True)
    print(scaling(), end="\n\n", flush=True)
    print(_scout_growth())
