# %% [markdown]
# # From the right box: Tables 2, 4 and 5
#
# [The paper](../book/bibliography.md) says that ARACO needs about half the iterations of RACO, the
# colony of [Chen, Zhou and Luo, 2017](../book/bibliography.md). If we build both from its text,
# with [a few departures](../book/departures.md), do we get its numbers?
#
# Its first experiments start from a box that holds the optimum. Here is the comparison of its
# Figure 3, with our runs beside its own. The thin line across the end of each of our bars is
# [a 95% interval](09_laboratory.ipynb), unless too few runs succeeded to give one.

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

from araco_edu.experiments import tables
from araco_edu.experiments.scorecard import rerun, stored_scores
from araco_edu.views.charts import reproduction, verdicts

# %% tags=["hide-input"]
# Table 2, as a chart and cell by cell.
table2 = stored_scores(2)
reproduction.araco_and_raco(table2)
verdicts.scores(table2, verdicts.protocol(table2), folded=True)

# %% [markdown]
# These are four bowls in ten variables, and Rosenbrock's curved valley. You can see each in
# [the gallery](../book/gallery.md). A run succeeds when its best value $f$ is very close to the
# known minimum $f^*$:
#
# $$
# |f - f^*| < 10^{-10} \tag{15}
# $$
#
# The bowls match closely. Rosenbrock does not. Our ARACO fails there in every run, and the paper's
# fails only in some. [The scorecard](13_scorecard.ipynb) finds out why ours fails.
#
# ## How we judge a match
#
# A **cell** is one algorithm on one problem from one box. We ran each cell as many times as the
# paper did, and stored every run. Each cell gets a **verdict**:
#
# - **reproduced**, if our iterations are within 1.5× of the paper's, and our success rate is within
#   15 percentage points of its rate;
# - **worse**, if we are slower, or succeed less often, by more than those margins;
# - **better**, if it is not worse, and we are quicker, or succeed more often, by more than those
#   margins.
#
# For example, if the paper has 90 iterations, then anything from 60 to 135 is within 1.5×.
#
# "Better" is not praise. Like "worse", it means that our program differs from the authors'.
#
# The paper calls its counts "function evaluations", but for ARACO and RACO they are iterations. Our
# tables add the objective calls, which [the race](14_fair_race.ipynb) will need.
#
# You need not trust our stored runs. Run this cell, and your own computer makes five runs for each
# of ten cells of the tables. It prints their iterations beside the paper's, and stops with an error
# if they disagree. In a browser, allow half a minute.

# %% tags=["run"]
bowls = [cell for cell in tables.cells("2") if cell.function != "rosenbrock"]
for cell in [*bowls, tables.cell(4, "hartmann3 n=3 ARACO"), tables.cell(5, "sphere n=6 RACO")]:
    fresh = rerun(cell, runs=5)
    print(f"{cell.key}: {fresh.ours.value:.0f}, paper {fresh.paper:.0f}")
    assert fresh.verdict == "reproduced" and abs(fresh.ours.value / fresh.paper - 1) <= 0.25

# %% [markdown]
# ## Table 4: smaller problems, with traps
#
# Most of these have fewer variables, but several have local minima. The test of success is looser
# than Eq. 15. A run must come within 0.0001 of the minimum, plus 0.01% of the minimum's own size:
#
# $$
# |f - f^*| < 10^{-4}\,|f^*| + 10^{-4} \tag{16}
# $$

# %% tags=["hide-input"]
# Table 4, as a chart and cell by cell. The paper's Figure 4 shows the first five.
table4 = stored_scores(4)
reproduction.araco_and_raco(table4)
verdicts.scores(table4, verdicts.protocol(table4), folded=True)

# %% [markdown]
# ## Look inside a bar
#
# On the Shekel functions, RACO's bars are shorter, so it seems the better colony. Is it? Here you
# can run a cell yourself, on new seeds, and see each run. The grey band holds the counts within
# 1.5× of the paper's.

# %% tags=["hide-input"]
# Experiment: the runs behind one cell.
from araco_edu.views.lessons.right_box import experiment

experiment()

# %% [markdown]
# So read the success rate before the iterations. On the Shekel functions ARACO takes longer than
# RACO, and gets there every time. That is the paper's point about expansion. It holds for our
# version of the rule, which [reopens every variable](07_expansion.ipynb).
#
# Two of the paper's results do not hold for us. On Griewank and Hartmann 6, both of our colonies
# fail much more often than the paper's.
#
# ## Table 5: beside other ant methods
#
# This table repeats most of its problems from Table 4, with other rivals. Here is its Figure 5.

# %% tags=["hide-input"]
# Table 5, as a chart and cell by cell.
table5 = stored_scores(5)
reproduction.araco_and_raco(table5)
verdicts.scores(table5, verdicts.protocol(table5), folded=True)

# %% [markdown]
# Look at ARACO's shortest bars: B2, Goldstein-Price, and Martin and Gaddy. All three count as
# reproduced, yet each time our bar is longer than the paper's. Luck would make some of ours
# shorter. Keep that in mind for [the next chapter](11_wrong_box.ipynb).
#
# Does ARACO really escape Shekel's traps as often as we say? Run this cell to check.

# %% tags=["run"]
shekel = rerun(tables.cell(5, "shekel5 n=4 ARACO"), runs=12)
print(f"Twelve fresh runs of ARACO on Shekel 5: {shekel.success.value:.0f}% succeed")
assert shekel.verdict != "worse" and shekel.success.value >= 85

# %% [markdown]
# ## Summary
#
# - On smooth bowls, the paper's counts hold, and ARACO takes about half of RACO's iterations.
# - Expansion does raise the success rate where there are a few deep traps.
# - We fall short in a long curved valley, and among many similar traps.
#
# `araco reproduce --table 2 4 5` makes this chapter's stored runs again.
