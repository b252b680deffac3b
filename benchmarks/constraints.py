"""SCOUT with constraints, beside SciPy's differential evolution and SLSQP. It can be resumed.

python -m benchmarks.constraints constraints.json
"""

import json
import math
import statistics
import sys
from pathlib import Path

from cec2006 import PROBLEMS

from araco_edu import SCOUT, minimize, problems
from araco_edu.experiments.compare import compare
from araco_edu.experiments.report import text_table

RUNS, CALLS, RIVALS_CALLS = 10, 20_000, 100_000
TUNED_ON = {
    "vessel": problems.PRESSURE_VESSEL,
    "beam": problems.WELDED_BEAM,
    "spring": problems.SPRING,
}


def measure(design):
    """For each method, the call at which each run first came within 0.0001, or inf."""
    given = {"bounds": design.bounds, "constraints": design.constraints}
    target = design.minimum + 1e-4 * abs(design.minimum)
    calls = {"SCOUT": []}
    for seed in range(RUNS):  # a run that has met the target can only end feasible, and no worse
        run = minimize(design.fun, design.bounds, settings=SCOUT, rng=seed, target=target,
                       max_evaluations=CALLS, **given)  # fmt: skip
        assert not run.success or run.fun > design.minimum - 1e-4 * abs(design.minimum)
        calls["SCOUT"].append(run.nfev if run.success else math.inf)
    for name, most in ("DE", RIVALS_CALLS), ("SLSQP", CALLS):
        race = compare(design.fun, design.bounds, {name: name}, target=target, runs=RUNS,
                       max_evaluations=most, **given)  # fmt: skip
        calls[name] = [run.nfev if run.success else math.inf for run in race.results[name]]
    return calls


def main(path):
    done, rows = json.loads(path.read_text()) if path.exists() else {}, []
    for name, design in (TUNED_ON | PROBLEMS).items():
        if name not in done:
            done[name] = measure(design)
            path.write_text(json.dumps(done))
        rows.append([name])
        for calls in done[name].values():
            rows[-1] += [sum(map(math.isfinite, calls)), f"{statistics.median(calls):,.0f}"]
    print(
        text_table(
            rows, ["", "SCOUT solved", "calls", "DE solved", "calls", "SLSQP solved", "calls"]
        )
    )


if __name__ == "__main__":
    main(Path(sys.argv[1])) if sys.argv[1:] else print(__doc__)
