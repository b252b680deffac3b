# %% [markdown]
# # 3. Ants
#
# **You will learn** how an ant chooses its route, how pheromone grows and fades, and how many
# ants there are.
#
# A grid in ten variables has billions of routes, and we can afford a few hundred. How do we spend
# them?

# %%
import numpy as np

from araco_edu import ARACO, iterate, problems
from araco_edu.algorithm.colony import run_colony
from araco_edu.algorithm.pheromone import deposit, probabilities, roulette
from araco_edu.exercises import check_spin_wheel, check_update
from araco_edu.views import show_source
from araco_edu.views.lessons import ants as lesson

lesson.trail_forms()

# %% [markdown]
# ## Guess, then lean on the good guesses
#
# Those bars are one variable's pheromone at three moments of a single iteration. Every iteration
# starts with none, and has two stages.
#
# First come 100 **random routes**. The best 30 each **deposit** pheromone on the values that they
# used. A lower $f$ leaves more.
#
# Then come 50 **rounds**. In each round:
#
# 1. Some ants pick their routes by **roulette**: a value with twice the pheromone is twice as
#    likely.
# 2. The best route of the iteration so far becomes the **leader**.
# 3. Part of the pheromone evaporates, and the leader deposits again. This is **reinforcement**.
#
# So most ants copy most of the leader, and try something else in a variable or two. When one does
# better, it becomes the leader.

# %%
lesson.experiment()

# %% [markdown]
# ## Roulette
#
# Lay the pheromone end to end along a line, and drop a pin on the line at random. Long pieces
# catch more pins. The source does this for every variable and every ant at once.

# %%
show_source(probabilities, roulette)

# %% [markdown]
# Write $\tau_{ij}$ for the pheromone on value $j$ of variable $i$. The chance of picking that
# value is its share of the row:
#
# $$
# p_{ij} = \frac{\tau_{ij}}{\sum_{l=1}^{k+1} \tau_{il}} \tag{4}
# $$
#
# Take one variable with four values. A **spin** is a random number between 0 and 1, which says
# how far along the line the pin falls.

# %%
tau = np.array([[1.0, 2.0, 5.0, 2.0]])
print("chances:       ", probabilities(tau)[0])
print("pieces end at: ", probabilities(tau).cumsum())
for spin in (0.05, 0.35, 0.95):
    print(f"a spin of {spin} picks index {roulette(tau, np.array([spin]))[0]}")

# %% [markdown]
# ## Evaporation and reinforcement
#
# Here is a whole iteration's colony. Read its loop first: it is the three steps above. For
# now, read `cost(f, ...)` as just $f$, and `q` as a constant. The next chapter explains both.
# Skip `older` and `agreed`: they save spinning a wheel that has only one possible outcome.

# %%
show_source(run_colony)

# %% [markdown]
# Every value loses a share $\rho$ of its pheromone, and then each value on the leader's route
# gains some:
#
# $$
# \tau_{ij} \leftarrow (1 - \rho)\,\tau_{ij} \tag{5}
# $$
#
# $$
# \tau_{ij} \leftarrow \tau_{ij} + Q / f \tag{2}
# $$
#
# Suppose that $\rho = 0.5$, $Q = 10$, and the leader has $f = 2$ and uses the second value.

# %%
tau = np.array([[1.0, 2.0, 5.0, 2.0]])
for number in (1, 2, 3):
    tau = (1 - 0.5) * tau
    tau[0, 1] += deposit(q=10, route_cost=2)
    print(f"round {number}: tau = {tau[0].round(2)}, its chance is {probabilities(tau)[0, 1]:.0%}")

# %% [markdown]
# The leader takes over within a few rounds, unless an ant beats it first.
#
# ## How many ants?
#
# A finer grid has more values to try, so it gets more ants. Each round has
#
# $$
# m = k + \Delta_m \tag{12}
# $$
#
# of them, with $\Delta_m = 2$. Once the ants agree, they all walk the same route. Our package
# remembers each value until the iteration ends, so a repeated route costs no objective call.

# %%
sphere = problems.get("sphere", n=10)
step = next(iterate(sphere, sphere.domain, rng=0))
print("ants in a round:", ARACO.k + ARACO.delta_m)
print("routes walked:  ", step.routes)
print("objective calls:", step.nfev)

# %% [markdown]
# ## Exercises
#
# **1. Predict.** With $\rho = 1$, all the old pheromone evaporates in the first round. How many
# different routes do the ants walk in the second?

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# One. Only the leader's values have any pheromone, so every ant copies it, and the search is over
# for this iteration.
#
# ```python
# from dataclasses import replace
#
# sphere = problems.get("sphere", n=10)
# steps = iterate(sphere, sphere.domain, settings=replace(ARACO, rho=1), rng=0, rounds=True)
# assert len(np.unique(next(steps).rounds[2].points, axis=0)) == 1
# ```
#
# </details>

# %% [markdown]
# **2. Implement.** Write `spin_wheel(tau, u)`. It takes one variable's pheromone as a list, and a
# spin `u` between 0 and 1. It returns the index of the value that is picked.


# %%
def spin_wheel(tau, u):
    return ...


check_spin_wheel(spin_wheel)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def spin_wheel(tau, u):
#     pin, reached = u * sum(tau), 0
#     for j, piece in enumerate(tau):
#         reached += piece
#         if reached >= pin:
#             return j
#     return len(tau) - 1  # in case rounding leaves the pin just past the end
#
#
# assert check_spin_wheel(spin_wheel)
# ```
#
# </details>

# %% [markdown]
# **3. Implement.** Write `update(tau, rho, column, amount)`. It returns a new list: the pheromone
# after evaporation, with `amount` then added at index `column`.


# %%
def update(tau, rho, column, amount):
    return ...


check_update(update)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# ```python
# def update(tau, rho, column, amount):
#     new = [(1 - rho) * old for old in tau]
#     new[column] += amount
#     return new
#
#
# assert check_update(update)
# ```
#
# </details>

# %% [markdown]
# **4. Investigate.** With `rounds=True`, a step keeps every round: `step.rounds[5].values` holds
# the values of $f$ in round 5. Over 20 seeds, in which round is the iteration's best route first
# found? Are all 50 rounds needed?

# %%
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The best route turns up in the first half every time, and usually within ten rounds. The rest is
# repetition. We use this later to build a leaner colony.
#
# ```python
# sphere = problems.get("sphere", n=10)
# found = []
# for seed in range(20):
#     step = next(iterate(sphere, sphere.domain, rng=seed, rounds=True))
#     found.append(int(np.argmin([each.values.min() for each in step.rounds])))
# print(sorted(found))
# assert np.median(found) <= 10 and max(found) < 25
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Random routes lay a first trail. Rounds of $m = k + 2$ ants then sharpen it (Eq. 12).
# - Ants choose in proportion to pheromone (Eq. 4). It evaporates (Eq. 5), and the leader adds
#   more (Eq. 2).
# - Slower evaporation explores more, and costs more calls.
