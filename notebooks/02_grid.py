# %% [markdown]
# # 2. The grid
#
# Our ants chose between two paths. A variable can take endlessly many values. Where do we put the
# pheromone?
#
# We put it on just a few values. Drag the ends of the box, and see how near you can bring one of
# its points to the bottom of the curve.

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

from araco_edu import textbook

# %% tags=["hide-input"]
# Figure: drag the ends of a grid.
from araco_edu.views import figure

figure("grid")

# %% [markdown]
# **You will learn** how ARACO turns a variable into a short list of choices, and what a longer
# list buys.
#
# ## A few values stand in for all
#
# Cut a variable's range into $k$ equal gaps. That gives $k + 1$ values, counting both ends, just
# as a fence has one more post than it has panels. These values are the **grid**, and pheromone
# sits on them. Replacing a whole range by a few values is called **discretisation**.
#
# The size of a gap is the **spacing**, $h$, also called the grid step. It is the paper's first
# equation:
#
# $$
# h = \frac{\text{high} - \text{low}}{k} \tag{1}
# $$
#
# <details>
# <summary>In the paper: Eq. 1</summary>
#
# $$
# h_i = (x^i_{\max} - x^i_{\min}) / k
# $$
#
# | The paper | Ours |
# |---|---|
# | $i$ | Which variable, from 1 to $n$. We take one at a time, and leave $i$ out |
# | $x^i_{\min}$, $x^i_{\max}$ | low, high |
# | $h_i$ | $h$ |
#
# The raised $i$ is a label, and never a power. So $x^2_{\max}$ is the high end of the second
# variable, and nothing is squared.
#
# Where the text speaks of $k + 1$ parts, or of $k$ points, trust the equation. There are $k$ gaps
# and $k + 1$ points.
#
# </details>
#
# **Why equal gaps?** Before we look, no part of the box is more promising than another. At worst
# the optimum lies midway between two points, and we miss it by half a gap. Making one gap smaller
# would make another larger, so equal gaps give the smallest worst miss, $h/2$.
#
# Each variable has a grid of its own. An ant picks one value from each. Its picks are called a
# **route**, and a route is one point in the box. Here a real search lays its fourth grid, and
# shows its working. Press **Next step** to see some routes.

# %% tags=["hide-input"]
# Player: a real grid, with its working.
from araco_edu.views import Player

Player("(x - 6)^2 + (y + 4)^2", [(0, 1), (0, 2)], iterations=5, start=4, working=1, fold_code=True)

# %% [markdown]
# ## Work it by hand
#
# Before you code a rule, work it once with a calculator. You will be told if a step is wrong.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("grid")

# %% [markdown]
# ## Your turn
#
# **Implement.** Write `make_points(low, high, k)`, which returns one variable's grid as a list.
#
# The list starts at `low` and goes up in steps of $h$. It has `k + 1` values, so it ends at
# `high`.
#
# For example, `make_points(1, 3, 4)` has $h = 0.5$, and is `[1, 1.5, 2, 2.5, 3]`.

# %% tags=["exercise"]
from araco_edu.exercises import check_make_points


def make_points(low, high, k):
    return ...


check_make_points(make_points)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Value number `j` lies `j` steps above `low`. `range(k + 1)` counts from 0 up to `k`.
#
# ```python
# def make_points(low, high, k):
#     h = (high - low) / k
#     points = []
#     for j in range(k + 1):
#         points.append(low + j * h)
#     return points
#
#
# assert check_make_points(make_points)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# Every iteration starts by laying a new grid for each variable. Here your function lays them all,
# right or wrong. In the close-up, the thin lines are where the grid should be, and the ants stand
# where you put it.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(make_points)

# %% [markdown]
# ## The textbook's version
#
# It builds its list in one line, with a list comprehension.
#
# <details>
# <summary>Refresher: list comprehensions</summary>
#
# A list comprehension is a loop written inside the list that it fills. These two make the same
# list, `[0, 2, 4]`:
#
# ```python
# doubles = []
# for j in range(3):
#     doubles.append(2 * j)
#
# doubles = [2 * j for j in range(3)]
# ```
#
# Read the last line as "`2 * j`, for each `j` in `range(3)`". The textbook uses many of them.
#
# </details>

# %% tags=["hide-input"]
# The textbook's make_points.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.make_points, folded=True)

# %% [markdown] tags=["notebook-only"]
# Once this chapter is saved, the function is yours in every later one. This line fetches it, and
# the same goes for all your answers:
#
# ```python
# from araco_edu.exercises.mine import make_points
# ```

# %% [markdown]
# ## Experiment: what k buys

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.grid import experiment

experiment()

# %% [markdown]
# Doubling $k$ only halves the worst miss, and it is expensive. With $n$ variables there are
# $(k+1)^n$ possible routes, so each new variable multiplies their number by $k + 1$. This is the
# **curse of dimensionality**.
#
# ARACO starts with $k = 11$. Compare the number of grid values with the number of routes:

# %%
k = 11
for n in [1, 2, 10]:
    values = n * (k + 1)
    routes = (k + 1) ** n
    print(f"n = {n}: {values} values, {routes:,} routes")

# %% [markdown]
# **Why keep pheromone on values, and not on routes?** In ten variables we can store 120 scores,
# but not 62 billion. The price is that the colony cannot record that two values are good only
# *together*. That will matter in a valley that runs diagonally.
#
# **Why not a larger $k$?** It would add routes that we have no time to try. Halving the box makes
# $h$ just as small as doubling $k$ does, and adds no routes at all. So ARACO gets its precision by
# shrinking the box.
#
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** The box is (−5, 5) and the optimum is at 0. Which grid has a point exactly on
# the optimum?
#
# - (a) The one with k = 10
# - (b) The one with k = 11
# - (c) Both

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(a)** An even $k$ has an odd number of points, so one lies in the middle. An odd $k$ has none
# there. Many test functions have their optimum in the middle of the box, so an even $k$ can look
# brilliant by luck.
#
# ```python
# assert 0 in textbook.make_points(-5, 5, 10)
# assert 0 not in textbook.make_points(-5, 5, 11)
# ```
#
# </details>

# %% [markdown]
# **Investigate.** You want $h$ to be at most a millionth, `1e-6`, starting from a box of width
# 10. How large must $k$ be if the box stays fixed? If instead $k$ stays at 11 and the box loses a
# tenth of its width each time, how many times must it shrink?

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# A fixed box needs ten million gaps. A shrinking box gets there in 131 small grids.
#
# ```python
# width, times = 10, 0
# while width / 11 > 1e-6:
#     width = 0.9 * width
#     times += 1
# print(round(10 / 1e-6), times)
# assert times == 131
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Each variable gets $k + 1$ evenly spaced values, $h$ apart (Eq. 1).
# - A route picks one value for each variable.
# - A larger $k$ buys precision slowly. A smaller box buys it quickly.
#
# Next: [ants](03_ants.ipynb).
