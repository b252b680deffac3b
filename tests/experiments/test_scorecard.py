import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import binomtest

from araco_edu.experiments import claims, tables
from araco_edu.experiments.scorecard import is_ahead, judge_count, judge_value, score
from araco_edu.experiments.statistics import percent, resampled

NAN = math.nan


@pytest.mark.parametrize(
    "count, success, paper, paper_success, verdict",
    [
        (150, 85, 100, 100, "reproduced"),
        (151, 100, 100, 100, "worse"),
        (100, 84, 100, 100, "worse"),
        (66, 100, 100, 100, "better"),
        (100, 86, 100, 70, "better"),
        (10, 50, 100, 100, "worse"),
        (200, 100, 100, 50, "worse"),
        (NAN, 0, NAN, 0, "reproduced"),
        (80, 60, NAN, 0, "better"),
        (NAN, 0, 997, None, "worse"),
        (900, 40, 997, None, "reproduced"),
    ],
)
def test_verdicts_on_counts(count, success, paper, paper_success, verdict):
    assert judge_count(count, success, paper, paper_success) == verdict


@pytest.mark.parametrize(
    "ours, paper, verdict",
    [(5, 3, "reproduced"), (5.1, 3, "worse"), (1.9, 3, "better"), (1.009, 1.0001, "reproduced")],
)
def test_verdicts_on_values(ours, paper, verdict):
    assert judge_value(ours, paper) == verdict


def test_intervals():
    assert percent(8, 10) == pytest.approx((80, 49.02, 94.33), abs=0.01)
    mean, low, high = resampled(np.arange(100), np.mean)  # its standard error is 2.89
    assert (mean, low, high) == pytest.approx((49.5, 43.8, 55.2), abs=0.5)


def test_failed_runs_count_against_success_but_not_iterations():
    runs = [(10, 1), (20, 1), (60, 1), (1000, 0)]
    rows = [{"iterations": nit, "success": won, "calls": 1} for nit, won in runs]
    mean, median = (score(tables.cells(table)[0], rows) for table in "42")
    assert (mean.ours.value, median.ours.value, mean.success.value) == (30, 20, 75)


@pytest.mark.parametrize("table, won", [("2", 1), ("4", 1), ("4", 0), ("9", 1)])
def test_a_score_without_the_bootstrap_lacks_only_its_interval(table, won):
    rows = [{"iterations": n, "best": n, "success": won, "calls": 1} for n in (10, 20, 60)]
    cell = tables.cells(table)[0]
    whole = score(cell, rows)
    lacking = replace(whole, ours=whole.ours._replace(low=NAN, high=NAN))
    assert repr(score(cell, rows, bootstrap=False)) == repr(lacking)


def test_the_papers_own_table_gives_one_more_than_its_87_percent():
    counts = [float(cell.paper["count"] or "nan") for cell in tables.cells("7")]
    ahead = [is_ahead(a, r) for a, r in zip(counts[::2], counts[1::2], strict=True)]
    assert (sum(ahead), len(ahead)) == (62, 70)  # its text counts 61


def test_every_cap_is_above_the_papers_counts():
    for cell in (cell for table in "2457" for cell in tables.cells(table)):
        assert float(cell.paper["count"] or 0) < cell.cap


def made_up(table, araco, raco):
    """Scores in which every run of ARACO, and of RACO, has one (iterations, success)."""
    outcomes = {"ARACO": araco, "RACO": raco}
    rows = {
        name: [{"iterations": n, "success": s, "calls": 1}] for name, (n, s) in outcomes.items()
    }
    return [score(cell, 20 * rows[cell.algorithm]) for cell in tables.cells(table)]


@pytest.mark.parametrize("raco, verdict", [(110, "worse"), (200, "reproduced"), (400, "better")])
def test_the_claim_of_twice_the_speed(raco, verdict):
    claim = claims.twice_as_fast(made_up("2", (100, 1), (raco, 1)))
    assert (claim.ours.value, claim.verdict) == (pytest.approx(raco / 100), verdict)


def test_the_claims_about_table_7_can_fail():
    good, bad = made_up("7", (10, 1), (20, 1)), made_up("7", (10, 0), (20, 1))
    for claim in claims.ahead_in_table7, claims.as_reliable_everywhere:
        assert (claim(good).verdict, claim(bad).verdict) == ("reproduced", "worse")
    assert (len(claims.less_reliable(good)), len(claims.less_reliable(bad))) == (0, 70)


@pytest.mark.parametrize("runs", [1, 5, 20, 100])
def test_wilsons_interval_is_scipys(runs):
    for won in {0, 1, runs // 2, runs}:
        theirs = binomtest(won, runs).proportion_ci(method="wilson")
        assert percent(won, runs)[1:] == pytest.approx([100 * end for end in theirs], abs=1e-12)


@pytest.mark.parametrize("successes, has_interval", [(2, False), (5, False), (6, True)])
def test_a_mean_of_too_few_successes_has_no_interval(successes, has_interval):
    rows = [{"iterations": 10 + i, "calls": 1, "success": i < successes} for i in range(20)]
    ours = score(tables.cell(4, "branin n=2 ARACO"), rows).ours
    assert ours.value == 10 + (successes - 1) / 2
    assert (ours.low < ours.value < ours.high) == has_interval
