# %% [markdown]
# # Follow one run
#
# You have [the paper](../book/bibliography.md) and an hour. What does each of its twenty steps do
# to real numbers?
#
# Here is one run, stopped at the start of its first iteration. Press **Next step**, with the paper
# open beside you. Each step shows its equation, then the same with this run's numbers, then the
# result. Below those is the line of code that did it.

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

from araco_edu.views import Player

# %%
bumps = "x^2 + y^2 - cos(18*x) - cos(18*y)"
player = Player(bumps, [(3, 5), (3, 5)], rng=3, iterations=70, working=1)
player

# %% [markdown]
# ## The paper's twenty steps
#
# The player gathers them into nine, and each heading gives both numbers. It says *box* for the
# paper's domain, *route* for a solution, and *height* for a heuristic value.
#
# | The paper | Ours | Look for | More |
# |---|---|---|---|
# | 1 | | The box and the seed, in the code above | |
# | 2 | 1 | The spacing, $h$ | [Chapter 2](02_grid.ipynb) |
# | 3 to 6 | 2 | $Q$, and what the best random routes deposit | [Chapter 4](04_increment.ipynb) |
# | 7 to 12 | 3 | One ant's spin, and the pheromone round by round | [Chapter 3](03_ants.ipynb) |
# | 13, 14 | 4 | Whether there is a new best | |
# | 14, 15 | 5 | Whether it is good enough to count as progress | [Chapter 7](07_expansion.ipynb) |
# | 16 | 6 | Whether the peak is in an edge | [Chapter 5](05_adjustment.ipynb) |
# | 17 | 7 | Which $\Delta$ grows, and by how much | [Chapter 6](06_acceleration.ipynb) |
# | 15 | 8 | Whether $k$ grows | [Chapter 5](05_adjustment.ipynb) |
# | 18 | 9 | Whether the box reopens | [Chapter 7](07_expansion.ipynb) |
# | 19, 20 | | The run ends when it has done its `iterations` | |
#
# One iteration does not use every rule. So when you have been round once, use the four buttons
# after **Jump to the next**:
#
# 1. **move.** The box is centred on the peak, stretched and trimmed. That is how it leaves the
#    place where it started.
# 2. **new best.** Go on one step. Was the gain large enough to be progress?
# 3. **refinement.** New bests have dried up, so the grid gains a gap.
# 4. **expansion.** Progress has dried up, so the box reopens. Which variable's $e$ doubles, and
#    why?
#
# Our steps do not always match the paper's words. In a few places its text can be read in two
# ways, and in one we depart from it: an expansion reopens every variable.
# [This page](../book/departures.md) lists each choice, with the reason.
#
# ## Take it away
#
# `explain` writes out one iteration, for every variable. In a notebook it shows as mathematics, and
# `print` gives plain text. Here is the first iteration's step 6.

# %%
text = str(player.explain(1))
print(text[text.index("Step 6") : text.index("Step 7")].strip())

# %% [markdown]
# `player.save("run.png")` keeps a picture of the iteration on show, and `.svg` or `.pdf` will do
# too. `player.save("run.html")` keeps the whole player, as a page that needs no Python.
#
# ## A run of your own
#
# **Investigate.** Type a formula, a first box and a seed. The variables are `x`, `y` and `z`, or
# `x1`, `x2` and so on, and the box needs a low and a high for each. Try a box that misses the
# optimum. Before each step 6, say what the box will do.

# %% tags=["investigate"]
formula = "(x - 40)^2 + (y + 7)^2"
box = [(0, 1), (0, 1)]
seed = 0

Player(formula, box, rng=seed, iterations=40, working=1)

# %% [markdown]
# ## Summary
#
# - An iteration lays a grid, lets the ants find its best point, and then changes the box.
# - The peak's place decides between a move and a shrink. Two counts decide on refinement and
#   expansion.
#
# Next we ask whether these steps give [the paper's numbers](10_right_box.ipynb).
