# %% [markdown]
# # The scorecard
#
# So, does the paper hold up? In large part. We score it twice: with ARACO and RACO **as printed**,
# and with the changes that we [**inferred** from its counts](11_wrong_box.ipynb).
#
# "As printed" is not to the letter. At an expansion the paper reopens one variable's box, and we
# reopen them all. We score its literal rule too, after the totals.
#
# Each mark is one cell of Tables 2, 4, 5 and 7. A mark on the diagonal took as many iterations for
# us as for the paper. A cell is [reproduced](10_right_box.ipynb) if it lies in the grey band, and
# its success rate matches too.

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

from collections import Counter

from araco_edu.experiments import claims, gaps, tables
from araco_edu.experiments.inferred import evidence, reading
from araco_edu.experiments.report import summary
from araco_edu.experiments.scorecard import VERDICTS, rerun, stored_scores, stored_study, tally
from araco_edu.experiments.table_rows import before_and_after_rows
from araco_edu.views.charts import readings
from araco_edu.views.charts.table import table
from araco_edu.views.lessons import gaps as lesson

# %% tags=["hide-input"]
# Every cell, ours against the paper's.
both = evidence.stored_scores()
readings.agreement(both)

# %% [markdown]
# ## The totals
#
# We never add "better" to "reproduced", because a better cell is a mismatch too.

# %% tags=["hide-input"]
# Add up the verdicts, and list every cell.
groups = {f"Table {name}": evidence.stored_scores(name) for name in gaps.COUNTED}
readings.totals(groups | {"Together": both})
readings.cells(both)
plain_stop = tally(reading.under_rule("eq16_and_18"))["reproduced"]
print(f"Table 7, inferred but without the rounded stop: {plain_stop} reproduced")
for name in 9, 10:
    print(f"Table {name}, as printed only. {summary(stored_scores(name))}")

# %% [markdown]
# Of 196 cells, 122 are reproduced as printed, and 135 under the inferred reading. The gain is all
# in Table 7, and nearly all of it comes from [the rounded stop](11_wrong_box.ipynb).
#
# Why do the other three changes add so little? They bring the counts on smooth functions much
# closer, but most of those cells were inside the band already. Meanwhile, some harder cells move
# out of it.
#
# A cell near the edge of a band can change its verdict with other seeds. Table 5 repeats some of
# Table 4's cells, and they count twice, as they do in the paper.
#
# ## The expansion, to the letter
#
# The text is clear that an expansion gives a new box to only one variable.
# [We reopen them all](07_expansion.ipynb), under both readings. Is that justified?
#
# We ran ARACO's cells again with the literal rule, on the same seeds and with nothing else changed.
# RACO never expands, so its cells stay as they were.

# %% tags=["hide-input"]
# Score the literal expansion.
rows = []
for name, scores in ("reopen all", both["as printed"]), ("reopen one", gaps.literal_scores()):
    araco = [each for each in scores if each.cell.algorithm == "ARACO"]
    rows.append([name, *tally(araco).values()])
    print(f"{name.capitalize()}: {tally(scores)['reproduced']} of {len(scores)} cells reproduced")
    success = sum(each.success.value for each in araco) / len(araco)
    print(f"  ARACO's mean success rate: {success:.1f}%")
rates = [each.paper_success for each in araco if each.paper_success is not None]
print(f"The paper's mean, where it gives a rate: {sum(rates) / len(rates):.1f}%")
table(rows, ["", *VERDICTS], f"ARACO's {len(araco)} cells")

# %% [markdown]
# With the literal rule, we reproduce 106 cells instead of 122. ARACO's mean success rate falls from
# 95.4% to 74.7%, where the paper's is 99.5%. That is why we depart from the text.
#
# This does not show that the authors did as we do. They say that they tried expanding every
# variable, and that it lowered their success rate. Our program may differ from theirs somewhere
# else.
#
# ## Move the margins
#
# "Within 1.5×, and within 15 points" was our choice. How much do the totals owe to it?

# %% tags=["hide-input"]
# Experiment: judge every cell again.
from araco_edu.views.lessons.margins import experiment

experiment()

# %% [markdown]
# ## The paper's three claims
#
# The paper makes three claims for ARACO:
#
# 1. It is about twice as fast as RACO on Table 2.
# 2. It is ahead of RACO in 87% of Table 7.
# 3. It succeeds at least as often as RACO, everywhere.
#
# We judge them by the same margins as the cells. The second has a row for each stop rule. For the
# third, we take ARACO's success rate minus RACO's on the problem where ARACO does worst. If the
# claim holds, that is 0 or more.

# %% tags=["hide-input"]
# Judge the claims.
readings.claims({name: evidence.judged_claims(name) for name in both})
for name, scores in both.items():
    behind = dict.fromkeys(araco.cell.function for araco, _ in claims.less_reliable(scores))
    print(f"{name.capitalize()}, ARACO is less reliable on:", ", ".join(behind))

# %% [markdown]
# The first two claims hold under both readings, with one exception. The printed ARACO loses its
# lead in Table 7 if it must [reach the fine grid of Eq. 18](11_wrong_box.ipynb).
#
# The third fails under both. As printed, it fails on Rosenbrock alone, where the paper's own
# Table 2 shows the same exception.
#
# Under the inferred reading, the largest gaps are on the Hansen function. ARACO finds its optimum,
# but the stop rule that we inferred often fails to end the run, which then counts as a failure. So
# that rule cannot be quite the authors' own.
#
# Run this cell to test the first claim on your own computer, under each reading.

# %% tags=["run"]
for name, source in ("as printed", tables), ("inferred", reading):
    bowls = [cell for cell in source.cells("2") if cell.function != "rosenbrock"]
    fresh = [rerun(cell, runs=2) for cell in bowls]
    live = claims.twice_as_fast(fresh)
    print(f"{name}: {live.ours.value:.1f} times as fast")
    assert live.verdict == "reproduced"

# %% [markdown]
# ## Why do some cells stay worse?
#
# They fall into four families. For each family we suspect a cause, and test it by changing one
# setting of the printed colony. The results are folded at the end of this section.

# %% tags=["hide-input"]
# Sort the worse cells into families.
worse = [
    Counter(gaps.family(each.cell) for each in scores if each.verdict == "worse")
    for scores in both.values()
]
rows = [[name, *(counts[name] for counts in worse)] for name in gaps.EXPERIMENTS]
table(rows, ["family", *both], "Worse cells")

# %% [markdown]
# **Valleys.** In a curved valley, such as that of [Rosenbrock, 1960](../book/bibliography.md), a
# step along any one axis climbs the valley's wall. So the best point of the grid is usually near
# the middle of the box, and the box shrinks, though there is still a long way to go.
#
# A tiny box can only creep along the valley. Acceleration makes the box tiny sooner. With
# acceleration off, the colony usually gets there.

# %% tags=["hide-input"]
# The width of the box, and the way still to go.
lesson.box_against_distance()

# %% [markdown]
# **Traps.** Our RACO gets stuck in a local minimum more often than the paper's. It has no way out
# of one: giving it expansion helps in all but one of the cells that we tried.
#
# With [the inferred edges](11_wrong_box.ipynb), it matches the paper on the Shekel functions. We
# cannot explain the rest. In Tables 4 and 5 the paper quotes RACO's figures from
# [Chen, Zhou and Luo, 2017](../book/bibliography.md), so they come from another program.
#
# **Slow escapes.** ARACO does get out of traps, but slowly. It waits 30 iterations before each
# expansion, and each expansion doubles only one variable's $e$.
#
# If each doubles every $e$, we catch up with the paper on Shubert and the camel. If we halve
# the wait, we overtake it on Levy. But a shorter wait does harm on Hartmann 6, and neither change
# rescues Griewank.
#
# **Lucky grids.** Some runs are so short that it matters whether a grid point happens to land on
# the optimum. A slightly different $k$ puts the points elsewhere. That alone changes our count by
# more than the gap between us and the paper.
#
# Could our own choices be to blame? The text [leaves several things open](../book/departures.md).
# On two of them we chose what fitted its tables better: which route the ants reinforce, and when
# $e$ doubles.
#
# The second folded table scores our choices against the opposite ones, on seeds that we did not use
# in choosing. Ours reproduce a few more cells, but so few that it could be luck.

# %% tags=["hide-input"]
# The experiments on each family, and the other way to read two sentences.
rows, headers = before_and_after_rows(both["as printed"], stored_study(gaps.study("gaps")))
caption = "Each change, under the paper's figure and ours. Small figures are 95% intervals"
table(rows, headers, caption, fold="Show the experiments")

other = stored_study(gaps.study("readings"))
ours = {s.cell.key: s for name in gaps.COUNTED for s in stored_study(tables.study(name), runs=10)}
choices = {"our choices": ours.values(), "the others": other}
rows = [[name, *tally(scores).values()] for name, scores in choices.items()]
caption = f"{other[0].runs} runs of each distinct cell"
table(rows, ["", *VERDICTS], caption, fold="Show the two choices")

# %% [markdown]
# ## Summary
#
# - As printed, 122 of 196 cells are reproduced. Under the inferred reading, 135 are.
# - Both reopen every variable at an expansion. The text reopens one, which reproduces 106.
# - The paper's claims about speed in iterations hold under both readings.
# - We fall short in curved valleys and among many traps. We can show why our colony struggles
#   there, but not why the paper's did not.
# - A mismatch is not proof of a fault in the paper. It may be in our reading.
#
# `araco reproduce --table inferred literal gaps readings` makes this chapter's other stored runs
# again. Next, you can [change a rule](22_change_a_rule.ipynb), and score that too.
