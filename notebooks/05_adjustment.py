# %% [markdown]
# # 5. Moving and shrinking the box
#
# The ants have agreed on the best grid point that they found. What does that tell you about where
# to look next?
#
# The obvious rule is to zoom in: keep the half of the box around that point, and lay a finer grid
# there. Try it. Drag the optimum into the first box, and then out of it. When you have seen what
# goes wrong, switch to the paper's rule.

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

from araco_edu import textbook

# %% tags=["hide-input"]
# Figure: zooming in is not enough.
from araco_edu.views import figure

figure("zoom")

# %% [markdown]
# **You will learn** the rule that lets ARACO leave its box, the rule that makes it precise, and
# when the grid gets finer.
#
# ## Edge or inside?
#
# A box that only shrinks can never reach what lies outside it. Yet it had a clue all along: its
# best point was at the very end, so the ground was still falling there.
#
# So the paper looks at the **peak**, the grid point with the most pheromone. If the peak is near
# an end, the box moves that way. Otherwise the optimum is probably inside, so the box shrinks.
# Each variable decides for itself.
#
# The tallest bar is the peak. Drag it from the middle to one end. Where does the box stop
# shrinking and start to move?

# %% tags=["hide-input"]
# Figure: drag the peak.
from araco_edu.views import figure

figure("adjustment")

# %% [markdown]
# Call the peak's position $r$. The paper counts it **from 1**, so it runs from 1 to $k + 1$.
# "Near an end" is set by $\theta$ (theta), the share of the grid that counts as an **edge**. The
# paper's $\theta$ is 0.2.
#
# $$
# \begin{aligned}
# \text{left edge: } & r \le \theta\,(k+1) \\
# \text{right edge: } & r \ge (1-\theta)(k+1)
# \end{aligned}
# $$

# %%
print("with k = 11")
print("left edge:  r <=", round(0.2 * 12, 1))
print("right edge: r >=", round(0.8 * 12, 1))

# %% [markdown]
# So the left edge is points 1 and 2, and the right edge is points 10, 11 and 12. The right has one
# more. That is how the paper prints the test, and we keep it.
#
# **Why not just the end points?** When there are many variables, the ants try only a few of the
# routes, so the peak can be wrong by a point or two. A peak *near* an end is warning enough that
# the optimum may be outside.
#
# ## The new box
#
# Three small numbers shape the new box. They are written with $\Delta$ (delta):
#
# | Symbol | We call it | What it does | It starts at |
# |---|---|---|---|
# | $\Delta_1$ | the **stretch** | widens a box that moves | 1.25 |
# | $\Delta_2$ | the **shrink** | narrows a box that stays | 0.05 |
# | $\Delta_3$ | the **trim** | cuts the back off a box that moves | $2\Delta_2$, always |
#
# ### To shrink
#
# Bring both ends in by a share $\Delta_2$ of the box's width, $w$. Measure $w$ once, before
# either end moves.
#
# $$
# \text{low} \leftarrow \text{low} + \Delta_2\,w \tag{8}
# $$
#
# $$
# \text{high} \leftarrow \text{high} - \Delta_2\,w \tag{9}
# $$
#
# <details>
# <summary>In the paper: Eqs. 8 and 9</summary>
#
# $$
# x^i_{\min} = x^i_{\min} + (x^i_{\max} - x^i_{\min}) * \Delta_2
# $$
#
# $$
# x^i_{\max} = x^i_{\max} - (x^i_{\max} - x^i_{\min}) * \Delta_2
# $$
#
# | The paper | Ours |
# |---|---|
# | $x^i_{\min}$, $x^i_{\max}$ | low, high |
# | $x^i_{\max} - x^i_{\min}$ | $w$ |
#
# Do not run these as two lines of code. The first would change $x^i_{\min}$, and the second would
# then measure a smaller width. The paper says that the box loses $2\Delta_2$ in all, so
# [we use the old width in both](../book/departures.md).
#
# </details>
#
# **Why a share of the width?** A fixed cut would be nothing to a large box, and would wipe out a
# small one. A share suits every size. Each shrink multiplies the width by $1 - 2\Delta_2$, which
# is 0.9, and $h$ gets finer with it.
#
# **Why so little?** What is cut off is no longer searched, and the peak is only rough evidence.
# With $k = 11$, each end comes in by about half a grid step. So the peak and both its neighbours
# stay in the box.
#
# ### To move
#
# First find where the peak is. Point 1 is at the low end, so point $r$ is $r - 1$ grid steps
# above it:
#
# $$
# x_r = \text{low} + (r - 1)\,h
# $$
#
# Centre the box there, and stretch it. The old box reached $k/2$ grid steps to each side of its
# centre. The new one reaches $\Delta_1$ steps farther:
#
# $$
# \text{low} \leftarrow x_r - (k/2 + \Delta_1)\,h \tag{6}
# $$
#
# $$
# \text{high} \leftarrow x_r + (k/2 + \Delta_1)\,h \tag{7}
# $$
#
# <details>
# <summary>In the paper: Eqs. 6 and 7</summary>
#
# $$
# x^i_{\min} = r_i - \left(\frac{k}{2} + \Delta_1\right) * h_i
# $$
#
# $$
# x^i_{\max} = r_i + \left(\frac{k}{2} + \Delta_1\right) * h_i
# $$
#
# | The paper | Ours |
# |---|---|
# | $r_i$, in the test for an edge | $r$, the peak's position |
# | $r_i$, in these two equations | $x_r$, the peak's coordinate |
# | $h_i$ | $h$, the step of the grid just searched |
#
# Beware: $r_i$ has two meanings. Suppose that the box is (100, 111) and the peak is on point 12.
# The new centre is 111, where that point lies. A centre of 12 would be nowhere near the box.
#
# Our copy has lost these brackets, and the paper counts $r_i$ from 0 in one place and from 1 in
# another. [Here is how we read it](../book/departures.md).
#
# </details>
#
# **Why centre on the peak?** It is this iteration's best place, though an earlier one may have
# found better. Centring carries the box along: a peak on the last point moves it by half its width.
#
# **Why stretch?** The peak tells us which way the optimum lies, but not how far. A box that kept
# its width would plod there in equal steps. A box that widens takes a longer step each time.
#
# ### To trim
#
# A move ends by trimming the box's **tail**, the side that it is moving away from. Here $w$ is the
# width of the *new* box. Going left, the tail is the high end:
#
# $$
# \text{high} \leftarrow \text{high} - \Delta_3\,w \tag{10}
# $$
#
# Going right, it is the low end:
#
# $$
# \text{low} \leftarrow \text{low} + \Delta_3\,w \tag{11}
# $$
#
# <details>
# <summary>In the paper: Eqs. 10 and 11</summary>
#
# $$
# x^i_{\max} = x^i_{\max} - (x^i_{\max} - x^i_{\min}) * \Delta_3
# $$
#
# $$
# x^i_{\min} = x^i_{\min} + (x^i_{\max} - x^i_{\min}) * \Delta_3
# $$
#
# These look just like Eqs. 8 and 9, but only one of the two is used in a move. It comes after
# Eqs. 6 and 7, so $x^i_{\max} - x^i_{\min}$ is [the width of the new box](../book/departures.md),
# our $w$.
#
# </details>
#
# **Why trim?** The tail lies over ground that the ants have just searched, and found to be higher.
# Cutting some off spends fewer grid points there. The leading end stays where it is, so the box
# looks just as far ahead.
#
# ### One move in numbers
#
# This search starts from the box (0, 11), with $k = 11$, so $h = 1$. The optimum is at 25. Follow
# the first move, and then press **Step ›** until the box shrinks instead.

# %% tags=["hide-input"]
# Player: a move, with its working.
from araco_edu.views import Player

Player("(x - 25)^2", [(0, 11)], iterations=10, working=6, fold_code=True)

# %% [markdown]
# Would a bigger stretch carry the box farther? Here is the same move, with three different values
# of $\Delta_1$.

# %%
tau = [0] * 11 + [1]  # all the pheromone is on the last point
for delta1 in [0, 1.25, 1.75]:
    low, high = textbook.next_box(0, 11, tau, delta1, 0.05)
    middle, width = (low + high) / 2, high - low
    print(f"Δ1 = {delta1:.2f}: middle {middle:.1f}, width {width:.2f}")

# %% [markdown]
# The middle hardly changes. The peak decides where the box goes, and the stretch decides how wide
# it is when it gets there.
#
# ## How fast does a moving box grow?
#
# With the usual stretch, the box (0, 11) grew by about a tenth. Would any box? Try to work it out
# before you read on. Start from a width of $k$ grid steps, then stretch it, and then trim it.
#
# The stretch turns a width of $k$ steps into $k + 2\Delta_1$, so it multiplies the width by
# $1 + 2\Delta_1/k$. The trim keeps a share $1 - \Delta_3$ of that, and $\Delta_3$ is $2\Delta_2$.
# So every move multiplies the width by the same **growth factor**:
#
# $$
# g = \left(1 + \frac{2\Delta_1}{k}\right)(1 - 2\Delta_2)
# $$
#
# Like money at compound interest, the width is multiplied by $g$ again and again. Here is what
# that does, with the starting $\Delta$s.


# %% tags=["needed"]
def growth(k, delta1, delta2):
    return (1 + 2 * delta1 / k) * (1 - 2 * delta2)


g = growth(11, 1.25, 0.05)
print(f"g = {g:.3f}")
for moves in [7, 23, 46, 139]:
    print(f"{moves:3} moves: {g**moves:,.0f} times as wide")

# %% [markdown]
# **Why can this rule reach so far?** Every 23 moves make the box ten times as wide, and so its
# steps ten times as long. An optimum that is ten times as far away costs only about 23 more moves.
# The time grows with the logarithm of the distance.
#
# That holds only while the box is left to travel. [Chapter 7](07_expansion.ipynb) adds a rule that
# can interrupt it.
#
# ## Work it by hand
#
# Read the pheromone, decide what the box does, and find its new ends. Try several, until you have
# done both a shrink and a move.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("box")

# %% [markdown]
# ## Your turn
#
# **Implement.** Write `next_box(low, high, tau, delta1, delta2)`, which returns one variable's new
# `(low, high)`. `tau` is its pheromone, as a list. This is the heart of the method, so take it a
# step at a time.
#
# 1. `tau` has $k + 1$ entries, which gives you `k`. Then Eq. 1 gives you `h`: the width ÷ `k`.
# 2. Find `r`. `tau.index(max(tau))` is the peak's index, but that counts from 0.
# 3. Test for each edge, with $\theta = 0.2$.
# 4. If the peak is in neither, shrink (Eqs. 8 and 9).
# 5. Otherwise centre the box on the peak (Eqs. 6 and 7), and trim its tail (Eq. 10 or 11), with
#    $\Delta_3$ = `2 * delta2`.
#
# For example, take the box (0, 11), twelve entries in `tau`, and the starting $\Delta$s. A peak at
# $r = 12$ gives `(5.6, 17.75)`, as above. A peak at $r = 6$ gives `(0.55, 10.45)`.

# %% tags=["exercise"]
from araco_edu.exercises import check_next_box


def next_box(low, high, tau, delta1, delta2):
    return ...


check_next_box(next_box)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# There are three ways out: a shrink, a move to the left, and a move to the right.
#
# ```python
# def next_box(low, high, tau, delta1, delta2):
#     k = len(tau) - 1
#     h = (high - low) / k
#     r = tau.index(max(tau)) + 1
#     left = r <= 0.2 * (k + 1)
#     right = r >= 0.8 * (k + 1)
#
#     if not left and not right:
#         cut = delta2 * (high - low)
#         return low + cut, high - cut
#
#     centre = low + (r - 1) * h
#     reach = (k / 2 + delta1) * h
#     low, high = centre - reach, centre + reach
#     trim = 2 * delta2 * (high - low)
#     if left:
#         return low, high - trim
#     return low + trim, high
#
#
# assert check_next_box(next_box)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# Now your function steers. The search starts in a box that does not hold the optimum, so it needs
# both your move and your shrink.
#
# When it works, break it on purpose. Put the centre at `high - (r - 1) * h`, and watch the box go.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(next_box)

# %% [markdown]
# Here is a whole search in one variable, with a row for each iteration's grid. The diamond is its
# best point, and the dashed line is the optimum. The box grows as it travels, and shrinks once it
# has arrived.

# %% tags=["hide-input"]
# Picture: the box walks, then closes.
from araco_edu.views.lessons.adjustment import walk_then_close

walk_then_close()

# %% [markdown]
# ## The textbook's version
#
# Names in capitals, such as `THETA`, are the paper's constants. They are set at the top of the
# file.

# %% tags=["hide-input"]
# The textbook's next_box.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.peak, textbook.next_box, folded=True)

# %% [markdown]
# ## Experiment: how far is it?

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.adjustment import experiment

experiment()

# %% [markdown]
# ## RACO
#
# These rules, with the grid and the ants, make up **RACO**, the earlier method on which ARACO
# builds ([Chen, Zhou and Luo, 2017](../book/bibliography.md)).
#
# Here it is, live. Make the box small, and drag it far from the cross. Then lower the stretch,
# $\Delta_1$, to 0.25, which takes $g$ below 1. Does the box still arrive?

# %% tags=["hide-input"]
# Playground: RACO, live.
from araco_edu.views import Playground

controls = ["theta", "delta1", "delta2", "delta3_ratio"]
Playground(controls, acceleration=False, expansion=False)

# %% [markdown]
# ## Refining the grid
#
# RACO has one more rule. After 15 iterations in a row with no new best point, $k$ grows by 1. This
# is called **refinement**. The best place may be lying between two grid points, and a new $k$ puts
# every point between the ends somewhere new. It also brings one more ant.
#
# We can watch it happen with `textbook.search`, the whole search. You use it in a `for` loop,
# which gets one *record* for each iteration. A record holds `iteration`, `box`, `k`, the best
# point so far, `best_x`, and its height, `best_f`. The search never ends by itself, so leave the
# loop with `break`.
#
# On a flat landscape, nothing ever beats the first iteration, so $k$ rises every 15 iterations:


# %% tags=["needed"]
def flat(x):
    return 1


# %%
rng, k = random.Random(0), 11
for record in textbook.search(flat, [(0, 1)], rng, raco=True):
    if record.k > k:
        k = record.k
        print("from iteration", record.iteration, "k is", k)
    if record.iteration == 50:
        break

# %% [markdown]
# Refinement has a price, because $k$ never comes down again. The stretch is counted in grid steps,
# so on a finer grid it adds less. The trim is a share of the width, and takes as much as ever. See
# what that does to the growth factor:

# %%
for k in [11, 22, 23, 40]:
    print(f"k = {k}: g = {growth(k, 1.25, 0.05):.3f}")

# %% [markdown]
# Once $k$ passes 22, $g$ is below 1, and **a moving box gets narrower**. Each step is then shorter
# than the last, so the box can dwindle to nothing before it reaches a far optimum.
#
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** The box is (0, 11), $k = 11$, and the optimum is at 9, inside the box. What
# does the box do?
#
# - (a) It shrinks
# - (b) It moves right
# - (c) It moves left

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** The value 9 is point 10 of 12, which is in the right edge. The move brings the optimum
# nearer the middle, and the next iteration shrinks. So moving is also how the box stays centred.
#
# ```python
# def bowl(x):
#     return (x[0] - 9) ** 2
#
#
# boxes, rng = [], random.Random(0)
# for record in textbook.search(bowl, [(0, 11)], rng, raco=True):
#     boxes.append(record.box[0])
#     if record.iteration == 3:
#         break
# print(boxes)
# highs = [high for low, high in boxes]
# assert highs[0] < highs[1] > highs[2]
# ```
#
# </details>

# %% [markdown]
# **Investigate.** Start RACO from the box (0, 1), and put the optimum at 100, then 10,000, then
# 1,000,000. How many iterations does it take to come within 1 of it? How does that grow with the
# distance? `abs(x[0] - 100)` makes a good objective, since its height is the distance to go. The
# growth factor predicts 46 more moves for each hundredfold distance. Is that all the extra time?

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Each hundredfold distance adds roughly the same number of iterations, but more than 46. The box
# arrives a hundred times as wide, and must then shrink back before its grid is fine enough. Both
# stages grow only with the logarithm of the distance.
#
# ```python
# def iterations(distance):
#     def f(x):
#         return abs(x[0] - distance)
#
#     rng = random.Random(0)
#     for record in textbook.search(f, [(0, 1)], rng, raco=True):
#         if record.best_f < 1:
#             return record.iteration
#
#
# a, b, c = iterations(1e2), iterations(1e4), iterations(1e6)
# print(a, b, c)
# assert 0.5 < (c - b) / (b - a) < 2
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A peak inside shrinks the box from both ends (Eqs. 8, 9).
# - A peak in an edge moves it: centre, stretch and trim (Eqs. 6, 7, 10, 11).
# - Each move multiplies the width by $g$. While $g$ is above 1, moving soon reaches even a far
#   optimum.
# - After 15 iterations with no new best point, refinement adds 1 to $k$.
#
# Next: [acceleration](06_acceleration.ipynb).
