"""The runs behind one cell."""

from functools import cache
from typing import Any

from ...experiments import tables
from ...experiments.report import number
from ...experiments.scorecard import COUNT_FACTOR, score
from ...experiments.study import Row
from ..charts.style import BLUE, GREY, INK, RED, panels
from ..controls.parts import Choice, Outcome, Slider, progress
from ..controls.plan import Plan

PROBLEMS = [
    ("Shekel 10", "shekel10 n=4"),
    ("Branin", "branin n=2"),
    ("Easom", "easom n=2"),
    ("Goldstein-Price", "goldstein_price n=2"),
    ("Hartmann 3", "hartmann3 n=3"),
    ("Rosenbrock", "rosenbrock n=2"),
]
FIRST_SEED = 100  # the stored runs end at 99


@cache
def _run(key: str, seed: int) -> Row:
    return tables.cell(4, key).run(seed)


def _one_cell(problem: str, colony: str, runs: int) -> Outcome:
    key, rows = f"{problem} {colony}", []
    for i in range(runs):
        rows.append(_run(key, FIRST_SEED + i))
        progress((i + 1) / runs)
    found = score(tables.cell(4, key), rows)

    figure, (ax,) = panels(height=3)
    ax.axhspan(found.paper / COUNT_FACTOR, found.paper * COUNT_FACTOR, color=GREY, alpha=0.2, lw=0)
    ax.axhline(found.paper, color=INK, linewidth=1, label="the paper's mean")
    for success, marker, colour, label in (1, "o", BLUE, "succeeded"), (0, "X", RED, "gave up"):
        places = [i for i, row in enumerate(rows, 1) if row["success"] == success]
        counts = [rows[i - 1]["iterations"] for i in places]
        ax.plot(places, counts, marker, color=colour, label=label)
    ax.set(xlabel="run", ylabel="iterations", xlim=(0.5, runs + 0.5), ylim=(0, None))
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    figure.legend(loc="outside upper center", ncols=3)
    readout = (
        f"{key}: {found.success.value:.0f}% succeed (the paper has {found.paper_success:.0f}%). "
        f"Their mean iterations: {number(found.ours.value)} (the paper has {found.paper:.0f}). "
        f"Verdict on these runs: {found.verdict}."
    )
    return Outcome(figure, "The iterations of each run, beside the paper's mean.", readout)


def experiment() -> Any:
    return Plan(
        _one_cell,
        {
            "problem": Choice("Problem", PROBLEMS),
            "colony": Choice("Colony", ["ARACO", "RACO"]),
            "runs": Slider("Runs", 5, 1, 20),
        },
        question="On Shekel 10, RACO's bar is shorter than ARACO's. What will its runs look "
        "like, one by one?",
        guesses=["All quick", "Some quick, and the rest never arrive", "All slow, but they arrive"],
        right=1,
        answer="A bar counts only the runs that succeeded. RACO is quick when it happens to start "
        "in the deepest well, and otherwise never arrives. Now add runs one at a time, and see how "
        "many a verdict needs before it settles.",
        then={"colony": "RACO"},
    ).show()
