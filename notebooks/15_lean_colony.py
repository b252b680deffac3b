# %% [markdown]
# # 15. A leaner colony
#
# The race showed that ARACO spends a great many objective calls. Can the same parts do the same
# job with fewer?
#
# This chapter builds `LEAN`. **It is ours, and not the paper's.** Read it as a model for a project
# of your own: look for waste, change one thing, measure, and test at the end on problems that you
# did not tune on.

# %%
from itertools import islice

import numpy as np

from araco_edu import ARACO, LEAN, iterate, minimize, problems
from araco_edu.experiments.race.standings import Standings
from araco_edu.presets import LEAN_CHANGES, lean_ladder
from araco_edu.views import race

race.calls_by_round()

# %% [markdown]
# ## Choose the measure first
#
# That is where one iteration's calls go. Over half are spent on the random routes, before any ant
# has learned anything. After the first few rounds the ants only repeat themselves.
#
# Before changing anything, we split the paper's functions in two. The **tuning** problems guide our
# choices. The **held-out** functions are kept for the final test.
#
# The measure is the race's expected running time, in objective calls. For each problem we divide
# ARACO's by the new colony's. Then we take the **geometric mean** of those $P$ ratios, so that
# twice as good and twice as bad cancel out:
#
# $$
# \text{gain} = (r_1\, r_2 \cdots r_P)^{1/P}
# $$
#
# Each change below is added to the ones before it.

# %%
tuning, ladder = Standings.stored("tuning"), lean_ladder()


def report(change):
    gain, count = tuning.speedup(change, over="ARACO")
    print(LEAN_CHANGES[change])
    print(f"gain {gain:.2f} on {count} problems, success % {tuning.success(change):.0f}")


print(f"ARACO: success % {tuning.success('ARACO'):.0f}")

# %% [markdown]
# ## 1. Fewer rounds
#
# The late rounds add nothing, so drop them.

# %%
report("fewer rounds")

# %% [markdown]
# No gain! The cache had already made those rounds free. We keep the change because it saves
# computer time, but it is a reminder to measure before you celebrate.
#
# ## 2. Fewer random routes
#
# This is where the picture said the calls were.

# %%
report("fewer random routes")

# %% [markdown]
# ## 3. No units
#
# Whether you measure in metres or millimetres should not matter, but to ARACO it does. Three rules
# are to blame: the deposit $Q/f$, the 10% that counts as progress, and the limits on $H$.
#
# So we always measure cost from the best value, count any new best as progress, and tie $H$ to the
# first grid step.

# %%
report("no units")

# %% [markdown]
# We can test that directly. Here is one problem in two sets of units, with the best point after 25
# iterations converted back.

# %%
branin = problems.get("branin")
box = np.array([(-4.7, 13.1), (-3.9, 14.3)])
for name, settings in ("ARACO", ARACO), ("LEAN", LEAN):
    options = {"settings": settings, "rng": 0, "max_iterations": 25}
    plain = minimize(branin, box, **options).x
    other = minimize(lambda x: 500 + 7 * branin(x / 1000), 1000 * box, **options).x / 1000
    print(f"{name:6} the same search in both: {np.allclose(plain, other, rtol=1e-9, atol=0)}")

# %% [markdown]
# ## 4. No decay
#
# In a long stall, ARACO's $k$ and $e$ only grow. Each iteration costs more, and the reopened box
# becomes too vast to be of use. So we keep $k$ fixed, and let $e$ start again once it passes a
# limit. Every variable widens together.

# %%
report("no decay")
for name, settings in ("ARACO", ARACO), ("LEAN", LEAN):
    *_, last = islice(iterate(lambda x: 1.0, [(0, 1)], settings=settings, rng=0), 1000)
    print(f"{name} after {last.nit} iterations on flat ground: k = {last.k}, e = {last.e[0]:.2g}")

# %% [markdown]
# ## 5. Follow the peak
#
# ARACO shrinks towards the middle of its box, wherever the peak is. That forces it to take small
# bites. If the box also slides towards the peak, it can take much bigger ones. This is the only new
# rule, and it is the `pull` that you skipped in chapter 8.

# %%
report("follow the peak")

# %% [markdown]
# ## 6. A coarser grid
#
# With fewer points, a few routes can cover the grid, and there are fewer ants.

# %%
report("a coarser grid")
assert ladder["a coarser grid"] == LEAN

# %% [markdown]
# ## The final test
#
# We tried many values for these settings, and kept those that did best. Some of that best was luck,
# so the gain above is too hopeful. Now for the held-out functions. Differential evolution, DE, runs
# only where the box holds the optimum.

# %%
held_out = Standings.stored("held-out")
race.expected_calls(held_out, ["ARACO", "LEAN", "DE"])
print(held_out.summary())
gain, count = held_out.speedup("LEAN", over="DE")
print(f"\nDE's calls / LEAN's calls: {gain:.2f} on {count} problems")

# %% [markdown]
# LEAN needs several times fewer calls than ARACO, and succeeds more often. We had hoped for ten
# times fewer, and did not get there. It leads DE on average, but loses on some problems, and the
# interval shows how uncertain that lead is.
#
# **One confession.** Our first look at these results showed LEAN sometimes failing on the
# ellipsoid and the tablet: it reopened its box too soon. We lengthened `expand_after`, and ran the
# test again. So this set is no longer quite untouched. BBOB is, because nothing was changed after
# it was run.

# %%
for n in 2, 5, 10:
    bbob = Standings.stored(f"bbob{n}")
    gain, count = bbob.speedup("LEAN", over="ARACO")
    rates = f"{bbob.success('LEAN').value:.0f}% against {bbob.success('ARACO').value:.0f}%"
    print(f"BBOB, {n} variables: gain {gain:.1f} on {count} problems, success {rates}")

# %% [markdown]
# On these rotated functions LEAN still saves calls, but it solves few more of them than ARACO, and
# in five variables slightly fewer. The gains rest on only a handful of problems.
#
# ## Check it now
#
# These are seeds that no stored run has used.

# %%
tablet = problems.get("tablet", n=10)
calls = {}
for name, settings in ("ARACO", ARACO), ("LEAN", LEAN):
    options = {"settings": settings, "target": 1e-10, "vectorized": True}
    runs = [minimize(tablet, tablet.domain, rng=seed, **options) for seed in range(100, 111)]
    calls[name] = np.median([run.nfev for run in runs])
    print(f"{name:6} {sum(run.success for run in runs)} successes, median {calls[name]:,.0f} calls")
assert calls["LEAN"] < calls["ARACO"] / 3

# %% [markdown]
# ## Summary
#
# - Find the waste before you fix it, and measure one change at a time.
# - Test a property, such as freedom from units, directly.
# - Report on problems that you did not tune on, and say so if you looked twice.
#
# LEAN still cannot turn its box, so a diagonal valley is still slow. That one is yours to try.
# `araco race --suite tuning held-out` repeats this chapter's runs.
