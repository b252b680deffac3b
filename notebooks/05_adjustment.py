# %% [markdown]
# # 5. Moving and shrinking the domain
#
# **You will learn** the rule that lets ARACO leave its box, the rule that makes it precise, and
# when the grid gets finer.
#
# The ants have agreed on the best point of the grid. What does that tell you about where to look
# next?

# %%
import numpy as np

from araco_edu import RACO, iterate, minimize
from araco_edu.algorithm.adjustment import adjust, decide, edge_zones, peaks
from araco_edu.exercises import check_next_box
from araco_edu.views import Playground, show_source
from araco_edu.views.lessons import adjustment as lesson

lesson.walk_then_close()

# %% [markdown]
# ## Edge or inside?
#
# Each row of that picture is one iteration's grid. The diamond is its best point, and the dashed
# line is the optimum.
#
# The **peak** is the grid point with the most pheromone, and $r$ is its position, counted from 1.
# If the peak is near an end, the ground probably keeps falling beyond the box, so the box moves.
# Otherwise it shrinks. Each variable decides for itself.
#
# "Near an end" is set by $\theta$ (theta), the share of the grid that counts as an **edge**.

# %%
lesson.experiment()

# %%
show_source(peaks, edge_zones, decide)

# %% [markdown]
# $$
# \text{left edge: } r \le \theta\,(k+1)
# $$
#
# $$
# \text{right edge: } r \ge (1-\theta)(k+1)
# $$

# %%
positions = np.arange(1, 13)
for name, move in ("left", -1), ("shrink", 0), ("right", 1):
    print(f"{name:7}", positions[decide(positions, k=11, theta=0.2) == move])

# %% [markdown]
# The right edge has one more point than the left. That is how the paper prints the test, and we
# keep it.
#
# ## The new box
#
# Three small numbers shape the new box. They are written with $\Delta$ (delta): $\Delta_1$ is the
# stride, $\Delta_2$ the shrink, and $\Delta_3$ the trim.

# %%
show_source(adjust)

# %% [markdown]
# **To move**, centre the box on the peak's coordinate $x_r$, and add $\Delta_1$ grid steps to
# each side:
#
# $$
# x_{\min},\ x_{\max} = x_r \mp \left(\frac{k}{2} + \Delta_1\right) h \tag{6, 7}
# $$
#
# Then trim the **trailing** side, the one over ground that we have just searched. With $w$ for
# the width of this new box:
#
# $$
# \text{going left: } x_{\max} \leftarrow x_{\max} - \Delta_3 w \tag{10}
# $$
#
# $$
# \text{going right: } x_{\min} \leftarrow x_{\min} + \Delta_3 w \tag{11}
# $$
#
# **To shrink**, bring both ends in by a share $\Delta_2$ of the old width $w$:
#
# $$
# x_{\min} \leftarrow x_{\min} + \Delta_2 w \tag{8}
# $$
#
# $$
# x_{\max} \leftarrow x_{\max} - \Delta_2 w \tag{9}
# $$
#
# The paper starts with $\Delta_1 = 1.25$, $\Delta_2 = 0.05$ and $\Delta_3 = 2\Delta_2$. Take the
# box (0, 11), so that $h = 1$, and put the peak on its last point.

# %%
centre, reach = 11, (11 / 2 + 1.25) * 1
low, high = centre - reach, centre + reach
print(f"centred on the peak: ({low}, {high})")
low += 0.1 * (high - low)
print(f"tail trimmed:        ({low}, {high}), which is {(high - low) / 11:.3f} times as wide")
print(f"or, had it shrunk:   ({0 + 0.05 * 11}, {11 - 0.05 * 11})")

# %% [markdown]
# A moving box *grows*. Each stride is longer than the last, so even a very distant optimum is
# soon reached.
#
# These rules, with the grid and the ants, make up **RACO**, the earlier method of Chen and
# colleagues on which ARACO builds. Here it is, live. Make the box small, and drag it far from
# the cross. Then lower $\Delta_1$ until a moving box no longer grows. Does it still arrive?

# %%
Playground(["theta", "delta1", "delta2", "delta3_ratio"], acceleration=False, expansion=False)

# %% [markdown]
# ## Refining k
#
# One more rule. After 15 iterations in a row with no new best point, $k$ grows by 1. Every grid
# point then lands somewhere new, and there is one more ant. On a flat landscape nothing ever
# improves, so we can watch the clock tick.

# %%
for step in iterate(lambda x: 1.0, [(0, 1)], settings=RACO, rng=0):
    if step.refined:
        print(f"after iteration {step.nit}, k goes from {step.k} to {step.k + 1}")
    if step.nit == 50:
        break

# %% [markdown]
# ## Exercises
#
# **1. Predict.** The box is (0, 11) and the optimum is at 9. That is inside the box. Does the box
# shrink?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# No. The value 9 is point 10 of 12, which is in the right edge, so the box moves. That brings the
# optimum nearer the middle, and the next iteration shrinks. Moving is also how the box stays
# centred.
#
# ```python
# steps = iterate(lambda x: (x[0] - 9) ** 2, [(0, 11)], settings=RACO, rng=0)
# assert [next(steps).moves[0], next(steps).moves[0]] == [1, 0]
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `next_box(low, high, tau, delta1, delta2)` for one variable, where `tau`
# is its pheromone as a list. Return the new `(low, high)`. Use $\theta = 0.2$ and
# $\Delta_3 = 2\Delta_2$. This is the heart of the method, so take it one equation at a time.


# %%
def next_box(low, high, tau, delta1, delta2):
    return ...


check_next_box(next_box)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def next_box(low, high, tau, delta1, delta2):
#     k = len(tau) - 1
#     h = (high - low) / k
#     r = tau.index(max(tau)) + 1
#     left, right = r <= 0.2 * (k + 1), r >= 0.8 * (k + 1)
#     if not (left or right):
#         cut = delta2 * (high - low)
#         return low + cut, high - cut
#     centre, reach = low + (r - 1) * h, (k / 2 + delta1) * h
#     low, high = centre - reach, centre + reach
#     trim = 2 * delta2 * (high - low)
#     return (low, high - trim) if left else (low + trim, high)
#
#
# assert check_next_box(next_box)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** Start RACO from the box (0, 1), and put the optimum at 100, then 10,000,
# then 1,000,000. How many iterations does it take to come within 1 of it? How does that grow with
# the distance?

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Each hundredfold step in distance adds roughly the same number of iterations. The box grows by a
# fixed factor, so the time grows only with the logarithm of the distance.
#
# ```python
# def iterations(distance):
#     return minimize(lambda x: abs(x[0] - distance), [(0, 1)], settings=RACO, rng=0, target=1).nit
#
#
# near, far, farthest = iterations(1e2), iterations(1e4), iterations(1e6)
# print(near, far, farthest)
# assert 0.5 < (farthest - far) / (far - near) < 2
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A peak in an edge moves the box, widens it and trims its tail (Eqs. 6, 7, 10, 11).
# - A peak inside shrinks the box from both ends (Eqs. 8, 9).
# - When new best points dry up, $k$ grows.
