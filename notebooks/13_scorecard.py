# %% [markdown]
# # 13. The scorecard
#
# So, does the paper hold up? Mostly, yes. This chapter adds up the verdicts, tests the paper's
# three main claims, and then asks why the remaining cells fall short.
#
# Each mark is one cell of Tables 2, 4, 5 and 7. A cell is reproduced if it lies in the grey band in
# both pictures.

# %%
from collections import Counter

import scipy.optimize

from araco_edu import ARACO, RACO
from araco_edu.experiments import claims, gaps, tables
from araco_edu.experiments.compare import compare
from araco_edu.experiments.report import summary
from araco_edu.experiments.scorecard import rerun, stored_scores, stored_study
from araco_edu.views import reproduction
from araco_edu.views.lessons import gaps as lesson

counted = stored_scores(2, 4, 5, 7)
reproduction.agreement(counted)

# %% [markdown]
# ## The totals
#
# The last three chapters list every cell, with its interval. Here they are added up.

# %%
for table in tables.TABLES:
    print(f"Table {table:>2}: {summary(stored_scores(table))}")

held = sum(each.verdict != "worse" for each in counted)
print(f"\nTables 2, 4, 5 and 7: {held} of {len(counted)} are reproduced or better.")
print(f"That is {held / len(counted):.1%}. We aimed for 80%.")

# %% [markdown]
# We are just short of our aim. A cell near the edge of a band can change its verdict with other
# seeds, so do not read much into the last digit. Table 5 repeats some of Table 4's cells, and they
# count twice, as they do in the paper.
#
# ## The paper's three claims
#
# The paper finds that ARACO is about twice as fast as RACO on Table 2, that it is ahead in 87% of
# Table 7, and that it is at least as reliable everywhere. We judge them by the same margins as the
# cells.

# %%
speed = claims.twice_as_fast(stored_scores(2))
ahead = claims.ahead_in_table7(stored_scores(7))
print(claims.claims_table([speed, ahead, claims.as_reliable_everywhere(counted)]))

print("\nWhere ARACO succeeds less often than RACO:")
for araco, raco in claims.less_reliable(counted):
    print(f"  {araco.cell.label:16} {araco.success.value:.0f}% against {raco.success.value:.0f}%")

# %% [markdown]
# The first two hold. Bear in mind that Table 7 stops the two colonies
# [by different rules](11_wrong_box.ipynb), which flatters ARACO. The third holds everywhere but on
# Rosenbrock, where the paper's own Table 2 shows the same exception.
#
# Here is the first claim again, on runs made now.

# %%
fresh = [rerun(cell, runs=3) for cell in tables.cells("2") if cell.function != "rosenbrock"]
live = claims.twice_as_fast(fresh)
print(claims.claims_table([live]))
assert live.verdict == "reproduced"

# %% [markdown]
# ## Could we have read the paper differently?
#
# The text [leaves several things open](departures.md), and we tried other readings of them. We kept
# two. One reinforces the iteration's best route, and not each round's. The other doubles $e$ before
# the box reopens, and not after.
#
# To check that choice, we ran every cell both ways, on seeds that played no part in it.

# %%
first = stored_study(gaps.study("readings"))
now = {s.cell.key: s for name in gaps.COUNTED for s in stored_study(tables.study(name), runs=10)}
print(f"{first[0].runs} runs of each distinct cell.")
print("first reading:", summary(first))
print("ours now:     ", summary(list(now.values())))

# %% [markdown]
# The gain is small, and so few runs cannot make it certain. We did not adopt a reading that the
# text rules out. In particular, we keep its lopsided edges.
#
# ## Why do some cells stay worse?
#
# They fall into four families. For each we have a suspect, and an experiment.

# %%
worse = [each.cell for each in counted if each.verdict == "worse"]
for name, count in Counter(map(gaps.family, worse)).most_common():
    functions = sorted({cell.function for cell in worse if gaps.family(cell) == name})
    print(f"{count:2} {name}: {', '.join(functions)}")

tried = stored_study(gaps.study("gaps"))


def experiment(family):
    keys = {cell.key for cell in gaps.gap_cells(family)}
    changed = [each for each in tried if each.cell.key in keys]
    print(gaps.before_and_after(counted, changed))


# %% [markdown]
# ### Valleys
#
# In a curved valley, the best point of the grid is usually inside the box, because stepping along
# one axis climbs the valley's wall. So the box shrinks, though there is still a long way to go.
# Acceleration makes it shrink sooner.

# %%
lesson.box_against_distance()
experiment("valleys")

# %% [markdown]
# Without acceleration, the colony usually gets there. And if the valley's shape is to blame,
# straightening it should help both colonies. Rosenbrock's valley follows $x_2 = x_1^2$, so let
# the second variable measure the height above that curve.

# %%
far = tables.cell(7, "rosenbrock box 5 ARACO").domain
valleys = {"curved": "100*(y - x^2)^2 + (x - 1)^2", "straight": "100*y^2 + (x - 1)^2"}
for name, formula in valleys.items():
    both = compare(formula, far, {"ARACO": ARACO, "RACO": RACO}, target=1e-4, runs=5)
    solved = {key: sum(run.success for run in runs) for key, runs in both.results.items()}
    print(f"{name:9} successes in 5 runs of 300 iterations: {solved}")

# %% [markdown]
# ### Traps
#
# These are all RACO's cells, and RACO has no way out of a local minimum. Is that really where it
# ends? We hand each failed run's last point to a method that only goes downhill.

# %%
for table, key in (4, "shekel5 n=4 RACO"), (7, "hansen box 4 RACO"), (7, "griewank box 1 RACO"):
    cell = tables.cell(table, key)
    ends = [lesson.watch(table, key, seed)[-1] for seed in range(6)]
    failed = [step for step in ends if step.best_f > cell.goal]
    stuck = [step.f - scipy.optimize.minimize(cell.problem, step.x).fun < 1e-4 for step in failed]
    print(f"{key:20} {len(failed)} runs failed, and {sum(stuck)} of them ended in a local minimum")
print()
experiment("traps")

# %% [markdown]
# It is, and giving RACO a way out helps in all of these cells but one. What we cannot explain is
# how the paper's RACO avoided the traps. In Tables 4 and 5 its figures are quoted from Chen and
# colleagues, so they come from another program, which may differ from the ARACO paper's account.
#
# ### Slow escapes
#
# ARACO does get out of traps, but each try costs a full wait, and widens only one variable. Where
# there is trap after trap, the waits add up.

# %%
lesson.staircase()
experiment("slow escapes")

# %% [markdown]
# Widening every variable closes the gap on Shubert and the camel, and halving the wait more than
# closes it on Levy. So the pace of escape is the cause there. But a shorter wait does harm on
# Hartmann 6, and neither change rescues Griewank. No one change that we tried fits them all.
#
# ### Lucky grids
#
# These two runs are so short that it matters whether a grid point happens to land on the optimum.
# Changing $k$ moves the points.

# %%
experiment("lucky grids")

# %% [markdown]
# With $k = 12$, Zakharov's first grid has a point exactly on the optimum. With $k = 8$, Martin and
# Gaddy's does. The count swings by more than our gap to the paper, so any small difference in where
# the points fall could account for it.
#
# ## Summary
#
# - About four cells in five hold, and so do the paper's claims about speed in iterations.
# - We fall short in curved valleys and among many traps. We can show why our colony struggles
#   there, but not why the paper's did not.
# - A mismatch is not proof of a fault in the paper. It may be in our reading.
#
# `araco reproduce --table gaps readings` repeats this chapter's stored experiments.
