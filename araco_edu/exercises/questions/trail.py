"""Evaporate and reinforce one variable's pheromone."""

from ... import textbook
from ...working.formulas import listed
from ...working.formulas import rule as formula_for
from .working import Working

CHAPTER, TITLE = 3, "Update this trail"
NAMES = "τ_at_0", "τ_at_1", "τ_at_2"  # not τ₀, which is the starting pheromone
FADES = "ρ is the share that is lost. What stays is 1 − ρ."


def reinforcement(old: str, deposit: str) -> tuple[str, dict[str, str]]:
    """The formula for the leader's pheromone after a round, and the mistakes in it."""
    return formula_for("new_τ", τ=old, deposit=deposit), {
        f"(1 − ρ) × ({old} + {deposit})": "Evaporate first. The new deposit does not fade yet.",
        f"{old} + {deposit}": "The leader's pheromone evaporates too, before the deposit.",
        f"(1 − ρ) × {old}": "The leader used this value, so it also gains the deposit.",
        f"ρ × {old} + {deposit}": FADES,
    }


def ask(work: Working) -> None:
    tau = [float(work.pick(range(1, 13))) for _ in NAMES]
    rho, column = work.pick([0.1, 0.2, 0.25, 0.4, 0.5, 0.75]), work.pick(range(3))
    f = work.pick([1.25, 2, 2.5, 4, 5, 8, 16, 20, 25, 40, 50, 80])
    q = textbook.find_q(f)
    new = textbook.update(tau, rho, column, q / f)

    work.know(dict(zip(NAMES, tau, strict=True)) | {"ρ": rho, "Q": q, "f": f})
    work.say(f"One variable's pheromone is τ = [{listed(tau)}], at indices 0, 1 and 2.")
    work.say(f"A round ends. The leader uses index {column}, and its height is f = {{f}}.")
    work.say("Take ρ = {ρ} and Q = {Q}.")
    mistakes = {"f ÷ Q": "That is upside down. A lower f must leave more."}
    work.calculate(
        "deposit",
        "The leader's deposit",
        formula_for("best_deposit", best_cost="f"),
        q / f,
        mistakes,
    )
    for j, old in enumerate(NAMES):
        formula = f"(1 − ρ) × {old}"
        mistakes = {
            f"ρ × {old}": FADES,
            f"{formula} + deposit": "Only the value that the leader used gains anything.",
            old: "Every value loses some, whether or not the leader used it.",
        }
        if j == column:
            formula, mistakes = reinforcement(old, "deposit")
        work.calculate(f"new_{old}", f"The new pheromone at index {j}", formula, new[j], mistakes)
    share = f"new_{NAMES[column]} ÷ (new_τ_at_0 + new_τ_at_1 + new_τ_at_2)"
    mistakes = {
        f"new_{NAMES[column]} ÷ {sum(tau)}": "Divide by the new total, not the old one.",
        f"100 × {share}": "A chance is between 0 and 1. For a percentage, add the % sign.",
    }
    label = f"The chance that the next ant picks index {column}"
    work.calculate("p", label, share, new[column] / sum(new), mistakes)
