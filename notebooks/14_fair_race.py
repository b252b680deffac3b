# %% [markdown]
# # 14. A fair race
#
# The paper shows ARACO far ahead of well-known optimisers. Should you use it in place of them?
#
# Here is the paper's Table 2 as a bar chart. CMA-ES and ACO_R are two of its rivals.

# %%
from contextlib import suppress

import numpy as np

from araco_edu import minimize, problems
from araco_edu.experiments import tables
from araco_edu.experiments.race import suites
from araco_edu.experiments.race.entrants import ENTRANTS
from araco_edu.experiments.race.referee import Finished, Referee
from araco_edu.experiments.race.standings import Standings
from araco_edu.experiments.report import text_table
from araco_edu.views import race, reproduction, show_source

names = ["ARACO", "RACO", "CMA-ES", "ACO_R"]
table2 = Standings.stored("table2")
printed = {
    name: [float(row["count"]) for row in tables.paper_rows("2") if row["algorithm"] == name]
    for name in names
}
alt = "The paper's counts as bars. ARACO's are by far the shortest."
reproduction.bars(table2.tasks, printed, "“function evaluations”", alt)

# %% [markdown]
# And here is the same chart from our own runs, with every bar in objective calls.

# %%
race.expected_calls(table2, names)

# %% [markdown]
# ## What changed?
#
# In the first chart the bars are in different units. For the rivals, a "function evaluation" is one
# objective call. For ARACO and RACO it is a whole iteration.

# %%
sphere = problems.get("sphere", n=10)
run = minimize(sphere, sphere.domain, rng=0, target=1e-10, vectorized=True)
cma_es = table2.records["CMA-ES"]["sphere n=10"].ert.value
print(f"ARACO, the paper: {printed['ARACO'][0]:6,.0f} iterations")
print(f"ARACO, this run:  {run.nit:6,} iterations, {run.routes:,} routes, {run.nfev:,} calls")
print(f"CMA-ES, the paper: {printed['CMA-ES'][0]:5,.0f} calls")
print(f"CMA-ES, our runs:  {cma_es:5,.0f} calls")
assert run.nit < cma_es < run.nfev

# %% [markdown]
# Our runs agree with both of those figures. It is setting them side by side that misleads.
# The authors do say what they count, and their comparison of ARACO with RACO is in one unit.
#
# Do not read much into our ACO_R bars. We run a library's version with its default settings, and
# it is far slower than the one behind the paper's figures.
#
# ## The rules
#
# A fair race gives everyone the same problems, the same targets and the same **budget** of calls.
# No method counts for itself. One wrapper around the objective does that for all.

# %%
show_source(Referee)

# %% [markdown]
# Each method gets the settings that its library recommends. One that stops early is started again,
# until the budget is spent.
#
# - **CMA-ES** draws points from a cloud, and learns the cloud's position, size and tilt.
# - **DE**, differential evolution, makes new points from the differences between old ones.
# - **ACO_R** is an ant method that draws new points near the best ones that it remembers. Ours is
#   the one in the package mealpy.
# - **LEAN** is our own small colony, from [the next chapter](15_lean_colony.ipynb).

# %%
rows = [[e.name, "yes" if e.leaves_box else "no", e.setup] for e in ENTRANTS.values()]
print(text_table(rows, ["", "leaves the box", "settings"]))
print(
    f"\nBudget for each variable: {suites.PAPER_BUDGET:,} calls, or {suites.BBOB_BUDGET:,} on BBOB."
)
print("Runs on each problem:", {name: runs for name, (_, runs) in list(suites.SUITES.items())[:6]})

# %% [markdown]
# ## Counting failures too
#
# An average over the successful runs hides the failures. The **expected running time** charges for
# them. It is what you would pay, on average, if you kept restarting until you succeeded:
#
# $$
# \text{ERT} = \frac{\text{calls spent in all the runs}}{\text{runs that succeeded}}
# $$
#
# To use more than one target, we note when each run first gets within 100 of the minimum, then 10,
# then 1, and so on. A **runtime distribution** plots the share of those targets that have been
# reached as the calls go by. Higher is better, and the bands are 95% intervals.

# %%
right, wrong = Standings.stored("right"), Standings.stored("wrong")
race.distributions({"From the right box": right, "From a wrong box": wrong})

# %% [markdown]
# In these tables, success is getting within $10^{-4}$. A ratio above 1 means fewer calls than
# ARACO. It is a typical ratio of ERTs, over the problems that both methods solved at least once.

# %%
print("Tables 4 and 5, from the right box", right.summary(), sep="\n", end="\n\n")
print("Table 7, from its wrong boxes", wrong.summary(), sep="\n")

# %% [markdown]
# From a wrong box, the methods that cannot leave it are helpless, and ARACO beats them easily.
# (DE's few successes are on functions that repeat, so that a distant box can hold another
# optimum.) But CMA-ES can leave its box too, and it is usually quicker.
#
# ## Problems that nobody here chose
#
# **BBOB** is a standard suite of test functions, made for comparing optimisers. We run it through
# the package `ioh`. Each seed shifts the optimum somewhere new, and most functions are rotated.

# %%
bbob = {f"{n} variables": Standings.stored(f"bbob{n}") for n in (2, 5, 10)}
race.distributions(bbob)
for title, standings in bbob.items():
    print(f"BBOB, {title}", standings.summary(), sep="\n", end="\n\n")

# %% [markdown]
# ## Where ARACO wins, and where it loses
#
# BBOB sorts its functions into groups. In a **separable** function, each variable can be tuned by
# itself. Here are the success rates in five variables.

# %%
groups = {
    "separable": range(1, 6),
    "gentle valleys": range(6, 10),
    "narrow valleys": range(10, 15),
    "traps on a slope": range(15, 20),
    "scattered traps": range(20, 25),
}
five, shown = bbob["5 variables"], ["ARACO", "LEAN", "CMA-ES", "DE"]
rows = [
    [group, *(f"{five.success(name, [f'f{i:02} n=5' for i in members]):.0f}" for name in shown)]
    for group, members in groups.items()
]
print(text_table(rows, ["success %", *shown]))

# %% [markdown]
# And these are all the problems on which ARACO needs fewer calls than CMA-ES.

# %%
rows = []
for standings in [table2, right, wrong, *bbob.values()]:
    for task in standings.tasks:
        araco, cma_es = (standings.records[name][task].ert for name in ("ARACO", "CMA-ES"))
        rows.append([task, f"{araco:,.0f}", f"{cma_es:,.0f}", araco.value < cma_es.value])
wins = [row[:3] for row in rows if row[3]]
print(text_table(wins, ["ERT", "ARACO", "CMA-ES"]))
print(f"\nThat is {len(wins)} of {len(rows)} problems.")

# %% [markdown]
# ARACO keeps up on the separable functions, and falls far behind on the rest. Its few wins over
# CMA-ES are mostly on flat or bumpy ground, perhaps because a grid across the whole box sees more
# than a cloud does. Only on Easom do the intervals show a clear lead.
#
# The losses have two causes. ARACO spends many calls on each small step, which the next chapter
# tackles. And its box cannot turn. To see that alone, take a narrow valley along an axis, then
# turn it, and race the two. This runs now, through the same referee.


# %%
def valley(x):
    return x[:, 0] ** 2 + 1e4 * x[:, 1] ** 2


def turned(x):
    return valley(np.column_stack([0.8 * x[:, 0] + 0.6 * x[:, 1], 0.8 * x[:, 1] - 0.6 * x[:, 0]]))


def solves(name, f, seed):
    referee = Referee(f, minimum=0, budget=10_000, last_target=1e-8)
    with suppress(Finished):
        ENTRANTS[name].start(referee, np.array([(-3, 7), (-2, 5)]), np.random.default_rng(seed))
    return referee.error <= 1e-8


for name in "ARACO", "DE":
    along, across = (sum(solves(name, f, seed) for seed in range(10)) for f in (valley, turned))
    print(f"{name:6} solves {along} of 10 along an axis, and {across} of 10 when turned")

# %% [markdown]
# ## Summary
#
# - Compare in objective calls, counted by one wrapper, and charge for the failures.
# - ARACO suits a few variables that act mostly by themselves, when calls are cheap and the box may
#   be wrong. It is also simple enough to understand completely.
# - When calls are dear, or the variables are tangled together, try CMA-ES first.
#
# `araco race` makes these runs again. It needs [the `peers` extra](commands.md).
