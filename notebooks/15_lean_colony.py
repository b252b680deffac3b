# %% [markdown]
# # A leaner colony
#
# The race showed that ARACO spends a great many objective calls. Can the same parts do the same
# job with fewer?
#
# First, look for the waste. Here is where the calls of one iteration go.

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

from dataclasses import replace
from itertools import islice

import numpy as np

from araco_edu import ARACO, LEAN, iterate, minimize, problems
from araco_edu.experiments.compare import compare
from araco_edu.experiments.race.standings import Standings
from araco_edu.presets import LEAN_CHANGES, lean_ladder
from araco_edu.views.charts import race
from araco_edu.views.charts.table import table

# %% tags=["hide-input"]
# Where the calls of one iteration go.
race.calls_by_round()

# %% [markdown] tags=["predict"]
# **Predict first.** We cut the rounds of ants from 50 to 8. How many fewer objective calls does a
# search need?
#
# - (a) About six times fewer
# - (b) About two times fewer
# - (c) Almost no fewer

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# **(c)** The late rounds only repeat points. The colony remembers every height that it has measured
# in this iteration, so those rounds were already free. Most calls go on random routes.
#
# </details>

# %% [markdown]
# ## Six changes
#
# We change one thing at a time, and measure each. The result is `LEAN`, which **is ours, and not
# the paper's.**
#
# 1. **Fewer rounds.** The late rounds make no new calls, so this saves only computer time.
# 2. **Fewer random routes.** That is where the calls were.
# 3. **No units.** Measuring in millimetres instead of metres should not change a search, but it
#    changes ARACO's. Three of its rules depend on the size of the numbers, so we replace them. A
#    route's cost is measured from the best height so far. Any new best counts as progress. And the
#    limits on $H$ are multiples of the first grid step.
# 4. **No decay.** In a long stall, ARACO's $k$ and $e$ only ever grow, so its iterations get dearer
#    and its expansions absurdly wide. We keep $k$ fixed, widen every variable together, and start
#    $e$ again once it passes a limit.
# 5. **Follow the peak.** ARACO shrinks its box around the middle. LEAN also slides the box towards
#    the peak, so it can cut more from the sides without losing the peak. This is the only new rule,
#    and its setting is `pull`.
# 6. **A coarser grid.** With fewer points, a few random routes can try them all, and each round has
#    fewer ants.
#
# We chose these changes by trying them on only some of the paper's functions, the **tuning**
# problems. On each problem we divide ARACO's [expected running time](14_fair_race.ipynb) by the new
# colony's. A ratio $r$ of 2 means that the new colony needs half the calls.
#
# The **gain** is the geometric mean of the ratios on all $P$ problems. With that kind of mean, a 2
# on one problem and a ½ on another cancel out, as they should:
#
# $$
# \text{gain} = (r_1\, r_2 \cdots r_P)^{1/P}
# $$

# %% tags=["hide-input"]
# The gain after each change.
tuning = Standings.stored("tuning")
race.gains(tuning, over="ARACO")
rows = []
for step in lean_ladder():
    settings = ", ".join(f"{name}={value}" for name, value in LEAN_CHANGES.get(step, {}).items())
    gain, _ = tuning.speedup(step, over="ARACO")
    rows.append([f"{step}\n{settings}", f"{gain:.2f}", f"{tuning.success(step):.0f}"])
table(rows, ["after", "gain", "success %"], fold="Each change's settings and numbers")
assert lean_ladder()["a coarser grid"] == LEAN

# %% [markdown]
# Each bar includes all the changes above it. The thin line across its end is a 95% interval.
#
# Changes 3 and 4 promise a property, so we test those directly. Does a search take the same steps
# in other units? And what happens on flat ground, which is one endless stall?

# %% tags=["hide-input"]
# Branin in two sets of units, and flat ground.
branin, box = problems.get("branin"), np.array([(-4.7, 13.1), (-3.9, 14.3)])
rows = []
for name, settings in {"ARACO": ARACO, "LEAN": LEAN}.items():
    options = {"settings": settings, "rng": 0, "max_iterations": 25}
    plain = minimize(branin, box, **options).x
    other = minimize(lambda x: 500 + 7 * branin(x / 1000), 1000 * box, **options).x / 1000
    same = np.allclose(plain, other, rtol=1e-9, atol=0)
    *_, last = islice(iterate(lambda x: 1.0, [(0, 1)], settings=settings, rng=0), 1000)
    rows.append([name, "yes" if same else "no", last.k, f"{last.e[0]:.2g}"])
headers = ["colony", "same steps in other units", "k", "e"]
table(rows, headers, "k and e are after 1,000 iterations on flat ground")

# %% [markdown]
# ## The final test
#
# As in [Change a rule](22_change_a_rule.ipynb), we judge on problems that we did not tune on. They
# are called **held-out** functions.
#
# We also enter [differential evolution, DE](14_fair_race.ipynb). It cannot leave its box, so it
# runs only where the box holds the optimum.

# %% tags=["hide-input"]
# The held-out functions, and BBOB.
held_out = Standings.stored("held-out")
rows = []
for other in "ARACO", "DE":
    gain, count = held_out.speedup("LEAN", over=other)
    tasks = list(held_out.records[other])
    rates = [f"{held_out.success(name, tasks):.0f}" for name in ("LEAN", other)]
    rows.append([f"{other}\n{count} problems", f"{gain:.1f}", *rates])
table(rows, ["against", "LEAN's gain", "LEAN's success %", "its success %"])
race.expected_calls_table(held_out, ["ARACO", "LEAN", "DE"], fold="Each held-out function")

rows = []
for n in 2, 5, 10:
    bbob = Standings.stored(f"bbob{n}").shared("LEAN", "ARACO", "CMA-ES")
    gain, count = bbob.speedup("LEAN", over="ARACO")
    rates = [f"{bbob.success(name):.0f}" for name in bbob.records]
    rows.append([f"{n} variables\n{count} problems", f"{gain:.1f}", *rates])
headers = ["BBOB", "gain over ARACO", *(f"{name} success %" for name in bbob.records)]
caption = "The gain counts only the problems that both colonies solved at least once"
table(rows, headers, caption, fold="LEAN on BBOB")

# %% [markdown]
# LEAN needs several times fewer calls than ARACO, and succeeds more often. It may not be quicker
# than DE: the interval for that gain includes 1, which means no gain at all.
#
# This may still flatter LEAN a little, because the held-out functions did affect one setting. We
# lengthened the wait before an expansion, `expand_after`, after a shorter one failed on two of
# them: the ellipsoid and the tablet.
#
# BBOB affected no setting, so it is the cleaner test. There LEAN still saves calls. But in five and
# ten variables it solves about as few runs as ARACO. Most of BBOB is rotated, and saving calls does
# not cure that.
#
# ## Your turn
#
# **Investigate.** Can you make LEAN leaner? Here `"mine"` has half as many random routes. Try other
# numbers, or change `k` or `pull`. When you have a winner, change `n` to 10. Does it still win?

# %% tags=["investigate"]
f = problems.get("sphere", n=3)
mine = replace(LEAN, random_routes=12)

field = {"ARACO": ARACO, "LEAN": LEAN, "mine": mine}
compare(f, f.domain, field, target=1e-8, runs=10)

# %% [markdown] tags=["solution"]
# <details>
# <summary>Solution</summary>
#
# Twelve routes save calls in three variables, but cost more in ten. With so many variables changing
# at once, twelve heights say too little about which values were the good ones. A setting that you
# tuned on one problem needs a test on another.
#
# ```python
# def calls(n, routes):
#     f = problems.get("sphere", n=n)
#     field = {"it": replace(LEAN, random_routes=routes)}
#     race = compare(f, f.domain, field, target=1e-8, runs=10)
#     return sum(run.nfev for run in race.results["it"])
#
#
# assert calls(3, routes=12) < calls(3, routes=24)
# assert calls(10, routes=12) > calls(10, routes=24)
# ```
#
# </details>

# %% [markdown]
# ## Summary
#
# - Find the waste before you fix it, and measure one change at a time.
# - Test a property, such as freedom from units, directly.
# - Report on problems that you did not tune on, and say if they influenced any choice.
#
# LEAN still cannot turn its box. [SCOUT](17_scout.ipynb) cures that.
# `araco race --suite tuning held-out` repeats this chapter's runs.
