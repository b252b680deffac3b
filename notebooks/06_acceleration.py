# %% [markdown]
# # 6. Acceleration
#
# The box has shrunk ten times in a row, and the peak is still in the middle. Why keep taking such
# small bites?
#
# The obvious rule is to be bold all the time, with a big stretch, $\Delta_1$, and a big shrink,
# $\Delta_2$. This search does so. Drag the optimum down to the first box, and then far from it.
#
# Then switch to the paper's rule, and watch the lines of the two $\Delta$s. When does each grow,
# and when does it drop?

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

from araco_edu import ARACO, RACO, minimize, textbook

# %% tags=["hide-input"]
# Figure: big bites, always or only when earned.
from araco_edu.views import figure

figure("bites")

# %% [markdown]
# **You will learn** the first of the two things that ARACO adds to RACO, and how much time it
# saves.
#
# ## Why not always be bold?
#
# A big shrink is just right for a box that holds the optimum. But $\Delta_2$ also sets the trim of
# a box that is still on its way. Recall from the last chapter that each move multiplies the width
# by the growth factor:
#
# $$
# g = \left(1 + \frac{2\Delta_1}{k}\right)(1 - 2\Delta_2)
# $$
#
# Here it is for $k = 11$, with the starting $\Delta$s, then with a big stretch, and then with both
# big.

# %%
for d1, d2 in [(1.25, 0.05), (1.75, 0.05), (1.75, 0.15)]:
    g = (1 + 2 * d1 / 11) * (1 - 2 * d2)
    print(f"stretch {d1}, shrink {d2}: g = {g:.3f}")

# %% [markdown]
# With both big, $g$ is below 1: the trim takes more than the stretch adds. Each step is shorter
# than the last, and the box dwindles on the way. So **a moving box needs a small shrink**, and
# only a box that has arrived can afford a big one.
#
# <details>
# <summary>Work it out: how far can a dwindling box get?</summary>
#
# Start from the box (0, 1), with both $\Delta$s big and the peak always on the last point. By
# Eq. 7 the high end advances by $(k/2 + \Delta_1)\,h$, which is $7.25/11$ of the width, or 0.659.
#
# The next step is $g$ times as long, and so on. These steps are a geometric series:
#
# $$
# 0.659\,(1 + g + g^2 + \dots) = \frac{0.659}{1 - g}
# $$
#
# With $g = 0.923$ that is about 8.5. The high end starts at 1, so however long it runs, it gets
# only to about 9.5. Check it in the opening figure: the box reaches an optimum at 8, but not one
# at 10.
#
# </details>
#
# ## Bolder with each repeat
#
# In RACO the $\Delta$s never change. In ARACO, a variable that moves gets a bigger stretch
# $\Delta_1$ for next time, and one that shrinks gets a bigger shrink $\Delta_2$. The other
# $\Delta$ drops back to its starting value. This is **acceleration**.
#
# How much a $\Delta$ gains depends on where the peak is:
#
# | The peak is | $\Delta_1$ | $\Delta_2$ |
# |---|---|---|
# | the first or last point | gains 0.25 | back to 0.05 |
# | elsewhere in an edge | gains 0.025 | back to 0.05 |
# | central | back to 1.25 | gains 0.05 |
# | elsewhere inside | back to 1.25 | gains 0.005 |
#
# A peak is **central** if its position $r$ is within 1 of $(k+1)/2$:
#
# $$
# \left|\, r - \frac{k+1}{2} \,\right| \le 1
# $$
#
# The upright bars mean "ignore the sign", like Python's `abs`.
#
# With $k = 11$, the central points are 5, 6 and 7. The grid's true middle lies between 6 and 7, so
# the paper's test leans to the left: point 5 is central, but its mirror image, point 8, is not.
#
# Each $\Delta$ also has a **cap**. $\Delta_1$ never goes above 1.75, nor $\Delta_2$ above 0.15.
#
# <details>
# <summary>In the paper: acceleration</summary>
#
# The paper gives this rule in words, with no numbered equation. It calls a peak central if $r_i$
# is one of these:
#
# $$
# \frac{k+1}{2} - 1, \quad \frac{k+1}{2}, \quad \frac{k+1}{2} + 1
# $$
#
# For an even $k$ none of those is a whole number, so we ask for "within 1".
#
# Step 17 of its list of steps has $\Delta_1$ growing at the centre and $\Delta_2$ at an edge. Its
# section on acceleration has them the other way round, and
# [we follow that](../book/departures.md).
#
# </details>
#
# **Why two sizes of gain?** A peak on the very last point, or right in the middle, is clear
# evidence. Any other peak is nearer the border between moving and shrinking, so it earns only a
# tenth as much. The authors found the numbers by trial.
#
# **Why drop back?** A move shows that the box has not arrived, so $\Delta_2$ must be small again,
# to bring $g$ back above 1. A shrink suggests that the box has arrived. Any move after that is
# likely to be a small correction, where a big $\Delta_1$ would only undo the shrinking.
#
# **Why a cap?** A box shrinks towards its middle, even when the peak is only 2 grid steps from an
# end. With $k = 11$, a shrink of 0.15 cuts 1.65 steps from each end. Much more would cut off the
# peak itself. Likewise, too big a stretch would arrive with a huge box, which then takes long to
# close.
#
# ## Work it by hand
#
# Follow one variable's $\Delta$s through two iterations. Start each by finding the peak's row in
# the table.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("acceleration")

# %% [markdown]
# ## Your turn
#
# **Implement.** Write `next_deltas(delta1, delta2, r, k)`, which returns one variable's new
# `(delta1, delta2)`.
#
# 1. Find the peak's row in the table. `r` already counts from 1, so the first point is 1 and the
#    last is `k + 1`. As before, the edges are `r <= 0.2 * (k + 1)` and `r >= 0.8 * (k + 1)`.
# 2. Add the gain to one $\Delta$, and put the other back to its starting value.
# 3. Keep to the caps. `min(a, b)` gives the smaller of two numbers.
#
# For example, `next_deltas(1.25, 0.1, 12, 11)` has its peak on the last point, and is
# `(1.5, 0.05)`.

# %% tags=["exercise"]
from araco_edu.exercises import check_next_deltas


def next_deltas(delta1, delta2, r, k):
    return ...


check_next_deltas(next_deltas)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# One branch for each row of the table, and then the caps.
#
# ```python
# def next_deltas(delta1, delta2, r, k):
#     if r == 1 or r == k + 1:
#         delta1, delta2 = delta1 + 0.25, 0.05
#     elif r <= 0.2 * (k + 1) or r >= 0.8 * (k + 1):
#         delta1, delta2 = delta1 + 0.025, 0.05
#     elif abs(r - (k + 1) / 2) <= 1:
#         delta1, delta2 = 1.25, delta2 + 0.05
#     else:
#         delta1, delta2 = 1.25, delta2 + 0.005
#     return min(delta1, 1.75), min(delta2, 0.15)
#
#
# assert check_next_deltas(next_deltas)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# After each move or shrink, the search asks your function for that variable's next $\Delta$s. The
# charts show what it answers for x1. Each band runs from the starting value to the cap.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(next_deltas)

# %% [markdown]
# ## The textbook's version
#
# It asks first whether the box moved, and then how clear the evidence was. The table's numbers
# are constants, such as `DELTA1_FAST`.

# %% tags=["hide-input"]
# The textbook's next_deltas.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.next_deltas, folded=True)

# %% [markdown]
# ## What it saves
#
# Here is ARACO on the distant bowl from the tour. x1 is still travelling, while x2 has arrived.
# Compare their $\Delta$s. Then **Hide the working**, and press **Play** to race RACO.

# %% tags=["hide-input"]
# Player: ARACO against RACO.
from araco_edu import RACO
from araco_edu.views import Player

formula = "(x - 40)^2 + (y + 7)^2"
Player(formula, [(0, 1), (0, 1)], rival=RACO, iterations=70, start=12, working=7)

# %% [markdown]
# How can such small gains do that? They compound. Each shrink keeps 0.9 of the width in RACO, and
# 0.7 at ARACO's cap. Twenty shrinks therefore keep $0.9^{20}$ of it, or $0.7^{20}$. Moves compound
# in the same way, through $g$. Here is what becomes of each colony's width.


# %% tags=["needed"]
def twenty(name, delta1, delta2):
    move = (11 + 2 * delta1) / 11 * (1 - 0.1)
    shrink = 1 - 2 * delta2
    print(name)
    print(f"  20 moves of {move:.2f}: × {move**20:.0f}")
    print(f"  20 shrinks of {shrink:.2f}: × {shrink**20:.4f}")


twenty("RACO", 1.25, 0.05)
twenty("ARACO at its caps", 1.75, 0.15)

# %% [markdown]
# Twenty moves leave ARACO's box about four times as wide as RACO's. Twenty shrinks leave RACO's
# about 150 times as wide as ARACO's. So **acceleration does more for a shrink than for a move**.
#
# Which of the two saves more time depends on the problem. A far optimum needs many moves, and
# then the stretch can matter more.
#
# ## Experiment: why stop there?

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.acceleration import experiment

experiment()

# %% [markdown]
# Now try other landscapes. The line under the map gives both colonies' times. Is acceleration
# always a help?

# %% tags=["hide-input"]
# Playground: a race, live.
from araco_edu.views import Playground

controls = ["landscape", "seed", "acceleration", "race"]
Playground(controls, expansion=False, race=True)

# %% [markdown]
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** A variable's peak is central four times running. In the fifth iteration it
# lands in an edge, so the box moves, and its tail is trimmed by $\Delta_3 = 2\Delta_2$. How big is
# that trim?
#
# - (a) 0.1, since a move puts the shrink back to 0.05
# - (b) 0.3, since the shrink is at its cap
# - (c) 0.5, since the shrink has gained four times

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** The $\Delta$s change *after* the box is adjusted. So the fifth iteration still has the
# large $\Delta_2$, and trims its tail hard. Only the sixth starts again from 0.05.
#
# ```python
# delta1, delta2, used = 1.25, 0.05, []
# for r in [6, 6, 6, 6, 12, 6]:
#     used.append(round(delta2, 2))
#     delta1, delta2 = textbook.next_deltas(delta1, delta2, r, 11)
# assert used == [0.05, 0.10, 0.15, 0.15, 0.15, 0.05]
# ```
#
# </details>

# %% [markdown]
# **Investigate.** The obvious rule made both $\Delta$s big from the start. Is either safe alone?
# Work out $g$ for each, and predict. Then try `replace(RACO, delta1=1.75)` and
# `replace(RACO, delta2=0.15)` on the bowl from the tour, and compare them with `RACO` and `ARACO`.
# Call `minimize` as in [chapter 4](04_increment.ipynb), and add `max_iterations=200`, so that a
# run that fails gives up.

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The big stretch is safe, but once the box has arrived it closes as slowly as ever. With the big
# shrink it never arrives, because $g$ is below 1. ARACO gets the best of both by using each only
# when it is needed.
#
# ```python
# def bowl(x):
#     return (x[0] - 40) ** 2 + (x[1] + 7) ** 2
#
#
# def run(settings):
#     result = minimize(
#         bowl,
#         [(0, 1), (0, 1)],
#         settings=settings,
#         target=1e-6,
#         max_iterations=200,
#         rng=0,
#     )
#     print(result.nit, "iterations, ending at", result.x)
#     return result
#
#
# araco, raco = run(ARACO), run(RACO)
# stretch = run(replace(RACO, delta1=1.75))
# shrink = run(replace(RACO, delta2=0.15))
# assert araco.nit < min(raco.nit, stretch.nit)
# assert raco.success and stretch.success
# assert shrink.x[0] < 10
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A move raises that variable's stretch, $\Delta_1$. A shrink raises its $\Delta_2$. Both have
#   caps.
# - The other $\Delta$ drops back. A moving box with a big shrink would dwindle before it arrived.
# - Small gains compound. They do more for a shrink than for a move.
#
# Next: [stagnation and expansion](07_expansion.ipynb).
