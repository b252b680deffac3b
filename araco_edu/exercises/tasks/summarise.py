"""Chapter 9: a success rate and a median."""

import random
import statistics
from collections.abc import Sequence

from ..checking.cases import Cases, whole
from ..checking.task import Mistakes, by_cases


def summarise(counts: Sequence[int | None]) -> tuple[float, float]:
    """The success rate in percent, and the median count of the runs that succeeded."""
    won = [count for count in counts if count is not None]
    return 100 * len(won) / len(counts), float(statistics.median(won) if won else "nan")


def cases() -> Cases:
    for counts in [[10, None, 20, 90], [40, 7, None, None, 9, 12], [5, 30, 6], [None, 8], [4]]:
        yield (counts,)
    yield ([3, 3, 3, None, 9, 20],)
    rng = random.Random(9)
    for _ in range(25):
        runs = range(whole(rng, 1, 14))
        some = [whole(rng, 1, 500) if rng.random() < 0.7 else None for _ in runs]
        yield ([*some, whole(rng, 1, 500)],)


def _won(counts: list[int | None]) -> list[int]:
    return [count for count in counts if count is not None]


MISTAKES: Mistakes = [
    ("share for percent", "Give the rate in percent, from 0 to 100.",
     lambda counts: (summarise(counts)[0] / 100, summarise(counts)[1])),
    ("mean for median", "That is the mean. The median is the middle value.",
     lambda counts: (summarise(counts)[0], statistics.fmean(_won(counts)))),
    ("failures count as 0", "Leave the failed runs out of the median. Do not count them as 0.",
     lambda counts: (summarise(counts)[0], statistics.median(c or 0 for c in counts))),
    ("no halfway",
     "With an even number of successes, the median is halfway between the middle two.",
     lambda counts: (summarise(counts)[0], statistics.median_high(_won(counts)))),
]  # fmt: skip
TASK = by_cases(summarise, "09_laboratory", cases(), MISTAKES)
