"""Follow one variable's Δs through two iterations."""

from ... import textbook as t
from ...working.formulas import rule as formula_for
from ...working.formulas import tidy, written
from .box import EDGES, edges
from .working import Working

CHAPTER, TITLE = 6, "Accelerate"
#: For each Δ: where it starts, its large and small gains, and its cap.
NUMBERS = {
    "Δ₁": (t.DELTA1, t.DELTA1_FAST, t.DELTA1_SLOW, t.DELTA1_MAX),
    "Δ₂": (t.DELTA2, t.DELTA2_FAST, t.DELTA2_SLOW, t.DELTA2_MAX),
}
REMINDER = "Do not round the Δs. " + " ".join(
    f"{name} has the starting value {start}, the gains {fast} and {slow}, and the cap {cap}."
    for name, (start, fast, slow, cap) in NUMBERS.items()
)
PLACES = ["the first or last point", "elsewhere in an edge", "central", "elsewhere inside"]


def some_deltas(work: Working) -> tuple[float, float]:
    """As in a real search, no more than one is above its starting value."""
    moving = [(delta1, t.DELTA2) for delta1 in (1.25, 1.3, 1.5, 1.55, 1.75)]
    shrinking = [(t.DELTA1, delta2) for delta2 in (0.06, 0.075, 0.1, 0.11, 0.15)]
    return work.pick(moving + shrinking)


def accelerate(work: Working, deltas: tuple[float, float], r: int, k: int) -> tuple[float, float]:
    """From the peak's position to the next Δs, which it returns."""
    gained = t.next_deltas(t.DELTA1, t.DELTA2, r, k)
    moved = gained[0] > t.DELTA1
    gain = tidy(gained[0] - t.DELTA1 if moved else gained[1] - t.DELTA2)
    place = [t.DELTA1_FAST, t.DELTA1_SLOW, t.DELTA2_FAST, t.DELTA2_SLOW].index(gain)
    rule = f"The last point is k + 1. {EDGES} Central is within 1 of (k + 1) ÷ 2."
    middle = f"The middle is (k + 1) ÷ 2 = {written((k + 1) / 2)}."
    because = f"{edges(k, r)} {f'The last point is {k + 1}.' if moved else middle}"
    work.choose("Where is the peak?", rule, because, PLACES, place)

    new, did = t.next_deltas(*deltas, r, k), f"The box {'moved' if moved else 'shrank'}"
    for name, old, answer in zip(NUMBERS, deltas, new, strict=True):
        start, fast, slow, cap = NUMBERS[name]
        work.know({name: old})
        if moved == (name == "Δ₁"):
            mistakes = {
                f"{name} + {gain}": f"{name} never goes above its cap.",
                f"min({name} + {tidy(fast + slow - gain)}, {cap})": (
                    "The large gain is for the first or last point, or a central one. "
                    "Any other peak earns the small gain."
                ),
                f"{start} + {gain}": f"Add the gain to what {name} is now.",
            }
            formula = formula_for(f"next_{name}", gain=gain, cap=cap)
            work.calculate(name, f"The next {name}", formula, answer, mistakes, exact=True)
        else:
            rule = f"{did}, so {name} goes back to its starting value."
            work.decide(name, f"The next {name}", rule, f"{did}, so it goes back to", answer)
    return tidy(new[0]), tidy(new[1])


def ask(work: Working) -> None:
    k, deltas = work.pick(range(9, 15)), some_deltas(work)
    peaks = [work.pick([1, k + 1, *range(1, k + 2)]) for _ in range(2)]
    work.require(peaks[0] != peaks[1])

    work.know({"k": k, "θ": t.THETA, "Δ₁": deltas[0], "Δ₂": deltas[1]})
    work.say("A variable's stretch is Δ₁ = {Δ₁}, and its shrink is Δ₂ = {Δ₂}.")
    work.say(f"Its peak is at r = {peaks[0]} in one iteration, and at r = {peaks[1]} in the next.")
    work.say("Take k = {k} and θ = {θ}. " + REMINDER)
    for r in peaks:
        work.prefix = f"With r = {r}. "
        deltas = accelerate(work, deltas, r, k)
