"""The playground: a colony that runs in the browser, with no kernel and no network."""

from collections.abc import Sequence
from typing import Any

from .webview import WebView

LANDSCAPES = ("bowl", "two_wells", "rosenbrock", "ackley", "six_hump_camel")
CONTROLS = (
    *("landscape", "k", "theta", "rho", "delta1", "delta2", "delta3_ratio", "seed"),
    *("acceleration", "expansion", "race"),
)


class Playground(WebView):
    """Drag the first box and change the settings of a live search.

    It has its own random generator, so a seed here does not repeat the same seed in Python.

    :param controls: the controls to offer, from ``landscape``, ``k``, ``theta``, ``rho``,
        ``delta1``, ``delta2``, ``delta3_ratio``, ``seed``, ``acceleration``, ``expansion``
        and ``race``. The default is all of them, with the sliders folded away.
    :param landscape: ``bowl``, ``two_wells``, ``rosenbrock``, ``ackley`` or ``six_hump_camel``.
    :param acceleration: whether that switch starts on. Likewise ``expansion`` and ``race``.
    """

    module = "playground/playground.js"

    def __init__(
        self,
        controls: Sequence[str] = CONTROLS,
        *,
        landscape: str = "bowl",
        acceleration: bool = True,
        expansion: bool = True,
        race: bool = False,
    ) -> None:
        if unknown := [name for name in controls if name not in CONTROLS]:
            raise ValueError(f"there is no control {unknown[0]!r}: choose from {CONTROLS}")
        if landscape not in LANDSCAPES:
            raise ValueError(f"there is no landscape {landscape!r}: choose from {LANDSCAPES}")
        start: dict[str, Any] = {"landscape": landscape, "race": race}
        start |= {"acceleration": acceleration, "expansion": expansion}
        summary = f"Playground: a live colony, with controls for {', '.join(controls)}"
        super().__init__({"controls": list(controls), "start": start}, summary)
