# %% [markdown]
# # 7. Stagnation and expansion
#
# A box that has shrunk onto a local minimum sees nothing else. How could it ever find out that a
# better one exists?
#
# The obvious rule is to give up after a while, and start again. This colony is trapped in the
# shallower of two wells. Drag time forwards, and watch what happens after every 30 fruitless
# iterations. Then switch to the paper's rule, and drag time again.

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

import random

from araco_edu import minimize, textbook

# %% tags=["hide-input"]
# Figure: start again, or reopen wider.
from araco_edu.views import figure

figure("restart")

# %% [markdown]
# **You will learn** how ARACO notices that it is stuck, how it gets free, and why we depart from
# one sentence of the paper.
#
# ## Noticing
#
# Every shrink trades exploration for exploitation. If the box closes on the wrong well, the search
# has converged prematurely, and it stops improving. The paper calls this **stagnation**.
#
# A stuck colony still finds new best points, each better by a hair. So ARACO asks for more. It
# remembers a **reference** height, and only a best point that is 10% below it counts as
# **progress**. That point's height then becomes the new reference.
#
# The 10% is measured without the sign, so from a reference of −20, progress means reaching −22.
# The **stall count** is the number of iterations since the last progress.
#
# With a reference of 2, which of these new bests is progress?

# %%
for best_f in [1.99, 1.9, 1.7]:
    progress = textbook.is_progress(best_f, reference=2)
    print(best_f, "is" if progress else "is not", "progress")

# %% [markdown]
# ## Getting free
#
# When the stall count reaches 30, the box is reopened around the best point, and the count starts
# again. This is an **expansion**, a kind of **restart**. The best point is never forgotten, which
# is elitism again, so an expansion can lose nothing but time.
#
# The same box would lead to the same well, so how wide should the new one be? The paper's answer
# is easiest to understand as a choice of step for the new grid. It multiplies three numbers:
#
# $$
# \text{new step} = \Delta_1\,H\,e
# $$
#
# - $H$ is the grid step at which the best point was found, but kept between 0.1 and 1.
# - $\Delta_1$ is the starting stretch, 1.25. It makes the new grid a quarter coarser than $H$.
# - $e$ is the **widening factor**. It starts at 1, and doubles just before each expansion.
#   Progress sets it back to 1.
#
# Now derive the box yourself, before you read on. A grid has $k$ steps, and we want the best point
# in the middle. How far away is each end?
#
# Half of the grid's $k$ steps lie on each side of the best point. So the box reaches $k/2$ new
# steps each way:
#
# $$
# \text{low} \leftarrow \text{best} - \frac{k}{2}\,\Delta_1\,H\,e \tag{13}
# $$
#
# $$
# \text{high} \leftarrow \text{best} + \frac{k}{2}\,\Delta_1\,H\,e \tag{14}
# $$
#
# Here "best" is this variable's value at the best point. We call the distance to each end the
# **reach**. An expansion also puts both $\Delta$s back to their starting values, since they were
# earned in the old box.
#
# <details>
# <summary>In the paper: Eqs. 13 and 14</summary>
#
# $$
# x^i_{\min} = best^i - \frac{k}{2} * \Delta_1 * H_i * e^i
# $$
#
# $$
# x^i_{\max} = best^i + \frac{k}{2} * \Delta_1 * H_i * e^i
# $$
#
# | The paper | Ours |
# |---|---|
# | $best^i$ | best: variable $i$ of the best point. It is a coordinate, not a height |
# | $H_i$ | $H$ |
# | $e^i$ | $e$, the widening factor of variable $i$ |
#
# Beware: $e^i$ is no exponential. This $e$ is not 2.718, and the raised $i$ only says which
# variable it belongs to. Notice too that $\Delta_1$ is *multiplied* here, where Eqs. 6 and 7 *add*
# it to $k/2$.
#
# The paper does not say whether $e^i$ doubles before the box reopens or after. Its $\Delta_1$ could
# also be the accelerated one. [We double first, and use 1.25](../book/departures.md).
#
# </details>
#
# **Why start from $H$?** It is the only clue to the landscape's scale: a grid of that step found
# something good. But a box that has closed in has a tiny step, and would take many doublings to
# get anywhere, so $H$ is at least 0.1. It is at most 1, so that the box has time to close in again
# before the next expansion.
#
# **Why double?** Nobody knows how far away a better well is. Doubling looks close by first, and
# still gets far quickly: ten doublings reach about a thousand times as far. The price is a coarser
# grid each time, which can step over a narrow well.
#
# Expansion can also interrupt a journey. Here the box starts at (0, 1), and $f$ is the distance to
# an optimum a billion away. How many iterations does it take to come within 1 of it?

# %% tags=["hide-input"]
# Three colonies on a long journey.
from dataclasses import replace

from araco_edu import ARACO, RACO, minimize


def distance(x):
    return abs(x[0] - 1e9)


colonies = {"RACO": RACO, "ARACO": ARACO, "ARACO, no expansion": replace(ARACO, expansion=False)}
for name, settings in colonies.items():
    run = minimize(distance, [(0, 1)], settings=settings, target=1, rng=0)
    print(f"{name}: {run.nit} iterations")

# %% [markdown]
# At such a distance, 30 moves gain less than 10%. ARACO takes that for a trap, and swaps its
# wide box for a narrower one. It ends up slower than RACO.
# [Change a rule](22_change_a_rule.ipynb) looks for a cure.
#
# ## Work it by hand
#
# This colony has stalled. Work out what would have counted as progress, and then reopen its box.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("expansion")

# %% [markdown]
# ## Your turn
#
# **Implement.** Write `reopen(best, h, e, k)`, which returns one variable's new `(low, high)`.
# `best` is this variable's value at the best point, and `h` is the grid step at which it was
# found.
#
# 1. Work out $H$. It is `h`, unless `h` is below 0.1 or above 1, when it is that limit.
# 2. Work out the reach, with $\Delta_1 = 1.25$. Use `e` as it is: the search does the doubling.
# 3. Return the two ends (Eqs. 13 and 14).
#
# For example, `reopen(3, 0.001, 2, 12)` has $H = 0.1$ and a reach of 1.5, and is `(1.5, 4.5)`.

# %% tags=["exercise"]
from araco_edu.exercises import check_reopen


def reopen(best, h, e, k):
    return ...


check_reopen(reopen)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The paper's capital $H$ is `big_h` here.
#
# ```python
# def reopen(best, h, e, k):
#     big_h = h
#     if big_h < 0.1:
#         big_h = 0.1
#     if big_h > 1:
#         big_h = 1
#     reach = k / 2 * 1.25 * big_h * e
#     return best - reach, best + reach
#
#
# assert check_reopen(reopen)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# This time the colony starts in a trap, and your function is its only way out. It is first called
# after 30 iterations without progress, so watch for the box to spring open.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(reopen)

# %% [markdown]
# ## The textbook's version

# %% tags=["hide-input"]
# The textbook's reopen.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.is_progress, folded=True)
show_source(textbook.reopen, folded=True)

# %% [markdown]
# ## With more than one variable
#
# Each variable has its own $e$, and an expansion doubles just one of them. To choose, it asks how
# many times wider each variable's box would become if it reopened with no doubling. The variable
# that would gain least gets **the doubled $e$**.
#
# Suppose that both variables would reopen to a width of 2. If x1 is now 0.1 wide, it would grow 20
# times. If x2 is 0.001 wide, it would grow 2,000 times. Reopening would change x1 less, so its $e$
# doubles, and it reopens to a width of 4.
#
# The paper's reason is that this variable tends to be the most stagnant.
#
# The textbook calls the rule `double_one`. Its `enumerate` goes through a list, and gives each
# item with its index.
#
# Here are two wells in two variables. The player opens as the colony gives up on the shallower
# one. Then **Hide the working**, and press **Play**. RACO, which has no expansion, runs beside it.

# %% tags=["hide-input"]
# Player: two wells.
from araco_edu import RACO, textbook
from araco_edu.views import Player, show_source
from araco_edu.views.lessons.expansion import two_wells

show_source(textbook.double_one, folded=True)
box = [(-1, 1), (-1, 1)]
Player(two_wells(), box, rival=RACO, iterations=200, start=31, working=9)

# %% [markdown]
# With the working open, jump to the next **expansion** a few times. x1 is picked again and again,
# and x2 has a long wait. The rule does not take turns, which is one reason that an escape can be
# slow.
#
# Switch expansion off and on, and drag the box. Then try the bumpy funnel.

# %% tags=["hide-input"]
# Playground: expansion, live.
from araco_edu.views import Playground

controls = ["landscape", "seed", "expansion"]
Playground(controls, landscape="two_wells")

# %% [markdown]
# ## Experiment: three readings
#
# The paper gives a new box to only one variable. In a trap, the others have by then collapsed
# almost to a point. We reopen them all, and so depart from its text. To see why, compare three
# **readings** of the rule:
#
# - `one_moves`: only one variable is reopened, and the others stay collapsed. This is the literal
#   reading.
# - `one_widens`: all are reopened, but only one $e$ doubles. This is the one that you have
#   learned.
# - `all_widen`: all are reopened, and every $e$ doubles.

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.expansion import experiment

experiment()

# %% [markdown]
# One landscape proves little. The paper also uses one called Shekel 5, with five wells in four
# variables, and reports how often ARACO finds the deepest. Which of the three readings comes near
# its success rate?

# %% tags=["hide-input"]
# Table: the readings on Shekel 5. This takes a little while.
from araco_edu.views.lessons.expansion import readings_table

readings_table()

# %% [markdown]
# With so few runs these figures are rough, and [chapter 9](09_laboratory.ipynb) shows how to say
# how rough. But the literal reading is far from the paper's success rate.
# [The scorecard](13_scorecard.ipynb) tests it on more problems.
#
# The authors say that they tried widening every variable, and found it faster but less reliable.
# Here `all_widen` is faster too, though no less reliable.
#
# **Why `one_widens`?** While the other variables stay collapsed, `one_moves` can search only along
# a line through the trap. Of the two readings that can escape diagonally, `one_widens` is nearer
# to the paper's text.
#
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** You add 1,000 to a plain bowl, which has no trap. The colony is closing in
# nicely. Does it expand?
#
# - (a) No, because it keeps finding new best points
# - (b) Yes, again and again

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** Progress would need a height of about 900, and the bowl never goes below 1,000. So the
# stall count keeps reaching 30. The same happens at the bottom of any landscape whose lowest
# height is not zero: ARACO cannot tell the global minimum from a trap.
#
# ```python
# def expansions(floor):
#     def bowl(x):
#         return floor + x[0] ** 2 + x[1] ** 2
#
#     count, box = 0, [(-1, 2), (-1, 2)]
#     for record in textbook.search(bowl, box, random.Random(0)):
#         if record.stall == 30:
#             count += 1
#         if record.iteration == 70:
#             return count
#
#
# assert expansions(0) == 0
# assert expansions(1000) == 2
# ```
#
# </details>

# %% [markdown]
# **Investigate.** The limits on $H$ assume that variables are about 1 in size. What if you measure
# in millimetres instead of metres? Here are two wells, scaled up by a number called `unit`:
#
# ```python
# def wells(x):
#     a, b = x[0] / unit, x[1] / unit
#     shallow = 1 + a**2 + b**2
#     deep = (a - 4) ** 2 + (b - 3) ** 2
#     return min(shallow, deep)
# ```
#
# Start each variable in `(-unit, unit)`. How many iterations does `minimize` need to reach
# `target=0.5` when `unit` is 1? And when it is 1,000?

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# In millimetres it takes several times as many iterations. Each $e$ must double many more times
# before the box reaches the other well. When you use ARACO, scale your variables to be about 1.
#
# ```python
# def iterations(unit):
#     def wells(x):
#         a, b = x[0] / unit, x[1] / unit
#         shallow = 1 + a**2 + b**2
#         deep = (a - 4) ** 2 + (b - 3) ** 2
#         return min(shallow, deep)
#
#     box = [(-unit, unit), (-unit, unit)]
#     return minimize(wells, box, target=0.5, rng=0).nit
#
#
# metres, millimetres = iterations(1), iterations(1000)
# print(metres, millimetres)
# assert millimetres > 2 * metres
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Thirty iterations without a 10% gain trigger an expansion.
# - The box reopens around the best point, with $k/2$ steps of $\Delta_1 H e$ on each side
#   (Eqs. 13, 14).
# - Doubling $e$ makes each try wider than the last, until one brings progress.
# - The paper reopens one variable, which searches only along a line. We reopen them all.
#
# Next: [the whole loop](08_whole_loop.ipynb).
