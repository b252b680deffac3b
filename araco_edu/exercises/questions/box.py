"""Move or shrink one variable's box."""

from ... import textbook
from ...working.formulas import listed, tidy, written
from ...working.formulas import rule as formula_for
from .grid import spacing
from .working import Working

CHAPTER, TITLE = 5, "Move or shrink this box"
EDGES = "The left edge is r ≤ θ(k + 1), and the right edge is r ≥ (1 − θ)(k + 1)."
ENDS = "The new low end", "The new high end"


def edges(k: int, r: int) -> str:
    left, right = (written(share * (k + 1)) for share in (textbook.THETA, 1 - textbook.THETA))
    return f"The edges are r ≤ {left} and r ≥ {right}, and r is {r}."


def _shrink(work: Working, cut: float, new: tuple[float, float]) -> None:
    mistakes = {"Δ₂ × h": "Δ₂ is a share of the whole width, not of one grid step."}
    label = "The cut from each end"
    work.calculate("cut", label, formula_for("cut"), cut, mistakes, held_back=True)
    mistakes = {"low − cut": "A shrink brings the low end up."}
    work.calculate("new_low", ENDS[0], formula_for("new_low", "not moved"), new[0], mistakes)
    mistakes = {
        "high + cut": "A shrink brings the high end down.",
        "high − Δ₂ × (high − new_low)": "Measure the width once, before either end moves.",
    }
    work.calculate("new_high", ENDS[1], formula_for("new_high", "not moved"), new[1], mistakes)


def _move(
    work: Working, centred: tuple[float, float], new: tuple[float, float], left: bool
) -> None:
    centre, reach = (centred[0] + centred[1]) / 2, (centred[1] - centred[0]) / 2
    mistakes = {
        "low + r × h": "Point 1 is the low end, so point r is r − 1 steps above it.",
        "r": "That is the peak's position in the grid. Give the variable's value there.",
    }
    label = "The value at the peak, xᵣ"
    work.calculate("xᵣ", label, formula_for("xᵣ"), centre, mistakes, held_back=True)
    mistakes = {
        "k ÷ 2 × h + Δ₁": "Δ₁ counts grid steps, so it is multiplied by h too.",
        "k ÷ 2 + Δ₁": "That counts grid steps. Multiply it by h.",
    }
    label = "The reach to each side of xᵣ"
    work.calculate("reach", label, formula_for("reach"), reach, mistakes, held_back=True)
    old_width, of_the_new = "2 × Δ₂ × (high − low)", "The trim is a share of the new width."
    mistakes = {
        old_width: of_the_new,
        "Δ₂ × 2 × reach": "Δ₃ is twice Δ₂, and the new width is twice the reach.",
        "2 × Δ₂": "That is Δ₃, a share. Multiply it by the new width.",
    }
    label, trim = "The length trimmed from the tail", 2 * reach - (new[1] - new[0])
    work.calculate(
        "trim", label, formula_for("trim", Δ3="(2 × Δ₂)"), trim, mistakes, held_back=True
    )
    tail = f"The box goes {'left' if left else 'right'}, so its tail is the "
    tail += f"{'high' if left else 'low'} end. Trim that end, and only that one."
    for side, (name, *ways) in enumerate(
        [("new_low", "left", "right"), ("new_high", "right", "left")]
    ):
        end, trimmed = (formula_for(name, way) for way in ways)
        if side == left:
            mistakes = {end: tail, trimmed.replace("trim", old_width): of_the_new}
            work.calculate("end", ENDS[side], trimmed, new[side], mistakes)
        else:
            work.calculate("end", ENDS[side], end, new[side], {trimmed: tail})


def adjust(
    work: Working, low: float, high: float, tau: list[float], delta1: float, delta2: float
) -> None:
    """From the pheromone to the new box. The formulas need low, high, k, h, Δ₁ and Δ₂."""
    k, r = len(tau) - 1, textbook.peak(tau)
    new = textbook.next_box(low, high, tau, delta1, delta2)
    untrimmed = textbook.next_box(low, high, tau, delta1, 0)
    way = 1 if untrimmed == (low, high) else 0 if sum(untrimmed) < low + high else 2

    rule = "The peak is the point with the most pheromone, and r counts from 1."
    because = f"The most pheromone is at index {r - 1}. Counting from 1, r ="
    work.decide("r", "The peak's position, r", rule, because, r, {r - 1: "r counts from 1."})
    options = ["it moves left", "it shrinks", "it moves right"]
    work.choose("What does the box do?", EDGES, edges(k, r), options, way)
    if way == 1:
        _shrink(work, new[0] - low, new)
    else:
        _move(work, untrimmed, new, left=way == 0)


def ask(work: Working) -> None:
    k, h = work.pick([7, 8, 9, 10, 11]), work.pick([0.4, 0.5, 0.8, 2, 4])
    low = work.pick([-12, -9, -8, -6, -5, -4, -3, -2, -1, 1, 2, 3, 5])
    high = tidy(low + k * h)
    tau = [float(work.pick(range(5))) for _ in range(k + 1)]
    tau[work.pick([0, 1, k - 2, k - 1, k, *range(k + 1)])] = work.pick([7, 8, 9])
    delta1, delta2 = work.pick([1.25, 1.5, 1.75]), work.pick([0.05, 0.1])

    work.know({"low": low, "high": high, "k": k, "θ": textbook.THETA, "Δ₁": delta1, "Δ₂": delta2})
    work.say("A variable's box is ({low}, {high}), and k = {k}.")
    work.say(f"The ants have left the pheromone τ = [{listed(tau)}].")
    work.say("The stretch is Δ₁ = {Δ₁}, and the shrink is Δ₂ = {Δ₂}. Take θ = {θ}.")
    spacing(work, textbook.make_points(low, high, k))
    adjust(work, low, high, tau, delta1, delta2)
