# %% [markdown]
# # Change a rule
#
# You know every rule of ARACO. Could one of them be better?
#
# This chapter is one small piece of research. We see a weakness, guess its cause, change one rule,
# and find out what the change gains and what it costs. Then it is your turn.
#
# ## See a weakness
#
# In this search, $f$ is the distance to an optimum that is a billion away. The box sets off well,
# and grows as it goes. Then this happens.

# %% tags=["setup"]
# Set-up: run this cell first, with Shift-Enter.
try:
    from araco_edu import require_release

    require_release("0.5")
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

from dataclasses import replace
from statistics import median

from araco_edu import ARACO, RACO, textbook, variant
from araco_edu.experiments.compare import compare, compare_on_table
from araco_edu.views import Player
from araco_edu.views.charts.style import show
from araco_edu.views.charts.table import table
from araco_edu.views.lessons.expansion import two_wells

# %% tags=["needed"]
far, first_box = "abs(x - 1e9)", [(0, 1)]

# %% tags=["run"]
Player(far, first_box, iterations=70, start=31, working=9)

# %% [markdown]
# The box was on its way, and an expansion has swapped it for a narrower one. How much time does
# that lose? Count the iterations that it takes to come within 1 of the optimum.

# %% tags=["run"]
field = {
    "ARACO": ARACO,
    "RACO": RACO,
    "no expansion": replace(ARACO, expansion=False),
}
race = compare(far, first_box, field, target=1, runs=6, max_iterations=1000)
for name, runs in race.results.items():
    print(f"{name}: {median(run.nit for run in runs):.0f} iterations")

# %% [markdown]
# ARACO needs 499, where the older RACO needs 310. Without expansion it would need only 181. But we
# cannot just drop expansion, because it is the colony's way out of a trap.
#
# ## Guess its cause
#
# Go back to the player, and look at step 4 of any iteration before the expansion. Each one finds a
# new best. Now look at step 5. None of them counts as progress, because that needs a gain of 10%,
# and 10% of a billion is a very long way.
#
# So here is our guess: **the test for progress is too strict for a long journey.** If that is
# right, asking for a smaller gain should bring ARACO close to 181 iterations.
#
# A guess should also say what could go wrong. In a trap, the colony goes on finding tiny gains for
# a while. If those count as progress, it will wait longer before it escapes.
#
# ## Change one rule
#
# Write a function with the same arguments as the textbook's. `variant` then gives you an ARACO that
# uses it. We will want to try several sizes of gain, so `asking_for` makes a variant for any share.


# %% tags=["needed"]
def asking_for(share):
    def is_progress(best_f, reference):
        gain = reference - best_f
        return gain > 0 and gain >= share * abs(reference)

    return variant(is_progress=is_progress)


patient = asking_for(1e-6)

# %% [markdown]
# A variant goes wherever `ARACO` goes, such as into `minimize`, `Player` and `compare`.
#
# ## Watch it beside ARACO
#
# Look before you measure, because a slip in a rule is easier to see than to count. Press **Play**.
# The dashed line is ARACO, on the same seed. With the working open, step 5 shows our rule, what it
# was given, and what it returned.

# %% tags=["run"]
Player(far, first_box, settings=patient, rival=ARACO, iterations=120)

# %% [markdown]
# ## Tune on some problems
#
# Which share is best? To **tune** is to choose it by trial. We need a problem where the change
# should help, and one where it should hurt. So we take the far optimum, and the two wells of
# [chapter 7](07_expansion.ipynb).

# %% tags=["run"]
tuning = [(far, first_box, 1), (two_wells(), [(-1, 1), (-1, 1)], 0.5)]
rows = []
for share in 0.1, 1e-2, 1e-4, 1e-6, 1e-8:
    field, row = {"it": asking_for(share)}, [f"{share:g}"]
    for f, box, goal in tuning:
        race = compare(f, box, field, target=goal, runs=5, max_iterations=1000)
        assert all(run.success for run in race.results["it"])
        row.append(median(run.nit for run in race.results["it"]))
    rows.append(row)
table(rows, ["share", "far optimum", "two wells"], "Median iterations of 5 runs")

# %% [markdown]
# The first row is ARACO itself. As the share falls, the journey shortens from 499 iterations to
# 181, so our guess was right. So was our worry: the escape from the well gets slower.
#
# We choose a millionth. It has most of the gain, and takes 198 iterations for the journey. Its
# price is 199 in the wells, in place of 153.
#
# ## Judge on others
#
# Those two problems chose the share, so they cannot judge it. For that we take problems that had
# no say: the eight of the paper's Table 5. `compare_on_table` uses the table's boxes and its rule
# for stopping. On the book's page it has one core, and takes a while.

# %% tags=["run"]
judged = compare_on_table(5, {"patient": patient, "ARACO": ARACO}, runs=10)
show(judged.plot(), "Each run's iterations and calls. The two colonies mostly overlap.")
judged

# %% [markdown]
# Each problem ends with the **size of the effect**. Pair each of our runs with each of ARACO's,
# and count the share of pairings that ours wins. A half means no difference.
#
# The **p-value** beside it is the chance of so large a gap by luck alone. Make enough tests, and
# one will look good by luck. So each p has been raised to allow for the others, which is called
# **Holm's correction**.
#
# Every problem is a tie. On five of them the two colonies have the very same figures, as they must
# until an expansion is due. On Griewank and the larger Rosenbrock ours succeeds less often, but ten
# runs are too few to tell that from luck.
#
# ## Write it up
#
# Say what you changed, what it gains, what it costs, and what you do not know:
#
# > We lowered the gain that counts as progress from 10% to a millionth, a value that we tuned on
# > two problems. On `abs(x - 1e9)` from (0, 1), that cuts the median iterations from 499 to 198.
# > In two wells, it raises them from 153 to 199. On the eight problems of Table 5, with ten runs
# > each, we found no clear difference in iterations or calls. It succeeded less often on two of
# > them, which needs more runs. It is a cure for long journeys, and not a better ARACO.
#
# `judged.save("table.csv")` keeps the table, and `.tex` gives it in LaTeX. For the paper's longer
# tables, put your rule in a file, and run this in a terminal. It can be stopped and resumed.
#
# ```sh
# araco reproduce --table 7 --variant mine.py
# ```
#
# ## Your turn
#
# You can replace any of the textbook's rules, and any of its constants, as in
# `variant(next_box=my_next_box, RHO=0.3)`. `variant(RACO, ...)` starts from RACO.
# [The API](../book/api.md) lists the rules. Here are three questions to start from:
#
# - **`deposit`.** Should a route's pheromone depend on its rank, and not on its height? The code
#   below tries that.
# - **`next_box`.** A shrink closes on the middle of the box. Would it be better to close on the
#   peak? Your rule can call `textbook.next_box`, and then adjust what that returns.
# - **`double_one`.** Would an escape be quicker if the variables took turns?
#
# **Investigate.** Change one rule. Say first what you expect it to gain and to cost. Watch it, tune
# it, judge it on other problems, and write it up.


# %% tags=["investigate"]
def by_rank(q, cost, rank):
    return 1 / rank


mine = variant(deposit=by_rank)

f, box = "(x - 40)^2 + (y + 7)^2", [(0, 1), (0, 1)]
print(compare(f, box, {"mine": mine, "ARACO": ARACO}, target=1e-6))
Player(f, box, settings=mine, rival=ARACO, iterations=40, working=2)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# There is no one answer, but here is one thing that a deposit by rank does. It looks only at the
# order of the heights, so adding a constant to $f$ no longer changes the trail. With $Q/f$ it does,
# as [chapter 4](04_increment.ipynb) showed.
#
# ```python
# def first_trail(settings, floor):
#     f = f"{floor} + x^2 + y^2"
#     player = Player(f, [(1, 2), (3, 4.5)], settings=settings, iterations=1)
#     trail = player.steps[0].rounds[0].pheromone
#     return (trail / trail.sum()).round(6).tolist()
#
#
# ranked = variant(deposit=lambda q, cost, rank: 1 / rank)
# assert first_trail(ranked, 0) == first_trail(ranked, 1000)
# assert first_trail(ARACO, 0) != first_trail(ARACO, 1000)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - `variant` gives you ARACO with a rule of your own, and it runs wherever ARACO does.
# - Before you measure, say what the change should gain, and where it should hurt.
# - Tune on some problems, and judge on others. Report the cost beside the gain.
#
# Next, ARACO meets other methods in [a fair race](14_fair_race.ipynb).
