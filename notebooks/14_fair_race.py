# %% [markdown]
# # A fair race
#
# The paper shows ARACO far ahead of well-known optimisers. Should you use it in place of them?
#
# Here is the paper's Table 2 as a bar chart. CMA-ES and ACO_R are two of its rivals.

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

from araco_edu import ARACO, SCOUT, minimize, problems
from araco_edu.experiments import tables
from araco_edu.experiments.compare import compare
from araco_edu.experiments.race import published
from araco_edu.experiments.race.standings import Standings
from araco_edu.views.charts import race
from araco_edu.views.charts.table import table

# %% tags=["hide-input"]
# The paper's Table 2.
table2, names = Standings.stored("table2"), ["ARACO", "RACO", "CMA-ES", "ACO_R"]
printed = {
    name: [float(row["count"]) for row in tables.paper_rows("2") if row["algorithm"] == name]
    for name in names
}
alt = "The paper's counts as bars. ARACO's are by far the shortest."
race.bars(table2.tasks, printed, "“function evaluations”", alt)

# %% [markdown] tags=["predict"]
# **Predict first.** We run the same four methods ourselves, and count every call of the objective.
# Where does ARACO finish on the sphere?
#
# - (a) Still first, by a long way
# - (b) About level with CMA-ES and ACO_R
# - (c) Far behind both of them

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** Each iteration of ARACO sends out many ants, and each new point is a call.
#
# </details>

# %% tags=["hide-input"]
# The same chart from our own runs, with every bar in objective calls.
race.expected_calls(table2, names)

sphere = problems.get("sphere", n=10)
run = minimize(sphere, sphere.domain, rng=0, target=1e-10, vectorized=True)
rows = [["ARACO, iterations", printed["ARACO"][0], run.nit], ["ARACO, calls", None, run.nfev]]
for name in "CMA-ES", "ACO_R":
    [check, *_] = published.against_table2(name, table2)
    rows.append([f"{name}, calls", check.theirs, check.ours.value])
    assert run.nit < check.ours.value < run.nfev / 5
rows = [[name, *(f"{n:,.0f}" if n else "–" for n in counts)] for name, *counts in rows]
caption = "Ours is one run of ARACO, or a rival's median"
table(rows, ["count", "paper", "ours"], caption, fold="The sphere, in both units")

# %% [markdown]
# What changed? The first chart mixes two units. For the rivals, a "function evaluation" is one
# objective call. For ARACO and RACO it is a whole iteration, and on these problems each iteration
# makes well over a hundred calls.
#
# The authors do say what they count, and our runs on the sphere agree with their figures. Each
# figure is right. It is putting the two units in one table that misleads.
#
# ## The rules
#
# Everyone gets the same problems, the same targets and the same **budget** of calls. One wrapper
# around the objective, the **referee**, does the counting. A method that stops early starts again.
#
# Failures must cost something too. So our bars show the **expected running time**: what you would
# pay on average, if you kept trying until you succeeded
# ([Hansen and others, 2021](../book/bibliography.md)).
#
# $$
# \text{ERT} = \frac{\text{calls in all the runs}}{\text{runs that succeeded}}
# $$
#
# For example, ten runs make 1,000 calls each, and five of them succeed. Each success has then cost
# 2,000 calls.
#
# These are the rivals:
#
# - **CMA-ES** draws points from a cloud, and learns the cloud's position, size and tilt
#   ([Hansen and Ostermeier, 2001](../book/bibliography.md)). **lq-CMA-ES** also fits a bowl to its
#   points, and often asks the bowl in place of the objective
#   ([Hansen, 2019](../book/bibliography.md)).
# - **BFGS** walks downhill, and learns how the ground curves
#   ([Nocedal and Wright, 2006](../book/bibliography.md)). It pays calls to measure each slope.
# - **NEWUOA** fits a bowl through a few points, and steps towards its bottom
#   ([Powell, 2006](../book/bibliography.md)).
# - **DE** makes new points from the differences between old ones
#   ([Storn and Price, 1997](../book/bibliography.md)).
# - **ACO_R** is an ant colony with no grid. It draws new points near its best ones
#   ([Socha and Dorigo, 2008](../book/bibliography.md)).
# - **random** picks points in the box, and learns nothing.
#
# ## The race
#
# We use the paper's problems, and also **BBOB**, a standard suite of 24 functions that nobody here
# chose ([Hansen and others, 2009](../book/bibliography.md)). Each run gets its own **instance** of
# a function: a copy that is shifted, and usually rotated. There are five kinds:
#
# | Kind | What it is like |
# |---|---|
# | Separable | Each variable can be tuned by itself, whatever the others are |
# | Gentle valleys | Slanted or curved, but not very narrow |
# | Narrow valleys | Slanted, and far longer than they are wide |
# | Traps on a slope | Many small dips, on the sides of one large bowl |
# | Scattered traps | Many dips, with no overall slope to lead to the deepest |
#
# Each run has a ladder of targets: to get within 100 of the minimum, then within 10, then 1, and so
# on. The picture shows the share of all those targets that a method has reached, as its calls go
# by. A line that rises early is a quick method, and one that ends high is a reliable one.
#
# In the tables, success is getting within $10^{-4}$ of the minimum. Bands and small print are 95%
# intervals.

# %% tags=["hide-input"]
# The paper's problems from the right box and from a wrong one, and BBOB.
papers = {"right box": Standings.stored("right"), "wrong box": Standings.stored("wrong")}
bbob = {f"BBOB, {n} variables": Standings.stored(f"bbob{n}") for n in (2, 5, 10)}
five = bbob["BBOB, 5 variables"]
drawn = ["ARACO", "CMA-ES", "BFGS", "NEWUOA", "DE", "ACO_R", "random"]
race.distributions(
    {
        "The paper's wrong boxes": papers["wrong box"].only(*drawn),
        "BBOB, 5 variables": five.only(*drawn),
    }
)
rivals = ["CMA-ES", "BFGS", "NEWUOA", "DE", "ACO_R"]
race.scores(papers | {"BBOB, 5 variables": five}, ["ARACO", *rivals, "random"])
race.scores(papers | bbob, ["RACO", *rivals], "ARACO", fold="Calls, beside ARACO's")

rows = []
for group, members in race.BBOB_GROUPS.items():
    tasks = [f"f{i:02} n=5" for i in members]
    rows.append([group, *(f"{five.success(name, tasks).value:.0f}" for name in drawn[:-1])])
table(rows, ["group", *drawn[:-1]], "Success % in five variables", fold="By kind of function")

rows, total = [], 0
for standings in table2, *papers.values(), *bbob.values():
    for task in standings.tasks:
        ert = {name: standings.records[name][task].ert.value for name in ("ARACO", *rivals)}
        total += 1
        if ert["ARACO"] < ert["CMA-ES"]:
            best = min(rivals, key=ert.get)
            calls = [f"{ert[n]:,.0f}".replace("inf", "none") for n in ("ARACO", "CMA-ES", best)]
            rows.append([task, *calls[:2], f"{calls[2]}\n{best}", ert["ARACO"] < ert[best]])
firsts = sum(row.pop() for row in rows)
wins = f"ARACO beats CMA-ES on {len(rows)} of {total} problems, and every rival on {firsts}"
table(rows, ["expected calls", "ARACO", "CMA-ES", "best rival"], wins, fold=wins)

# %% [markdown]
# A wrong box is what ARACO was made for. It easily beats DE and random search, which cannot leave
# the box. (DE succeeds only where a function repeats itself, and so has another optimum inside the
# box.) But the other rivals use the box only as a place to start. They succeed at least as often as
# ARACO, with several times fewer calls.
#
# On BBOB the gap is wider. The lines of BFGS and NEWUOA rise first, because they are very quick on
# smooth ground. CMA-ES starts more slowly, but solves more in the end. ARACO keeps up only on the
# separable functions.
#
# ## Your turn
#
# **Investigate.** Why does ARACO lose on the rest? Here is a narrow valley along an axis. Turn it,
# by setting `degrees` to 45, and race again. Which method suffers? Then enter `"BFGS"` as well, or
# `SCOUT`, [the colony whose box turns](17_scout.ipynb).

# %% tags=["investigate", "nbval-ignore-output"]
from math import cos, radians, sin

degrees = 0


def valley(x):
    c, s = cos(radians(degrees)), sin(radians(degrees))
    along, across = c * x[0] + s * x[1], c * x[1] - s * x[0]
    return along**2 + 1e4 * across**2


field = {"ARACO": ARACO, "ACO_R": "ACO_R"}
compare(valley, [(-3, 7), (-2, 5)], field, target=1e-8, runs=6, max_evaluations=10_000)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ARACO now fails most of its runs, because its box cannot turn. ACO_R is an ant colony too, but it
# turns its axes to line up with its best points, and so hardly notices. Later we build
# [SCOUT](17_scout.ipynb), which turns its box.
#
# ```python
# def turned(x):
#     along, across = x[0] + x[1], x[1] - x[0]
#     return (along**2 + 1e4 * across**2) / 2
#
#
# field = {"ARACO": ARACO, "ACO_R": "ACO_R", "SCOUT": SCOUT}
# result = compare(turned, [(-3, 7), (-2, 5)], field, target=1e-8, runs=5, max_evaluations=10_000)
# won = [sum(r.success for r in runs) for runs in result.results.values()]
# assert won[0] < 3 and won[1:] == [5, 5]
# ```
#
# </details>

# %% [markdown]
# ## Are the rivals at full strength?
#
# Beating a badly set up rival proves nothing. So before the race, we checked each one against
# figures that somebody else had published for it. None of ours is much slower than the published
# one.
#
# [How the races were run](../book/benchmarks.md) has those checks, each rival's settings, and more
# results.
#
# ## Summary
#
# - Compare in objective calls, counted by one referee, and charge for the failures.
# - Check each rival against a published figure before you race it.
# - ARACO can leave a wrong box, but so can most of its rivals, and with fewer calls. Its real merit
#   is that you can understand all of it.
# - On smooth ground, try BFGS or NEWUOA first. On rough ground, try CMA-ES, or lq-CMA-ES if each
#   call is slow. Or try SCOUT, which races them all in [its own chapter](17_scout.ipynb).
#
# `araco race` makes these runs again. It needs [the `peers` extra](../book/commands.md).
