"""Find Q, and what two routes deposit. Sometimes the heights must first be shifted."""

from ... import textbook
from ...working.formulas import listed, tidy, written
from ...working.formulas import rule as formula_for
from .working import Working

CHAPTER, TITLE = 4, "Find Q"


def power_of_ten(work: Working, cost: float) -> float:
    q = textbook.find_q(cost)
    between = f"{written(cost)} is at least {written(q / 10)} and below {written(q)}, so Q ="
    rule = "Q is the first power of ten above the best route's cost."
    mistakes = {
        q / 10: "Q must be above the cost. Round the logarithm down, and then add 1.",
        q * 10: "A smaller power of ten is above the cost too. Rounded down, −1.5 is −2.",
    }
    work.decide("Q", "The increment, Q", rule, between, q, mistakes)
    return q


def ask(work: Working) -> None:
    scale = work.pick([0.001, 0.01, 0.1, 1, 10, 100])
    first = work.pick([-9, -7, -6, -4, -3, -2, 0, 1, 2, 2.5, 3, 4, 5, 6, 8])
    gap, further = work.pick(range(1, 7)), work.pick(range(1, 8))
    best, middle, worst = (tidy(scale * (first + more)) for more in (0, gap, gap + further))
    heights = [best, worst]
    heights.insert(work.pick(range(3)), middle)
    spread = tidy(worst - best)
    costs = [tidy(textbook.cost_of(f, best, spread)) for f in (best, worst)]

    work.know({"best_height": best, "worst_height": worst})
    work.say(f"Three random routes deposit pheromone. Their heights, f, are {listed(heights)}.")
    rule = "Heights are shifted only when the best one is zero or negative."
    because = f"The best height is {written(best)}, which is {'' if best > 0 else 'not '}positive."
    options = ["the heights as they are", "the heights, shifted"]
    work.choose("What are the costs?", rule, because, options, int(best <= 0))
    shift = ""
    if best <= 0:
        work.calculate("spread", "The spread", formula_for("spread"), spread, held_back=True)
        shift = formula_for("best_cost").removeprefix("best_height")
    for name, cost in zip(("best", "worst"), costs, strict=True):
        f = f"{name}_height"
        mistakes = {
            f"{f} − best_height": "Add the spread too, so that no cost is zero.",
            f"max({f}, −{f})": "Dropping the sign would not keep the routes in order.",
        }
        label = f"The {name} route's cost"
        work.calculate(f"{name}_cost", label, f + shift, cost, mistakes if shift else {})
    q = power_of_ten(work, costs[0])
    for name, cost in zip(("best", "worst"), costs, strict=True):
        mistakes = {
            f"{name}_cost ÷ Q": "That is upside down. A lower cost must leave more.",
            f"{written(textbook.find_q(cost))} ÷ {name}_cost": "All use the best route's Q.",
        }
        label = f"The {name} route's deposit"
        work.calculate(
            "deposit",
            label,
            formula_for("best_deposit", best_cost=f"{name}_cost"),
            q / cost,
            mistakes,
        )
