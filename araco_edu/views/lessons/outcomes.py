"""Many runs in a few plain figures, for the chapters that come before confidence intervals."""

from statistics import median

from ...experiments.compare import Comparison

HEADERS = ("solved", "iterations", "calls")


def rows(comparison: Comparison) -> list[list[str]]:
    """For each setting: how many runs succeeded, and the median costs of those."""
    lines = []
    for name, runs in comparison.results.items():
        won = [run for run in runs if run.success]
        costs = [run.nit for run in won], [run.nfev for run in won]
        medians = [f"{median(each):,.0f}" if each else "none" for each in costs]
        lines.append([name, f"{len(won)} of {len(runs)}", *medians])
    return lines
