"""Compare some optimisers on one function over many seeds. The laboratory is built on this."""

import math
from collections.abc import Callable, Mapping
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from ..algorithm.ranges import check_whole
from ..problems.formula import Formula
from ..solver.arguments import Usual, read_boxes, read_limit
from ..solver.boxes import listed
from ..solver.constraints import Constraints
from ..solver.feasibility import TOLERANCE
from ..solver.nearby.judge import ROUNDING
from .comparison import Comparison, summary
from .on_table import compare_on_table
from .race.challenge import Recorder, Terms, entry, too_easy
from .race.own import Own
from .race.suites import PAPER_BUDGET

__all__ = ["Comparison", "compare", "compare_on_table", "summary"]
_ITERATIONS = Usual(300)


def compare(
    fun: Callable[..., Any] | str,
    domain: Any,
    settings: Mapping[str, Any],
    *,
    target: float | None = None,
    runs: int = 10,
    max_iterations: int | None = _ITERATIONS,
    max_evaluations: int | None = None,
    on_run: Callable[[float], Any] | None = None,
    cache: bool = True,
    bounds: Any = None,
    constraints: Any = (),
) -> Comparison:
    """Run each of the named entrants on seeds 0 to ``runs`` − 1.

    A run succeeds if it reaches ``target``. The costs are medians over the runs that do.
    With ``max_evaluations`` and no ``target``, every run spends its calls, and their best values
    are compared.

    Every entrant runs under one referee, who ends a run at the very call that meets the target
    or spends the budget, and restarts an entrant that stops before then. No result depends on
    who else is in the race. A preset, a variant or a function that yields records has its
    iterations counted too. For any other entrant, ``nit`` is 0.

    :param fun: a function, a problem or a formula.
    :param settings: a name for each entrant. An entrant is one of these:

        - A preset, a changed preset or a :func:`~araco_edu.variant`.
        - A rival's name: ``"DE"``, ``"BFGS"``, ``"SLSQP"``,
          ``"ACO_R"`` or ``"random"``, or with the ``peers``
          extra, which the browser lacks, ``"CMA-ES"``, ``"lq-CMA-ES"`` or ``"NEWUOA"``.
        - A relative's name: ``"PSO"``, ``"GA"`` or ``"SA"``. These are the plain particle swarm,
          genetic algorithm and simulated annealing of ``araco_edu.relatives``. They race as
          functions of your own do, and may leave the box.
        - Your own function, ``my_search(f, box, rng)`` or ``my_araco(f, box, iterations, rng)``.
          It gets a list of ``(low, high)`` pairs, a ``random.Random``, and more iterations than
          it can use. Its result is the best point that it gave to ``f``, whatever it returns.
    :param max_iterations: a limit on the iterations of each entrant that has them.
    :param max_evaluations: a limit on each run's objective calls. With neither limit, a run has
        5,000 calls for each variable, and goes on to 300 iterations if it has iterations.
    :param on_run: called after each run with the share of the work that is done.
    :param cache: a preset or a function of yours pays only once for a point that it asks for
        again. Turn that off if the heights are noisy.
    :param bounds: hard limits, as for ``minimize``.
    :param constraints: as for ``minimize``. A point that breaks a bound or a constraint costs a
        call, and never counts as a result. The presets, DE, SLSQP and CMA-ES use their own
        handling, and lq-CMA-ES its own bounds. For any other entrant, ``f`` gives
        1e30 × (1 + the violation) there. That leads it towards feasible points, but it will
        seldom meet an equality.
    """
    check_whole("runs", runs, 1)
    if not isinstance(settings, Mapping):
        raise TypeError('give each entrant a name, as in {"mine": my_araco, "rival": "DE"}')
    if target is None and max_evaluations is None:
        raise TypeError("give a target, or max_evaluations to compare the best values found")
    if target is not None and not (isinstance(target, Real) and float(target) < math.inf):
        raise ValueError(f"target must be the height that counts as success, not {target!r}")
    box, limits, _ = read_boxes(domain, bounds := listed(bounds))
    rows = Constraints(constraints, len(box))
    calls = read_limit("max_evaluations", max_evaluations)
    iterations = read_limit("max_iterations", max_iterations)
    terms = Terms(
        fun=Formula(fun) if isinstance(fun, str) else fun,
        box=box,
        limits=limits if rows or bounds is not None else None,
        constraints=rows,
        target=target,
        budget=calls or PAPER_BUDGET * len(box),
        least_iterations=0 if calls else iterations or 0,
        most_iterations=None if max_iterations is _ITERATIONS else iterations,
        cache=cache,
    )
    entries = {name: entry(name, each, terms) for name, each in settings.items()}
    referees: dict[str, list[Recorder]] = {name: [] for name in entries}
    # Seed by seed, so that a fault in any entrant shows at once.
    for done, (seed, name) in enumerate(product(range(runs), entries), start=1):
        referees[name].append(referee := Recorder(terms))
        referee.run(entries[name][0], box, seed)
        if on_run:
            on_run(done / (runs * len(entries)))

    results = {name: [each.result() for each in row] for name, row in referees.items()}
    cautions = []
    for name, (start, notes) in entries.items():
        cautions += [start.caution(results[name])] if isinstance(start, Own) else []
        cautions += [*notes, too_easy(name, results[name])]
    all_iterate = all(row[0].nit for row in results.values())
    return Comparison(
        results,
        {name: [each.whole_curve() for each in row] for name, row in referees.items()},
        same_iterations=len({row[0].kind for row in referees.values()}) == 1 and all_iterate,
        budget=None if all_iterate and terms.least_iterations else terms.budget,
        cautions=tuple(filter(None, cautions)),
        has_target=target is not None,
        resolution=_resolution([each for row in referees.values() for each in row], bool(rows)),
    )


def _resolution(referees: list[Recorder], has_constraints: bool) -> float:
    """A tiny share of the way down from a typical first point, or else the rounding in f."""
    found = [each for each in referees if math.isfinite(each.best_f)]
    if not found:
        return 0.0
    firsts = [each.rules.first_f if each.rules else each.curve[0][1] for each in found]
    lowest = min(each.best_f for each in found)
    share = 10 * TOLERANCE if has_constraints else 1e-10  # a tolerance can be used up
    return max(share * float(np.median(abs(np.array(firsts) - lowest))), ROUNDING * abs(lowest))
