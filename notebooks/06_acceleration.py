# %% [markdown]
# # 6. Acceleration
#
# **You will learn** the first of the two things that ARACO adds to RACO, and how much time it
# saves.
#
# The box has shrunk ten times in a row, and the peak is still in the middle. Why keep taking such
# small bites?
#
# Here are ARACO and RACO on the same problem, with the same seed. Press **Play**, and watch the
# last two panels.

# %%
import numpy as np

from araco_edu import ARACO, RACO, minimize, problems
from araco_edu.algorithm.acceleration import accelerate
from araco_edu.exercises import check_next_deltas
from araco_edu.views import Player, Playground, show_source
from araco_edu.views.lessons import acceleration as lesson

Player("(x - 40)^2 + (y + 7)^2", [(0, 1), (0, 1)], rival=RACO, iterations=70)

# %% [markdown]
# ## Bolder with each repeat
#
# In RACO the $\Delta$s never change. In ARACO, a variable that moves gets a longer stride
# $\Delta_1$ for next time, and one that shrinks gets a bigger bite $\Delta_2$. As soon as the
# decision changes, the unused one drops back to its starting value.
#
# This is what happened to x1 in that run.

# %%
lesson.deltas_over_time()

# %%
show_source(accelerate)

# %% [markdown]
# The paper gives this rule in words. The clearer the evidence, the bigger the gain:
#
# | The peak is | $\Delta_1$ | $\Delta_2$ |
# |---|---|---|
# | the first or last point | gains 0.25 | resets to 0.05 |
# | elsewhere in an edge | gains 0.025 | resets to 0.05 |
# | within 1 of $(k+1)/2$ | resets to 1.25 | gains 0.05 |
# | elsewhere inside | resets to 1.25 | gains 0.005 |
#
# $\Delta_1$ stops at 1.75, and $\Delta_2$ at 0.15. Each iteration multiplies the width by one of
# these:
#
# $$
# \text{moving: } \frac{k + 2\Delta_1}{k}\,(1 - \Delta_3)
# $$
#
# $$
# \text{shrinking: } 1 - 2\Delta_2
# $$
#
# The differences look small, but they compound.

# %%
for name, delta1, delta2 in ("RACO", 1.25, 0.05), ("ARACO at full speed", 1.75, 0.15):
    grow, shrink = (11 + 2 * delta1) / 11 * (1 - 0.1), 1 - 2 * delta2
    print(name)
    print(f"  a move:   × {grow:.2f}, and twenty of them × {grow**20:.0f}")
    print(f"  a shrink: × {shrink:.2f}, and twenty of them × {shrink**20:.4f}")

# %% [markdown]
# ## Why stop there?

# %%
lesson.experiment()

# %% [markdown]
# Now try other landscapes. The line under the map gives both colonies' times. Is acceleration
# always a help?

# %%
Playground(["landscape", "seed", "acceleration", "race"], expansion=False, race=True)

# %% [markdown]
# ## Exercises
#
# **1. Predict.** A variable's peak is central four times running, and then lands in an edge, and
# then is central again. Which $\Delta_2$ does each of those six iterations start with?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# 0.05, 0.10, 0.15, 0.15, 0.15 and 0.05. The change comes *after* the box is adjusted, so the
# fifth iteration still has the large $\Delta_2$, and trims its tail hard.
#
# ```python
# delta1, delta2, used = np.array([1.25]), np.array([0.05]), []
# for r, move in [(6, 0)] * 4 + [(12, 1), (6, 0)]:
#     used.append(delta2[0])
#     delta1, delta2 = accelerate(delta1, delta2, 11, np.array([r]), np.array([move]), ARACO)
# assert np.allclose(used, [0.05, 0.10, 0.15, 0.15, 0.15, 0.05])
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `next_deltas(delta1, delta2, r, k)` for one variable, from the table
# above. Return the new `(delta1, delta2)`. As before, $r$ counts from 1 and $\theta = 0.2$.


# %%
def next_deltas(delta1, delta2, r, k):
    return ...


check_next_deltas(next_deltas)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def next_deltas(delta1, delta2, r, k):
#     if r <= 0.2 * (k + 1) or r >= 0.8 * (k + 1):
#         gain = 0.25 if r in (1, k + 1) else 0.025
#         return min(delta1 + gain, 1.75), 0.05
#     gain = 0.05 if abs(r - (k + 1) / 2) <= 1 else 0.005
#     return 1.25, min(delta2 + gain, 0.15)
#
#
# assert check_next_deltas(next_deltas)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** If big bites are good, why not simply give RACO `delta2=0.15` from the
# start? Compare that with RACO and ARACO on the distant bowl, with `target=1e-6` and
# `max_iterations=200`. The formula for a moving box holds a clue.

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# It never arrives. $\Delta_3 = 2\Delta_2$ now trims more than $\Delta_1$ adds, so a moving box
# shrinks, and its strides add up to only a short distance. The reset is what lets ARACO be bold
# in both ways.
#
# ```python
# from dataclasses import replace
#
# results = [
#     minimize(
#         lambda x: (x[0] - 40) ** 2 + (x[1] + 7) ** 2,
#         [(0, 1), (0, 1)],
#         settings=settings,
#         rng=0,
#         target=1e-6,
#         max_iterations=200,
#     )
#     for settings in (ARACO, RACO, replace(RACO, delta2=0.15))
# ]
# assert [result.success for result in results] == [True, True, False]
# assert results[0].nit < results[1].nit and results[2].x[0] < 10
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A repeated decision earns a larger $\Delta$, up to a cap. A change of decision resets it.
# - Each variable has its own $\Delta$s.
# - Most of the gain comes from shrinking faster.
