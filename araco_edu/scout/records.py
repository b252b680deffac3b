"""What goes into a search, and what comes out of each iteration. There is no logic here."""

from dataclasses import dataclass, fields
from typing import Literal, NamedTuple

from ..algorithm.arrays import Floats
from ..algorithm.step import Round

Winner = Literal["ant", "scout", "nobody"]


@dataclass(frozen=True)
class ScoutSettings:
    """SCOUT's parts. Take one away with ``dataclasses.replace(SCOUT, turn=False)``."""

    pheromone: bool = True  #: Whether ants follow the trail. If not, all routes are random.
    scout: bool = True  #: Whether the map's lowest point is tried.
    turn: bool = True  #: Whether the box turns and stretches. If not, it keeps its shape.
    sweep: bool = True  #: Whether the best point is swept along each axis between starts.
    crowds: bool = True  #: Whether some restarts have larger colonies.

    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) not in (True, False):
                raise ValueError(f"{field.name} must be True or False, not {value!r}")


#: Not from the paper: a small colony that maps the ground, turns its box and sends a scout.
SCOUT = ScoutSettings()


class ScoutStep(NamedTuple):
    """A snapshot of one of SCOUT's iterations. Later iterations never change it."""

    nit: int  #: Iterations so far, this one included.
    routes: int  #: Points asked for so far, repeats included.
    nfev: int  #: Points that have reached the objective so far.

    centre: Floats  #: The middle of the box that this iteration searched, (n,).
    axes: Floats  #: Its half-sides, one a column: it holds ``centre + axes @ z`` for z in ±1.
    domain: Floats  #: The upright box around it, cut to the hard bounds, (n, 2).
    rounds: tuple[Round, ...]  #: Every round if they were asked for, or else empty.
    scout: Floats | None  #: The map's lowest point, if the map was worth following.
    scout_f: float | None  #: The function's value there.
    x: Floats  #: This iteration's best point.
    f: float  #: The value there.

    best_x: Floats  #: The best point so far.
    best_f: float  #: The value there.
    improved: bool  #: Whether this iteration found it.

    winner: Winner  #: Who beat the best point of this start.
    growth: float  #: What the box's size is multiplied by next.
    swept: bool  #: Whether this iteration was a sweep along the axes, with no ants or scout.
    restarted: bool  #: Whether this box is a fresh one, and not the last iteration's next box.
    ends_start: bool  #: Whether this box has nothing more to give, so that a fresh one follows.
    next_centre: Floats  #: The next box's middle, unless a restart replaces it.
    next_axes: Floats  #: Its half-sides.
    next_domain: Floats  #: The upright box around it.
