# %% [markdown]
# # 7. Stagnation and expansion
#
# **You will learn** how ARACO notices that it is stuck, how it gets free, and why one sentence of
# the paper can be read in three ways.
#
# A box that has shrunk onto a local minimum sees nothing else. How could it ever find out that a
# better one exists?
#
# This landscape has two wells, and the colony starts in the shallower one. The player opens as
# the colony gives up on it. Step on, then press **Play**. It takes several tries.

# %%
import numpy as np

from araco_edu import ARACO, RACO, iterate, minimize, problems
from araco_edu.algorithm.expansion import expand, is_progress, limit_spacing
from araco_edu.exercises import check_reopen
from araco_edu.views import Player, Playground, show_source
from araco_edu.views.lessons import expansion as lesson

wells = lesson.two_wells()
trapped = Player(wells, [(-1, 1), (-1, 1)], rival=RACO, iterations=200, start=31)
trapped

# %% [markdown]
# ## Noticing
#
# A stuck colony still finds new best points, each better by a hair. So ARACO asks for more.
# **Progress** means beating a **reference** value by 10%, and the reference is the best value
# when progress was last made. The iterations since then are the **stall count**.

# %%
show_source(is_progress)

# %% [markdown]
# ## Getting free
#
# When the stall count reaches 30, the box is reopened around the best point. This is an
# **expansion**. If that brings no progress, the next one is wider. The best point is never
# forgotten, so nothing is lost but time.

# %%
show_source(limit_spacing, expand)

# %% [markdown]
# $$
# x^i_{\min},\ x^i_{\max} = \text{best}^i \mp \frac{k}{2}\,\Delta_1\,H_i\,e_i \tag{13, 14}
# $$
#
# $H_i$ is the grid step at which the best point was found, kept between 0.1 and 1. The factor
# $e_i$ starts at 1. Each expansion doubles it for one variable, the one whose box would otherwise
# grow least. Progress sets every $e_i$ back to 1.
#
# Here are the expansions of the run above, up to its escape. $H$ is at its lower limit, so you
# can check each width: it is $k \times 1.25 \times 0.1 \times e$.

# %%
for step in trapped.steps:
    if step.best_f < 1:
        print(f"iteration {step.nit}: free, with f = {step.best_f:.2f}")
        break
    if step.expanded:
        widths = np.ptp(step.next_domain, axis=1)
        print(f"iteration {step.nit}: k = {step.k + step.refined}, e = {step.e}, widths {widths}")

# %% [markdown]
# Notice that x1 is picked again and again, and x2 has a long wait. The rule does not take turns,
# which is one reason that an escape can be slow.
#
# Switch expansion off and on, and drag the box. Then try the bumpy funnel.

# %%
Playground(["landscape", "seed", "expansion"], landscape="two_wells")

# %% [markdown]
# ## Three readings
#
# The paper says that an expansion gives a new domain to only one variable. It does not say what
# becomes of the others, which by then have collapsed almost to a point. The setting `reading`
# offers three answers:
#
# - `one_moves`: the others stay as they are. This is the literal reading.
# - `one_widens`: all are reopened, but only one $e$ doubles. This is our default.
# - `all_widen`: all are reopened, and every $e$ doubles.

# %%
lesson.experiment()

# %% [markdown]
# One landscape proves little. The paper's Shekel 5 has five wells in four variables, and the
# paper reports how often ARACO finds the deepest. Which reading comes near that?

# %%
from dataclasses import replace

from araco_edu.experiments import tables
from araco_edu.experiments.compare import compare

cell = tables.cell(4, "shekel5 n=4 ARACO")
readings = {r: replace(ARACO, reading=r) for r in ("one_moves", "one_widens", "all_widen")}
print(f"The paper: {cell.paper['success_percent']}% in {cell.paper['count']} iterations\n")
compare(cell.problem, cell.domain, readings, target=cell.goal, runs=12, max_iterations=500)

# %% [markdown]
# The brackets hold 95% intervals: the range that the true figure plausibly lies in, given so few
# runs.
#
# The literal reading is far from the paper's success rate, so it is unlikely to be what the
# authors ran. They say that they tried widening every variable, and found it faster but less
# reliable. We see the speed here, though not the loss. We take `one_widens`, the nearest reading
# to their text that escapes.
#
# ## Exercises
#
# **1. Predict.** You add 1,000 to a bowl. The colony is closing in nicely. Does it expand anyway?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Yes. No value can be 10% below 1,000, so nothing counts as progress. Wherever $f^*$ is not zero,
# ARACO keeps reopening its box, even at the global minimum. It cannot know that it is there.
#
# ```python
# from itertools import islice
#
#
# def expansions(floor):
#     steps = iterate(lambda x: floor + sum(x**2), [(-1, 2), (-1, 2)], rng=0)
#     return sum(step.expanded for step in islice(steps, 70))
#
#
# assert (expansions(0), expansions(1000)) == (0, 2)
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `reopen(best, h, e, k)`, which returns one variable's new `(low, high)`.
# Here `h` is the grid step at which the best point was found, before any limit. Use
# $\Delta_1 = 1.25$.


# %%
def reopen(best, h, e, k):
    return ...


check_reopen(reopen)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def reopen(best, h, e, k):
#     reach = k / 2 * 1.25 * min(max(h, 0.1), 1) * e
#     return best - reach, best + reach
#
#
# assert check_reopen(reopen)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** The limits on $H$ assume that variables are about 1 in size. Measure the two
# wells in units a thousand times smaller: minimise `lambda x: wells(x / 1000)` from a box a
# thousand times wider. How much longer does it take to reach `target=0.5`?

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Several times longer. Each $e$ must double many more times before the box reaches the other
# well. When you use ARACO, scale your variables to be about 1.
#
# ```python
# def iterations(unit):
#     box = [(-unit, unit)] * 2
#     return minimize(lambda x: wells(x / unit), box, rng=0, target=0.5, vectorized=True).nit
#
#
# print(iterations(1), iterations(1000))
# assert iterations(1000) > 2 * iterations(1)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Thirty iterations without a 10% gain trigger an expansion.
# - The box reopens around the best point, wider each time (Eqs. 13, 14).
# - To escape diagonally, every variable must reopen.
