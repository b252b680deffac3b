# %% [markdown]
# # Your own problem
#
# So far, every problem has come ready made, with a known answer to check against. Yours will not.
# How do you turn it into an objective, and how do you know whether to believe the result?
#
# Most real problems are of two kinds. You have measurements, and want the curve that explains them.
# Or you have something to build, and want the cheapest design that obeys the rules. We will do one
# of each, and then it is your turn.

# %% tags=["setup"]
# Set-up: run this cell first, with Shift-Enter.
try:
    from araco_edu import require_release

    require_release("0.5")
    from araco_edu.experiments.measurements import read_csv
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

from inspect import signature

import numpy as np

from araco_edu import SCOUT, minimize, problems
from araco_edu.experiments.compare import compare
from araco_edu.solver.lagrangian import one_attempt
from araco_edu.views import show_source
from araco_edu.views.charts.style import show
from araco_edu.views.charts.table import table
from araco_edu.views.lessons import own_problem as lesson
from araco_edu.views.lessons.own_problem import ONIONS, plot_fit

# %% [markdown]
# **You will learn** how to fit data from a file, how to make a search obey rules, and how to report
# a comparison. We use the NumPy of [the real fit](16_real_fit.ipynb), and search with
# [SCOUT](17_scout.ipynb).
#
# ## Fit your measurements
#
# How does an onion grow? Here are the dry weights of onions at 15 times in their growth
# ([Ratkowsky, 1983](../book/bibliography.md)). They are in a **CSV file**, the plain-text table
# that any spreadsheet can save. `ONIONS` is its path.

# %%
data = read_csv(ONIONS)
print(data)

# %% [markdown]
# Pick two columns by their headings, and each comes back as an array. Then choose a model. The
# obvious one is a straight line, so let us start there.
#
# `best_fit` does what we did in the real fit, for any model: it looks for the unknowns with the
# least residual sum of squares, or RSS. The box has a rough range for each unknown, and `**options`
# hands any other arguments on to `minimize`.


# %% tags=["needed"]
def best_fit(model, x, y, box, **options):
    unknowns = list(signature(model).parameters)[1:]
    if len(unknowns) != len(box):
        raise ValueError(f"the model's unknowns are {unknowns}, but the box has {len(box)} ranges")

    def rss(b):
        with np.errstate(all="ignore"):  # a wild guess may overflow
            return np.sum((y - model(x, *b)) ** 2)

    return minimize(rss, box, settings=SCOUT, **options)


# %%
def line(x, start, slope):
    return start + slope * x


time, weight = data.columns("time", "weight")
fit = best_fit(line, time, weight, [(0, 100), (0, 100)], rng=0)
print(f"RSS = {fit.fun:,.0f}")
plot_fit(time, weight, line, fit.x, "growing time", "dry weight")

# %% [markdown]
# The search has done its job: no straight line fits better. But it cannot tell you whether a line
# was a good idea. For that, look at the residuals, which are what the model has failed to explain.
#
# If the model is right, only chance is left, and the residuals scatter above and below 0 with no
# pattern. These make a wave: below, then above, then below again. **A pattern in the residuals is
# a shape that the model lacks.**
#
# Here the shape is an S. An onion grows slowly while it is small, then quickly, and then it stops.
# The **logistic curve** does just that:
#
# $$
# y = \frac{\text{top}}{1 + e^{-\text{rate}\,(x - \text{middle})}}
# $$
#
# Each unknown means something, so you can guess its box from the picture. The weight levels off at
# the *top*, and is halfway there at the time *middle*. The *rate* says how steep the rise is.


# %% tags=["needed"]
def logistic(x, top, rate, middle):
    return top / (1 + np.exp(-rate * (x - middle)))


# %%
guess = [(600, 800), (0.1, 1), (5, 8)]
fit = best_fit(logistic, time, weight, guess, rng=0)
top, rate, middle = fit.x
print(f"top {top:.0f}, rate {rate:.2f}, middle {middle:.2f}")
print(f"RSS = {fit.fun:,.0f}")
plot_fit(time, weight, logistic, fit.x, "growing time", "dry weight")

# %% [markdown]
# The RSS has fallen to less than a tenth, and the big wave has gone. The residuals still have
# something to say: they are larger for the heavier onions. A report should mention that, because it
# means that the late measurements have had the most say in the fit.
#
# Do not judge by the RSS alone. Give a model one more unknown, and it will nearly always fit a
# little better, even if all that it explains is chance.
#
# ## Design a vessel
#
# Now for the other kind of problem. A tank for compressed air is a tube, the **shell**, closed by
# two rounded **heads**. What is the cheapest one that is big enough, and will not burst?

# %% tags=["hide-input"]
# Picture: the vessel, cut lengthways.
lesson.vessel_picture()

# %% [markdown]
# This **pressure vessel** is a standard test ([Sandgren, 1990](../book/bibliography.md)). We choose
# four sizes, all in inches: the thickness of the shell and of the heads, the radius, and the
# length. The cost adds up the steel, the forming and the welding.
#
# The cheapest tank of all would be tiny, with walls like foil. What forbids it is three
# **constraints**: rules that an answer must obey. A design that obeys them all is **feasible**.
#
# - The shell must be thick enough for the pressure. A wider tank needs a thicker one.
# - So must the heads.
# - The tank must hold 1,296,000 cubic inches.
#
# Bounds cannot say these things, because each rule ties several variables together. So we write
# each as a function that returns **how much there is to spare**. If that is 0 or more, the rule is
# met.


# %% tags=["needed"]
def cost(x):
    shell, head, radius, length = x
    steel = 0.6224 * shell * radius * length + 1.7781 * head * radius**2
    return steel + 3.1661 * shell**2 * length + 19.84 * shell**2 * radius


def spare_shell(x):
    shell, head, radius, length = x
    return shell - 0.0193 * radius


def spare_head(x):
    shell, head, radius, length = x
    return head - 0.00954 * radius


def spare_volume(x):
    shell, head, radius, length = x
    return np.pi * radius**2 * (length + 4 / 3 * radius) - 1_296_000


spares = [spare_shell, spare_head, spare_volume]
limits = [(0.0625, 6.1875), (0.0625, 6.1875), (10, 200), (10, 200)]

# %% [markdown]
# ### The obvious way: a penalty
#
# A search sees only one number. So the obvious way to tell it about the rules is a **penalty**: a
# fine, added to the cost, for breaking one. Call the amount by which a rule is broken its
# **shortfall**, $s$. Then the search sees
#
# $$
# \text{cost} + \tfrac{1}{2}\,w\,s^2
# $$
#
# with one such fine for each broken rule. The **weight**, $w$, says how harsh we are. Which weight
# is right? Let us try three. Each size's `limits` serve as both the first box and the bounds.


# %% tags=["nbval-ignore-output"]
def fined(x):
    shortfalls = [max(0, -spare(x)) for spare in spares]
    return cost(x) + sum(w / 2 * s**2 for s in shortfalls)


rows = []
for w in 1, 1000, 1_000_000:
    x = minimize(fined, limits, bounds=limits, settings=SCOUT, rng=0, max_evaluations=2500).x
    needed = x[0] - spare_shell(x)
    rows.append([f"{w:,}", f"{cost(x):,.0f}", f"{x[0]:.3f}", f"{needed:.3f}"])
table(rows, ["weight", "cost", "shell", "shell needed"])

# %% [markdown]
# The first two tanks are wonderfully cheap, and they would burst. Their shells have less than a
# tenth of the thickness that they need. The search has done as we asked: it found that paying the
# fine is cheaper than buying the steel. Even at a weight of a million, the shell is a little too
# thin.
#
# Two things have gone wrong.
#
# - **The units differ.** A shell falls short by a fraction of an inch, and a volume by thousands of
#   cubic inches. A weight that is gentle with one is savage with the other.
# - **A small shortfall is almost free.** The square of a small number is tiny. So it always pays to
#   cheat a little, however heavy the weight.
#
# The first is easy to cure: divide each shortfall by its typical size. The second needs an idea.
#
# ### A price on each rule
#
# Take the smallest problem that shows it. A plate of thickness $t$ costs $t^2$, and the rule is
# that $t$ must be at least 1. The best plate is plainly $t = 1$, and the shortfall is $s = 1 - t$.
#
# Now add a second charge, a **price** $p$ for each unit of shortfall. It is not squared, so even
# the first sliver of cheating costs the full rate:
#
# $$
# \text{cost} + p\,s + \tfrac{1}{2}\,w\,s^2
# $$
#
# A plate with a little to spare has a negative $s$, and so earns a refund. Try the weight first,
# and then the price. The diamond is where a search would end.

# %% tags=["hide-input"]
# Experiment: run this cell for its controls.
lesson.experiment()

# %% [markdown]
# **Why 2?** At $t = 1$, the cost $t^2$ has a slope of 2. So shaving a sliver off the plate saves 2
# for each unit shaved. If the price is also 2, cheating gains nothing, and the search has no reason
# to cross the line. **The right price is what breaking the rule would save.** The field calls it a
# **Lagrange multiplier**.
#
# In a real problem we do not know that price, but a search can find it. Start at 0, and search. The
# search stops where one more sliver would save just as much as it is charged. That charge is the
# price, $p$, plus the slope of the fine, which is $w\,s$. So their sum tells us what cheating saves
# there, and we make it the next price:
#
# $$
# p \leftarrow p + w\,s
# $$
#
# While the rule is broken, its price rises. If there is some to spare, $s$ is negative and the
# price falls, though we never let it go below 0. Here is that loop, on the plate.


# %%
def charged(x):
    s = 1 - x[0]
    return x[0] ** 2 + price * s + w / 2 * s**2


w, price = 10, 0
for turn in 1, 2, 3, 4, 5:
    t = minimize(charged, [(0, 2)], settings=SCOUT, rng=0).x[0]
    print(f"search {turn}: price {price:.3f}, thickness {t:.3f}")
    price = max(0, price + w * (1 - t))

# %% [markdown]
# The price closes in on 2, and the plate on 1, with a weight of only 10. This is the **augmented
# Lagrangian** method ([Hestenes, 1969](../book/bibliography.md)). It is a loop *around* a search,
# so it works with any colony.
#
# ### Let `minimize` do it
#
# Give `minimize` your rules as `constraints`, and it runs that loop for you, with a price for each.
# It also measures their typical sizes, so you choose no weights and no units.
#
# A rule is written as SciPy writes it. The type `"ineq"`, for inequality, means that the function
# must be 0 or more. The type `"eq"` means that it must be exactly 0.

# %% tags=["needed"]
rules = [{"type": "ineq", "fun": spare} for spare in spares]

# %% tags=["run"]
best = minimize(cost, limits, bounds=limits, constraints=rules, settings=SCOUT, rng=0)
print("shell {:.3f}, head {:.3f}, radius {:.1f}, length {:.0f}".format(*best.x))
print(f"cost {best.fun:,.0f}")
print(best.message)

# %% [markdown]
# This tank will hold, and its cost of 5,885 is the least that is known.
#
# The answer is the cheapest feasible design that the search saw. A rule counts as met if it falls
# short by no more than a millionth of its own size, so its units do not matter. If no design was
# feasible, `success` is false,
# and the message names a rule that could not be met.
#
# Here is the real loop. Its `g` is our $s$, with one for each rule. It also raises the weight if
# the shortfalls shrink too slowly, and starts each search in a box around the last answer.

# %% tags=["hide-input"]
# The loop inside minimize.
show_source(one_attempt, folded=True)

# %% [markdown]
# ### Stock sizes
#
# Nobody sells steel plate 0.778 inches thick. It comes in sixteenths of an inch, so both
# thicknesses must be rounded.

# %% [markdown] tags=["predict"]
# **Predict first.** We round each thickness to the nearest sixteenth. What happens to the tank?
#
# - (a) It stays feasible, and costs a little more
# - (b) It stays feasible, and costs a little less
# - (c) It is no longer feasible

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** Both happen to round down, and the best design has no steel to spare. That is usual. An
# optimum presses against its constraints, so a small change can easily break one.
#
# ```python
# shell, head, radius, length = problems.PRESSURE_VESSEL.optimum
# x = [round(16 * shell) / 16, round(16 * head) / 16, radius, length]
# assert spare_shell(x) < 0 and spare_head(x) < 0
# ```
#
# </details>

# %% [markdown]
# So round to the safe side, which is up. Then **fix those two variables, and search again** for the
# others. To fix a variable, give it the same low and high.

# %%
shell, head = np.ceil(16 * best.x[:2]) / 16  # np.ceil rounds up
rounded = [shell, head, best.x[2], best.x[3]]

fixed = [(shell, shell), (head, head), (10, 200), (10, 200)]
stock = minimize(cost, fixed, bounds=fixed, constraints=rules, settings=SCOUT, rng=0)

designs = {"any thickness": best.x, "rounded up": rounded, "searched again": stock.x}
rows = [
    [name, f"{x[2]:.1f}", f"{x[3]:.0f}", f"{cost(x):,.0f}", f"{cost(x) / best.fun - 1:.0%}"]
    for name, x in designs.items()
]
table(rows, ["design", "radius", "length", "cost", "extra"])

# %% [markdown]
# Rounding up adds 7% to the cost. But thicker walls can hold a wider tank, and a wider tank can be
# shorter. The second search finds that, and the extra cost falls to 3%.
#
# Here that is the best of all stock designs ([Yang and others, 2013](../book/bibliography.md)). It
# need not be, so on a problem of your own, try the neighbouring sizes too.
#
# ## Race two methods
#
# Was SCOUT a good choice? A report should show that, and not just say it. So we race it against
# differential evolution, or DE, as in [the laboratory](09_laboratory.ipynb).
#
# There we counted the calls that each method needed to reach a target. A new problem has no target,
# because nobody knows how low it goes. So turn the question round: give each method the same
# **budget** of calls, and see how low it gets. Pass `compare` the bounds and the constraints too,
# or a method could win with a tank that bursts.

# %% tags=["run", "nbval-ignore-output"]
field = {"SCOUT": SCOUT, "DE": "DE"}
race = compare(cost, limits, field, bounds=limits, constraints=rules, max_evaluations=1000, runs=8)
show(race.plot(), "The best cost against calls, and each run's final cost. SCOUT ends below DE.")
race

# %% [markdown]
# That is a figure and a table for your report. Here is how to read them.
#
# - **The lines** show the cheapest feasible tank so far, in the median run. The band around each
#   holds the middle half of the runs. SCOUT's stays flat for a while, because its first search has
#   no prices yet, and wanders among tanks that break the rules.
# - **The dots** show where each run ended. The closer they lie, the less a method's answer depends
#   on luck. If you run the cell again on another computer, a few may move.
# - **The table** gives the median of those final costs, with its 95% interval. Look at "feasible
#   runs" first: a method that seldom finds a legal design is of little use.
# - **The verdict** under it comes from the **Mann–Whitney test**, which pairs each run of one
#   method with each run of the other. If they were equally good, each would win about half of the
#   pairings. The **p-value** is the chance that luck alone would take the share this far from a
#   half. Below 0.05, we call the lead more than luck.
#
# Claim only what you measured. SCOUT beats DE *on this vessel, within 1,000 calls*. DE's line is
# still falling, so a bigger budget could tell another story.
#
# ### Did we pick a strong enough rival?
#
# The vessel's cost and rules are **smooth**: they have no jumps, corners or noise. So slopes are a
# good guide, and there are methods that follow slopes while they obey constraints. SciPy's is
# **SLSQP** ([Kraft, 1988](../book/bibliography.md)). By now we know the least cost, so we can set a
# target just above it.

# %% tags=["nbval-ignore-output"]
field = {"SCOUT": SCOUT, "SLSQP": "SLSQP"}
compare(cost, limits, field, bounds=limits, constraints=rules, target=5886, runs=8)

# %% [markdown]
# SLSQP reaches the same cost with a fraction of the calls, even counting those that it spends on
# measuring slopes. **On a smooth problem, SLSQP is the tool.** Call it with
# `scipy.optimize.minimize(cost, x0, method="SLSQP", bounds=limits, constraints=rules)`, from a few
# starting points `x0`.
#
# Keep the colony for ground where slopes mislead: where it has steps, corners or many dips.
# [How the races were run](../book/benchmarks.md) has results on more problems, under "Constraints".
#
# ## When each call is slow
#
# Our functions take microseconds. If yours runs a simulation, a thousand calls may take all night.
# Where do SCOUT's calls go?
#
# Most are spent after it has the answer. It cannot know that it has, so it makes three fresh
# starts, in case there is a deeper dip elsewhere. `patience=20` tells it to stop instead, once its
# best point has stayed put for 20 iterations. Here is the onion fit, both ways.

# %% tags=["nbval-ignore-output"]
rows = []
for name, patience in ("as usual", None), ("patience=20", 20):
    fits = [best_fit(logistic, time, weight, guess, rng=s, patience=patience) for s in range(5)]
    calls = np.median([fit.nfev for fit in fits])
    rows.append([name, f"{max(fit.fun for fit in fits):,.0f}", f"{calls:,.0f}"])
table(rows, ["", "worst RSS of 5 seeds", "median calls"])

# %% [markdown]
# It is the same fit, for far fewer calls. But those fresh starts were insurance, and we have just
# cancelled it. To see the risk, we ran ten problems on 20 seeds each. An arrow leads from the usual
# run to the one with `patience=20`.
#
# | Problem | Median calls | Runs of 20 that found the optimum |
# |---|---|---|
# | **One bowl or valley** | | |
# | Sphere | 1,275 → 236 | 20 → 20 |
# | Rosenbrock | 2,668 → 360 | 20 → 19 |
# | Zakharov | 3,855 → 1,283 | 20 → 20 |
# | **A fit, from a poor guess** | | |
# | BoxBOD | 2,096 → 606 | 15 → 7 |
# | Rat43 | 4,778 → 1,362 | 20 → 18 |
# | **Several dips, or many** | | |
# | Ackley | 6,850 → 1,428 | 20 → 20 |
# | Shubert | 2,938 → 612 | 20 → 19 |
# | Hartmann 6 | 3,642 → 1,641 | 15 → 13 |
# | Shekel 5 | 3,617 → 1,062 | 19 → 8 |
# | Griewank | 2,317 → 282 | 9 → 4 |
#
# It divides the calls by anything from 2 to 8. In a single bowl or valley, that is nearly free.
# Among dips, or from a poor guess, it can lose more than half of the successes. And you may get no
# warning: 43 of the 52 runs that missed still reported `success`, which says only that nothing
# nearby is lower.
#
# So use `patience=20` if your function is slow, and you have a good guess or expect only one dip.
# Otherwise leave it out, and set `max_evaluations` to as many calls as you can afford. With
# `constraints`, each search is impatient already, so use `max_evaluations` there too.
#
# <details>
# <summary>How we measured it</summary>
#
# The functions are from [the gallery](../book/gallery.md). Sphere, Zakharov and Ackley had five
# variables, Hartmann six and Shekel four. Rosenbrock, Shubert and Griewank had two. The fits are
# NIST's: [our real fit](16_real_fit.ipynb), and the onions with a model of four unknowns. Their
# boxes reach 10% to each side of NIST's first starting point.
#
# Each seed slid the box by up to a quarter of its width. No run had a target. A run found the
# optimum if it ended within $10^{-4}$ of it, or for a fit, within one part in 10,000 of the
# certified RSS.
#
# In a clone of the project, `python -m benchmarks.patience` measures all of these figures. On
# another processor they may differ a little.
#
# </details>
#
# Other troubles have cures too. [The API](../book/api.md) has the details.
#
# | If | Then |
# |---|---|
# | You want the highest value | `maximize=True` |
# | Your function takes many points at once | `vectorized=True`, for an array shaped (points, n) |
# | It is noisy | `cache=False`. The best value will look better than it really is |
# | It makes no sense in places | Set `bounds`, or return `float("nan")` there |
# | It crashes, or you press Ctrl-C | The traceback shows the best point so far |
# | The variables are huge or tiny | Use `SCOUT` or `LEAN`, or rescale them to about 1 |
# | The message says "Stalled" | It stuck. Start again from a small box around its answer |
# | The message says "Found nothing" | It saw only a flat fine, such as `1e20`. Use `constraints` |
#
# ## Your project
#
# To bring a file of your own, save it as CSV, with a heading over each column. It may be up to 2
# MB. Semicolons, spaces, decimal commas, a title and empty rows are all fine. `read_csv` prints
# which lines it used, and asks if your file could be read in two ways.
#
# - **On the book's page**, press **Choose a CSV file**, below. The file never leaves your browser.
#   The page forgets it when you leave or reload, though it keeps your code.
# - **In a notebook**, put the file in the notebook's folder. In the book's live notebooks, choose
#   **File**, then **Open…**, and press **Upload**. That needs the book's address to begin with
#   `https` or to be on your own computer.
#
# Then put its name in place of `ONIONS`, as in `read_csv("my data.csv")`. The editor also knows
# `best_fit` and `logistic`, and the vessel's `cost`, `limits` and `rules`, so you can paste a
# search from above and change it.

# %% [markdown]
# **Investigate.** Solve a problem of your own, and write a short report on it.
#
# - **A fit.** The code below is ready for your file, your columns and your model. If you have no
#   data, stay with the onions. Raise the logistic curve's denominator to the power `1 / shape`,
#   which lets the S be lopsided. Does that fourth unknown earn its place?
# - **Or a design.** Replace the code with a cost and its rules. If you need an idea, find the
#   one-litre tin that uses the least metal. `problems.WELDED_BEAM` and `problems.SPRING` are
#   harder. Each has its `fun`, `bounds` and `constraints`.
#
# Say what you minimised, and under which rules. Give the answer with its units, and show its
# residuals, or what each rule has to spare. Try a few seeds: if they agree, you can trust it more.
# End with a race against a strong rival.
#
# To keep a figure, write `race.plot().savefig("race.pdf")`. On the book's page, any file that your
# code writes is offered as a download.

# %% tags=["investigate", "own-data"]
data = read_csv(ONIONS)  # 1. your file
print(data)
x, y = data.columns("time", "weight")  # 2. your columns


def model(x, top, rate, middle):  # 3. your model
    return top / (1 + np.exp(-rate * (x - middle)))


box = [(600, 800), (0.1, 1), (5, 8)]  # 4. your guesses
fit = best_fit(model, x, y, box, rng=0)
if fit.success:
    print("unknowns:", ", ".join(f"{b:.4g}" for b in fit.x))
    print(f"RSS = {fit.fun:.5g}")
    plot_fit(x, y, model, fit.x, "growing time", "dry weight")
else:
    print("There is no answer yet.", fit.message)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **The onions.** The fourth unknown lowers the RSS by less than 2%, and the residuals look much the
# same. It has not earned its place, so report the simpler curve. This model is NIST's Rat43, and
# our RSS agrees with their certified one.
#
# ```python
# def lopsided(x, top, rate, middle, shape):
#     return top / (1 + np.exp(-rate * (x - middle))) ** (1 / shape)
#
#
# x, y = read_csv(ONIONS).columns("time", "weight")
# box = [(600, 800), (0.1, 1), (5, 8), (0.5, 2)]
# fit = best_fit(lopsided, x, y, box, rng=0)
# print(f"RSS {fit.fun:.1f}")
# plot_fit(x, y, lopsided, fit.x, "growing time", "dry weight")
# assert abs(fit.fun - 8786.4049) < 0.01
# ```
#
# **The tin.** Its volume must be exactly 1,000 cm³, so the rule is an equality. The best tin is as
# tall as it is wide.
#
# ```python
# def metal(x):
#     radius, height = x
#     return 2 * np.pi * radius * (radius + height)
#
#
# def extra_volume(x):
#     radius, height = x
#     return np.pi * radius**2 * height - 1000
#
#
# sizes = [(1, 30), (1, 30)]
# litre = {"type": "eq", "fun": extra_volume}
# tin = minimize(metal, sizes, bounds=sizes, constraints=litre, settings=SCOUT, rng=0)
# radius, height = tin.x
# print(f"{2 * radius:.1f} cm wide, and {height:.1f} cm tall")
# assert abs(height - 2 * radius) < 0.05
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A search finds the best unknowns for your model. The residuals tell you whether it was the right
#   model.
# - Under a squared penalty, it always pays to cheat a little. The right price on each rule removes
#   the gain, and `constraints` finds those prices for you.
# - To use stock sizes, round to the safe side, fix those variables, and search again.
# - With no target, give each method the same budget and compare how low it gets. Include a strong
#   rival: on a smooth problem, that is SLSQP.
# - `patience=20` saves calls on a slow function, at the risk of stopping in the wrong dip.
