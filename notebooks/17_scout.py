# %% [markdown]
# # SCOUT: a box that turns
#
# ARACO's box is always upright. What does that cost, and can we cure it?
#
# Here is a very narrow valley. Drag its end to tilt it. On the left is ARACO. On the right is
# **SCOUT**, the colony that this chapter builds.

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

from araco_edu import ARACO, SCOUT, minimize
from araco_edu.experiments.race.standings import Standings
from araco_edu.views import Player
from araco_edu.views.charts import race
from araco_edu.views.charts.table import table
from araco_edu.views.lessons import scout as lesson

# %% tags=["hide-input"]
# Figure: tilt the valley.
from araco_edu.views import figure

figure("valley")

# %% [markdown]
# **You will learn** how to take a method's weakness, cure it, and prove the cure.
#
# In a slanted valley, almost all of an upright box is hillside. Stand on the valley's floor and
# change just one variable, and you climb a wall, whichever way you go. So each variable's peak
# stays near the middle of its grid, and the box shrinks, far from the bottom. This is premature
# convergence, on ground that has no traps at all.
#
# The box needs to lie along the valley. For that, the colony has to know which way the valley
# runs.
#
# ## The map
#
# The ants have already measured the height at many points, and ARACO keeps only the best. SCOUT
# remembers the latest ones, and fits a smooth bowl to them. We call that bowl the **map**.
#
# The field calls it a **surrogate**: a cheap stand-in for the objective, which you can question as
# often as you like without making a call.

# %% tags=["hide-input"]
# Picture: the ground, and its map.
lesson.map_picture()

# %% [markdown]
# Each oval joins places of equal height on the map. In two variables, the map is
#
# $$
# \begin{aligned}
# f \approx{} & a + b_1 x_1 + b_2 x_2 \\
# & + c_1 x_1^2 + c_2 x_2^2 + c_3 x_1 x_2
# \end{aligned}
# $$
#
# The last term is the one that slants the ovals. We choose the six numbers as in
# [a real fit](16_real_fit.ipynb), to make the residuals small, and we let low points count most.
# That costs some arithmetic, but no objective calls.
#
# ## The trust
#
# Not all ground is like a bowl, so SCOUT checks each map before it uses it. It compares the map
# with the laziest one possible: a flat map, at the average height. Both get a residual sum of
# squares, or RSS, in which low points again count most.
#
# $$
# \text{miss} = \frac{\text{RSS of the map}}{\text{RSS of a flat map}}
# $$
#
# A miss of 0 means that the map passes through every point. A miss of 1 means that it explains
# nothing. From the miss comes the map's **trust**:
#
# $$
# \text{trust} = 1 - n \cdot \frac{N - 1}{N - p} \cdot \text{miss}
# $$
#
# Here $n$ is the number of variables, $N$ the number of points, and $p$ the number of unknowns in
# the map, which is six in two variables.
#
# The fraction guards against a fit that is too easy. Six unknowns can fit six points perfectly, on
# any ground at all. So the fewer points there are to spare, the more a miss counts. The factor $n$
# is our own choice, and makes SCOUT stricter when there are more variables.
#
# A perfect map has a trust of 1, and one with a trust of 0 or less is thrown away. Here are three
# maps, each made from 15 points in two variables.


# %%
def trust(miss, n, N, p):
    return 1 - n * (N - 1) / (N - p) * miss


for miss in 0, 0.1, 0.4:
    print(f"miss {miss}: trust {trust(miss, n=2, N=15, p=6):.2f}")

# %% [markdown]
# ## The turn
#
# The ovals are long where the ground is gentle, and short where it is steep. In each iteration, the
# box takes on a little more of their shape. Then its sides swing round, to lie along its new length
# and width.

# %% tags=["hide-input"]
# Picture: the box swings into the valley.
lesson.turn_picture()

# %% [markdown]
# By how much should its shape change? Along each axis of the ovals, the map has a **curvature**,
# which says how sharply the ground bends upwards. It is small along the valley, and large across
# it.
#
# We measure curvature with the box as our ruler. A longer box takes in more of the bend, so twice
# the length gives four times the curvature. That is how a change of shape can make a valley look
# round.
#
# The aim is a box in which every direction has the same curvature. So along each axis, SCOUT
# multiplies the box's length by
#
# $$
# \text{scale} = \left(\frac{\text{mean curvature}}{\text{curvature}}\right)^{\text{power}}
# $$
#
# A gentle direction gets a scale above 1, and grows. A steep one gets a scale below 1, and shrinks.
# The mean is the geometric mean: for two curvatures, the square root of their product. That makes
# the scales multiply to 1, so the box changes its shape but keeps its area.
#
# A power of ½ would make the curvatures equal at once. But the map may be wrong, so SCOUT goes only
# part of the way, and less far when it has less trust:
#
# $$
# \text{power} = \frac{1.2 \cdot \text{trust}}{n + 2}
# $$
#
# The 1.2 is one of SCOUT's tuned constants. SCOUT also limits each scale to between about ½ and 2.
# Here is a valley whose curvatures start at 1 and 16, with a perfect map.


# %%
def scale(curvature, mean, trust, n):
    return (mean / curvature) ** (1.2 * trust / (n + 2))


along, across = 1, 16
for iteration in 1, 2, 3, 4:
    mean = (along * across) ** 0.5
    along = along * scale(along, mean, trust=1, n=2) ** 2
    across = across * scale(across, mean, trust=1, n=2) ** 2
    print(f"after turn {iteration}: {along:.1f} and {across:.1f}")

# %% [markdown]
# After a few turns, the two curvatures are nearly equal. The ants walk the same kind of grid as
# ever, laid along the box's own sides. But to them, the valley now looks like a round bowl.
#
# ### With no map
#
# There is a second way to find the valley. Take the better half of the random routes. In a valley
# they form a long, slanted cloud, because those that strayed up the walls have dropped out.
#
# The shape of a cloud is described by its **covariance**: how widely each variable spreads, and how
# much two variables rise and fall together. In a valley that runs from bottom left to top right, a
# large $x_1$ goes with a large $x_2$.
#
# So SCOUT also shapes its box a little more like the covariance of the better routes, and a little
# less like that of the worse. This is slower than using a map, but it works where no map can be
# trusted. It is the idea behind CMA-ES, whose first three letters stand for "covariance matrix
# adaptation".
#
# ## The scout
#
# A bowl has a lowest point, and a formula says where. So one more guess, the **scout**, goes
# straight there. Here it is in one variable, where the map is a parabola.

# %% tags=["hide-input"]
# Picture: the bottom of a parabola.
lesson.scout_picture()

# %% [markdown]
# Say that we know the height `here`, at $x$, and one step $h$ to each side: `left` at $x - h$, and
# `right` at $x + h$. The **slope** is how fast the height rises as you go right. The curvature is
# how fast the slope rises.
#
# $$
# \text{slope} = \frac{\text{right} - \text{left}}{2h}
# $$
#
# $$
# \text{curvature} = \frac{\text{right} - 2\,\text{here} + \text{left}}{h^2}
# $$
#
# At the bottom the slope is 0. Each unit that you move to the right adds one curvature to the
# slope. So if the slope here is −4 and the curvature is 2, the bottom is 2 units to the right. In
# general:
#
# $$
# \text{step} = -\,\frac{\text{slope}}{\text{curvature}}
# $$
#
# This is the **Newton step**, one of the oldest ideas in optimisation. On a true parabola it lands
# exactly on the bottom. On other ground it is a good guess, as long as the map is close to the
# ground.
#
# ## Your turn
#
# **Implement.** Write `lowest_point(left, here, right, h)`, which returns that step. If the
# curvature is 0 or less, the parabola has no bottom, so return `None`.
#
# For example, heights of 9, 4 and 1 with $h = 1$ give a step of 2.

# %% tags=["exercise"]
from araco_edu.exercises import check_lowest_point, in_search


def lowest_point(left, here, right, h):
    return ...


check_lowest_point(lowest_point)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Test the curvature before you divide by it.
#
# ```python
# def lowest_point(left, here, right, h):
#     slope = (right - left) / (2 * h)
#     curvature = (right - 2 * here + left) / h**2
#     if curvature <= 0:
#         return None
#     return -slope / curvature
#
#
# assert check_lowest_point(lowest_point)
# assert lowest_point(9, 4, 1, 1) == 2
# ```
#
# </details>

# %% [markdown]
# Now give the textbook's colony a scout of yours. It goes out after each iteration, at the cost of
# a few more calls.

# %% tags=["in-search"]
in_search(lowest_point)

# %% [markdown]
# SCOUT takes a Newton step on its map, along each axis of the ovals at once. Where the map bends
# downwards, your function gives up. SCOUT drops the curvature's minus sign instead, so that its
# step still leads downhill.
#
# A map says little about ground far from its points. So SCOUT shortens any step that would go far
# beyond the box. The field calls such a limit a **trust region**. The scout also stays inside any
# hard bounds.
#
# The code is written with NumPy's matrices, and you can follow this chapter without it.

# %% tags=["hide-input"]
# SCOUT's own map, scout and turn.
lesson.source()

# %% [markdown]
# ## The whole search
#
# One iteration of SCOUT goes like this:
#
# 1. A few random routes lay a trail, and two ants follow it.
# 2. Draw the map.
# 3. Send the scout.
# 4. Move the box: to the scout if it found a new best, and otherwise towards the better routes.
#    After long moves the box grows, since there is probably further to go. After short ones it
#    shrinks.
# 5. Turn the box.
#
# Watch it follow the curved valley of [Rosenbrock, 1960](../book/bibliography.md). A map needs
# enough points, so no scout goes out at first. Step on until a star appears.

# %% tags=["hide-input", "nbval-ignore-output"]
# Player: SCOUT in a curved valley.
Player("100*(y - x^2)^2 + (1 - x)^2", [(-3, -2), (2, 3)], settings=SCOUT, optimum=0, iterations=60)

# %% [markdown]
# A small colony is quick, but it falls into the first dip that it meets. So when its box has
# closed, SCOUT does two more things.
#
# - It **sweeps**. From the best point, it changes one variable at a time, far and near, looking
#   for a lower dip.
# - It **starts again** somewhere else. Some starts use a far wider box, like ARACO's expansion.
#   Others use a **crowd**: a larger colony, whose many routes average out the bumps.
#
# `minimize` stops once three fresh starts have found no better place. Here is the bowl from the
# tour, with no target.


# %%
def bowl(x):
    return (x[0] - 40) ** 2 + (x[1] + 7) ** 2


for name, settings in ("ARACO", ARACO), ("SCOUT", SCOUT):
    run = minimize(bowl, [(0, 1), (0, 1)], settings=settings, rng=0)
    calls = (run.nfev // 1000 + 1) * 1000
    print(name, run.x.round(6), f"in under {calls:,} calls")

# %% [markdown]
# ## Experiment: take a part away
#
# Each line is one run, and a line that drops sooner is better. The dashed runs always have both the
# turn and the scout.

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
lesson.experiment()

# %% [markdown]
# ## Prove the cure
#
# One pretty run proves nothing. So SCOUT enters [the race](14_fair_race.ipynb), under the same
# referee as everyone else.
#
# SCOUT's constants were chosen on instances 1 to 5 of BBOB, and never changed afterwards. Here are
# instances 6 to 15. They are new shifts and turns of the **same functions**, so they may still
# flatter it.
#
# In the second table, a 3 means that the rival needs three times as many calls as SCOUT.

# %% tags=["hide-input"]
# BBOB, on the instances that chose no constant.
stored = {f"{n} variables": Standings.stored(f"bbob{n}") for n in (2, 5, 10)}
field = ["SCOUT", "CMA-ES", "NEWUOA", "BFGS", "ARACO"]
bbob = {size: each.only(*field, seeds=range(5, 15)) for size, each in stored.items()}
race.distributions({f"BBOB, {size}": each for size, each in bbob.items()})
race.scores(bbob, field)
race.scores(bbob, field[1:], against="SCOUT")

# %% [markdown]
# At each size, SCOUT succeeds more often than CMA-ES, with about a third of the calls. It is about
# as quick as BFGS, and solves more. NEWUOA, Powell's method, is a map and a scout with no colony.
# Here it solves fewer runs, and tends to need more calls.
#
# The small print is a 95% interval. Those for the calls are wide, because SCOUT saves far more on
# some [kinds of function](14_fair_race.ipynb) than on others.

# %% tags=["hide-input"]
# SCOUT and CMA-ES, by kind of function.
five, rows = bbob["5 variables"], []
for group, members in race.BBOB_GROUPS.items():
    tasks = [f"f{i:02} n=5" for i in members]
    rates = [f"{five.success(name, tasks):.0f}" for name in ("SCOUT", "CMA-ES")]
    rows.append([group, *rates, f"{five.fewer_calls('SCOUT', 'CMA-ES', tasks)[0]:.1f}"])
headers = ["group", "SCOUT's success %", "CMA-ES's success %", "its calls ÷ SCOUT's"]
table(rows, headers, "In five variables")

# %% [markdown]
# SCOUT saves calls where a map can be trusted: in bowls and valleys. Its lead in success comes from
# the scattered traps, and from the separable functions, which suit its sweeps.
#
# It does worse on the traps on a slope, where many small dips line one large bowl. There CMA-ES
# solves 56% of the runs, and SCOUT only 40%.
#
# ### On real data
#
# A cleaner test uses problems that had no part in the tuning. These are the eight curve fits that
# [NIST](../book/bibliography.md) rates as hardest, and [our real fit](16_real_fit.ipynb) is one.

# %% tags=["hide-input"]
# NIST's hardest fits.
fits = Standings.stored("fits")
race.expected_calls(fits, ["ARACO", "SCOUT", "CMA-ES", "NEWUOA"])
task = fits.records["SCOUT"]["BoxBOD"].task
caption = f"The certified RSS to one part in {1 / task.goal:,.0f}, within {task.budget:,} calls"
lesson.results(fits.only("SCOUT", "ACO_R", *field[1:], "LEAN"), caption)

# %% [markdown]
# SCOUT solves every one of the fits, though not in every run, and it fails less often than any
# rival. But all of these methods see only the RSS. A fitting tool such as `curve_fit` also sees
# each residual, so try that first.
#
# ### Where it does not win
#
# **NEWUOA beats SCOUT on easy problems.** On the paper's functions, from a box that holds the
# optimum, it solves about as many runs with far fewer calls. And lq-CMA-ES, which has both a map
# and a crowd, about ties with SCOUT on BBOB.
#
# [How the races were run](../book/benchmarks.md) has those results, and the ways in which these
# races may favour SCOUT.
#
# ## What does each part earn?
#
# In an **ablation**, we take away one part at a time and run the race again.

# %% [markdown] tags=["predict"]
# **Predict first.** We take away the pheromone, so that the two ants choose at random like the
# other routes. What happens to SCOUT's success?
#
# - (a) It collapses
# - (b) It falls by a clear margin
# - (c) It hardly changes

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** The map and the better routes already steer the box. The trail has little to add.
#
# ```python
# parts = Standings.stored("scout-parts")
# usual = parts.success("SCOUT")
# assert usual.low < parts.success("no pheromone").value < usual.high
# ```
#
# </details>

# %% tags=["hide-input"]
# SCOUT with one part taken away.
parts = Standings.stored("scout-parts")
lesson.results(parts, "BBOB in five variables, instances 6 to 15")

# %% [markdown]
# - **The turn** earns most on these functions. Without it, SCOUT solves 61% of the runs instead of
#   74%, and needs more than twice the calls for those. It does not help everywhere: the
#   experiment's curved valley did not need it.
# - **The scout** halves the calls, and does little for success.
# - **The sweep** and **the crowds** each add a few points of success, for a few more calls. Gaps so
#   small could be luck.
# - **The pheromone earns nothing** that we can measure. Plain random points do at least as well.
#
# So SCOUT was born an ant colony, but its strength comes from other people's ideas.
#
# - Turning the axes to follow a valley is from [Rosenbrock, 1960](../book/bibliography.md).
# - Fitting a bowl as a surrogate, and stepping towards its bottom within a trust region, is the
#   method of [Powell, 2002 and 2006](../book/bibliography.md).
# - Moving towards the better half of the routes, learning their covariance, and growing the box
#   when its moves keep to one direction are from CMA-ES
#   ([Hansen and Ostermeier, 2001](../book/bibliography.md)). Starting again with a crowd is from
#   [Auger and Hansen, 2005](../book/bibliography.md).
# - Letting a surrogate and a population work together is from lq-CMA-ES
#   ([Hansen, 2019](../book/bibliography.md)).
#
# ## Which should you use?
#
# | Choose | When |
# |---|---|
# | `ARACO` | You are learning, or repeating the paper. It is the default |
# | `RACO` | You want to see what ARACO added |
# | `INFERRED` | You want to come closer to the paper's counts |
# | `LEAN` | You want the paper's search, with fewer calls, and the same steps in any units |
# | `SCOUT` | You have a real problem, with up to about 20 variables |
# | BFGS | The ground is smooth, and you know its slope or have very many variables |
# | NEWUOA | The ground is one smooth bowl, and each call is slow |
# | CMA-ES | The ground is rough all over, or has slanted valleys in more than 20 variables |
#
# A full map has a term for every pair of variables, such as $x_1 x_2$. Above 20 variables there are
# too many pairs, so SCOUT leaves those terms out. It still solves a bowl, but its map can no longer
# show a slant, so the box turns only slowly.
#
# BFGS, NEWUOA and CMA-ES have also been in use for decades, on far more problems than we have
# tried.

# %% [markdown]
# ## Summary
#
# - An upright box cannot follow a slanted valley. A map, or surrogate, made from points that are
#   already measured says how to turn the box. A Newton step on it says where to send a scout.
# - Stop tuning a method before you test it, and test it on problems that you did not tune it on.
# - Take each part away in turn. The part that gave a method its name may not be the one that works.
#
# You have now read a paper, built it, found its weakness, cured it and tested the cure. The same
# steps work on the next paper that you read. Next, take SCOUT to
# [a problem of your own](20_own_problem.ipynb).
#
# `araco race --suite fits scout-parts` repeats the fits and the ablation.
