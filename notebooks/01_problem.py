# %% [markdown]
# # 1. The problem
#
# **You will learn** what an optimum is, how a search can be trapped, why a fixed box fails, and
# what ants have to do with it.
#
# You are on a hillside in thick fog, with an instrument that gives your height. Each reading
# costs a minute. How do you find the lowest place?

# %%
from araco_edu.exercises import check_best_of
from araco_edu.views import show_source
from araco_edu.views.lessons import problem as lesson

lesson.two_dips()

# %% [markdown]
# ## Landscapes
#
# Many questions have this shape. Which wing has the least drag? Which curve is closest to my
# data? You choose some numbers, the **variables**, and a function tells you how bad that choice
# is. That function is the **objective**, $f$. Its graph is the **landscape**.
#
# A **local minimum** is lower than everything near it. The **global minimum** is lower than
# everything anywhere. We also call it the **optimum**, and write $x^*$ for the place and $f^*$
# for the height. (To find a highest point, minimise $-f$.)
#
# We can see both dips because we drew the whole curve. A search is in the fog. It knows only the
# heights of the points that it has tried, and each try is one **objective call**.
#
# Walking downhill is the obvious plan. Here it is, from two starting places.


# %%
def height(x):
    return (x - 2) ** 2 * (x - 8) ** 2 / 20 - 0.3 * x + 3.4


def walk_downhill(x, step=0.01):
    while min(height(x - step), height(x + step)) < height(x):
        x = min(x - step, x + step, key=height)
    return x


for start in (1, 9):
    end = walk_downhill(start)
    print(f"from {start}, it stops at x = {end:.2f}, where f = {height(end):.2f}")

# %% [markdown]
# It stops in whichever dip is nearest, and cannot tell that a better one exists.
#
# ## A fixed box
#
# So spread the guesses out. You cannot spread them over every number, so you give each variable a
# low end and a high end. That is the **box**, or **domain**.

# %%
lesson.box_experiment()

# %% [markdown]
# Many optimisers treat the box as a wall. Sometimes that is right: a length cannot be negative.
# But often the box is only your guess about where the answer lies. ARACO treats it as a guess,
# and moves it.
#
# To move it, ARACO needs some sense of where the good points are. It borrows one from ants.
#
# ## Ants on two paths
#
# Ants leave a scent, **pheromone**, as they walk, and they tend to follow it. Give a colony two
# paths to some food. The shorter path is walked more often in the same time, so it gains scent
# faster, which draws more ants to it. Meanwhile old scent **evaporates**.
#
# No ant compares the paths, yet the colony chooses. In this small model, ten ants make each trip.

# %%
lesson.paths_experiment()

# %% [markdown]
# Here is the whole model.

# %%
show_source(lesson.share_on_short_path)

# %% [markdown]
# Write $\tau$ (tau) for a path's pheromone, and $\rho$ (rho) for the share that evaporates on
# each trip. The model has two rules:
#
# $$
# \text{chance of A} = \frac{\tau_A}{\tau_A + \tau_B}
# $$
#
# $$
# \tau \leftarrow (1 - \rho)\,\tau + \frac{\text{ants that took it}}{\text{its length}}
# $$
#
# The arrow means "becomes". Try one trip in numbers. Both paths start at 10, half evaporates,
# five ants take each, and B is twice as long as A.

# %%
tau_a = 0.5 * 10 + 5 / 1
tau_b = 0.5 * 10 + 5 / 2
print(f"A has {tau_a}, B has {tau_b}, so the chance of A is now {tau_a / (tau_a + tau_b):.0%}")

# %% [markdown]
# ARACO uses these same two rules. A "path" becomes a value for a variable, and its "length"
# becomes $f$.
#
# ## Exercises
#
# **1. Predict.** Where does `walk_downhill` stop if it starts at 4? And at 6? Decide from the
# first picture, then run it.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The ridge between the dips is near 5. From 4 the walk ends in the shallow dip, and from 6 in the
# deep one.
#
# ```python
# def height(x):
#     return (x - 2) ** 2 * (x - 8) ** 2 / 20 - 0.3 * x + 3.4
#
#
# for start, dip in (4, 2), (6, 8):
#     x = start
#     while (lower := min(x - 0.01, x + 0.01, x, key=height)) != x:
#         x = lower
#     assert round(x) == dip
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Every search keeps the best point that it has seen. Write
# `best_of(f, points)`, which returns the point with the lowest value, and that value. Replace the
# `...`, then run the cell. The checker will tell you what is wrong, if anything is.


# %%
def best_of(f, points):
    return ...


check_best_of(best_of)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def best_of(f, points):
#     x = min(points, key=f)
#     return x, f(x)
#
#
# assert check_best_of(best_of)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** `lesson.share_on_short_path(longer, evaporation, seed)` returns one colony's
# history. With path B only 1.1 times as long, count how many of 200 colonies end up preferring
# the *longer* path. Is fast evaporation a help?

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Fast evaporation makes a colony decide sooner, on less evidence, so more colonies decide
# wrongly. ARACO faces the same trade.
#
# ```python
# def mistakes(evaporation):
#     ends = [lesson.share_on_short_path(1.1, evaporation, seed)[-1] for seed in range(200)]
#     return sum(share < 0.5 for share in ends)
#
#
# print(mistakes(0.1), mistakes(0.9))
# assert mistakes(0.1) < mistakes(0.9)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A search sees only the points that it tries, and each try costs an objective call.
# - Walking downhill finds a local minimum. Guessing in a fixed box finds nothing outside it.
# - Pheromone lets a colony favour what has worked. Evaporation lets it forget.
