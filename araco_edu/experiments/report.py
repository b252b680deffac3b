"""Scores as text, for the terminal and the notebooks alike."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from tabulate import tabulate

from .scorecard import Score, tally
from .statistics import Estimate


def text_table(rows: Iterable[Sequence[Any]], headers: Sequence[str]) -> str:
    return tabulate(list(rows), headers=headers, disable_numparse=True)


def with_notes(table: str, notes: str) -> str:
    """A table's HTML, and each line of text under it. MathJax leaves their dollar signs alone."""
    lines = "".join(f"<p>{escape(line)}</p>" for line in notes.splitlines())
    return f'<div class="tex2jax_ignore mathjax_ignore">{table}{lines}</div>'


def number(value: float, spec: str = ",.0f") -> str:
    return "none" if math.isnan(value) else f"{value:{spec}}"


def _beside(ours: Estimate, paper: str, spec: str) -> str:
    """Our figure and the paper's, with our interval to go under it."""
    both = f"{number(ours.value, spec)} / {paper}"
    return both if math.isnan(ours.low) else f"{both} ({ours.low:{spec}} to {ours.high:{spec}})"


def _count_row(s: Score) -> list[str]:
    iterations = _beside(s.ours, number(s.paper, ".0f"), ".0f")
    return [
        s.cell.key,
        s.verdict,
        iterations,
        _beside(s.success, s.paper_rate, ".0f"),
        number(s.calls),
    ]


def _value_row(s: Score) -> list[str]:
    name = s.cell.function.removeprefix("cec2019_").replace("_", " ")
    spec = ".5g" if s.ours.value < 1e4 else ".2g"
    return [name, s.verdict, f"{s.ours:{spec}}", f"{s.paper:.5g}", number(s.calls)]


def score_rows(scores: Sequence[Score]) -> tuple[list[list[str]], list[str]]:
    """Ours, with its 95% interval, beside the paper's: the rows, and the headings."""
    if scores and "mean_best" in scores[0].cell.paper:
        rows, headers = map(_value_row, scores), ["our mean best f", "the paper's"]
    else:
        rows = map(_count_row, scores)
        headers = ["iterations\nours / paper", "success %\nours / paper"]
    return list(rows), ["cell", "verdict", *headers, "our calls"]


def summary(scores: Sequence[Score]) -> str:
    counts = ", ".join(f"{count} {verdict}" for verdict, count in tally(scores).items())
    return f"{len(scores)} cells: {counts}"
