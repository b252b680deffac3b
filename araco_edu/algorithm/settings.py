"""Every constant of the algorithm. The defaults are the paper's."""

from dataclasses import dataclass
from typing import Literal

from .ranges import check_settings

Leader = Literal["iteration", "round"]
Reading = Literal["one_moves", "one_widens", "all_widen"]


@dataclass(frozen=True)
class Settings:
    """The constants of a search. Change some with ``dataclasses.replace(ARACO, k=21)``."""

    k: int = 11  #: Gaps in each variable's first grid, which has k + 1 points (Eq. 1).
    refinement: bool = True  #: Whether k grows when new bests dry up.
    refine_after: int = 15  #: Iterations without a new best before k grows by 1.

    random_routes: int = 100  #: Routes drawn at random to open each iteration.
    depositors: int = 30  #: How many of those, best first, leave pheromone (Eq. 2).
    tau0: float = 0.0  #: Pheromone on every point when an iteration starts.
    always_shift: bool = False  #: Ours: measure cost from the best value even when f > 0.
    nc_max: int = 50  #: Rounds of ants in an iteration.
    delta_m: int = 2  #: Each round has k + delta_m ants (Eq. 12).
    rho: float = 0.5  #: Share of the pheromone that evaporates each round (Eq. 5).
    reinforce: Leader = "iteration"  #: Who deposits: the iteration's best route, or the round's.

    theta: float = 0.2  #: Share of the grid, at each end, that counts as an edge.
    delta1: float = 1.25  #: Grid steps added to each side of a box that moves (Eqs. 6, 7).
    delta2: float = 0.05  #: Share cut from each side of a box that shrinks (Eqs. 8, 9).
    delta3_ratio: float = 2.0  #: Δ3 ÷ Δ2. A moving box loses Δ3 of its tail (Eqs. 10, 11).
    pull: float = 0.0  #: Ours: share of the way that a shrinking box slides towards its peak.

    acceleration: bool = True  #: Whether Δ1 and Δ2 grow while a decision repeats.
    delta1_fast: float = 0.25  #: Growth of Δ1 when the peak is the outermost point.
    delta1_slow: float = 0.025  #: Growth of Δ1 when the peak is elsewhere in an edge.
    delta1_max: float = 1.75  #: Δ1 stops growing here.
    delta2_fast: float = 0.05  #: Growth of Δ2 when the peak is central.
    delta2_slow: float = 0.005  #: Growth of Δ2 when the peak is inside but not central.
    delta2_max: float = 0.15  #: Δ2 stops growing here.
    centre_radius: float = 1.0  #: A peak this many points from (k + 1) / 2 is still central.

    expansion: bool = True  #: Whether a stalled search reopens its box (Eqs. 13, 14).
    reading: Reading = "one_widens"  #: Which variables an expansion recentres and widens.
    progress: float = 0.1  #: The relative gain that counts as progress.
    expand_after: int = 30  #: Iterations without progress before an expansion.
    h_min: float = 0.1  #: Lower limit on H, the grid step that an expansion starts from.
    h_max: float = 1.0  #: Upper limit on H.
    h_relative: bool = False  #: Ours: those limits are multiples of the first grid step.
    e_growth: float = 2.0  #: What an expansion multiplies e by.
    e_max: float = 1e100  #: Ours: an e that passes this is divided by it, and starts again.
    grow_first: bool = True  #: Whether e grows before the box reopens, or after.

    accelerate_first: bool = False  #: Inferred: the Δs change before the box does, and not after.
    edges_from_zero: bool = False  #: Inferred: the test for an edge counts r from 0, and not 1.

    def __post_init__(self) -> None:
        check_settings(self)


ARACO = Settings()
RACO = Settings(acceleration=False, expansion=False)
