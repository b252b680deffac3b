"""The players for code that the reader wrote."""

import html
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ...algorithm.ranges import check_whole
from ...exercises.answers.kit import gather
from ...records import add_scenes, ground_of, pack, steps_of
from ..words import how_many
from ..yours.finale import Finale
from ..yours.shows import SHOWS
from ..yours.twins import record_twins
from .bundle import read
from .webview import Recording, WebView


def watch(records: Iterable[Any], f: Callable[..., Any], iterations: int = 60) -> WebView:
    """Play a search that you wrote, even a wrong one. If it raises, the player shows the error.

    :param records: the running search, such as ``textbook.search(f, box, rng)``. Each record
        needs ``box``, ``best_x`` and ``best_f``, as attributes or as keys. The player also shows
        ``tau`` or ``trail``, ``next_box``, ``tried``, ``calls`` and ``expanded``, if it has them.
    :param f: the function that is searched. It is given a list. Drawing the landscape calls it
        about 600 more times an iteration. The first two variables are drawn.
    :param iterations: how many to record.
    """
    check_whole("iterations", iterations, 1)
    if not callable(f):
        raise TypeError(f"f must be the function that the colony searches, not {f!r}")
    if not isinstance(records, Iterable):
        raise TypeError(
            f"records must be a running search, as from search(f, box, rng): {records!r}"
        )
    steps, error = steps_of(records, iterations)
    error = error if steps or error else "Your colony made no iterations."
    axes = [0, 1][: len(steps[0]["domain"])] if steps else []
    run = {"title": "Your colony", "steps": steps, "axes": axes, "error": error}
    summary = f"Player: your colony. {how_many(len(steps), 'iteration')}"
    if steps and steps[-1]["bestF"] is not None:
        summary += f", best f = {steps[-1]['bestF']:.3g}"
    return Recording(add_scenes(run, ground_of(f), 24), "\n".join(filter(None, [summary, error])))


def beside_ours(function: Callable[..., Any], name: str | None = None) -> WebView:
    """Play a search with your answer to an exercise in it, right or wrong, beside the same
    search with ours. The landscape is one where that function matters. It judges the function as
    an answer, so to try a different rule on purpose, use :func:`~araco_edu.variant`.

    :param function: your answer to one of the exercises of chapters 1 to 8.
    :param name: the exercise, if your function is called something else.
    """
    if not callable(function):
        raise TypeError(f"pass the function itself, as in beside_ours(update): {function!r:.60}")
    name = name or getattr(function, "__name__", "that")
    if name not in SHOWS:
        raise ValueError(
            f"{name} is not one of {', '.join(SHOWS)}. "
            "Say which it stands for, as in beside_ours(mine, 'update')."
        )
    run = record_twins(str(name), function)
    title, ours = f"Player: your {name} beside ours", run["rivals"][0]["steps"]
    if ours:  # nbval holds the textbook to this
        title += f", whose best f is {ours[-1]['bestF']:.2g} after {len(ours)} iterations"
    return Recording(run, "\n".join(filter(None, [title, run["verdict"], run["error"]])))


def finale(namespace: Mapping[str, Any]) -> Any:
    """Play your whole colony, on a landscape and from a box that you choose, and download it.

    :param namespace: usually ``globals()``. Your functions are gathered from there and from the
        saved chapters. Your ``my_araco`` drives them, once it and they all pass their checks.
    """
    from .asking import Asking  # a page imports this module, and has no widgets

    kit = gather(namespace)
    colony = Finale(kit, namespace.get("my_araco"))

    def reply(asked: dict[str, Any], _: Any) -> str:
        if "download" in asked:
            return kit.source()
        return pack(colony.record(asked["landscape"], asked["box"]))

    summary = f"Player: your whole colony.\n{colony.credits}"
    note = f"<p>{html.escape(summary)} Run this cell in a notebook to play it.</p>"
    still = {"text/plain": summary, "text/html": note}
    return Asking("finale", read("style.css"), still, reply, credits=colony.credits)
