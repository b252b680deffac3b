# %% [markdown]
# # ARACO's relatives
#
# Ants are not the only idea that optimisation has borrowed from the world. Others came from flocks
# of birds, from breeding, and from hot metal. Are these really different methods, or one method in
# different costumes?
#
# Below, ARACO and three relatives search one bumpy bowl, where a stronger shade is lower ground.
# Each **Step** gives every one of them 40 more objective calls, which appear as dots. Step slowly,
# and follow one map at a time. How does each go from looking everywhere to looking in one place?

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

from araco_edu import ARACO, relatives
from araco_edu.experiments.compare import compare
from araco_edu.views import show_source
from araco_edu.views.charts.table import table
from araco_edu.views.lessons import relatives as lesson
from araco_edu.views.lessons.relatives import BOX, bumps, far_bowl

# %% tags=["hide-input"]
# Player: four searches on a bumpy bowl.
lesson.in_the_box(seed=0)

# %% [markdown]
# **You will learn** how particle swarms, genetic algorithms and simulated annealing work, and three
# questions that make sense of any such method. This chapter follows on from
# [the laboratory](09_laboratory.ipynb), and needs nothing from the chapters after it.
#
# ## Three questions
#
# All four are **metaheuristics**: recipes for guessing well, which ask $f$ only for heights, and
# do not promise to find the optimum. Each must share its calls between two jobs. **Exploration**
# is trying new ground, in case a deeper dip lies there. **Exploitation** is closing in on the best
# dip so far.
#
# So set the story about animals aside, and ask three questions. You can already answer them for
# ARACO.
#
# - **What does it remember?** A box, and the best point. The pheromone lasts for only one
#   iteration.
# - **How does it explore?** It tries random routes all over the box, and reopens the box when
#   progress stops.
# - **How does it close in?** It shrinks the box, and so the grid gets finer.
#
# Our three relatives all begin in the same way. A function called `scatter` tries 40 random points
# in the box, and lists them as `(height, point)`, lowest first. What happens next is the method.
#
# ## Particle swarm
#
# In **particle swarm optimisation**, or PSO, the 40 points are **particles** that fly over the
# landscape ([Kennedy and Eberhart, 1995](../book/bibliography.md)). A particle's **velocity** is
# the move that it makes in one step. Where should it fly?
#
# The obvious rule is to go halfway to the best point that anyone has found. But then no particle
# ever passes that point. Within a few steps they are all in a heap, and it need not even be at the
# bottom of a dip. To settle too soon like this is called **premature convergence**.
#
# A swarm avoids it by letting its particles overshoot, and by giving each a memory of its own.
# Take one variable, in which a particle is at $x$ with velocity $v$. Its **own best** is the lowest
# place that it has visited, and **best** is the lowest that any particle has visited. Then
#
# $$
# \begin{aligned}
# v_{\text{next}} = {} & 0.73\,v \\
#   & + 1.5\,u_1\,(\text{own} - x) \\
#   & + 1.5\,u_2\,(\text{best} - x)
# \end{aligned}
# $$
#
# and the particle moves to $x + v_{\text{next}}$. Here $u_1$ and $u_2$ are fresh spins: random
# numbers from 0 to 1, as in [chapter 3](03_ants.ipynb). Each line has its reason.
#
# 1. **Keep going.** The particle keeps most of its velocity, so it sails past a good point and
#    sees the far side. The share that it keeps, 0.73, is called the **inertia**. It is less than 1,
#    so the swings die down, as a pendulum's do.
# 2. **Turn towards your own best.** The difference $\text{own} - x$ is the way there: it is
#    positive if that place lies to the right. Every particle has a different own best, and this
#    keeps the swarm spread out.
# 3. **Turn towards the swarm's best.** This is how one particle's luck reaches the others. The
#    factor $1.5\,u_2$ is anything from 0 to 1.5, so the pull may fall short, or reach beyond.
#
# ### Your turn
#
# **Implement.** Write `next_velocity(v, x, own, best, u1, u2)`, which returns $v_{\text{next}}$.
# Every argument is one number.
#
# For example, `next_velocity(10, 2, 4, 8, 0.5, 0.2)` is `10.6`. Work it out by hand first: the
# three lines should come to 7.3, 1.5 and 1.8.

# %% tags=["exercise"]
from araco_edu.exercises import check_next_velocity


def next_velocity(v, x, own, best, u1, u2):
    return ...


check_next_velocity(next_velocity)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# One name for each line of the equation.
#
# ```python
# def next_velocity(v, x, own, best, u1, u2):
#     kept = 0.73 * v
#     to_own = 1.5 * u1 * (own - x)
#     to_best = 1.5 * u2 * (best - x)
#     return kept + to_own + to_best
#
#
# assert check_next_velocity(next_velocity)
# assert round(next_velocity(10, 2, 4, 8, 0.5, 0.2), 6) == 10.6
# ```
#
# </details>

# %% [markdown]
# Now let your function steer a swarm, beside ours. In the book, press **Run with my code**. In a
# notebook, run the next cell.
#
# A wrong rule flies too, and shows what each part is for. With the obvious one,
# `return (best - x) / 2`, the swarm stops too soon. With an inertia of 1.1 in place of 0.73, it
# flies apart.

# %% tags=["hide-input", "run"]
# Player: your swarm beside ours.
lesson.your_swarm(next_velocity if "next_velocity" in globals() else None)

# %% [markdown]
# ### The whole swarm
#
# Here is the rest of it. Like the textbook's `search`, it runs for as long as you ask, and `yield`
# reports after each step. It reports the own bests, which are the rings on the map.

# %%
show_source(relatives.swarm)

# %% [markdown]
# - **What does it remember?** Each particle's position, velocity and own best.
# - **How does it explore?** Particles overshoot, and swing between their own best and the swarm's.
# - **How does it close in?** As the own bests gather in one dip, the pulls get shorter, and the old
#   velocities fade. Nobody sets the size of a step: it follows the spread of the swarm.
#
# ## A genetic algorithm
#
# In a **genetic algorithm**, or GA, the 40 points are a **population**. They never move. They have
# children, and the lower points survive. Early GAs wrote each point as a string of bits. Ours is
# **real-coded**, which means that it works on the numbers themselves.
#
# One step is a **generation**. It makes 40 children, and has four parts.
#
# 1. **Selection.** To find a parent, pick two members at random, and take the lower. This is a
#    **tournament**. Like the ants' roulette, it favours the good without always choosing the best.
# 2. **Crossover.** In each variable, the child gets a random value between its two parents'
#    values, or a little beyond them.
# 3. **Mutation.** One value in 50 also gets a random nudge, typically a tenth of the box's width.
# 4. **Survival.** Of the 40 members and their 40 children, the lowest 40 stay. So the best point is
#    never lost, which is called **elitism**.
#
# Why "a little beyond"? If children always lay between their parents, the population could only
# shrink, and nothing outside it would be tried. So the range is stretched at each end, by a share
# $\alpha$ (alpha) of the gap between the parents. This is **blend crossover**
# ([Eshelman and Schaffer, 1993](../book/bibliography.md)):
#
# $$
# \text{child} = \text{mother} + s\,(\text{father} - \text{mother})
# $$
#
# where $s$ is a random number from $-\alpha$ to $1 + \alpha$. We use the usual $\alpha = 0.5$. So
# parents at 2 and 6, whose gap is 4, can have a child anywhere from 0 to 8.
#
# In the code, a member is a pair, `(height, point)`. Python compares pairs by their first item, so
# `min` and `sorted` go by height.

# %%
show_source(relatives.genetic)

# %% [markdown]
# - **What does it remember?** The population: the 40 lowest points that it has seen.
# - **How does it explore?** Parents that are far apart have children all over the ground between
#   them. Mutation can go where no parent is.
# - **How does it close in?** The survivors grow alike, and parents that are close together have
#   children close by.
#
# ## Simulated annealing
#
# **Simulated annealing**, or SA, needs no crowd. One walker starts from the lowest of the 40
# points, and tries one random move after another.
#
# The obvious rule is to take a move only if it goes down. But with short moves, that walker can
# never leave the first dip that it finds, because every way out begins by going up.
#
# So this walker also takes some moves that go up. If a move would raise $f$ by an amount that we
# call the rise, the chance of taking it is
#
# $$
# \text{chance} = \exp\left(-\frac{\text{rise}}{T}\right)
# $$
#
# The function $\exp$ is 1 at zero, and falls quickly towards 0 for negative numbers. The
# **temperature**, $T$, says how big a rise the walker will put up with. A rise much smaller than
# $T$ is nearly always taken, and one much larger almost never.

# %% tags=["hide-input"]
# Table: the chance of taking a move that goes up.
rises = [0.1, 1, 10]
table(
    [[f"T = {t}", *(f"{math.exp(-rise / t):.0%}" for rise in rises)] for t in (10, 1, 0.1)],
    ["", *(f"rise {rise}" for rise in rises)],
    "The chance of taking a move that goes up",
)

# %% [markdown]
# The search starts hot. We measure how far each of the 40 points lies above the lowest, and take
# the average as the first $T$. So the walker begins by climbing out of dips with ease.
#
# As $T$ falls, deep dips begin to hold it while shallow ones still let it go, and so it tends to
# end in a deep one. The name comes from metalwork, where slow cooling lets the atoms settle into
# an orderly crystal.
#
# How long should a move be? We follow [Corana and others, 1987](../book/bibliography.md). A move
# changes one variable, by at most that variable's **reach**. After 20 tries in each variable, the
# walker looks back. If it took more than 60% of them, it was too timid, and the reach grows. If it
# took fewer than 40%, the reach shrinks. Then $T$ is multiplied by 0.85.

# %%
show_source(relatives.annealing)

# %% tags=["hide-input"]
# The two helpers that annealing uses.
show_source(relatives.scatter, relatives.stretch, folded=True)

# %% [markdown]
# - **What does it remember?** One point, the temperature, and each reach. It may even walk away
#   from its best point, so whoever runs it must note that down.
# - **How does it explore?** It takes moves that go up.
# - **How does it close in?** It cools. A cold walker refuses most long moves, and so its reach
#   shrinks.
#
# ## The family likeness
#
# | Method | Remembers | Explores by | Closes in because |
# |---|---|---|---|
# | ARACO | a box | random routes, and reopening | the box shrinks |
# | PSO | own bests and velocities | overshooting | the own bests gather |
# | GA | a population | crossover and mutation | the parents grow alike |
# | SA | one point and its reach | going uphill | it cools |
#
# Under the costumes there is one plan: **guess near the good points, and narrow what "near"
# means**. The real difference is in what does the narrowing. ARACO follows a rule about its box,
# and annealing follows a timetable. The swarm and the GA have no such rule: their steps are as long
# as the gaps between their members.
#
# The player showed one seed, and one seed can mislead. `compare` knows the three relatives by
# name, and runs the very code that you have just read. `bumps` is the player's landscape, and `BOX`
# runs from −5 to 5 in both variables.

# %% tags=["needed"]
family = {"ARACO": ARACO, "PSO": "PSO", "GA": "GA", "SA": "SA"}

# %%
compare(bumps, BOX, family, target=1e-4, max_evaluations=4000)

# %% [markdown]
# Here the GA is much the quickest, because its population gathers so fast. ARACO is reliable, but
# slower than both the GA and the swarm. Annealing often fails: it cools in the wrong dip, and
# nothing warms it up again.
#
# That tells us about one small landscape, and no more. Let us change the problem, and see what
# becomes of the winner.
#
# ## Out of the box
#
# ARACO was made for a box that misses the optimum. So keep the box, and search a smooth bowl whose
# lowest point is far to the right, at (100, −3).

# %% [markdown] tags=["predict"]
# **Predict first.** Nothing in the relatives' code forbids a point outside the box. Which of the
# three will fail to reach the optimum within 4,000 calls?
#
# - (a) All of them, since only ARACO has a rule for moving its box
# - (b) The genetic algorithm
# - (c) Simulated annealing

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(b)** The quickness that won on the bumps is now its undoing. Its population gathers into a heap
# long before it arrives. Watch it happen below.
#
# ```python
# three = {"PSO": "PSO", "GA": "GA", "SA": "SA"}
# race = compare(
#     far_bowl, BOX, three, target=1e-4, max_evaluations=4000, runs=2
# )
# for name, runs in race.results.items():
#     assert all(run.success == (name != "GA") for run in runs)
# ```
#
# </details>

# %% tags=["hide-input"]
# Player: the same four, with the optimum out of the box.
lesson.out_of_the_box(seed=0)

# %%
compare(far_bowl, BOX, family, target=1e-4, max_evaluations=4000)

# %% [markdown]
# Three of the four arrive, and the swarm is at least as quick as ARACO. To travel far, a search
# must keep its steps long, or better still, lengthen them.
#
# - **ARACO** widens its box at every move, so it goes faster and faster.
# - **The swarm** speeds up too. A particle that overshoots the best point lands lower still, and
#   becomes the new best. The next particle is then pulled from further behind, and overshoots by
#   more.
# - **Annealing** walks there at a steady pace, because our code never lets its reach exceed the
#   width of the first box.
# - **The GA** converges prematurely. Only the members at the front survive, so the gaps between
#   parents close, and crossover has nothing left to work with. It crawls on by mutation alone.
#
# ### A start, or a wall?
#
# All this rests on a choice that we made for the relatives: their box says only where to begin.
# Libraries often treat it as a **wall**, which no point may cross. The pygmo library does so for
# all three methods. Behind a wall, no search can reach an optimum outside, and that includes ARACO,
# if you give `minimize` its `bounds`.
#
# A wall is no fault. It is what you want when a value outside is impossible, such as a negative
# length. So when you read that a method "cannot leave its box", ask whether that is true of the
# method, or only of the way that it was run.
#
# ## Experiment: how far can they go?
#
# Each line is one run on the smooth bowl, of at most 8,000 calls. After your prediction, try the
# wall too: first with the optimum outside the box, and then with it inside, at 2.

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
lesson.experiment()

# %% [markdown]
# ## Are these the real methods?
#
# Each name stands for a whole family, and we have shown one plain member of each. The genetic
# algorithm and the annealing in the paper's Table 4 are other members.
#
# It is easy to beat a rival that you have written badly. So we checked each of ours against a
# well-kept library. Ours succeed about as often, and need about as many calls.
#
# <details>
# <summary>The settings, their sources, and the check</summary>
#
# We tuned none of the settings. [The bibliography](../book/bibliography.md) has each source.
#
# - **PSO.** The 0.73 and the 1.5 are Clerc and Kennedy's 0.7298 and 1.496, rounded. Forty particles
#   that all hear of one best make the "canonical" swarm of the hydroPSO package. Starting them at
#   rest is our choice.
# - **GA.** Tournaments of two, one mutation in 50 and survival of the lower half are the defaults
#   of pygmo's `sga`. The crossover is Eshelman and Schaffer's. The 40 members and the size of a
#   nudge are our choices.
# - **SA.** The 20 tries, the rule for the reach and the factor 0.85 are from Corana and others.
#   They make at least 100 times as many tries at each temperature, which our budgets cannot
#   afford. That, and the first temperature, are our choices.
#
# Each method ran on 100 seeds, from −5 to 5 in every variable, until $f \le 10^{-4}$ or for 20,000
# calls. The bowl is $\sum (x_i - 1)^2$ in five variables, and the bumps are this chapter's. The
# table gives the median calls of the runs that succeeded, and the success rate.
#
# | Method | Problem | Ours | The library's |
# |---|---|---|---|
# | PSO | bowl | 2,102 (100%) | 2,138 (100%) |
# | PSO | bumps | 1,334 (100%) | 1,535 (100%) |
# | GA | bowl | 1,072 (100%) | 1,044 (100%) |
# | GA | bumps | 524 (100%) | 522 (100%) |
# | SA | bowl | 7,185 (100%) | 7,219 (100%) |
# | SA | bumps | 2,041 (66%) | 2,052 (64%) |
#
# The libraries are pygmo 2.20 for PSO and SA, and DEAP 1.4 for the GA, whose four operators we put
# in a loop. Each had our settings and our 40 first points, except that pygmo's swarm kept its own
# unrounded constants, its speed limit and its random first velocities. Ours start at rest, which
# saves calls on the bumps.
#
# We moved pygmo's walls far out of the way. With the box as its wall, its annealing solves 83% of
# the runs on the bumps: a wall helps when the box is right.
#
# In a clone of the project, `python -m benchmarks.relatives` measures all of these
# figures.
#
# </details>

# %% [markdown]
# ## Go further
#
# **Investigate.** Have we been fair to the genetic algorithm? Its $\alpha$ was chosen for a box
# that holds the optimum. Find an $\alpha$ with which it reaches the bottom of `far_bowl`. Then go
# back to `bumps`: what did the cure cost?
#
# `partial` makes a copy of a function with one argument filled in, ready to race:
#
# ```python
# from functools import partial
#
# field = {"usual": "GA", "mine": partial(relatives.genetic, alpha=0.6)}
# compare(far_bowl, BOX, field, target=1e-4, max_evaluations=3000, runs=5)
# ```

# %% tags=["investigate"]
# Your investigation.

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# With $\alpha = 1.5$, crossover spreads the population faster than survival narrows it, so it
# gathers speed on a slope. It now arrives every time. But the same spreading makes it slower to
# close in, and it needs more calls on the bumps. More exploration has cost some exploitation.
#
# So it was one setting that failed to travel, and not genetic algorithms as a family.
#
# ```python
# from functools import partial
# from statistics import median
#
# field = {"usual": "GA", "wide": partial(relatives.genetic, alpha=1.5)}
# rules = {"target": 1e-4, "max_evaluations": 3000}
# far = compare(far_bowl, BOX, field, runs=5, **rules)
# near = compare(bumps, BOX, field, runs=20, **rules)
# print(far, near, sep="\n\n")
#
# assert all(run.success for run in far.results["wide"])
# assert not any(run.success for run in far.results["usual"])
# usual, wide = near.results.values()
# assert median(r.nfev for r in wide) > median(r.nfev for r in usual)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Ask of any metaheuristic: what does it remember, how does it explore, and how does it close in?
# - A swarm overshoots its best points, a genetic algorithm blends them, and annealing sometimes
#   walks uphill. Like ARACO, all three guess near good points, and narrow the search as they go.
# - A search that narrows quickly saves calls when the optimum is near. When it is far, the same
#   search may stop short.
# - ARACO is not alone in leaving its box. Whether a method can do so depends on its settings, and
#   on whether the box is a start or a wall.
#
# Next we [follow one run through the paper](21_one_run.ipynb).
