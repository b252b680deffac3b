"""Scores as plain text, for the terminal and the notebooks alike."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from tabulate import tabulate

from .scorecard import Score, tally


def text_table(rows: Iterable[Sequence[Any]], headers: Sequence[str]) -> str:
    return tabulate(list(rows), headers=headers, disable_numparse=True)


def number(value: float, spec: str = ",.0f") -> str:
    return "none" if math.isnan(value) else f"{value:{spec}}"


def _count_row(s: Score) -> list[str]:
    paper_success = "<100" if s.paper_success is None else f"{s.paper_success:.0f}"
    counts = [f"{s.ours:.0f}", number(s.paper, ".0f"), f"{s.success:.0f}", paper_success]
    return [s.cell.key, s.verdict, *counts, number(s.calls)]


def _value_row(s: Score) -> list[str]:
    name = s.cell.function.removeprefix("cec2019_")
    return [name, s.verdict, str(s.runs), f"{s.ours:.5g}", f"{s.paper:.5g}", number(s.calls)]


def score_table(scores: Sequence[Score]) -> str:
    """Ours, with its 95% interval, beside the paper's."""
    if "mean_best" in scores[0].cell.paper:
        headers = ["function", "verdict", "runs", "mean best value", "paper", "our calls"]
        return text_table(map(_value_row, scores), headers)
    headers = ["cell", "verdict", "iterations", "paper", "success %", "paper", "our calls"]
    return text_table(map(_count_row, scores), headers)


def summary(scores: Sequence[Score]) -> str:
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally(scores).items())
    return f"{len(scores)} cells: {counts}"
