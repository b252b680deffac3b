"""Estimates with 95% intervals. Resampling is seeded, so every interval repeats."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

_Z = 1.959963984540054  # 95% of a normal distribution lies within this many standard deviations


class Estimate(NamedTuple):
    value: float
    low: float
    high: float

    def __format__(self, spec: str) -> str:
        if not math.isfinite(self.value):
            return "none"
        if math.isnan(self.low):
            return f"{self.value:{spec}}"
        return f"{self.value:{spec}} ({self.low:{spec}} to {self.high:{spec}})"


def percent(successes: int, runs: int) -> Estimate:
    """A success rate, with Wilson's interval."""
    if runs < 1 or not 0 <= successes <= runs:
        raise ValueError(f"there cannot be {successes} successes in {runs} runs")
    centre = (successes + _Z**2 / 2) / (runs + _Z**2)
    reach = _Z * math.sqrt(successes * (runs - successes) / runs + _Z**2 / 4) / (runs + _Z**2)
    low = centre - reach if successes > 0 else 0.0
    high = centre + reach if successes < runs else 1.0
    return Estimate(100 * successes / runs, 100 * low, 100 * high)


def resamples(size: int, count: int = 2000, seed: int = 0) -> np.ndarray:
    """Indices for ``count`` samples, each of ``size`` items drawn with replacement."""
    return (np.random.default_rng(seed).random((count, size)) * size).astype(int)


def resampled(values: Sequence[Any] | np.ndarray, statistic: Callable[..., Any]) -> Estimate:
    """A statistic, with a percentile bootstrap interval over the first axis of ``values``.

    The statistic is called with ``axis``, as ``np.mean`` is. The interval's ends are always
    resampled values, so infinite ones are allowed. One value gives no interval.
    """
    data = np.asarray(values, dtype=float)
    if len(data) == 0:
        return Estimate(math.nan, math.nan, math.nan)
    value = float(statistic(data, axis=0))
    if len(data) == 1:
        return Estimate(value, math.nan, math.nan)
    estimates = statistic(data[resamples(len(data))], axis=1)
    low, high = np.quantile(estimates, [0.025, 0.975], method="nearest")
    return Estimate(value, float(low), float(high))


def geometric_mean(ratios: Iterable[float]) -> Estimate:
    """A typical ratio, with an interval that resamples the ratios."""
    return Estimate(*map(math.exp, resampled([math.log(ratio) for ratio in ratios], np.mean)))


def median(values: Sequence[float]) -> Estimate:
    """With an interval between two of the values, if there are the six that 95% needs."""
    ordered, n = sorted(values), len(values)
    if not n:
        return Estimate(math.nan, math.nan, math.nan)
    # The median lies below the i-th value only if i tosses of a coin, or fewer, fall heads.
    tails = accumulate(math.comb(n, i) / 2**n for i in range(n))
    i = sum(tail <= 0.025 for tail in tails) - 1
    ends = (ordered[i], ordered[-1 - i]) if i >= 0 else (math.nan, math.nan)
    return Estimate(float(np.median(ordered)), *ends)
