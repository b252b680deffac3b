# %% [markdown]
# # Where the ants came from
#
# A salesman must visit nine cities, and then come home. In which order is his **tour** shortest?
#
# The obvious rule is to go to the nearest city that he has not yet seen. Drag the cities, and find
# out when that works.

# %% tags=["setup"]
# Set-up: run this cell first, with Shift-Enter.
try:
    from araco_edu import require_release

    require_release("0.4")
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

import math
import random

from araco_edu.views import figure, show_source
from araco_edu.views.lessons import salesman as lesson
from araco_edu.views.yours import salesman

# %% tags=["hide-input"]
# Figure: drag the cities.
figure("cities")

# %% [markdown]
# **You will learn** how the first ant colony method worked, and why ARACO needs a grid. This
# chapter is optional, and you can read it any time after [chapter 3](03_ants.ipynb).
#
# The obvious rule starts well and ends badly. It skips cities that are a little out of the way,
# and pays for them with long roads at the end.
#
# This is the **travelling salesman problem**. Our figure knows the shortest tour because, with so
# few cities, it can try them all. We count a tour only once, whichever city it starts from and
# whichever way round it goes. Even so, the number of tours soon gets out of hand.

# %%
for n in [9, 15, 30]:
    print(f"{n} cities: {math.factorial(n - 1) // 2:,} tours")

# %% [markdown]
# ## Ant System
#
# [Dorigo, Maniezzo and Colorni, 1996](../book/bibliography.md) gave this problem to ants, and
# called the method **Ant System**. The pheromone lies on the roads: $\tau_{ij}$ is the amount
# between city $i$ and city $j$, and $d_{ij}$ is that road's length.
#
# An ant at city $i$ picks its next city by roulette, from those that it has not visited. It likes
# a road that is short, and one that has much pheromone. So city $j$'s piece of the wheel is
#
# $$
# \text{appeal}_{ij} = \frac{\tau_{ij}^{\,\alpha}}{d_{ij}^{\,\beta}}
# $$
#
# The powers $\alpha$ (alpha) and $\beta$ (beta) say how much the pheromone and the distance count.
# We use $\alpha = 1$ and $\beta = 2$. So twice the pheromone doubles a road's appeal, and twice the
# length cuts it to a quarter.
#
# The nearest city is now likely, but no longer certain. That lets the ants find tours that the
# obvious rule would never try.
#
# In each round, one ant sets out from every city. When all are home, half of the pheromone
# evaporates. Then each ant adds to every road of its tour, whose length is $L$:
#
# $$
# \tau_{ij} \leftarrow \tau_{ij} + 1 / L
# $$
#
# Roads that belong to many short tours gain most, and draw more ants in the next round.
#
# ## Your wheel, on the road
#
# You wrote the roulette in chapter 3, and these ants use that very `spin_wheel`. If you have not
# written it, or it does not pass its check, the textbook's stands in.

# %% tags=["gather"]
from araco_edu.exercises import gather

kit = gather(globals())  # from your saved chapters
print("spin_wheel:", kit.notes["spin_wheel"])

# %% tags=["hide-input", "salesman"]
# Figure: send your ants round the cities.
lesson.your_ants(kit)

# %% [markdown]
# Can you place the cities so that the ants miss the shortest tour? Here is all of their code.

# %% tags=["hide-input"]
# Ant System.
show_source(salesman.walk, salesman.ant_system, folded=True)

# %% [markdown]
# One run could be luck. So we make twenty, and check each against the exact answer.

# %% tags=["run"]
d = salesman.distances(salesman.CITIES)
least = salesman.length(salesman.shortest_tour(d), d)

found = 0
for seed in range(20):
    rng = random.Random(seed)
    tour, tau = salesman.ant_system(d, kit.spin_wheel, rng)
    if math.isclose(salesman.length(tour, d), least):
        found = found + 1

print(salesman.whose_wheel(kit))
print(f"The shortest tour has length {least:.1f}.")
print(f"{found} of 20 runs found it.")
print(f"Each run walked {salesman.ROUNDS * len(d)} tours.")

# %% [markdown]
# The ants walk only a small share of all the tours. But they cannot know when they have found the
# shortest, and with many cities nobody could check them this way.
#
# ## Experiment: two guides

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
lesson.experiment()

# %% [markdown]
# ## From cities to numbers
#
# Now give these ants a function to minimise. An ant must choose a value for $x_1$, then one for
# $x_2$, and so on.

# %% [markdown] tags=["predict"]
# **Predict first.** Each ant may pick *any* number between 0 and 1, and leaves pheromone on exactly
# that number. How often does a later ant come across that pheromone?
#
# - (a) Often, if the number was a good one
# - (b) About half of the time
# - (c) Almost never

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** There are endlessly many numbers, so no two ants pick the same one. A wheel cannot have a
# piece for each.
#
# ```python
# rng = random.Random(0)
# assert len({rng.random() for ant in range(1000)}) == 1000
# ```
#
# </details>

# %% [markdown]
# Pheromone works only where ants pass the same way again. Count the different places that a
# thousand ants visit, first with a free choice, and then with only twelve values to choose from.

# %%
rng = random.Random(0)
anywhere = {rng.random() for ant in range(1000)}
on_a_grid = {rng.randrange(12) / 11 for ant in range(1000)}
print("anywhere:", len(anywhere), "places")
print("on a grid:", len(on_a_grid), "places")

# %% [markdown]
# The salesman's map comes with a short list of choices. A continuous variable has none, so ARACO
# makes one: [the grid](02_grid.ipynb).
#
# | | Ant System | ARACO |
# |---|---|---|
# | An ant chooses | the next city | a grid value for the next variable |
# | Pheromone lies on | roads | grid values |
# | A route is judged by | its length | $f$ |
# | The choices | never change | move and shrink with the box |
#
# The last row is the price of a grid. The shortest tour is always among the salesman's choices, but
# the lowest point is hardly ever on the grid. So the grid has to move and shrink to find it, which
# is the work of chapters 5 to 7.
#
# There is another way, with no grid: spread each deposit over the numbers around it, as
# [Socha and Dorigo, 2008](../book/bibliography.md) do.

# %% [markdown]
# ## Summary
#
# - Ant System builds a tour by roulette, and favours roads that are short and well used.
# - Pheromone needs a short list of choices, which many ants share.
# - A continuous variable has no such list. The grid supplies one, and the rest of ARACO moves it.
