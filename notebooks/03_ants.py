# %% [markdown]
# # 3. Ants
#
# A grid in ten variables has billions of routes, and we can afford a few hundred. How do we spend
# them?
#
# We choose routes by luck, but luck that leans towards what has worked. Here one variable has four
# grid values, and their pheromone is laid end to end along a line. Drag the pin, and let go to
# send an ant. Send a few more, and watch the line change.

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
# Figure: drop a pin on the line.
from araco_edu.views import figure

figure("roulette")

# %% [markdown]
# **You will learn** how an ant chooses its route, how pheromone grows and fades, and how many
# ants there are. You will write two functions: one to choose, and one to remember.
#
# ## Choosing: roulette
#
# Long pieces of the line catch more pins. A value with twice the pheromone is twice as likely to
# be picked, but even a value with very little has a chance. This is called **roulette**, or
# roulette-wheel selection.
#
# Write $\tau_j$ for the pheromone on value number $j$. The chance of picking that value, $p_j$,
# is its share of the total:
#
# $$
# p_j = \frac{\tau_j}{\text{the sum of all the } \tau} \tag{4}
# $$
#
# <details>
# <summary>In the paper: Eq. 4</summary>
#
# $$
# p_{ij} = \tau_{ij} \Big/ \sum_{i=1}^{k+1} \tau_{ij}
# $$
#
# | The paper | Ours |
# |---|---|
# | $\tau$ | The trail: a table with a row for each variable |
# | $\tau_{ij}$ | $\tau_j$, in the row of variable $i$ |
# | $p_{ij}$ | $p_j$, for that variable |
# | $j$, from 1 to $k + 1$ | The index, from 0 to $k$ |
#
# The sign $\sum$ means "add up". Our machine-read copy of the paper adds over $i$, the variables.
# It must mean $j$, since it counts up to $k + 1$, and only then do one variable's chances add up
# to 1. This is one of the places where [our copy reads oddly](../book/departures.md).
#
# </details>
#
# **Why in proportion?** If every ant took the value with the most pheromone, they would all walk
# one route, and find nothing new. If they ignored the pheromone, they would learn nothing.
# Roulette exploits and explores at once. Dividing by the total just makes the chances add up to 1.
#
# A **spin**, $u$, is a random number between 0 and 1. It says how far along the line the pin
# falls. With pheromone 1, 2, 5 and 2, the line is 10 long, so the pin falls at $10u$:
#
# | Index | Pheromone | Its piece | Chance |
# |---|---|---|---|
# | 0 | 1 | 0 to 1 | 10% |
# | 1 | 2 | 1 to 3 | 20% |
# | 2 | 5 | 3 to 8 | 50% |
# | 3 | 2 | 8 to 10 | 20% |
#
# An ant spins once for each variable, and that is its route.
#
# ## Spin it by hand
#
# Be the ant: lay the pheromone end to end, drop the pin, and see which value it picks.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("wheel")

# %% [markdown]
# ## Your turn: choose
#
# **Implement.** Write `spin_wheel(tau, u)`. `tau` is one variable's pheromone, as a list, and `u`
# is a spin. Return the index of the value that is picked, counted from 0.
#
# 1. The pin falls at `u` times the total pheromone.
# 2. Go along `tau`, keeping a running total.
# 3. Return the first index at which that total reaches or passes the pin.
#
# Leave `tau` as it is, because the next ant needs it too.
#
# For example, `spin_wheel([1, 2, 5, 2], 0.35)` drops the pin at 3.5, and is `2`.

# %% tags=["exercise"]
from araco_edu.exercises import check_spin_wheel


def spin_wheel(tau, u):
    return ...


check_spin_wheel(spin_wheel)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# `reached` is where the piece that we are looking at ends. The last line is a safety net, in case
# rounding leaves the pin just past the end of the line.
#
# ```python
# def spin_wheel(tau, u):
#     pin = u * sum(tau)
#     reached = 0
#     for j in range(len(tau)):
#         reached = reached + tau[j]
#         if reached >= pin:
#             return j
#     return len(tau) - 1
#
#
# assert check_spin_wheel(spin_wheel)
# ```
#
# </details>

# %% [markdown]
# ## Your wheel in the whole search
#
# Here every ant chooses with your wheel. The ants go out 13 at a time, in rounds, and one chart
# counts the different routes in each round. With a good wheel that count starts high, and falls as
# the ants come to agree. The next section shows why.

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(spin_wheel)

# %% [markdown]
# ## Remembering: the trail
#
# All the pheromone together is the **trail**. Every iteration starts with none, because its grid
# is new, and builds one in two stages.
#
# First come 100 **random routes**. The best 30 each **deposit** pheromone on the values that they
# used. The lower a route's $f$, the more it leaves.
#
# Then come 50 **rounds**. In each round:
#
# 1. Some ants pick their routes by roulette.
# 2. The best route of the iteration so far becomes the **leader**.
# 3. Part of the pheromone evaporates, and the leader deposits again.
#
# The leader's values soon hold most of the pheromone. So as the rounds pass, an ant copies the
# leader in more variables, and strays in fewer. If it does better, it becomes the leader. Here is
# a real iteration in six variables. Pick each in turn, and see its pheromone gather. Where the
# strong colour jumps sideways, an ant has beaten the leader.

# %% tags=["hide-input"]
# Player: the ants of one iteration, with their working.
from araco_edu import problems
from araco_edu.views import Player

Player(problems.get("sphere", n=6), iterations=4, working=3, fold_code=True)

# %% [markdown]
# ## Fading and growing
#
# Each round ends with two equations. First comes **evaporation**: *every* value loses a share
# $\rho$ of its pheromone. The paper's $\rho$ is 0.5.
#
# $$
# \tau_j \leftarrow (1 - \rho)\,\tau_j \tag{5}
# $$
#
# Then the *one* value that the leader used gains some. This is called **reinforcement**.
#
# $$
# \tau_j \leftarrow \tau_j + Q / f \tag{2}
# $$
#
# Here $f$ is the leader's height. Think of $Q$ as a fixed number for now: it is the subject of the
# next chapter. The 30 best random routes deposit by the same rule, each with its own $f$.
#
# <details>
# <summary>In the paper: Eqs. 2 and 5</summary>
#
# $$
# \tau_{ij} = \tau_{ij} + Q/f
# $$
#
# $$
# \tau_{ij}^{new} = (1 - \rho) * \tau_{ij}^{old}
# $$
#
# | The paper | Ours |
# |---|---|
# | $\tau_{ij}$ | $\tau_j$, for variable $i$ |
# | $=$, in Eq. 2 | $\leftarrow$. It means "becomes", as in Python |
# | $*$ | Times |
# | $f$, the "heuristic value" | The route's height |
# | $nc_{\max}$ | The number of rounds, 50 |
#
# Eq. 2 looks as if it applied to every $j$. It applies only to the value that the route used.
#
# In one place the paper reinforces the best route of the round, and in another the best of the
# iteration. [We take the iteration's](../book/departures.md).
#
# </details>
#
# **Why evaporate?** Taking the same share from every value changes nobody's chance. What it does
# is make room, so that the next deposit counts for more than the old ones. With $\rho = 0.5$, a
# deposit is down to an eighth after three rounds, so a new leader soon outweighs an old one.
#
# **Why divide by $f$?** We want $f$ low, so a lower route must leave more. With $Q/f$, a route
# that is half as high leaves twice as much.
#
# **Why only the leader?** If every ant deposited, a value could gain pheromone just by being
# popular. Rewarding only the best route so far is called **elitism**. It makes the colony agree
# quickly, at the risk of premature convergence: agreeing before it has found the best route.
#
# ## Update it by hand
#
# Take one variable's pheromone through a round. Remember which comes first, fading or growing.

# %% tags=["hide-input"]
# Question: run this cell for numbers of your own.
from araco_edu.views import by_hand

by_hand("trail")

# %% [markdown]
# ## Your turn: remember
#
# **Implement.** Write `update(tau, rho, column, amount)`, which returns one variable's pheromone
# after a round.
#
# 1. Make a new list, in which each entry of `tau` has lost a share `rho` (Eq. 5).
# 2. Then add `amount` to the entry at index `column`, the leader's value (Eq. 2). The `amount`
#    is $Q/f$, already worked out.
#
# Return the new list, and leave `tau` as it is.
#
# For example, `update([4, 8], 0.25, 0, 10)` fades to `[3, 6]`, and ends as `[13, 6]`.

# %% tags=["exercise"]
from araco_edu.exercises import check_update


def update(tau, rho, column, amount):
    return ...


check_update(update)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The order matters. If the deposit came first, part of it would evaporate at once.
#
# ```python
# def update(tau, rho, column, amount):
#     new = []
#     for old in tau:
#         new.append((1 - rho) * old)
#     new[column] = new[column] + amount
#     return new
#
#
# assert check_update(update)
# ```
#
# </details>

# %% [markdown]
# ## Your trail in the whole search
#
# Now every trail fades and grows by your rule. One chart adds up a variable's pheromone after each
# round. The total levels off. Can you say where, if the leader deposits 5 in each round and
# $\rho = 0.5$?
#
# <details>
# <summary>The working</summary>
#
# The total stops changing when evaporation takes away just what the leader adds. That is when
# $\rho \times \text{total} = Q/f$, so here $0.5 \times \text{total} = 5$, and the total is 10.
# With no evaporation it would grow for ever.
#
# </details>

# %% tags=["in-search"]
from araco_edu.views import beside_ours

beside_ours(update)

# %% [markdown]
# ## The textbook's version
#
# Your two functions each deal with one variable. The textbook adds `reinforce`, which calls
# `update` for every variable. Its `trail` is a list that holds each variable's `tau`.

# %% tags=["hide-input"]
# The textbook's spin_wheel and update.
from araco_edu import textbook
from araco_edu.views import show_source

show_source(textbook.spin_wheel, folded=True)
show_source(textbook.update, textbook.reinforce, folded=True)

# %% [markdown]
# ## How many ants?
#
# The number of ants in a round, $m$, follows the size of the grid:
#
# $$
# m = k + \Delta_m \tag{12}
# $$
#
# Here $\Delta_m$ (delta m) is 2. So with $k = 11$ there are 13 ants.
#
# <details>
# <summary>In the paper: Eq. 12</summary>
#
# The paper writes it just as we do. $\Delta$ often means "the change in", but $\Delta_m$ is simply
# the name of a constant. The same goes for $\Delta_1$, $\Delta_2$ and $\Delta_3$, in chapter 5.
#
# </details>
#
# **Why tie it to $k$?** A variable has $k + 1$ values to try, so this gives one ant for each, and
# one to spare. When the grid gains a value, as it can in chapter 5, the colony gains an ant. More
# ants would search each grid better, but every new route costs an objective call.
#
# `textbook.send_ants` does both stages of one iteration. It takes an objective, a box, $k$, and a
# source of random numbers for the spins. `random.Random(0)` makes such a source, with the seed 0.
#
# How many different routes does one iteration try? We run it on a bowl in ten variables, and keep
# a list of every point that the bowl is asked about.

# %% tags=["needed"]
asked = []


def bowl(x):
    asked.append(tuple(x))
    return sum(value**2 for value in x)


box = [(-3, 7)] * 10  # the same pair, ten times
textbook.send_ants(bowl, box, 11, random.Random(0))

print("routes walked:", len(asked))
print("different ones:", len(set(asked)))  # a set has no repeats

# %% [markdown]
# Most are repeats, because once the ants agree, they all walk the same route.
#
# The textbook calls $f$ every time. `minimize` remembers each height until the iteration ends, so
# there a repeat costs no objective call. Our experiments and tables count calls that way.
#
# ## Experiment: evaporation

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
from araco_edu.views.lessons.ants import experiment

experiment()

# %% [markdown]
# ## Go further

# %% [markdown] tags=["predict"]
# **Predict first.** With $\rho = 1$, all the old pheromone evaporates in the first round. How many
# different routes do the 13 ants walk in the second?
#
# - (a) Thirteen, since nothing guides them
# - (b) A few
# - (c) One

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** The leader deposits after the evaporation, so only its values have any pheromone. Every
# ant copies it, and nothing new is tried for the rest of the iteration. This is premature
# convergence at its most extreme.
#
# ```python
# tau = textbook.update([1, 2, 5, 2], 1, 1, 5)
# assert tau == [0, 5, 0, 0]
# for u in [0.01, 0.5, 0.99]:
#     assert textbook.spin_wheel(tau, u) == 1
# ```
#
# </details>

# %% [markdown]
# **Investigate.** Are all 50 rounds needed? Write a bowl that notes each *height* in a list, and
# give it to `send_ants` as above. The first 100 heights are the random routes, and each 13 after
# that are a round. In which round does the lowest height first appear? Try 20 seeds.

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# The best route turns up in the first half every time, and usually within ten rounds. The rest is
# repetition. [A leaner colony](15_lean_colony.ipynb) uses this to save objective calls.
#
# ```python
# def round_of_best(seed):
#     heights = []
#
#     def bowl(x):
#         heights.append(sum(value**2 for value in x))
#         return heights[-1]
#
#     box = [(-3, 7)] * 10
#     textbook.send_ants(bowl, box, 11, random.Random(seed))
#     first = heights.index(min(heights))
#     if first < 100:
#         return 0  # it was one of the random routes
#     return (first - 100) // 13 + 1
#
#
# found = sorted(round_of_best(seed) for seed in range(20))
# print(found)
# assert found[10] <= 10 and max(found) < 25
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Random routes lay a first trail. Rounds of $m = k + 2$ ants then sharpen it (Eq. 12).
# - Ants choose in proportion to pheromone (Eq. 4). It evaporates (Eq. 5), and the leader adds
#   more (Eq. 2).
# - The first rounds explore, and the later ones exploit. Faster evaporation brings that change
#   sooner.
#
# Next: [the increment Q](04_increment.ipynb).
