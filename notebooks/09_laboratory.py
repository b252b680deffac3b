# %% [markdown]
# # 9. The laboratory
#
# You change a setting, and the next run is quicker. Was it the setting, or the seed?
#
# The laboratory below races two colonies over many seeds. On the left of its picture, a line is
# a colony's typical run, and the band around it holds the middle half of its runs. On the right, a
# dot is where one run ended.

# %% tags=["setup"]
# Set-up: run this cell first, with Shift-Enter.
try:
    from araco_edu import require_release

    require_release("0.4")
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

from dataclasses import replace

import numpy as np

from araco_edu import ARACO, RACO, problems
from araco_edu.experiments.compare import compare
from araco_edu.experiments.statistics import resampled

# %% tags=["hide-input"]
# The laboratory: run this cell for its controls.
from araco_edu.views.controls.laboratory_plan import laboratory

laboratory()

# %% [markdown]
# **You will learn** how to compare two settings so that luck does not decide the winner, and what
# runs underneath when you do.
#
# ## Using it
#
# Choose one of [the paper's problems](../book/gallery.md), or type a formula in `x`, `y`, `z` or
# `x1`, `x2`, and so on. Write `^` for a power and `*` for every product. You can use `sin`, `cos`,
# `exp`, `log`, `sqrt`, `abs`, `min`, `max` and `pi`, among others.
#
# Set the first box, the height that counts as success, and the two colonies. Choosing a colony
# fills in its settings, and you can type over any of them. Then press **Run**. ARACO and RACO are
# all that you need here: the other colonies belong to later chapters.
#
# A bar shows how far the runs have got. If you asked for too many, press **Stop**, or in a
# notebook the ■ button. The last picture stays until a new one is ready.
#
# The fold at the bottom holds Python that repeats the experiment exactly, ready for a report.
#
# ## Reading the table
#
# The **success rate** is the share of runs that reached the target. The costs, in iterations and in
# objective calls, are **medians** of those runs: half were quicker, and half slower.
#
# Always read the two together. A setting that succeeds in one lucky run, and fails in all the
# others, gets the cost of that one run. It looks quick until you see its success rate.
#
# ## Your turn
#
# **Implement.** Write `summarise(counts)`. `counts` is a list of each run's iterations, with
# `None` for a run that failed. At least one run succeeded. Return two things:
#
# 1. The success rate, in percent.
# 2. The median of the runs that succeeded. `median(numbers)` works it out. With an even number of
#    them, it is halfway between the middle two.
#
# For example, `summarise([10, None, 20, 90])` is `(75, 20)`.

# %% tags=["exercise"]
from statistics import median

from araco_edu.exercises import check_summarise


def summarise(counts):
    return ...


check_summarise(summarise)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# A failed run counts against the rate, but has no place in the median.
#
# ```python
# def summarise(counts):
#     won = [count for count in counts if count is not None]
#     return 100 * len(won) / len(counts), median(won)
#
#
# assert check_summarise(summarise)
# ```
#
# </details>

# %% [markdown]
# ## How sure can you be?
#
# Other seeds would give other figures. A **95% interval** shows how different they might be. It is
# a range, worked out from the runs, that holds the true figure about 19 times in 20. The
# laboratory gives one with each figure.
#
# For a mean cost we find the interval by **resampling**, also called the bootstrap
# ([Efron and Tibshirani, 1993](../book/bibliography.md)). Say that you made ten runs. Pick ten of
# them at random, allowing the same run to be picked again, and work out their mean. That imitates
# a new experiment, without running one.
#
# Do it many times, and the middle 95% of those means is the interval. Our function for this is
# `resampled`. A success rate needs no resampling, because a formula gives its interval
# ([Wilson, 1927](../book/bibliography.md)).
#
# With only a few runs, resampling can give too narrow an interval. It then misses the true figure
# more often than 1 time in 20. A median has a safer one, which runs from one of the runs to
# another. The laboratory uses that, and gives none for fewer than six runs.

# %% tags=["hide-input"]
# The source of resampled.
from araco_edu.experiments.statistics import resampled
from araco_edu.views import show_source

show_source(resampled, folded=True)

# %% [markdown]
# More runs give a narrower interval, but slowly. With $N$ runs, and $\propto$ for "is proportional
# to":
#
# $$
# \text{width} \propto \frac{1}{\sqrt{N}}
# $$
#
# So to halve an interval's width, you need about four times as many runs.
#
# Here ARACO races against *itself* on Branin, one of the paper's problems. `problems.get` fetches
# it, along with its box, `domain`, and its lowest height, `minimum`. `compare` is the laboratory
# without its controls. We print the mean number of iterations, with its interval in brackets.

# %% tags=["needed"]
branin = problems.get("branin")
box, goal = branin.domain, branin.minimum + 1e-4

# %%
race = compare(branin, box, {"A": ARACO}, target=goal, runs=80)
counts = [run.nit for run in race.results["A"]]

print("single runs:", counts[:6])
print(f"seeds 0 to 4: {resampled(counts[:5], np.mean):.1f}")
print(f"seeds 5 to 9: {resampled(counts[5:10], np.mean):.1f}")
print(f"all 80 seeds: {resampled(counts, np.mean):.1f}")

# %% [markdown]
# The first five seeds and the next five give different means, though the colony is the same. That
# gap is pure luck. So if two settings have intervals that overlap a lot, you have not yet shown
# that they differ.
#
# Decide on the number of seeds before you look, and report them all. If you keep adding seeds until
# you like the result, luck will sooner or later give you one that you like.
#
# ## Race a search of your own
#
# `compare` also takes a function that you wrote, and a well-known rival by name. `"DE"` is
# differential evolution ([Storn and Price, 1997](../book/bibliography.md)), which makes new points
# from the differences between old ones.
#
# An iteration means something different in each method, so we compare objective calls. A
# **referee** stands between every method and `f`. It counts the calls, and ends the run as soon as
# one of them reaches the target.
#
# This search only throws darts at the box. It needs no `return`, because the referee sees every
# point. It draws from `rng`, so that each seed gives another run.


# %% tags=["needed"]
def darts(f, box, rng):
    while True:
        f([rng.uniform(low, high) for low, high in box])


# %% tags=["nbval-ignore-output"]
field = {"darts": darts, "ARACO": ARACO, "DE": "DE"}
compare(branin, box, field, target=branin.minimum + 0.02, runs=10)

# %% [markdown]
# Can you beat the darts? Your `my_araco` can enter just as it is, as `"mine": my_araco`. In the
# book, use the editor under "Go further", which knows your functions. In a notebook, copy this
# chapter's set-up to the end of [chapter 8](08_whole_loop.ipynb), and race it there.
#
# ## The engine
#
# Many seeds take many searches, so the laboratory does not use the textbook. Like `minimize`, it
# uses the engine, `araco_edu.algorithm`, which takes the same steps. It differs in three ways:
#
# - It works on every ant and every variable at once, with NumPy's arrays.
# - Each of the textbook's constants is a setting that you can change. `ROUNDS` goes by the paper's
#   name for it, `nc_max`. [Symbols and terms](../book/terms.md) matches up the rest.
# - It copes with awkward objectives, such as one that is sometimes infinite.
#
# That makes it harder to read, and you never need to. But if you are curious, here is your
# `spin_wheel` as the engine has it.

# %% tags=["hide-input"]
# The engine's roulette.
from araco_edu.algorithm.pheromone import roulette
from araco_edu.views import show_source

show_source(roulette, folded=True)

# %% [markdown]
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** Race ARACO against RACO on `shekel5`, the landscape with five wells, with a
# limit of 400 iterations. What will the laboratory show?
#
# - (a) RACO succeeds more often
# - (b) ARACO succeeds more often, and its slowest success is quicker than RACO's
# - (c) ARACO succeeds more often, but its slowest success is slower than RACO's

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** RACO's successes all come early: it closes in on one well, and if that is not the deepest,
# it has no second chance. ARACO can escape from a wrong well, so it also wins runs that RACO would
# have lost. Those take a long time. Cost means little without the success rate.
#
# ```python
# shekel = problems.get("shekel5")
# race = compare(
#     shekel,
#     shekel.domain,
#     {"ARACO": ARACO, "RACO": RACO},
#     target=-10.152,
#     max_iterations=400,
# )
# a = [run.nit for run in race.results["ARACO"] if run.success]
# b = [run.nit for run in race.results["RACO"] if run.success]
# assert len(a) > len(b) and max(a) > max(b)
# ```
#
# </details>

# %% [markdown]
# **Investigate.** Is $k = 11$ a good choice? Compare it with $k = 5$ and $k = 31$ on the sphere in
# five variables. Does your answer depend on whether you count iterations or objective calls?
#
# `compare` takes any number of named settings:
#
# ```python
# sphere = problems.get("sphere", n=5)
# colonies = {"k = 11": ARACO, "k = 5": replace(ARACO, k=5)}
# compare(sphere, sphere.domain, colonies, target=1e-8)
# ```

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# A finer grid needs more calls in each iteration. Every round has more ants, and with more points
# to choose from, fewer of them repeat a point that is already measured. Counting iterations alone
# would hide that cost.
#
# ```python
# sphere = problems.get("sphere", n=5)
# colonies = {f"k = {k}": replace(ARACO, k=k) for k in (5, 11, 31)}
# race = compare(sphere, sphere.domain, colonies, target=1e-8)
# print(race)
#
# per_iteration = []
# for runs in race.results.values():
#     calls = sum(run.nfev for run in runs)
#     per_iteration.append(calls / sum(run.nit for run in runs))
# assert per_iteration == sorted(per_iteration)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Compare over many seeds, and look at the intervals.
# - Report the success rate beside the cost, and objective calls beside iterations.
# - Keep the code that repeats the experiment.
#
# You can now build ARACO, and test it fairly. Next, meet [its relatives](19_relatives.ipynb): three
# well-known methods that do the same job in other ways.
