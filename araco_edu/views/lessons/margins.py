"""The scorecard, with margins of the reader's choosing."""

from collections import Counter
from functools import cache
from itertools import product
from typing import Any

from ...experiments import tables
from ...experiments.gaps import COUNTED
from ...experiments.inferred import reading
from ...experiments.inferred.evidence import INFERRED, PRINTED, Both
from ...experiments.scorecard import (
    COUNT_FACTOR,
    SUCCESS_POINTS,
    VERDICTS,
    judge_count,
    stored_study,
)
from ..charts.reproduction import MARKS
from ..charts.style import HATCHES, panels
from ..controls.parts import Outcome, Slider, progress
from ..controls.plan import Plan

_STUDIES = {PRINTED: tables.study, INFERRED: reading.study}


@cache
def _scores() -> Both:
    """The stored scores. No verdict needs their intervals, which take a page a second to make."""
    both: Both = {name: [] for name in _STUDIES}
    for done, (name, table) in enumerate(product(_STUDIES, COUNTED), 1):
        both[name] += stored_study(_STUDIES[name](table), bootstrap=False)
        progress(done / (len(_STUDIES) * len(COUNTED)))
    return both


def _rejudge(factor: float, points: int) -> Outcome:
    counts = {
        name: Counter(
            judge_count(s.ours.value, s.success.value, s.paper, s.paper_success, factor, points)
            for s in scores
        )
        for name, scores in _scores().items()
    }
    figure, (ax,) = panels(height=2.2)
    left = [0] * len(counts)
    for verdict, hatch in zip(VERDICTS, HATCHES, strict=False):
        widths = [each[verdict] for each in counts.values()]
        style: dict[str, Any] = {"color": MARKS[verdict][1], "hatch": hatch, "edgecolor": "white"}
        ax.barh(list(counts), widths, left=left, label=verdict, **style)
        left = [start + width for start, width in zip(left, widths, strict=True)]
    ax.set(xlabel="cells", ylabel="reading", xlim=(0, left[0]))
    ax.invert_yaxis()
    figure.legend(loc="outside upper center", ncols=3)
    totals = " and ".join(f"{each['reproduced']} {name}" for name, each in counts.items())
    readout = f"Cells reproduced within {factor:g}× and {points} points: {totals}."
    return Outcome(figure, "The cells of each verdict, as a bar for each reading.", readout)


def experiment() -> Any:
    return Plan(
        _rejudge,
        {
            "factor": Slider("Iterations within ×", COUNT_FACTOR, 1.05, 3, 0.05),
            "points": Slider("Success within ±", SUCCESS_POINTS, 0, 50, 5),
        },
        question="Be stricter, and ask for iterations within 1.2× of the paper's. Both readings "
        "will lose cells. What happens to the gap between them?",
        guesses=["It closes", "It stays about the same", "It widens"],
        right=2,
        answer="At 1.2× it widens, because many of the printed reading's matches only just pass. "
        "Now loosen the margins instead. With enough room, nearly every cell passes under either "
        "reading. So a score means little without its margins.",
        then={"factor": 1.2},
    ).show()
