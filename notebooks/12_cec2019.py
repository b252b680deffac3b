# %% [markdown]
# # Hard problems: Tables 9 and 10
#
# The paper ends with ten hard functions from a contest, the CEC 2019 "100-Digit Challenge"
# ([Price and others, 2018](../book/bibliography.md)). It reports that ARACO beats four other
# methods on most of them. Were they all solving the same problems?
#
# Every function's minimum is 1, so we plot the **error**, $f - 1$, after a fixed number of
# iterations. Further left is better. This is the comparison of the paper's Figure 7, with two sets
# of our own runs.

# %% tags=["setup"]
# Set-up: run this cell first.
try:
    from araco_edu import require_release

    require_release("0.4")
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

import numpy as np

from araco_edu import problems
from araco_edu.experiments import tables
from araco_edu.experiments.scorecard import rerun, stored_scores
from araco_edu.views.charts import reproduction, verdicts
from araco_edu.views.charts.table import table

# %% tags=["hide-input"]
# Table 9, as a chart.
plain, shifted = stored_scores(9), stored_scores("9-shifted")
reproduction.cec_rivals(plain, shifted)

# %% [markdown]
# ## Two versions of one suite
#
# As the paper's Table 8 prints them, seven of the functions have their optimum at or beside the
# very middle of the box, and their ripples line up with the axes. The contest's own code
# **shifts** those seven, so that the optimum is somewhere else, and **rotates** them, so that the
# variables are tangled together:
#
# $$
# f_{\text{contest}}(x) = f\big(M\,(x - o)\big)
# $$
#
# Here $o$ is the shift: the place to which the optimum moves. $M$ is a matrix that turns the
# landscape around that place, and in the contest it also rescales it. Try each change by itself, on
# a few short runs of Rastrigin in ten variables.

# %% tags=["hide-input"]
# Experiment: shift and rotate.
from araco_edu.views.lessons.contest import experiment

experiment()

# %% [markdown]
# ## Table 9, as printed
#
# A cell is **reproduced** here if our error is within 2× of the paper's, or if both are under 0.01.
# Rastrigin, Griewank, Schwefel and Schaffer land close to the paper's figures.

# %% tags=["hide-input"]
# Table 9, cell by cell.
verdicts.scores(plain, f"{plain[0].runs} runs of {tables.CAPS['9']} iterations", folded=True)

# %% [markdown]
# Run this cell to check two of them on your own computer. These are long runs, so in a browser it
# may take a minute.

# %% tags=["run"]
for name, runs in ("schwefel", 2), ("rastrigin", 6):
    fresh = rerun(tables.cell(9, f"cec2019_{name} n=10 ARACO"), runs)
    print(f"{name}, on {runs} fresh runs: {fresh.verdict}")
    assert fresh.verdict == "reproduced"

# %% [markdown]
# Ackley counts as reproduced too, but that means little. Far from its optimum it is an almost flat
# plain, so even a run that finds nothing ends within 2× of the paper's error. Nearly all our runs
# end on that plain, and the paper's do better.
#
# The one "worse" cell is the inverse Hilbert problem, which asks for the inverse of a small matrix.
# Its landscape is a very narrow diagonal valley. The matrix's **condition number** says how much
# longer the valley is than it is wide.

# %%
hilbert = 1 / (np.arange(4)[:, None] + np.arange(4) + 1)
problem = problems.get("cec2019_inverse_hilbert")
print(f"condition number: {np.linalg.cond(hilbert):,.0f}")
print(f"f with every variable at 0: {problem(np.zeros(16)):.0f}")

# %% [markdown]
# Our colony is slow in any such valley. Here it ends far above the height that you get by setting
# every variable to 0.
#
# We cannot explain how the paper did so well here, nor why we are so far *ahead* of it on four
# other functions. Small differences in how these functions were coded could cause either.
#
# ## Table 9, on the contest's suite
#
# We also ran ARACO on the organisers' own code, by way of the package `minionpy`. One function that
# is not shifted changes too: their Chebyshev differs from the paper's formula in its last two
# terms.

# %% tags=["hide-input"]
# Table 9 on the contest's suite, cell by cell.
verdicts.scores(shifted, "The contest's suite", folded=True)

# %% [markdown]
# Rastrigin, Schwefel and Schaffer are now much harder, and no longer match. That suggests that the
# paper ran ARACO on the functions as it printed them, with no shift or rotation.
#
# The paper did not run the rivals. It quotes their figures from
# [Abdullah and Ahmed, 2019](../book/bibliography.md), and we cannot tell which version those were
# measured on. So we count ARACO's wins on both versions.

# %% tags=["hide-input"]
# Count the wins.
rivals = [row for row in tables.paper_rows("9") if row["algorithm"] != "ARACO"]


def wins(scores, value):
    return sum(
        all(
            value(each) < float(row["mean_best"])
            for row in rivals
            if row["function"] == each.cell.paper["function"]
        )
        for each in scores
    )


rows = [
    ["the paper's", wins(plain, lambda each: each.paper)],
    ["ours, as printed", wins(plain, lambda each: each.ours.value)],
    ["ours, on the contest's suite", wins(shifted, lambda each: each.ours.value)],
]
table(rows, ["ARACO", "wins"], f"Functions, out of {len(plain)}, on which it beats all four rivals")

# %% [markdown]
# ARACO stays competitive either way. But this table gives every method the same number of
# *iterations*, and one of ARACO's holds hundreds of objective calls. It is not a race on equal
# terms.
#
# ## Table 10: ten times as long
#
# The paper also lets ARACO run on, with no rivals. These are the functions as printed.

# %% tags=["hide-input"]
# Table 10, cell by cell.
longer = stored_scores(10)
verdicts.scores(longer, f"{longer[0].runs} runs of {tables.CAPS['10']:,} iterations", folded=True)

# %% [markdown]
# More time helps on most functions, but hardly at all on the inverse Hilbert problem or Ackley. The
# calls grow by more than the iterations do, because a stalled colony keeps raising $k$, and each
# round then has more ants.
#
# ## Summary
#
# - On the functions as printed, we match several of the paper's figures closely.
# - The contest's versions of some are much harder for ARACO. On Rastrigin, rotation hurts most.
# - Before you compare with published figures, check that the problems are the same.
#
# `araco reproduce --table 9 9-shifted 10` makes these runs again. Table 10 is by far the slowest.
