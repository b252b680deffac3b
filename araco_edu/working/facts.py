"""The numbers that one iteration used, by their names in ``steps.json``.

A list has an entry for each variable. ``frontend/colony.js`` gives the
same for the playground.
"""

from typing import Any

import numpy as np

from ..algorithm.settings import Settings
from ..algorithm.step import Step
from ..records import as_data

_LISTED = 5  # of the best random routes


def facts_of(step: Step, before: Step | None, s: Settings, sign: int) -> dict[str, Any]:
    """``sign`` is −1 for a run that maximises, whose ants see −f."""
    notes: Any = step.notes
    r, moved = step.peaks, step.moves != 0
    is_fast = np.where(
        moved, (r == 1) | (r == step.k + 1), abs(r - (step.k + 1) / 2) <= s.centre_radius
    )
    facts = {
        "first": before is None,
        "maximize": sign < 0,
        "k": step.k,
        "Q": step.q,
        "leader": sign * step.f,
        "old_best": before and sign * before.best_f,
        "best_f": sign * step.best_f,
        "progress": step.stall == 0,
        "old_stall": step.stall - 1,
        "next_k": step.k + step.refined,
        "h": np.ptp(step.domain, axis=1) / step.k,
        "r": r,
        "peak_τ": step.pheromone.max(axis=1),
        "left": step.moves < 0,
        "right": step.moves > 0,
        "moved": moved,
        "Δ₁": step.delta1,
        "Δ₂": step.delta2,
        "Δ₃": step.delta3,
        "gain": np.where(
            moved,
            np.where(is_fast, s.delta1_fast, s.delta1_slow),
            np.where(is_fast, s.delta2_fast, s.delta2_slow),
        ),
        "cap": np.where(moved, max(s.delta1_max, s.delta1), max(s.delta2_max, s.delta2)),
        "best": step.best_x,
        "chosen": np.arange(len(r)) == step.chosen,
        "bounded": (notes["unbounded"] != step.next_domain).any(axis=1),
        "calls": notes.get("calls", {}),
    }
    facts |= {
        name: getattr(step, name) for name in ("improved", "stall", "refined", "expanded", "e")
    }
    facts |= {name: notes[name] for name in ("reference", "since_best", "best_h", "old_e")}
    facts["next_Δ₁"], facts["next_Δ₂"] = notes["deltas"]
    boxes = {"": step.domain, "new_": notes["adjusted"], "next_": step.next_domain}
    for name, box in (boxes | {"open_": notes["unbounded"]} if step.expanded else boxes).items():
        facts[f"{name}low"], facts[f"{name}high"] = box.T
    if notes.get("amounts"):  # a reader's own send_ants tells us nothing
        facts |= _of_the_ants(step, notes, s.rho, sign)
    return dict(as_data(facts))


def _of_the_ants(step: Step, notes: Any, rho: float, sign: int) -> dict[str, Any]:
    first, *later = step.rounds
    heights, rows = sign * first.values, np.arange(len(step.grid))
    ranked = heights.argsort(kind="stable")[: len(notes["amounts"])]

    def columns(point: Any) -> Any:
        return abs(step.grid - point[:, None]).argmin(axis=1)

    listed = zip(ranked[:_LISTED], notes["costs"], notes["amounts"], strict=False)
    facts = {
        "best_height": heights[ranked[0]],
        "worst_height": heights[ranked[-1]],
        "uneven": -np.inf < heights[ranked[0]] < heights[ranked[-1]] < np.inf,
        "spread": notes["spread"],
        "best_cost": notes["costs"][0],
        "best_deposit": notes["amounts"][0],
        "tables": {
            "ranked": ranked,
            "routes": [[columns(first.points[i]) + 1, heights[i], *rest] for i, *rest in listed],
            "trails": [
                [[float(f"{tau:.4g}") for tau in row] for row in trail]
                for trail in (first.pheromone, step.pheromone)
            ],
        },
    }
    if not later:
        return facts
    ends, after = first.pheromone.cumsum(axis=1), later[0].pheromone
    # In a collapsed box two columns are one point, so these two go by the pheromone.
    picked = (ends < np.array(notes["spins"])[:, None] * ends[:, -1:]).sum(axis=1).clip(0, step.k)
    leads = (after - (1 - rho) * first.pheromone).argmax(axis=1)
    return facts | {
        "ants": len(later[0].values),
        "u": notes["spins"],
        "total": ends[:, -1],
        "picked": picked + 1,
        "piece_start": ends[rows, picked] - first.pheromone[rows, picked],
        "piece_end": ends[rows, picked],
        "leader_height": min(heights.min(), (sign * later[0].values).min()),
        "deposit": notes["laid"][0],
        "leads": leads + 1,
        "τ": first.pheromone[rows, leads],
        "new_τ": after[rows, leads],
    }
