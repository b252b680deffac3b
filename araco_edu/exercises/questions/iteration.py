"""A whole iteration in one variable, with a colony small enough for paper."""

from ... import textbook as t
from ...working.formulas import rule as formula_for
from ...working.formulas import tidy, written
from .acceleration import REMINDER, accelerate, some_deltas
from .box import adjust
from .grid import spacing
from .increment import power_of_ten
from .trail import reinforcement
from .wheel import RULE
from .working import Working

CHAPTER, TITLE = 8, "Do a whole iteration"
K = 5


def _send_ants(work: Working, bowl: str, heights: dict[int, float], u: float) -> list[float]:
    """Steps 2 and 3. ``heights`` has each random route's, by its index. Returns the pheromone."""
    names = dict(zip(heights, "AB", strict=True))
    leader, best_f = t.best_of(heights.__getitem__, list(heights))
    work.prefix = "Step 2. "
    for j, name in names.items():
        height, from_one = (bowl.replace("x", f"low + {n} × h") for n in (j, f"({j} − 1)"))
        mistakes = {from_one: "Indices count from 0, and index 0 is the low end."}
        work.calculate(f"f_of_{name}", f"Route {name}'s height", height, heights[j], mistakes)
    q, tau = power_of_ten(work, best_f), [0.0] * (K + 1)
    for j, name in names.items():
        tau = t.update(tau, 0, j, q / heights[j])
        work.calculate(
            f"τ_of_{name}",
            f"Route {name}'s deposit",
            formula_for("best_deposit", best_cost=f"f_of_{name}"),
            tau[j],
        )

    work.prefix = "Step 3. "
    first, total = tau[min(heights)], sum(tau)
    work.require(abs(u - first / total) > 0.05)
    work.calculate(
        "pin", "Where the pin falls", formula_for("pin", total="(τ_of_A + τ_of_B)"), u * total
    )
    because = f"A's piece of the line ends at {written(first)}, and B's comes next. The pin is on"
    work.decide("j", "The index that the ant picks", RULE, f"{because} index", t.spin_wheel(tau, u))
    tau = t.update(tau, t.RHO, leader, q / best_f)
    name, other = "AB" if names[leader] == "A" else "BA"
    formula, mistakes = reinforcement(f"τ_of_{name}", f"Q ÷ f_of_{name}")
    follows_the_ant, _ = reinforcement(f"τ_of_{other}", f"Q ÷ f_of_{other}")
    mistakes[follows_the_ant] = "The leader is the lowest route so far, whatever this ant picked."
    label = "The pheromone on the leader's value after the round"
    work.calculate("τ", label, formula, tau[leader], mistakes)
    return tau


def ask(work: Working) -> None:
    low, h = work.pick([-6, -5, -4, -3, -2, -1, 1, 2]), work.pick([0.4, 0.5, 2])
    high = tidy(low + K * h)
    optimum, floor = low + work.pick(range(-2, int(K * h) + 3)), work.pick([1, 2, 3, 5])
    points, routes = t.make_points(low, high, K), sorted(work.pick(range(K + 1)) for _ in "AB")
    heights = {j: tidy((points[j] - optimum) ** 2 + floor) for j in routes}
    value, u, deltas = min(heights.values()), work.pick(range(1, 10)) / 10, some_deltas(work)
    work.require(1.1 * value < max(heights.values()) < 60 and optimum != 0)
    old_best = round(value * work.pick([0.7, 0.9, 1.03, 1.5]), 1)
    reference = round(old_best * work.pick([1, 1.04]), 1)
    work.require(floor < old_best != value and not t.is_progress(old_best, reference))
    since_best, stall = work.pick([2, 5, 14, 14]), work.pick([14, 17, 22, 29, 29])

    work.know({"low": low, "high": high, "k": K, "u": u})
    work.know({"ρ": t.RHO, "θ": t.THETA, "Δ₁": deltas[0], "Δ₂": deltas[1]})
    bowl = f"(x {'−' if optimum > 0 else '+'} {abs(optimum)})² + {floor}"
    work.say(f"The objective is f(x) = {bowl}. The box is ({{low}}, {{high}}), and k = {{k}}.")
    work.say(
        f"This colony is tiny. It tries two random routes, A at index {routes[0]} and B at index "
        f"{routes[1]}, counted from 0, and both deposit. Then comes one round, with one ant, "
        "whose spin is u = {u}."
    )
    work.say(
        f"So far the best height is {written(old_best)}, the reference is {written(reference)} and "
        f"the stall count is {stall}. There has been no new best for {since_best} iterations."
    )
    work.say("The stretch is Δ₁ = {Δ₁}, and the shrink is Δ₂ = {Δ₂}. Take ρ = {ρ} and θ = {θ}.")
    work.say(REMINDER)

    work.prefix = "Step 1. "
    spacing(work, points)
    tau = _send_ants(work, bowl, heights, u)

    work.prefix, best_f = "Step 4. ", min(old_best, value)
    work.know({"old_best": old_best})
    mistakes = {"min(f_of_A, f_of_B)": "An earlier iteration did better, and is not forgotten."}
    lowest = "min(old_best, f_of_A, f_of_B)"
    work.calculate("best", "The best height so far", lowest, best_f, mistakes)

    work.prefix, gain, needed = "Step 5. ", reference - best_f, t.PROGRESS * reference
    work.require(abs(gain - needed) > needed / 5)
    stall = 0 if t.is_progress(best_f, reference) else stall + 1
    rule = "Beating the reference by 10% sets the count back to 0. Otherwise it gains 1."
    because = f"The gain on the reference is {written(gain)}, and progress needs {written(needed)}."
    work.decide("stall", "The stall count", rule, f"{because} So the count is", stall)

    work.prefix = "Step 6. "
    adjust(work, low, high, tau, *deltas)
    work.prefix = "Step 7. "
    accelerate(work, deltas, t.peak(tau), K)

    work.prefix, since_best = "Steps 8 and 9. ", 0 if value < old_best else since_best + 1
    rule = (
        f"k grows after {t.REFINE_AFTER} iterations with no new best, counting this one. "
        f"The box reopens when the stall count is {t.EXPAND_AFTER}."
    )
    because = f"Iterations with no new best: {since_best}. The stall count: {stall}."
    options = ["nothing", "a refinement", "an expansion", "both"]
    right = (since_best == t.REFINE_AFTER) + 2 * (stall == t.EXPAND_AFTER)
    work.choose("What else happens?", rule, because, options, right)
