"""Lay a grid, and find how near it comes to the optimum."""

from ... import textbook
from ...working.formulas import rule as formula_for
from ...working.formulas import written
from .working import Working

CHAPTER, TITLE = 2, "Lay this grid"


def spacing(work: Working, points: list[float]) -> None:
    mistakes = {
        "(high − low) ÷ (k + 1)": "There are k + 1 points, but only k gaps between them.",
        "(high − low) ÷ (k − 1)": "k already counts the gaps, so divide by k itself.",
        "(high + low) ÷ k": "The width is high − low. Mind the sign of low.",
        "high ÷ k": "The box does not start at 0. Its width is high − low.",
    }
    work.calculate("h", "The spacing, h", formula_for("h"), points[1] - points[0], mistakes)


def ask(work: Working) -> None:
    k, low = work.pick([4, 5, 6, 8, 10, 11]), work.pick([-8, -6, -5, -4, -3, -2, -1, 1, 2, 3])
    high = low + work.pick([2, 3, 4, 6, 7, 9, 10, 12])
    points, j = textbook.make_points(low, high, k), work.pick(range(2, k))
    optimum = work.pick(range(10 * low + 1, 10 * high)) / 10
    nearest, miss = textbook.best_of(lambda x: abs(x - optimum), points)
    index, h = points.index(nearest), points[1] - points[0]
    work.require(h != 1 and index != j and 0.1 * h < miss < 0.42 * h)

    work.know({"low": low, "high": high, "k": k, "j": j, "optimum": optimum})
    work.say("A variable's box is ({low}, {high}), and k = {k}. The optimum is at {optimum}.")
    work.say("Indices count from 0, as in Python.")
    spacing(work, points)
    rule = "A fence has one more post than it has panels."
    work.decide("count", "How many points the grid has", rule, f"k + 1 = {k} + 1 =", len(points))
    mistakes = {
        "low + (j − 1) × h": f"Index 0 is the low end, so index {j} is {j} steps above it.",
        "j × h": "Start from the low end, not from 0.",
    }
    work.calculate("x", f"The value at index j = {j}", "low + j × h", points[j], mistakes)
    work.decide(
        "index",
        "The index of the point nearest to the optimum",
        "Count the steps of h from the low end to the optimum, to the nearest whole number.",
        f"(optimum − low) ÷ h is about {written(round((optimum - low) / h, 2))}, which rounds to",
        index,
    )
    work.calculate("nearest", "The value of that point", "low + index × h", nearest)
    gap = "nearest − optimum" if nearest > optimum else "optimum − nearest"
    mistakes = {f"−({gap})": "A distance is never negative."}
    work.calculate("miss", "Its distance from the optimum", gap, miss, mistakes)
