"""The named settings. ARACO and RACO are the paper's. INFERRED, LEAN and SCOUT are ours."""

from dataclasses import replace
from typing import Any

from .algorithm.settings import ARACO, RACO, Settings
from .scout import SCOUT

#: The changes that lead from ARACO to LEAN, in the order that the book measures them.
LEAN_CHANGES: dict[str, dict[str, Any]] = {
    "fewer rounds": dict(nc_max=8),
    "fewer random routes": dict(random_routes=24, depositors=6),
    "no units": dict(always_shift=True, progress=0.0, h_relative=True, h_min=1.0),
    "no decay": dict(refinement=False, reading="all_widen", e_growth=3, e_max=50, expand_after=50),
    "follow the peak": dict(pull=0.5, delta1=1.0, delta2=0.27, delta3_ratio=0.0),
    "a coarser grid": dict(k=5),
}


def lean_ladder() -> dict[str, Settings]:
    """ARACO, then the settings after each change in turn."""
    ladder, settings = {"ARACO": ARACO}, ARACO
    for name, changes in LEAN_CHANGES.items():
        ladder[name] = settings = replace(settings, **changes)
    return ladder


#: Not from the paper: a smaller colony that ignores units, and does not decay in a long stall.
LEAN = list(lean_ladder().values())[-1]

#: How the authors' program seems to have differed from their text. 11_wrong_box has the evidence.
INFERRED_CHANGES: dict[str, dict[str, Any]] = {
    "cap": dict(delta2_max=0.2),
    "order": dict(accelerate_first=True),
    "edges": dict(edges_from_zero=True),
}

#: Not from the paper's text, but from its counts: ARACO with all three of those changes.
INFERRED = replace(ARACO, **{k: v for each in INFERRED_CHANGES.values() for k, v in each.items()})

PRESETS: dict[str, Any] = {
    "ARACO": ARACO,
    "RACO": RACO,
    "LEAN": LEAN,
    "SCOUT": SCOUT,
    "INFERRED": INFERRED,
}
