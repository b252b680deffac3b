# %% [markdown]
# # A ten-minute tour
#
# Can a search find the lowest point of a landscape when you have told it to look in the wrong
# place?
#
# Below, a colony of artificial ants starts in a small box around (0.5, 0.5). The lowest point is
# far away, at (40, −7). Press **Step** a few times and read the sentence under the buttons. Then
# press **Play**.

# %%
from araco_edu.views import Player

Player("(x - 40)^2 + (y + 7)^2", domain=[(0, 1), (0, 1)], iterations=60)

# %% [markdown]
# Once you have clicked on the player, the arrow keys work too. If JupyterLab shows no player,
# choose *Run → Run All Cells*.
#
# ## What you are looking at
#
# The formula gives a height, called $f$, to every point. The player calls its two **variables**
# x1 and x2. We want the point where $f$ is lowest: the **optimum**.
#
# The first panel is a map of the ground near the blue **box**, the region being searched. The box
# is ruled into a **grid**, and an **ant** is simply one guess: a point of that grid. The view
# follows the box, so watch the numbers on the axes.
#
# The second shows the **pheromone**, a score for each grid value of each variable. Good guesses
# add to it, and later ants prefer values that have more. Press **Replay** to watch the ants come
# to agree, one **round** of guesses at a time.
#
# Then the colony makes one decision for each variable:
#
# - If the pheromone peaks near an **edge**, the optimum probably lies beyond it. The box
#   **moves** that way.
# - If it peaks inside, the optimum is probably in the box. The box **shrinks**, and its grid gets
#   finer.
#
# A grid, its ants and that decision make one **iteration**. The last two panels show the whole
# journey, and the best height so far. The "Eqs." are equation numbers in
# the paper that we follow. You will meet each of them.
#
# ## Run it yourself
#
# The method is called ARACO, for *accelerated and robust ant colony optimisation*. The function
# that it minimises is the **objective**. Any Python function will do, if it takes a point and
# returns a number. `rng=0` is a **seed**: it fixes the random choices, so you get the same run as
# we do.

# %%
from araco_edu import minimize


def bowl(x):
    return (x[0] - 40) ** 2 + (x[1] + 7) ** 2


result = minimize(bowl, [(0, 1), (0, 1)], rng=0, target=1e-8)
print("best point:     ", result.x.round(3))
print("iterations:     ", result.nit)
print("objective calls:", result.nfev)

# %% [markdown]
# Notice the two counts. Each iteration sends many ants, so it calls the objective many times. If
# your objective is a slow simulation, the calls are what you pay for. We keep the two apart all
# through this book.
#
# ## When the landscape has a trap
#
# This landscape has one variable, so we can draw it as a curve. *The whole journey* shows a
# shallow dip on the left and a deeper one on the right. The colony starts over the shallow one.
#
# The player opens on the iteration where the colony runs out of patience. Step on, and watch the
# box spring open. It takes more than one try.

# %%
hills = "(x - 2)^2 * (x - 8)^2 / 20 - 0.3 * x + 3.4"
Player(hills, domain=[(0, 4)], iterations=130, start=31)

# %% [markdown]
# ## More variables than you can draw
#
# The same rules work in ten variables. Each has its own row of pheromone and makes its own
# decision. The map is now a slice through two of them.

# %%
from araco_edu import problems

Player(problems.get("sphere", n=10), iterations=80)

# %% [markdown]
# ## Where this goes
#
# You have now seen every part of ARACO at work. The next eight chapters take the parts one at a
# time, and you write each one yourself. By the end, your own functions run a whole search.
#
# After that we check the paper's results, race ARACO against other methods, and use it on real
# data. ARACO does not always win, and finding out why is part of the course.
#
# The paper is by Jairo G. de Freitas and Keiji Yamanaka: "An accelerated and robust algorithm for
# ant colony optimization in continuous functions", *Journal of the Brazilian Computer Society*,
# 2021.
