"""Rows for the scorecard's experiments: a cell before and after a change."""

from collections.abc import Sequence

from .report import number
from .scorecard import Score


def before_and_after_rows(
    published: Sequence[Score], changed: Sequence[Score]
) -> tuple[list[list[str]], list[str]]:
    usual = {(s.cell.table, s.cell.key): s for s in published}
    rows: list[list[str]] = []
    for each in changed:
        cell = each.cell
        base = usual.pop((cell.table, f"{cell.label} {cell.algorithm}"), None)
        if base:
            rows.append([base.cell.key, "the paper", number(base.paper, ".0f"), base.paper_rate])
            rows.append(["", "ours", f"{base.ours:.0f}", f"{base.success:.0f}"])
        rows.append(["", cell.variant, f"{each.ours:.0f}", f"{each.success:.0f}"])
    return rows, ["cell", "", "iterations", "success %"]
