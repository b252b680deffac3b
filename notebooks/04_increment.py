# %% [markdown]
# # 4. The increment Q
#
# A route deposits $Q/f$. Early in a search $f$ may be a million, and later a millionth. It may
# even be negative. How can one rule serve them all?
#
# Here are five routes, and a bar for what each deposits. Drag the curve up and down, and keep an
# eye on $Q$. Then drag it below zero.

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

from araco_edu import ARACO, minimize, textbook

# %% tags=["hide-input"]
# Figure: shift f, and see what Q / f does.
from araco_edu.views import figure

figure("increment")

# %% [markdown]
# **You will learn** what $Q$ is for, what to do when $f$ is zero or negative, and when $Q$ makes
# no difference at all.
#
# ## Q keeps pace with f
#
# The paper calls $Q$ the **increment**, and chooses it afresh in each iteration. It is the first
# power of ten above the height of the best random route. That route then deposits between 1 and
# 10, whatever the size of $f$.
#
# | Best $f$ | $Q$ | Deposit |
# |---|---|---|
# | 0.004 | 0.01 | 2.5 |
# | 40 | 100 | 2.5 |
# | 100 | 1,000 | 10 |
# | 800,000 | 1,000,000 | 1.25 |
#
# To find that power of ten, take the logarithm of the best height. Round it down, which is written
# $\lfloor\;\rfloor$, and add 1:
#
# $$
# Q = 10^{\lfloor \log_{10} f_{\text{best}} \rfloor + 1} \tag{3}
# $$
#
# For example, $\log_{10} 40$ is about 1.6, which rounds down to 1. So $Q = 10^2 = 100$.
#
# <details>
# <summary>Refresher: logarithms</summary>
#
# $\log_{10}$ of a number is the power to which you must raise 10 to get it. So $\log_{10} 10$ is
# 1, $\log_{10} 100$ is 2, and $\log_{10} 40$ lies between them.
#
# A number below 1 has a negative logarithm. $\log_{10} 0.004$ lies between −3 and −2, and rounding
# *down* gives −3. Zero and negative numbers have no logarithm.
#
# </details>
#
# <details>
# <summary>In the paper: Eq. 3</summary>
#
# $$
# Q = 10^{OM_{\min} + 1}
# $$
#
# | The paper | Ours |
# |---|---|
# | $OM_{\min}$ | $\lfloor \log_{10} f_{\text{best}} \rfloor$ |
#
# $OM$ is one symbol, short for "order of magnitude", and not $O$ times $M$. It is the exponent
# when a number is written in scientific notation: $0.004 = 4 \times 10^{-3}$, so its $OM$ is −3.
# The "min" says that the number is the lowest height among the random routes.
#
# </details>
#
# **Why follow $f$?** With $Q$ fixed at 1, a route would leave a millionth when $f$ is a million,
# and a million when $f$ is a millionth. Eq. 3 cancels the power of ten in $f$, and leaves only its
# digits to matter. That is why 0.004 and 40 both deposit 10 ÷ 4.
#
# $Q$ stays fixed while the ants make their rounds. So a leader that is far lower than the random
# routes can deposit far more than 10.
#
# ## When f is not positive
#
# Many objectives go below zero, including several in the paper. There $Q/f$ makes no sense. Here
# is what three routes would deposit, with $Q = 10$. The first is the best.

# %%
for f in [-4, -1, 2]:
    print(f"f = {f:2}: deposit {10 / f:5}")

# %% [markdown]
# The two better routes leave negative pheromone, and the worst one wins. At $f = 0$ we would
# divide by zero. The paper does not cover this, so [the rule here is ours](../book/departures.md).
#
# We divide $Q$ by the route's **cost**, which is never zero or negative. While the iteration's
# best height is positive, the cost is simply $f$.
#
# Otherwise we lift every route by the same amount. Subtracting the best height brings the best
# route to 0. To bring it above 0, we add the **spread**: the gap between the best and the worst of
# the depositing routes.
#
# $$
# \text{cost} = f - f_{\text{best}} + \text{spread}
# $$
#
# The textbook calls this `cost_of`. In this search, the heights have just gone below zero.

# %% tags=["hide-input"]
# Player: Q and the deposits, with their working.
from araco_edu.views import Player

Player("x^2 + y^2 - 1", [(2, 3), (2, 3)], iterations=8, start=4, working=2, fold_code=True)

# %% [markdown]
# **Why add the spread?** The best route then costs one spread, and the worst costs two spreads. So
# the best leaves twice as much as the worst, in any units.
#
# ## Work it by hand
#
# Go from the routes' heights to their deposits. Try several, until you have met one whose heights
# need lifting.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("increment")

# %% [markdown]
# ## Your turn
#
# **Implement.** Write `find_q(cost)`, which returns $Q$ for the best route's cost, by Eq. 3. The
# cost is always above zero.
#
# `math.log10(x)` is the logarithm, and `math.floor(x)` rounds down. A power is written `10 ** n`.
#
# For example, `find_q(40)` is `100`, and `find_q(0.004)` is `0.01`.

# %% tags=["exercise"]
import math

from araco_edu.exercises import check_find_q


def find_q(cost):
    return ...


check_find_q(find_q)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# `int` would not do in place of `math.floor`. A cost below 1 has a negative logarithm, and `int`
# rounds a negative number up.
#
# ```python
# def find_q(cost):
#     power = math.floor(math.log10(cost))
#     return 10 ** (power + 1)
#
#
# assert check_find_q(find_q)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# As the colony closes in, $f$ falls, and your function must keep $Q$ in step. One chart shows what
# the best random route deposits in each iteration. With the right $Q$, that stays between 1 and 10.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(find_q)

# %% [markdown]
# ## The textbook's version

# %% tags=["hide-input"]
# The textbook's find_q.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.find_q, folded=True)

# %% [markdown]
# ## Experiment: does Q matter?

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.increment import experiment

experiment()

# %% [markdown]
# An ant looks only at each value's *share* of the pheromone. If the pheromone starts at 0, then
# doubling $Q$ doubles all of it, and no share changes. Take two values, used by routes of heights
# $f_1$ and $f_2$. In the first value's chance, $Q$ cancels:
#
# $$
# \frac{Q/f_1}{Q/f_1 + Q/f_2} = \frac{1/f_1}{1/f_1 + 1/f_2}
# $$
#
# So $Q$ matters only if each value has some **starting pheromone**, $\tau_0$. Then tiny deposits
# would be lost beside it, and Eq. 3 keeps them large enough to count. The paper does not say what
# $\tau_0$ is. We use 0.
#
# ## The ants, all together
#
# You can now read `send_ants`, which uses everything that you have written so far. Follow its
# three numbered steps.
#
# <details>
# <summary>Refresher: two short forms in Python</summary>
#
# - `a if test else b` is `a` when the test is true, and `b` when it is not.
# - `lambda pair: pair[1]` is a tiny function with no name, which takes a pair and returns its
#   second item. It tells `sorted` to order the routes by height.
#
# </details>

# %% tags=["hide-input"]
# The textbook's send_ants.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.cost_of, textbook.send_ants, folded=True)

# %% [markdown]
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** Two routes have $f = 1$ and $f = 3$, so the better one gets three quarters of
# the pheromone. You add 1,000 to the objective, which moves no optimum. What share does it get
# now?
#
# - (a) Still three quarters
# - (b) Barely more than half
# - (c) Nearly all

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** $Q/1001$ and $Q/1003$ are almost equal. So adding a constant to $f$ changes what the ants
# do. Multiplying $f$ by 1,000 would not: heights of 1,000 and 3,000 still share the pheromone
# three to one.
#
# ```python
# def share(better, worse):
#     q = textbook.find_q(better)
#     first, second = q / better, q / worse
#     return round(first / (first + second), 4)
#
#
# assert share(1, 3) == share(1000, 3000) == 0.75
# assert share(1001, 1003) == 0.5005
# ```
#
# </details>

# %% [markdown]
# **Investigate.** Would a starting pheromone change a real search? The textbook has none, but
# `minimize`, from [the tour](00_tour.ipynb), has **settings** for such things. `ARACO` holds the
# usual ones, and `replace` makes a copy with some changed:
#
# ```python
# mine = replace(ARACO, tau0=1)
# result = minimize(bowl, box, settings=mine, target=1e-6, rng=0)
# print(result.nit)  # the number of iterations
# ```
#
# Write a `bowl` and a `box` in five variables. Compare `tau0=1` with `tau0=0`, over several seeds.

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# It hardly matters. Eq. 3 keeps the best deposit larger than 1, and evaporation soon removes the
# starting pheromone. This is why the paper's results cannot tell us which $\tau_0$ its authors
# used.
#
# ```python
# def bowl(x):
#     return sum(value**2 for value in x)
#
#
# def mean_iterations(tau0):
#     box, mine = [(-3, 7)] * 5, replace(ARACO, tau0=tau0)
#     total = 0
#     for s in range(10):
#         run = minimize(bowl, box, settings=mine, target=1e-6, rng=s)
#         total += run.nit
#     return total / 10
#
#
# none, some = mean_iterations(0), mean_iterations(1)
# print(none, some)
# assert 0.8 < some / none < 1.25
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - $Q$ follows the size of $f$, so that the best random route deposits between 1 and 10 (Eq. 3).
# - With no starting pheromone, $Q$ cancels and changes nothing.
# - For $f \le 0$ we shift the heights into positive costs.
#
# Next: [moving and shrinking the box](05_adjustment.ipynb).
