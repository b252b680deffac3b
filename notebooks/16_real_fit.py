# %% [markdown]
# # A real fit
#
# Test functions are made for testing. How does ARACO do on real measurements, when your first guess
# is badly wrong?
#
# Microbes in polluted water use up oxygen, quickly at first and then more slowly. These six
# measurements of that demand are the BoxBOD set from [NIST](../book/bibliography.md)'s Statistical
# Reference Datasets. They come from [Box, Hunter and Hunter, 1978](../book/bibliography.md).

# %% tags=["setup"]
# Set-up: run this cell first.
try:
    from araco_edu import require_release

    require_release("0.4")
except ImportError:
    raise ImportError("""This notebook needs the course's package, or a newer one than you have.
    Put our newest .whl file beside it, from your hand-out or the book's download menu.
    In a new cell, type  %pip install ./  and that file's name.
    Run it, and restart the kernel.""") from None

import warnings

import numpy as np

from araco_edu import LEAN, SCOUT, minimize, scipy_method
from araco_edu.views import Player
from araco_edu.views.charts.table import table
from araco_edu.views.lessons import fit as lesson


# %% tags=["needed"]
days = np.array([1, 2, 3, 5, 7, 10])
demand = np.array([109, 149, 149, 191, 213, 224])


def model(x, b1, b2):
    return b1 * (1 - np.exp(-b2 * x))


# %%
lesson.curves(days, demand, model, {"our first guess": (1, 1)})

# %% [markdown]
# The **model** is the formula that we hope will describe the measurements. Ours has two unknowns:
# $b_1$ is the level that the curve rises to, and $b_2$ is how quickly it gets there. Our first
# guess, 1 for each, lies flat along the floor.
#
# ## A little NumPy
#
# `np` is NumPy, Python's library for numbers in bulk. Its **array** is like a list, except that
# arithmetic works on every item at once. So a sum over all the data needs no loop.

# %%
print("list * 2:", [1, 2, 3] * 2)
print("array * 2:", np.array([1, 2, 3]) * 2)

curve = model(days, 200, 0.5)  # six days in, and six heights out
print("curve:", curve.round())
print("gaps: ", (demand - curve).round())

# %% [markdown]
# Two arrays are subtracted item by item, so the last line has one gap for each day. Here is the
# rest of what we need.
#
# | Code | What it gives |
# |---|---|
# | `np.exp(a)` | $e$ to the power of each item. `math.exp` takes only one number |
# | `a ** 2`, `np.abs(a)` | Each item's square, and each item's size |
# | `np.sum(a)` | The total of the items |
# | `model(days, *b)` | `model(days, b[0], b[1])`. The star is plain Python, and unpacks `b` |
#
# `minimize` gives your function each point as an array, and its answer, `x`, is one too.
#
# ## From a fit to an objective
#
# A **residual** is the gap between a measurement and the curve. The best fit has the least
# **residual sum of squares**, or RSS. With $y_i$ for the demand on day $x_i$:
#
# $$
# \text{RSS} = \sum_i \left(y_i - b_1\,(1 - e^{-b_2 x_i})\right)^2
# $$


# %%
def rss(b):
    with np.errstate(over="ignore"):  # a wild guess may overflow, and then simply ranks last
        return np.sum((demand - model(days, *b)) ** 2)


certified = (213.80940889, 0.54723748542)  # NIST's answer
print(f"RSS at (1, 1): {rss((1, 1)):.1f}")
print(f"RSS at NIST's fit: {rss(certified):.7f}")

# %% [markdown]
# ## The usual tool
#
# SciPy's `curve_fit` follows the slope downhill from a starting point. We start it at (1, 1).

# %%
import scipy.optimize

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    usual, _ = scipy.optimize.curve_fit(model, days, demand, p0=(1, 1))
print(f"b1 = {usual[0]:.1f}, b2 = about {round(usual[1], -2):.0f}, RSS = {rss(usual):.1f}")
print("It warns:", caught[-1].message)

# %% [markdown]
# Its steps have overshot to a huge $b_2$. Such a curve shoots up before the first day, and then
# runs flat, at the mean of the data. A small change to $b_2$ now makes no difference to the RSS, so
# there is no slope left to follow.
#
# ## The colony
#
# Give ARACO a box around the same guess. We set no target, because in real work you do not know the
# minimum. The run ends by itself, once its best point has stopped improving.

# %%
box = [(0.5, 1.5), (0.5, 1.5)]
result = minimize(rss, box, rng=0)
print(f"b1 = {result.x[0]:.3f}, b2 = {result.x[1]:.5f}, RSS = {result.fun:.5f}")
print(result.message)
assert np.allclose(result.x, certified, rtol=1e-5) and abs(result.fun - 1168.0088766) < 1e-6

lesson.curves(days, demand, model, {"ARACO": result.x, "curve_fit": usual})

# %% [markdown]
# Watch the journey. The box has to travel a long way in $b_1$, which the player calls x1.

# %%
Player(rss, box, iterations=60, title="Fitting BoxBOD: x1 is b1, and x2 is b2")

# %% [markdown]
# To be fair to `curve_fit`, it needs only a little help. Its other method, `trf`, takes more
# careful steps. And a glance at the data suggests a far better start.

# %% [markdown] tags=["predict"]
# **Predict first.** With that help, `curve_fit` and ARACO reach the same fit. How do their
# objective calls compare?
#
# - (a) ARACO needs far fewer
# - (b) They need about the same
# - (c) `curve_fit` needs far fewer

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** A slope tells `curve_fit` which way to go, and how far. The colony has to find that out by
# trying points. When a method like this works, it is much cheaper than a colony.
#
# </details>


# %% tags=["hide-input"]
# Count the calls that each one needs.
def counted(x, b1, b2):
    tried.append((b1, b2))
    return model(x, b1, b2)


rows = []
for name, start, method in ("by trf", (1, 1), "trf"), ("from (200, 1)", (200, 1), "lm"):
    tried = []
    with np.errstate(over="ignore"):
        b, _ = scipy.optimize.curve_fit(counted, days, demand, start, method=method)
    reached = "yes" if rss(b) <= 1168.009 else "no"
    rows.append([f"curve_fit {name}", reached, f"under {(len(tried) // 100 + 1) * 100}"])

colonies = {"ARACO": {}, "LEAN": {"settings": LEAN}, "SCOUT": {"settings": SCOUT}}
for name, options in colonies.items():
    runs = [minimize(rss, box, rng=seed, target=1168.009, **options) for seed in range(10)]
    calls = round(np.median([run.nfev for run in runs]), -2)
    rows.append([name, f"{sum(run.success for run in runs)} of 10 seeds", f"about {calls:,.0f}"])
table(rows, ["method", "reaches NIST's RSS", "calls"])

# %% [markdown]
# `SCOUT` is the colony of [the next chapter](17_scout.ipynb). On this small fit it saves nothing
# over `LEAN`. It earns its place on harder ones.
#
# ## Hard bounds
#
# The box is only a first guess. For a limit that must never be crossed, use `bounds`, with `None`
# for an open end. Neither unknown can be negative. Suppose we also knew that $b_1$ is at most 200.

# %%
bounded = minimize(rss, box, bounds=[(0, 200), (0, None)], settings=LEAN, rng=0)
print(f"b1 = {bounded.x[0]:.3f}, b2 = {bounded.x[1]:.4f}, RSS = {bounded.fun:.2f}")

# %% [markdown]
# The answer lies on the bound, and the fit is worse for it. A bound limits one unknown at a time.
# For a rule that ties several together, you need [a constraint](20_own_problem.ipynb).
#
# ## Inside SciPy
#
# If your program already uses `scipy.optimize.minimize`, you can try ARACO by changing one
# argument. It starts from a box around `x0`.

# %%
answer = scipy.optimize.minimize(rss, x0=[1, 1], method=scipy_method, options={"rng": 0})
print(f"b1 = {answer.x[0]:.3f}, b2 = {answer.x[1]:.5f}, success: {answer.success}")

# %% [markdown]
# ## Go further
#
# **Investigate.** Suppose that someone typed the fourth measurement as 19, in place of 191. The
# code below fits the spoilt data. How far does one slip drag the curve?
#
# Squaring is what gives a wild measurement so much say: a residual ten times as large counts a
# hundred times as much. Change the objective to add up the residuals' sizes, with `np.abs`. Does
# the curve come back? A size has a sharp corner at 0, but a colony needs no slope.

# %% tags=["investigate"]
spoilt = np.array([109, 149, 149, 19, 213, 224])


def misfit(b):
    residuals = spoilt - model(days, *b)
    return np.sum(residuals**2)


fit = minimize(misfit, [(100, 300), (0, 2)], bounds=[(0, None)] * 2, settings=LEAN, rng=0)
lesson.curves(days, spoilt, model, {"before the slip": (213.8, 0.547), "your fit": fit.x})

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# With squares, the whole curve sinks towards the slip. With sizes, it stays near the other five
# measurements. A fit that one bad value cannot spoil is called **robust**.
#
# ```python
# days = np.array([1, 2, 3, 5, 7, 10])
# spoilt = np.array([109, 149, 149, 19, 213, 224])
# box, walls = [(100, 300), (0, 2)], [(0, None)] * 2
#
#
# def squares(b):
#     return np.sum((spoilt - model(days, *b)) ** 2)
#
#
# def sizes(b):
#     return np.sum(np.abs(spoilt - model(days, *b)))
#
#
# dragged = minimize(squares, box, bounds=walls, settings=LEAN, rng=0).x
# robust = minimize(sizes, box, bounds=walls, settings=LEAN, rng=0).x
# lesson.curves(days, spoilt, model, {"squares": dragged, "sizes": robust})
# assert dragged[0] < 170 and 200 < robust[0] < 230
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - A fit is a search for the lowest residual sum of squares.
# - Try a method that follows the slope first. Reach for a colony when you have few variables and a
#   poor guess, or no slope to follow.
# - `domain` is a guess, and `bounds` are walls.
#
# Next we build [SCOUT](17_scout.ipynb), the colony for real work. Then you can bring it
# [a problem of your own](20_own_problem.ipynb).
