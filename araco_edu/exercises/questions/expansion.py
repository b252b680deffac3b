"""Reopen the box of a search that has stalled."""

from ... import textbook
from ...working.formulas import rule as formula_for
from ...working.formulas import tidy, written
from .working import Working

CHAPTER, TITLE = 7, "Reopen this box"


def ask(work: Working) -> None:
    reference = work.pick([-20, -5, 2, 4, 5, 8, 20, 50])
    best_f = tidy(reference - abs(reference) * work.pick([0.02, 0.05, 0.08]))
    best, k = work.pick(range(-19, 20)) / 2, work.pick([12, 13, 14, 16])
    h = work.pick([0.002, 0.03, 0.05, 0.2, 0.4, 0.8, 1.5, 3])
    old_e = work.pick([1, 2, 4])
    [e] = textbook.double_one([old_e], [(0, 1)], [h], k)
    low, high = textbook.reopen(best, h, e, k)
    big_h = textbook.reopen(0, h, 1, 2)[1] / textbook.DELTA1  # k / 2 = e = 1 leaves H
    lowest, highest = written(textbook.H_MIN), written(textbook.H_MAX)

    work.know({"reference": reference, "best_f": best_f, "best": best, "h": h, "k": k})
    work.know({"size_of_reference": abs(reference), "e": old_e, "Δ₁": textbook.DELTA1})
    work.say(
        "A search in one variable has a reference of {reference}. Its best height is {best_f}, "
        "which is not progress, and the stall count has just reached 30."
    )
    work.say("The best point is at {best}, and was found with a grid step of h = {h}.")
    work.say(
        f"So far e = {{e}}. Take k = {{k}} and Δ₁ = {{Δ₁}}. H's limits are {lowest} and {highest}."
    )
    share = f"{textbook.PROGRESS} × size_of_reference"
    mistakes = {
        share: "That is the gain that is needed. Take it from the reference.",
        f"reference + {share}": "Progress means going lower, also when the reference is negative.",
        f"{1 - textbook.PROGRESS} × best_f": "Measure from the reference, not the best height.",
    }
    label = "The height that progress needed"
    enough = reference - textbook.PROGRESS * abs(reference)
    formula = formula_for("enough", share=textbook.PROGRESS)
    work.calculate(
        "enough", label, formula.replace("|reference|", "size_of_reference"), enough, mistakes
    )
    mistakes = {"e": "e doubles just before each expansion, the first one too."}
    work.calculate(
        "e", "The e for this expansion", formula_for("e", old_e="e"), e, mistakes, exact=True
    )
    rule = f"H is h, unless h is below {lowest} or above {highest}. Then it is that limit."
    where = "within the limits" if tidy(big_h) == h else "outside the limits"
    work.decide("H", "The limited grid step, H", rule, f"h is {where}, so H =", big_h)
    mistakes = {
        "k ÷ 2 × Δ₁ × h × e": "Use H, not h.",
        "k ÷ 2 × Δ₁ × H × e ÷ 2": "Use e as it is after doubling.",
        "k × Δ₁ × H × e": "That is the whole width. The reach is half of it.",
        "(k ÷ 2 + Δ₁) × H × e": "A move adds Δ₁, but an expansion multiplies by it.",
    }
    reach = formula_for("half_width", next_k="k", first_Δ1="Δ₁")
    work.calculate("reach", "The reach", reach, high - best, mistakes)
    work.calculate("low", "The new low end", formula_for("open_low", half_width="reach"), low)
    work.calculate("high", "The new high end", formula_for("open_high", half_width="reach"), high)
