# %% [markdown]
# # 8. The whole loop
#
# **You will learn** how the parts fit together and what each is worth. Then you will run a whole
# search with your own code.
#
# You have met every part of ARACO. Which of them could you do without?

# %%
import numpy as np

from araco_edu import ARACO, RACO, minimize
from araco_edu.algorithm.search import search
from araco_edu.exercises import check_my_araco, gather
from araco_edu.views import show_source
from araco_edu.views.lessons import whole_loop as lesson

lesson.flowchart()

# %% [markdown]
# ## The source
#
# The numbered comments match the flowchart. `s` holds the settings, and `t` counts the iterations
# since the last new best. `yield` hands out a record of the iteration, and waits until it is
# asked for the next one. Deciding when to stop is the caller's job.
#
# Skip the two lines about `pull`. They belong to a variant of ours, and do nothing in ARACO.

# %%
show_source(search)

# %% [markdown]
# | Step | Equations | Chapter |
# |---|---|---|
# | 1 | 1 | [The grid](02_grid.ipynb) |
# | 2, 3 | 2 to 5, 12 | [Ants](03_ants.ipynb), [The increment Q](04_increment.ipynb) |
# | 6, 8 | 6 to 11 | [Moving and shrinking](05_adjustment.ipynb) |
# | 7 | | [Acceleration](06_acceleration.ipynb) |
# | 4, 5, 9 | 13, 14 | [Stagnation and expansion](07_expansion.ipynb) |
#
# Follow one iteration through in numbers, on the bowl from the tour.

# %%
from araco_edu import iterate

step = next(iterate(lambda x: (x[0] - 40) ** 2 + (x[1] + 7) ** 2, [(0, 1), (0, 1)], rng=0))
print(f"1.    k = {step.k}, so h = {step.grid[0, 1]:.4f}")
print(f"2, 3. Q = {step.q:g}; {step.routes} routes made {step.nfev} objective calls")
print(f"4, 5. best f = {step.best_f:g} at {step.best_x}; stall count {step.stall}")
print(f"6.    peaks {step.peaks}, so the next box is {step.next_domain.round(2).tolist()}")
print(f"8, 9. refine: {step.refined}; expand: {step.expanded}")

# %% [markdown]
# ## Take a part away
#
# Removing one part to see what it was doing is called an **ablation**.

# %%
lesson.experiment()

# %% [markdown]
# One seed can mislead. Here is each ablation on each problem, over six seeds. Success means
# reaching $f \le 10^{-6}$ within 250 iterations.

# %%
from dataclasses import replace

from araco_edu.experiments.compare import compare

ablations = {
    "every part": ARACO,
    "no rounds of ants": replace(ARACO, nc_max=0),
    "no moving": replace(ARACO, theta=0.01),
    "no acceleration": replace(ARACO, acceleration=False),
    "no refinement": replace(ARACO, refinement=False),
    "no expansion": replace(ARACO, expansion=False),
}
for name, (f, box) in lesson.TRIALS.items():
    print(f"{name}\n{compare(f, box, ablations, target=1e-6, runs=6, max_iterations=250)}\n")

# %% [markdown]
# **On the bowls**, moving matters most. Without it, only expansions can carry the box along,
# which is slow in two variables and fails in ten. Acceleration and the rounds of ants each save
# about half of the iterations, or more. Expansion and refinement never come into play.
#
# **In the two wells**, expansion is essential, and here the colony did not get out in time without
# acceleration either. Yet it escapes *sooner* without its rounds of ants. A part that helps on one
# landscape can hinder on another, so never judge it on just one.
#
# ## Exercises
#
# **1. Predict.** Take away both acceleration and expansion. What is left? Will it find the deeper
# of the two wells?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# RACO is left, and it stays in the first well.
#
# ```python
# from dataclasses import replace
#
# assert replace(ARACO, acceleration=False, expansion=False) == RACO
# assert minimize(*lesson.TRIALS["two wells"], settings=RACO, rng=0).fun >= 1
# ```
#
# </details>

# %% [markdown]
# **2. Assemble.** Paste your functions from chapters 2 to 7 into the next cell, above the last
# two lines. `gather` checks each one and puts it in a kit. Ours fill in for any that are missing.

# %%
# Paste make_points, spin_wheel, update, find_q, next_box, next_deltas and reopen here.

kit = gather(globals())
kit

# %% [markdown]
# `kit.search` is a plain Python loop that calls those seven functions. With the same seed, it
# should end on the very same point as the package.


# %%
def distant(x):
    return (x[0] - 40) ** 2 + (x[1] + 7) ** 2


x, f = kit.search(distant, [(0, 1), (0, 1)], iterations=35, seed=0)
print("the kit:    ", np.round(x, 6))
print("the package:", minimize(distant, [(0, 1), (0, 1)], rng=0, max_iterations=35).x.round(6))

# %% [markdown]
# **3. Implement.** Now write the loop yourself. `my_araco(f, box, iterations)` returns the best
# point and its value.
#
# Steps 1 to 3 are done for you by `kit.send_ants(f, box, k, rng)`. It returns each variable's
# pheromone, the iteration's best point, and that point's value. Add step 4 and step 6 first, and
# run the checker. It will tell you what to add next. You may keep $k$ at 11, and double $e$ for
# all the variables together.


# %%
def my_araco(f, box, iterations):
    rng = np.random.default_rng(0)
    for _ in range(iterations):
        tau, x, value = kit.send_ants(f, box, 11, rng)
    return ...


check_my_araco(my_araco)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# kit = gather(globals())
#
#
# def my_araco(f, box, iterations):
#     rng, n, k = np.random.default_rng(0), len(box), 11
#     deltas, e, stall = [(1.25, 0.05)] * n, 1, 0
#     best_f = reference = None
#     for _ in range(iterations):
#         tau, x, value = kit.send_ants(f, box, k, rng)
#         stall += 1
#         if best_f is None or value < best_f:
#             best_x, best_f, h = x, value, [(high - low) / k for low, high in box]
#             if reference is None or value <= reference - 0.1 * abs(reference):
#                 reference, stall, e = value, 0, 1
#         box = [kit.next_box(*box[i], tau[i], *deltas[i]) for i in range(n)]
#         deltas = [kit.next_deltas(*deltas[i], np.argmax(tau[i]) + 1, k) for i in range(n)]
#         if stall == 30:
#             deltas, e, stall = [(1.25, 0.05)] * n, 2 * e, 0
#             box = [kit.reopen(best_x[i], h[i], e, k) for i in range(n)]
#     return best_x, best_f
#
#
# assert check_my_araco(my_araco)
# ```
#
# </details>

# %% [markdown]
# **4. Investigate.** Pheromone is kept for each variable separately. Make a narrow valley along
# an axis, $x_1^2 + 10^4 x_2^2$, and the same valley turned by 45°. Start both from the box
# `[(1, 3), (1.5, 3.2)]`. How many iterations does each need to reach `1e-8`?

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The turned valley takes far longer, if it is solved at all. There a good value of one variable
# is good only with the matching value of the other, and a box cannot turn to fit. Remember this
# one: it explains most of ARACO's losses in the chapters ahead.
#
# ```python
# def along(x):
#     return x[0] ** 2 + 1e4 * x[1] ** 2
#
#
# def turned(x):
#     return along([(x[0] + x[1]) / 2**0.5, (x[0] - x[1]) / 2**0.5])
#
#
# def iterations(f):
#     options = {"target": 1e-8, "max_iterations": 400}
#     return np.median([minimize(f, [(1, 3), (1.5, 3.2)], rng=s, **options).nit for s in range(5)])
#
#
# print(iterations(along), iterations(turned))
# assert iterations(turned) > 2 * iterations(along)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - One iteration lays a grid, sends the ants, and adjusts the box. Two counters decide when to
#   refine and when to expand.
# - Which parts matter depends on the landscape.
# - You have written ARACO.
