# %% [markdown]
# # From the wrong box: Table 7
#
# Here is the test that ARACO was made for. If the box misses the optimum, by a little or by a lot,
# does the colony still find it? And does our copy take as long as the authors' did?
#
# The paper tries each of its functions of two variables from five boxes, which this map shows.
# Every function has an optimum within a few units of the cross.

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

from statistics import geometric_mean

from araco_edu.experiments import claims, tables
from araco_edu.experiments.inferred import evidence, reading, switches
from araco_edu.experiments.scorecard import rerun, stored_scores
from araco_edu.views.charts import reproduction, verdicts
from araco_edu.views.charts.table import table

# %% tags=["hide-input"]
# The five boxes.
reproduction.wrong_boxes()

# %% [markdown]
# The colony does find the optimum, even from far away. Here is the paper's Figure 6, which starts
# every function from box 1, with our runs beside its own. For now, our ARACO stops as soon as it is
# close to $f^*$, by [Eq. 16](10_right_box.ipynb).
#
# Our ARACO's bars are seldom the same length as the paper's. This chapter finds out why.

# %% tags=["hide-input"]
# Box 1 as a chart, and the whole table cell by cell.
table7 = stored_scores(7)
reproduction.araco_and_raco([each for each in table7 if each.cell.box == "1"])
verdicts.scores(table7, verdicts.protocol(table7), folded=True)

# %% [markdown]
# ## The first clue: six counts that are too small
#
# The paper gives a new stop rule for this table. Stop when the grid step $h$ of every variable is
# tiny:
#
# $$
# \max_i h_i < 10^{-5} \tag{18}
# $$
#
# The text caps $\Delta_2$ at 0.15. So a shrink cuts at most 15% from each side, and the box keeps
# at least 70% of its width in each iteration.
#
# That is a speed limit. Start from a box's grid step, and count how often you must multiply it by
# 0.7 to get below $10^{-5}$. No run can stop sooner, even if its box never has to move. Yet six of
# the paper's counts are smaller.

# %%
for cell in evidence.too_quick():
    least = evidence.fewest_iterations(cell)
    print(f"{cell.label}: {least} at least, paper {cell.paper['count']}")

# %% [markdown]
# No luck with seeds can do that. The program behind the table must differ from the text, in how
# fast it shrinks or in when it stops.
#
# ## The second clue: only ARACO is slow
#
# Take Zakharov, a smooth bowl with no traps to blur the count. We stop each colony once its grid is
# fine, by Eq. 18, and it is also close to $f^*$, by Eq. 16.
#
# This cell makes five runs from each of the five boxes. For each box it prints our iterations
# divided by the paper's, so 1.00 is a perfect match. Run it to check us.

# %% tags=["hide-input", "needed"]
# How we run a row of the table, and compare it with the paper.
row = [cell for cell in tables.cells("7") if cell.function == "zakharov"]


def against_the_paper(cells, colony):
    fresh = [rerun(cell, runs=5) for cell in cells if cell.algorithm == colony]
    ratios = [each.ours.value / each.paper for each in fresh]
    print(f"{colony}, ours ÷ paper:", *(f"{ratio:.2f}" for ratio in ratios))
    return geometric_mean(max(ratio, 1 / ratio) for ratio in ratios)


# %% tags=["hide-input", "run"]
# Five fresh runs on Zakharov from each box, as printed.
printed = [reading.with_settings(cell, cell.settings) for cell in row]
assert against_the_paper(printed, "RACO") <= 1.15
assert against_the_paper(printed, "ARACO") > 1.3

# %% [markdown]
# RACO fits in all five boxes. ARACO is slow in all five, as it was on the small problems of
# [the last chapter](10_right_box.ipynb). So suspect what ARACO adds to RACO:
# [acceleration](06_acceleration.ipynb).
#
# ## Three suspects
#
# Each is a small change, of the kind that creeps in between a program and its description.
#
# 1. **The cap.** $\Delta_2$ stops growing at 0.2. The text says 0.15.
# 2. **The order.** Accelerate first, then adjust the box with the new values. The text has those
#    two steps the other way round, so each increase takes effect one iteration later.
# 3. **The edges.** With $r$ counted from 1, the right edge of the grid is one point wider than the
#    left. Count $r$ from 0, and the left is the wider. The text allows either. This change also
#    affects RACO, and it was RACO's cells that suggested it.
#
# Each dot below is one of ARACO's cells on a smooth function. It lies on the upright line if our
# count equals the paper's. The runs are stored ones, on seeds that played no part in finding the
# suspects.
#
# One number sums up each picture. For each cell, divide the larger of the two counts by the
# smaller. The **typical factor** is the **geometric mean** of those ratios: multiply all $N$ of
# them, and take the $N$th root. It is 1 for a perfect fit, and 2 if we are typically out by a
# factor of two, either way.

# %% tags=["hide-input"]
# Experiment: flip the three switches.
from araco_edu.views.lessons.wrong_box import experiment

experiment()

# %% [markdown]
# Adding the edges to the other two improves the fit in the upper picture, and makes it slightly
# worse in the lower one.
#
# We call the three changes together the **inferred** reading. In code it is `INFERRED`, a
# **preset**: a named set of settings, as `ARACO` and `RACO` are. Everywhere else, this book's ARACO
# is the one that you built. We call it **as printed**, although it departs from the text at an
# expansion, where it [reopens every variable](07_expansion.ipynb).
#
# Here is the Zakharov row again, with all three changes. ARACO's ratios are now much nearer to 1.

# %% tags=["hide-input", "run"]
# Five fresh runs on Zakharov from each box, under the inferred reading.
inferred = [reading.cell(7, cell.key) for cell in row]
for colony in "RACO", "ARACO":
    assert against_the_paper(inferred, colony) <= 1.15

# %% tags=["hide-input"]
# The typical factor for each combination of changes, from the stored runs.
factors = {
    switches.describe(on): [f"{switches.factor(each):.2f}" for each in groups.values()]
    for on, groups in switches.counts().items()
}
print("Typical factors with all three:", " and ".join(factors["cap + order + edges"]))
rows = [[name, *pair] for name, pair in factors.items()]
table(rows, ["changes", *switches.groups()], "Typical factors", fold="Show every combination")

# %% [markdown]
# ## Back to the six
#
# A cap of 0.2 raises the speed limit enough to make the six counts possible. But the box would have
# to shrink at nearly full speed from the start, and most of these boxes must first travel to the
# optimum. So something is still missing.
#
# The six have something else in common. Their minima are not round numbers, so a programmer would
# type in a rounded one, such as $-1.0316$ for the camel's $-1.0316285$. The true minimum is lower
# than that, so a run can get *below* the typed value.
#
# Suppose that the program also stopped whenever it got below $f^*$ rounded to four decimals. We
# call that the **rounded stop**. The last column shows what it does.

# %% tags=["hide-input"]
# The six cells under the inferred reading, without that stop and with it.
without, with_it = reading.under_rule("eq16_and_18"), reading.stored_scores(7)
six = {cell.key for cell in evidence.too_quick()}
rows = [
    [a.cell.label, f"{a.paper:.0f}", f"{a.ours.value:.0f}", f"{b.ours.value:.0f}"]
    for a, b in zip(without, with_it, strict=True)
    if a.cell.key in six
]
table(rows, ["iterations", "the paper", "Eqs. 16 and 18", "or below the rounded f*"])

# %% [markdown]
# With it, all six come close to the paper's counts. So the inferred reading also gives ARACO the
# rounded stop in Table 7.
#
# ## Could we be fooling ourselves?
#
# Try enough switches, and some will fit by chance. We tried about 25 to find these, and
# [21 after that](../book/departures.md), of which only the rounded stop was kept.
#
# The guard is to **choose** on some cells and **judge** on others. The cap and the order were
# chosen on Table 4, and then fitted Table 7 as well. That is our best evidence. The edges and the
# rounded stop are on weaker ground, since the cells that support them also suggested them.
#
# The reading has costs too. It makes the bowls of Table 2 too quick, and it leaves long valleys and
# crowds of traps unexplained, as [the scorecard](13_scorecard.ipynb) shows.
#
# This is an inference from counts. We have not seen the authors' program, and other changes could
# have the same effect. Their code would settle it at once. So would a log of one run. If we are
# right, it will show a box that keeps only 60% of its width in one iteration, which the text never
# allows.
#
# None of this counts against the method. It works without these changes, and with them the paper's
# counts on smooth functions can be reached. It is easy for a text and a program to drift apart by
# a line or two.
#
# ## One finishing line for both
#
# The paper finds ARACO **ahead** of RACO in 87% of this table: it needs fewer iterations, or it
# succeeds where RACO never does.
#
# But in our runs the two colonies stop by different rules. RACO stops when its grid is fine, by
# Eq. 18. The printed ARACO often cannot, because an expansion reopens its box before the grid gets
# that fine. So we stop it when it is close to $f^*$, by Eq. 16. Does ARACO owe its lead to an
# easier finishing line?

# %% [markdown] tags=["predict"]
# **Predict first.** Stop both colonies by Eq. 16 alone. What happens to the share of the
# table in which ARACO is ahead?
#
# - (a) It rises
# - (b) It stays the same
# - (c) It falls

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** Eq. 18 makes RACO go on shrinking its box long after it has found the answer. Eq. 16 lets
# it off those iterations.
#
# </details>


# %% tags=["hide-input"]
# The claim under each stop rule, and the size of ARACO's lead.
def standing(scores):
    ahead = claims.ahead_in_table7(scores).ours.value
    return f"{ahead:.0f}%\nby {evidence.lead(scores).value:.1f}×"


rows = [[line, *map(standing, both.values())] for line, both in evidence.finishing_lines().items()]
caption = "Where ARACO is ahead, and RACO's iterations ÷ ARACO's where both ever succeed"
table(rows, ["stop rule", *evidence.READINGS], caption)

# %% [markdown]
# The claim survives a fair finishing line. When both stop by Eq. 16, the printed ARACO is still
# ahead in 81% of the table. But it wins by less: RACO now takes 1.2 times its iterations, where it
# took 2.7 times.
#
# The share falls to 46% only if both must also reach the fine grid of Eq. 18. The inferred ARACO is
# ahead in 86% or more under every rule, just as the paper says.
#
# ## Summary
#
# - Both colonies can travel a long way from a wrong box. ARACO is usually ahead.
# - Six of the paper's counts are impossible by its text, so its program must have differed.
# - Three small changes give its counts on smooth functions. That is an inference, not a proof.
# - Judge a guess on cells that did not suggest it, and say how many guesses you made.
# - A comparison is fair only if both sides have the same finishing line.
#
# `araco reproduce --table 7 inferred-7 switches stop-rules` makes this chapter's stored runs again.
