# %% [markdown]
# # 2. The grid
#
# **You will learn** how ARACO turns a continuous variable into a short list of choices, and what
# a longer list buys.
#
# Our ants chose between two paths. A variable can take endlessly many values. Where do we put the
# pheromone?

# %%
import numpy as np

from araco_edu.algorithm.grid import make_grid, spacing
from araco_edu.exercises import check_make_points
from araco_edu.views import show_source
from araco_edu.views.lessons import grid as lesson

lesson.two_grids()

# %% [markdown]
# ## A few values stand in for all
#
# Cut each variable's range into $k$ equal gaps. That gives $k + 1$ values, counting both ends,
# just as a fence has one more post than it has panels. These values are the **grid**, and
# pheromone sits on them.
#
# An ant picks one value for each variable. Its picks are called a **route**, and a route is one
# point in the box.

# %%
lesson.experiment()

# %% [markdown]
# ## The code
#
# This is the real source, from the package that you are running. A `domain` is a NumPy array with
# one row for each variable, so `domain[:, 0]` is all the low ends and `domain[:, 1]` all the high
# ends. `Floats` just means an array of numbers.

# %%
show_source(spacing, make_grid)

# %% [markdown]
# The gap between neighbouring values of variable $i$ is the paper's first equation:
#
# $$
# h_i = \frac{x^i_{\max} - x^i_{\min}}{k} \tag{1}
# $$
#
# We call $h$ the **spacing**, or the grid step. Here are the numbers behind the first picture.

# %%
domain = np.array([[0.0, 10.0], [-1.0, 1.0]])
print("h =", spacing(domain, k=5))
print(make_grid(domain, k=5))

# %% [markdown]
# ## What k buys
#
# A grid can miss the optimum by as much as $h/2$. Doubling $k$ only halves that, and the number
# of possible routes grows much faster: with $n$ variables there are $(k+1)^n$.

# %%
k = 11
for n in (1, 2, 10):
    print(f"n = {n:2}: {n * (k + 1):3} grid values, {(k + 1) ** n:,} possible routes")

# %% [markdown]
# That is why pheromone is kept for each *value* and not for each *route*: the table stays small.
# The price is that it cannot record that two values are good only *together*. That will matter in
# a valley that runs diagonally.
#
# ARACO starts with $k = 11$. It gets its precision from a smaller box, not from a larger $k$.
#
# ## Exercises
#
# **1. Predict.** The box is (−5, 5) and the optimum is at 0. Is 0 on the grid when $k = 10$? When
# $k = 11$?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# An even $k$ has an odd number of points, so one lies in the middle. An odd $k$ has none there.
# Many test functions have their optimum in the middle of the box, so an even $k$ can look
# brilliant by luck.
#
# ```python
# box = np.array([[-5.0, 5.0]])
# assert 0 in make_grid(box, 10)
# assert 0 not in make_grid(box, 11)
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `make_points(low, high, k)`, which returns one variable's grid as a
# list. Keep your answer: chapter 8 uses it.


# %%
def make_points(low, high, k):
    return ...


check_make_points(make_points)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def make_points(low, high, k):
#     h = (high - low) / k
#     return [low + j * h for j in range(k + 1)]
#
#
# assert check_make_points(make_points)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** You want $h \le 10^{-6}$, starting from a box of width 10. How large must
# $k$ be if the box stays fixed? If instead $k$ stays at 11 and the box loses a tenth of its width
# each time, how many times must it shrink?

# %%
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
#     width, times = 0.9 * width, times + 1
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
