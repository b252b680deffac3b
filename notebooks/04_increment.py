# %% [markdown]
# # 4. The increment Q
#
# **You will learn** what $Q$ is for, when it makes no difference at all, and what to do when $f$
# is zero or negative.
#
# A route deposits $Q/f$. Early in a search $f$ may be a million, and later a millionth. How can
# one rule serve both?

# %%
import numpy as np

from araco_edu import ARACO, minimize
from araco_edu.algorithm.pheromone import cost, deposit, increment
from araco_edu.exercises import check_find_q
from araco_edu.views import show_source
from araco_edu.views.lessons import increment as lesson

lesson.staircase()

# %% [markdown]
# ## Q keeps pace with f
#
# The paper's answer is to choose $Q$ afresh in each iteration. It is the first power of ten above
# the best random route's value. That route then deposits between 1 and 10, whatever the size of
# $f$.
#
# (The picture says **cost**. While $f$ is positive, a route's cost is simply $f$. `LEAST` and
# `MOST` below are distant limits that guard against overflow.)

# %%
show_source(increment, deposit)

# %% [markdown]
# The brackets $\lfloor\;\rfloor$ mean "round down":
#
# $$
# Q = 10^{\lfloor \log_{10} f_{\text{best}} \rfloor + 1} \tag{3}
# $$

# %%
for best in (37, 0.004, 8.2e6):
    q = increment(best)
    print(f"best f = {best:<8g} Q = {q:<8g} deposit = {deposit(q, best):.2f}")

# %% [markdown]
# ## Does it matter?

# %%
lesson.experiment()

# %% [markdown]
# An ant looks only at each value's *share* of the pheromone. If the pheromone starts at 0, every
# bit of it has $Q$ as a factor, and $Q$ cancels. With one deposit on each value:
#
# $$
# p_j = \frac{Q/f_j}{Q/f_1 + Q/f_2 + \dots} = \frac{1/f_j}{1/f_1 + 1/f_2 + \dots}
# $$
#
# So $Q$ matters only when there is some **starting pheromone**, $\tau_0$, for the deposits to
# compete with. The paper does not say what $\tau_0$ is. We use 0, and offer it as the setting
# `tau0`.
#
# ## When f is not positive
#
# Many objectives go below zero, including several in the paper. There $Q/f$ makes no sense. See
# what it does to three routes, of which the first is the best.

# %%
values = np.array([-4.0, -1.0, 2.0])
print("Q / f =", 10 / values)

# %% [markdown]
# The best routes leave negative pheromone, and the worst one wins. At $f = 0$ we would divide by
# zero. The paper does not cover this, so the rule here is ours.
#
# Once the iteration's best value is not positive, we measure each route from that best value. We
# add the **spread**, the gap between the best and worst of the depositing routes, so that no cost
# is zero.

# %%
show_source(cost)

# %% [markdown]
# $$
# \text{cost} = f - f_{\text{best}} + \text{spread}
# $$

# %%
costs = np.array([cost(f, best=-4.0, spread=6.0) for f in values])
print("costs    =", costs)
print("deposits =", (increment(costs.min()) / costs).round(2))

# %% [markdown]
# Now every deposit is positive, and the best route leaves twice as much as the worst.
#
# ## Exercises
#
# **1. Predict.** Two routes have $f = 1$ and $f = 3$. What share of the pheromone does the better
# one get? What if you add 1,000 to the objective, which moves no optimum?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Three quarters at first, and then barely more than half. Adding a constant changes what the ants
# do. Multiplying by one does not.
#
# ```python
# def share(better, worse):
#     q = increment(better)
#     return deposit(q, better) / (deposit(q, better) + deposit(q, worse))
#
#
# assert np.isclose(share(1, 3), 0.75) and np.isclose(share(1000, 3000), 0.75)
# assert 0.5 < share(1001, 1003) < 0.501
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `find_q(cost)`, which is Eq. 3 for a positive cost. You will want
# `import math`.


# %%
def find_q(cost):
    return ...


check_find_q(find_q)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# import math
#
#
# def find_q(cost):
#     return 10.0 ** (math.floor(math.log10(cost)) + 1)
#
#
# assert check_find_q(find_q)
# ```
#
# </details>

# %% [markdown]
# **3. Investigate.** `replace(ARACO, tau0=1)`, with `replace` from `dataclasses`, gives settings
# with a starting pheromone. Pass them as `minimize(..., settings=...)`. On a bowl in five
# variables, does it change the iterations needed to reach `target=1e-6`? Use several seeds.

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Hardly. Eq. 3 keeps the deposits larger than 1, and evaporation soon removes the starting
# pheromone. This is why the paper's results cannot tell us which $\tau_0$ its authors used.
#
# ```python
# from dataclasses import replace
#
#
# def iterations(tau0):
#     options = {"settings": replace(ARACO, tau0=tau0), "target": 1e-6}
#     runs = [minimize(lambda x: sum(x**2), [(-3, 7)] * 5, rng=s, **options) for s in range(10)]
#     return np.mean([run.nit for run in runs])
#
#
# print(iterations(0), iterations(1))
# assert 0.8 < iterations(1) / iterations(0) < 1.25
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - $Q$ follows the size of $f$, so that deposits stay near 1 to 10 (Eq. 3).
# - With no starting pheromone, $Q$ cancels and changes nothing.
# - For $f \le 0$ we shift the values into positive costs.
