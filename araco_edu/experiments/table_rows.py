"""Internal: rows that both the terminal and a notebook's tables show."""

from collections.abc import Mapping, Sequence

from .report import number
from .scorecard import Score
from .stop_rules import chosen_threshold, describe, halves, misfit


def before_and_after_rows(
    published: Sequence[Score], changed: Sequence[Score]
) -> tuple[list[list[str]], list[str]]:
    usual = {(s.cell.table, s.cell.key): s for s in published}
    rows: list[list[str]] = []
    for each in changed:
        cell = each.cell
        base = usual.pop((cell.table, f"{cell.label} {cell.algorithm}"), None)
        if base:
            rate = "<100" if base.paper_success is None else f"{base.paper_success:.0f}"
            rows.append([base.cell.key, "the paper", number(base.paper, ".0f"), rate])
            rows.append(["", "ours", f"{base.ours:.0f}", f"{base.success:.0f}"])
        rows.append(["", cell.variant, f"{each.ours:.0f}", f"{each.success:.0f}"])
    return rows, ["cell", "", "iterations", "success %"]


def misfit_rows(
    by_threshold: Mapping[float, Sequence[Score]],
) -> tuple[list[list[str]], list[str], str]:
    best = chosen_threshold(by_threshold)
    rows = [
        [
            describe(t) + "\nchosen" * (t == best),
            *(f"{misfit(half):.2f}" for half in halves(scores)),
        ]
        for t, scores in by_threshold.items()
    ]
    caption = "ARACO's misfit to the paper's Table 7. A perfect fit is 1."
    return rows, ["stop rule", "choosing half", "judging half"], caption
