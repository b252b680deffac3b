"""Spin the wheel once."""

from itertools import accumulate

from ... import textbook
from ...working.formulas import listed, tidy
from ...working.formulas import rule as formula_for
from .working import Working

CHAPTER, TITLE = 3, "Spin this wheel"
RULE = "Keep a running total. Take the first index at which it reaches or passes the pin."


def ask(work: Working) -> None:
    tau = [work.pick([0, 1, 2, 3, 4, 5, 6, 8, 9]) for _ in range(work.pick([4, 5]))]
    u = work.pick(range(5, 100, 5)) / 100
    total, ends = sum(tau), list(accumulate(tau))
    index = textbook.spin_wheel([*tau], u)
    pin = u * total
    work.require(tau.count(0) < 2 and (pin in ends or all(abs(pin - end) > 0.1 for end in ends)))

    work.know({"u": u, "τ": tau[index]})
    work.say(f"One variable's pheromone is τ = [{listed(tau)}]. An ant's spin is u = {{u}}.")
    work.say("Indices count from 0, as in Python.")
    rule, added = "Add up all of the pheromone.", " + ".join(map(str, tau))
    work.decide(
        "total", "The length of the line, which is the total pheromone", rule, f"{added} =", total
    )
    work.calculate("pin", "Where the pin falls", formula_for("pin"), pin)
    mistakes: dict[float, str] = {
        tau[index]: "That is the pheromone there. Give its index.",
        index + 1: "That is one too far. The first index is 0.",
    }
    if tidy(pin) in ends:
        mistakes[index + 1] = "Count from 0. A total that just reaches the pin is enough."
    because = f"The running totals are {listed(ends)}. The first to reach the pin has index"
    work.decide("index", "The index that the ant picks", RULE, because, index, mistakes)
    mistakes_in_chance = {
        f"{ends[index]} ÷ total": "Use the length of its own piece, not the running total.",
        f"1 ÷ {len(tau)}": "The chances are not equal. Each is a share of the pheromone.",
        "100 × τ ÷ total": "A chance is between 0 and 1. For a percentage, add the % sign.",
    }
    label = "The chance, before the spin, of picking that index"
    work.calculate("p", label, "τ ÷ total", tau[index] / total, mistakes_in_chance)
