# %% [markdown]
# # 8. The whole loop
#
# You have written every part of ARACO. How do they fit together, and which could you do without?
#
# Press **Next step** to go through a real search. Nine steps make one iteration.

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
from statistics import median

import numpy as np

from araco_edu import iterate, minimize, textbook
from araco_edu.views.lessons import whole_loop as lesson

# %% tags=["hide-input"]
# Player: the whole loop, a step at a time.
from araco_edu.views import figure

figure("loop")

# %% [markdown]
# **You will learn** how the parts make a search, and what each is worth. You will write the loop,
# and then set loose a colony that is all your own.
#
# ## Nine steps
#
# | Step | What happens | Eqs. | Chapter |
# |---|---|---|---|
# | 1 | Lay a grid | 1 | [2](02_grid.ipynb) |
# | 2 | Random routes lay a trail | 2, 3 | [3](03_ants.ipynb), [4](04_increment.ipynb) |
# | 3 | Rounds of ants sharpen it | 2, 4, 5, 12 | [3](03_ants.ipynb) |
# | 4 | Keep the best point so far | | [1](01_problem.ipynb) |
# | 5 | Update the stall count | | [7](07_expansion.ipynb) |
# | 6 | Move or shrink the box | 6 to 11 | [5](05_adjustment.ipynb) |
# | 7 | Accelerate | | [6](06_acceleration.ipynb) |
# | 8 | No new best for 15 iterations? Refine | | [5](05_adjustment.ipynb) |
# | 9 | No progress for 30? Expand | 13, 14 | [7](07_expansion.ipynb) |
#
# Then start again, until the best point is good enough or you run out of time.
#
# ARACO balances **exploration** and **exploitation** twice over. Within an iteration, the random
# routes explore the grid, and the ants exploit what they found. From one iteration to the next,
# moving and expanding explore the landscape, and shrinking exploits it.
#
# ## Work it by hand
#
# Here is a whole iteration in one variable, made small enough for a calculator. If you can work it
# through, you know what your loop must do.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("iteration")

# %% [markdown]
# ## Your kit
#
# Your answers to chapters 1 to 7 are collected for you, into a **kit**. The textbook stands in
# for any that you have not written.
#
# In a notebook they come from the chapters in this folder, as you last **saved** them. On the
# book's pages they come from what you typed on the earlier pages.

# %% tags=["gather"]
from araco_edu.exercises import gather

kit = gather(globals())  # looks in this chapter, then the others
kit

# %% [markdown]
# ## Your turn
#
# One thing is not yet yours: the loop. Here is the whole algorithm as pseudocode. The paper
# divides it into twenty steps, and we into nine. Both sets of numbers are in the margin.
#
# ```text
# paper ours
# 1       | k ← 11; stall ← 0
# 1       | each Δ1 ← 1.25, Δ2 ← 0.05, e ← 1
#         | repeat:
# 2     1 |   lay a grid over the box
# 3     2 |   clear the trail
# 4,5     |   try 100 random routes
# 6       |   find Q; the best 30 deposit
# 12    3 |   repeat 50 times:
# 7       |     k + 2 ants spin for routes
# 8,11    |     leader ← best route yet
# 9,10    |     evaporate; leader deposits
# 13    4 |   if the leader beats best:
# 14      |     best ← leader; note its h
# 15    5 |   stall ← stall + 1
# 14      |   if best has made progress:
# 14      |     reference ← best's height
# 14      |     stall ← 0; each e ← 1
# 16    6 |   for each variable:
#         |     if its peak is in an edge:
#         |       centre, stretch, trim
#         |     else: shrink
# 17    7 |   for each variable:
#         |     raise the Δ that it used
#         |     reset the other
# 15    8 |   if 15 iterations brought
#         |   no new best: k ← k + 1
# 18    9 |   if stall is 30:
#         |     double one variable's e
#         |     reopen the box around best
#         |     reset the Δs; stall ← 0
# 19      | until good enough, or out of time
# 20      | return best
# ```
#
# <details>
# <summary>In the paper: the twenty steps</summary>
#
# | The paper | Ours |
# |---|---|
# | domain | box |
# | solution | route, or point |
# | heuristic value | height, $f$ |
# | $\tau$ matrix | trail |
# | $nc$ | the number of the round |
# | $f_{\min}$ | the leader's height, the best of this iteration |
# | $F_{MIN}$ | the best height of the whole search |
# | $t$ | the count that leads to refinement |
# | function evaluation | iteration |
#
# Beware of the last row. Most authors mean one objective call by a "function evaluation". This
# paper means one whole iteration, which makes many calls.
#
# The paper raises $k$ in its step 15, before it adjusts the box. We wait until afterwards, because
# the peak's position belongs to the old grid. [This page](../book/departures.md) lists every such
# choice.
#
# </details>
#
# **Implement.** Write `my_araco(f, box, iterations, rng)`. It does that many iterations, and
# returns the best point that it has seen, and that point's height. `rng` supplies the ants' random
# numbers. The caller chooses it, so the same loop can make many different runs.
#
# Call your parts through the kit, as in `kit.next_box(...)`. If one of them is wrong, the kit uses
# the textbook's instead, so an old mistake cannot trip you up here. The kit has the textbook's
# helpers too.
#
# Steps 1 to 3 are written for you. `kit.send_ants` returns the `trail`, this iteration's best
# point `x`, and its height `value`. For variable number `i`, the pheromone is `trail[i]`, and the
# ends are `low, high = box[i]`.
#
# Add one step at a time, in this order, and run the checker after each. It names a step that
# is still missing or wrong.
#
# **Step 4: keep the best.** If `value` is below `best_f`, remember `x` and `value` as `best_x` and
# `best_f`. Return those two at the end. `best_f` starts as `math.inf`, infinity, so that any
# height beats it.
#
# **Step 6: move or shrink.** Make a new `box`, with a pair for each variable from
# `kit.next_box(low, high, tau, delta1, delta2)`. Its $\Delta$s are `delta1, delta2 = deltas[i]`.
#
# **Step 7: accelerate.** After that, replace each `deltas[i]` with
# `kit.next_deltas(delta1, delta2, r, k)`. `kit.peak(tau)` gives you `r`.
#
# **Steps 5 and 9: escape.** These need three more variables before the loop: `stall = 0`,
# `reference = math.inf` and `e = 1`.
#
# - In step 4, also remember each variable's grid step, `(high - low) / k`, in a list `best_h`.
# - Straight after step 4, add 1 to `stall`. Then, if `kit.is_progress(best_f, reference)`, make
#   `best_f` the reference, and set `stall` back to 0 and `e` to 1.
# - After step 7, if `stall` is 30, double `e`. Then make a new `box`, with a pair for each
#   variable from `kit.reopen(best_x[i], best_h[i], e, k)`. Set `stall` back to 0, and `deltas` to
#   how they began.
#
# Your loop takes two short cuts from the pseudocode. It leaves out step 8, so $k$ stays at 11. And
# it shares one $e$ among all the variables, so they all widen together.

# %% tags=["exercise"]
import math

from araco_edu.exercises import check_my_araco


def my_araco(f, box, iterations, rng):
    n, k = len(box), 11
    deltas = [(1.25, 0.05)] * n
    best_x, best_f = None, math.inf
    for _ in range(iterations):
        trail, x, value = kit.send_ants(f, box, k, rng)
        # Your steps go here.
    return ...


check_my_araco(my_araco)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Steps 6 and 7 share one loop over the variables. `box = list(box)` makes a copy to change, so
# that the caller's box stays as it was.
#
# ```python
# def my_araco(f, box, iterations, rng):
#     n, k = len(box), 11
#     deltas = [(1.25, 0.05)] * n
#     best_x, best_f = None, math.inf
#     stall, reference, e = 0, math.inf, 1
#     box = list(box)
#     for _ in range(iterations):
#         trail, x, value = kit.send_ants(f, box, k, rng)
#
#         # Step 4
#         if value < best_f:
#             best_x, best_f = x, value
#             best_h = [(high - low) / k for low, high in box]
#
#         # Step 5
#         stall += 1
#         if kit.is_progress(best_f, reference):
#             stall, reference, e = 0, best_f, 1
#
#         # Steps 6 and 7
#         for i in range(n):
#             low, high = box[i]
#             d1, d2 = deltas[i]
#             r = kit.peak(trail[i])
#             box[i] = kit.next_box(low, high, trail[i], d1, d2)
#             deltas[i] = kit.next_deltas(d1, d2, r, k)
#
#         # Step 9
#         if stall == 30:
#             stall, e = 0, 2 * e
#             deltas = [(1.25, 0.05)] * n
#             for i in range(n):
#                 box[i] = kit.reopen(best_x[i], best_h[i], e, k)
#     return best_x, best_f
#
#
# assert check_my_araco(my_araco)
# ```
#
# </details>

# %% [markdown]
# ## In the whole search
#
# Here is your loop beside ours, finished or not. Look again after each step that you add. Step 6
# sets the box moving, step 7 speeds it up, and steps 5 and 9 get it out of the first well.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(my_araco)

# %% [markdown]
# ## The textbook's version
#
# The textbook's loop is `search`. It takes neither short cut, and uses two more pieces of Python.
#
# `yield` is like `return`, but the function only pauses. It hands out a record of the iteration,
# and goes on from there when it is asked for another. That is why you can use `search` in a `for`
# loop, and decide for yourself when to stop.
#
# A star spreads a pair out into two arguments, so `*box[i]` stands for `low, high`.

# %% tags=["hide-input"]
# The textbook's search.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.Record, textbook.search, folded=True)

# %% [markdown]
# ## Is this the real thing?
#
# `minimize` does not run the textbook. It runs a faster program, which we call the **engine**.
# Its version of `search` is called `iterate`, and also hands out a record for each iteration.
#
# `iterate` uses NumPy's random numbers, so we give the textbook those too. `next` asks a search
# for one more record, and `np.allclose` tests whether numbers are equal, apart from rounding.


# %% tags=["needed"]
def bowl(x):
    return (x[0] - 40) ** 2 + (x[1] + 7) ** 2


box = [(0, 1), (0, 1)]

# %% [markdown]
# With the same random numbers, the textbook and the engine should take the same steps. Here is
# each one's best $f$ so far, on the distant bowl.

# %%
plain = textbook.search(bowl, box, np.random.default_rng(0))
fast = iterate(bowl, box, rng=0)

print("iteration   textbook     engine")
agreed = 0
for number in range(1, 41):
    a, b = next(plain), next(fast)
    if np.allclose(a.box, b.domain, rtol=1e-12):
        agreed += 1
    if number % 10 == 0:
        print(f"{number:9} {a.best_f:10.3g} {b.best_f:10.3g}")
print("same box in", agreed, "of 40 iterations")

# %% [markdown]
# The project's tests make the same comparison through refinements, expansions and negative
# heights. So the textbook and the engine are one algorithm. Is it the paper's?
#
# The paper's Table 2 tests ARACO on the sphere, a bowl in ten variables:


# %% tags=["needed"]
def sphere(x):
    total = 0
    for value in x:
        total += value**2
    return total


# %% [markdown]
# The paper starts each variable of the sphere in (−3, 7), and counts the iterations until $f$ is
# below $10^{-10}$. It reports the **median** of 20 runs: the middle count, when they are put in
# order. We make five runs, with the textbook.

# %%
counts = []
for seed in range(5):
    box, rng = [(-3, 7)] * 10, random.Random(seed)
    for record in textbook.search(sphere, box, rng):
        if record.best_f < 1e-10:
            break
    counts.append(record.iteration)

print("five runs:", counts)
lesson.beside_table_2(median(counts))

# %% [markdown]
# That is close, but it is only one of the paper's results. Later we
# [check them all](10_right_box.ipynb).
#
# ## Experiment: take a part away
#
# Removing one part to see what it was doing is called an **ablation**.

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.whole_loop import experiment

experiment()

# %% [markdown]
# One seed can mislead, so we take away each part in turn, over six seeds. A run is **solved** if
# it reaches $f \le 10^{-6}$ within 300 iterations. The iterations and objective calls are medians
# of the solved runs.
#
# First, the distant bowl, where x2 must get down to −7. The colony with "no left edge" has lost
# half of its moves: it can never move towards lower values.

# %% tags=["hide-input"]
# Table: each ablation on the distant bowl. This takes a little while.
from araco_edu.views.lessons.whole_loop import ablation_tables

ablation_tables("a distant bowl")

# %% [markdown]
# Moving matters most. With no left edge, x2 must wait for expansions to carry it down.
# Acceleration and the rounds of ants each save about half of the iterations.
#
# Next, a bowl in ten variables. This time the first box holds the optimum.

# %% tags=["hide-input"]
# Table: each ablation in ten variables. This takes a little while.
from araco_edu.views.lessons.whole_loop import ablation_tables

ablation_tables("a bowl in ten variables")

# %% [markdown]
# Moving still matters. A box shrinks towards its own middle, so it soon loses the optimum unless
# it can move after it. On neither bowl does the whole colony need to refine or expand.

# %% [markdown] tags=["predict"]
# **Predict first.** Take away both acceleration and expansion, and start in the shallower of the
# two wells. What happens?
#
# - (a) The colony finds the deeper well, but later
# - (b) It never leaves the first well

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** What is left is RACO. Its box closes on the first well, whose floor is at 1, and nothing
# reopens it.
#
# ```python
# def wells(x):
#     shallow = 1 + x[0] ** 2 + x[1] ** 2
#     deep = (x[0] - 4) ** 2 + (x[1] - 3) ** 2
#     return min(shallow, deep)
#
#
# box, rng = [(-1, 1), (-1, 1)], random.Random(0)
# for record in textbook.search(wells, box, rng, raco=True):
#     if record.iteration == 200:
#         break
# assert record.best_f >= 1
# ```
#
# </details>

# %% [markdown]
# Last, the two wells. The colony starts in the shallower one.

# %% tags=["hide-input"]
# Table: each ablation in the two wells. This takes a little while.
from araco_edu.views.lessons.whole_loop import ablation_tables

ablation_tables("two wells")

# %% [markdown]
# Here expansion is essential, and without acceleration the colony runs out of time. Yet it
# finishes *sooner* without its rounds of ants. A part that helps on one landscape can hinder on
# another, so never judge it on just one.
#
# ## Go further
#
# **Investigate.** Pheromone is kept for each variable separately. Does that matter? Here is a
# narrow valley that runs along an axis, and the same valley turned by 45°:
#
# ```python
# def along(x):
#     return x[0] ** 2 + 1e4 * x[1] ** 2
#
#
# def turned(x):
#     a, b = x[0] + x[1], x[0] - x[1]
#     return (a**2 + 1e4 * b**2) / 2
# ```
#
# Start both from the box `[(1, 3), (1.5, 3.2)]`. How many iterations does `minimize` need to reach
# `target=1e-8`? Give it `max_iterations=400`, and try a few seeds.

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The turned valley takes far longer, if it is solved at all. The first valley is **separable**:
# each variable has a best value, whatever the other does. In the turned one, a value is good only
# with the matching value of the other variable, and a box cannot turn to fit. Remember this: it
# explains many of ARACO's losses in the chapters ahead, and [SCOUT](17_scout.ipynb) cures it.
#
# ```python
# def along(x):
#     return x[0] ** 2 + 1e4 * x[1] ** 2
#
#
# def turned(x):
#     a, b = x[0] + x[1], x[0] - x[1]
#     return (a**2 + 1e4 * b**2) / 2
#
#
# def iterations(f):
#     box, counts = [(1, 3), (1.5, 3.2)], []
#     for s in range(5):
#         run = minimize(f, box, target=1e-8, max_iterations=400, rng=s)
#         counts.append(run.nit)
#     print(counts)
#     return median(counts)
#
#
# assert iterations(turned) > 2 * iterations(along)
# ```
#
# </details>

# %% [markdown]
# ## Finale: your whole colony
#
# Here is everything that you have written, in one colony. Choose a landscape, and drag the box to
# wherever you think it will have the hardest time. Can you make it fail?
#
# It uses your functions just as you wrote them, right or wrong. If it goes astray, watch the box,
# and see whether you can tell which one is to blame. It makes more objective calls than the tour's
# colony, because it does not remember repeated routes.
#
# The download is your colony as one file, which runs anywhere that has Python.

# %% tags=["colony"]
from araco_edu.views import finale

finale(globals())

# %% [markdown] tags=["notebook-only"]
# To watch it on a function of your own, `f`, run this in a new cell:
#
# ```python
# from araco_edu.views import watch
#
# watch(kit.colony(f, [(0, 1), (0, 1)], random.Random(0)), f)
# ```

# %% [markdown]
# ## Summary
#
# - One iteration lays a grid, sends the ants, and adjusts the box. Two counters decide when to
#   refine and when to expand.
# - The textbook takes the same steps as the engine behind `minimize`.
# - Which parts matter depends on the landscape. The bowls need no expansion, but the two wells
#   cannot be solved without it.
# - You have written ARACO.
#
# Next: [the laboratory](09_laboratory.ipynb).
