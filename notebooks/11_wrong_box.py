# %% [markdown]
# # 11. From the wrong box: Table 7
#
# Here is the test that ARACO was made for. If the box misses the optimum, by a little or by a lot,
# does the colony still find it?
#
# The paper tries each of its functions of two variables from five boxes. Each function has an
# optimum within a few units of the cross.

# %%
import math

import numpy as np

from araco_edu.experiments import tables
from araco_edu.experiments.report import score_table, summary
from araco_edu.experiments.scorecard import rerun, stored_scores
from araco_edu.views import reproduction

reproduction.wrong_boxes()

# %% [markdown]
# The paper's Figure 6 compares the two colonies from box 1. Here it is for every function.

# %%
table7 = stored_scores(7)
reproduction.araco_and_raco([each for each in table7 if each.cell.box == "1"])

# %% [markdown]
# ## When does a run stop?
#
# The paper gives a new rule for this table. Stop when the grid step $h$ of every variable is tiny:
#
# $$
# \max_i h_i < 10^{-5} \tag{18}
# $$
#
# For RACO that fits very well. Here is its Zakharov row, made afresh.

# %%
zakharov = [tables.cell(7, f"zakharov box {box} RACO") for box in range(1, 6)]
fresh = [rerun(cell, runs=5) for cell in zakharov]
print(score_table(fresh))
assert all(abs(each.ours.value / each.paper - 1) <= 0.15 for each in fresh)

# %% [markdown]
# For ARACO it cannot be the whole story, for two reasons. First, a box keeps at least 70% of its
# width in each iteration. Even if it never had to move, it could not shrink in time.

# %%
camel = tables.cell(7, "six_hump_camel box 1 ARACO")
low, high = camel.domain[0]
h = (high - low) / camel.settings.k
kept = 1 - 2 * camel.settings.delta2_max
print(f"h starts at {h:.1f}, and keeps at least {kept:.0%} each time")
print("fewest iterations to meet Eq. 18:", math.ceil(math.log(1e-5 / h, kept)))
print("the paper's mean:                ", camel.paper["count"])

# %% [markdown]
# Second, unless $f^*$ is 0, gains of 10% soon run out. Expansion then reopens the box again and
# again, before the grid can get that fine.

# %%
result = camel.search(seed=0, target=None, min_spacing=1e-5, max_iterations=300)
print(f"best f = {result.fun:.4f}, and the minimum is {camel.problem.minimum:.4f}")
print(result.message)

# %% [markdown]
# So we stop ARACO as soon as it is close to $f^*$, by Eq. 16, and its counts then resemble the
# paper's. This is our inference. The authors may have done something else that the text leaves out.
#
# It matters, because the two rules ask different things. RACO must go on shrinking long after it
# has found the answer. Give both the same rule, and much of ARACO's lead goes.

# %%
araco, raco = tables.cell(7, "zakharov box 1 ARACO"), zakharov[0]
for name, cell, rule in (
    ("RACO by Eq. 18", raco, {}),
    ("RACO by Eq. 16", raco, {"target": raco.goal}),
    ("ARACO by Eq. 16", araco, {}),
):
    counts = [cell.search(seed, **rule).nit for seed in range(10)]
    print(f"{name:16} {np.mean(counts):.0f} iterations")

# %% [markdown]
# ## The whole table
#
# Each mark is one cell, judged as in [the last chapter](10_right_box.ipynb).

# %%
reproduction.verdict_grid(table7)
print(tables.describe("7"), summary(table7), sep="\n\n")

# %% [markdown]
# The main claim holds: the colony leaves its box and finds the optimum, even from far away. Our
# ARACO is often "better" on the easy functions, so Eq. 16 is probably a little kinder than the rule
# that the authors used.
#
# The worse cells gather in two kinds of landscape. Goldstein-Price and Rosenbrock have long narrow
# valleys. Griewank and Ackley have a great many traps. These are the cells where ARACO missed the
# optimum at least once:

# %%
ours = [each for each in table7 if each.cell.algorithm == "ARACO"]
missed = [each for each in ours if each.success.value < 100]
print(f"{len(ours) - len(missed)} of {len(ours)} cells succeeded in every run.\n")
print(score_table(missed))

# %% [markdown]
# Here is a live check of ARACO, from the farthest box.

# %%
fresh = [rerun(tables.cell(7, f"{name} box 3 ARACO"), runs=5) for name in ("b2", "six_hump_camel")]
for each in fresh:
    print(f"{each.cell.key:27} {each.ours.value:.0f} iterations, paper {each.paper:.0f}")
    assert each.verdict == "reproduced"

# %% [markdown]
# ## Summary
#
# - Both colonies can travel a long way from a wrong box. ARACO is quicker and more reliable.
# - RACO's counts fit Eq. 18. ARACO's cannot, so we stop it by Eq. 16.
# - A comparison is fair only if both sides have the same finishing line.
#
# ## Every cell
#
# `araco reproduce --table 7` makes these again.

# %%
print(score_table(table7))
