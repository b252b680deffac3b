"""Lays out a function's formula. This module is internal."""


def stacked(*lines: str) -> str:
    """One formula on several lines, each short enough for a phone."""
    if len(lines) == 1:
        return lines[0]
    return r"\begin{gathered}" + r" \\ ".join(lines) + r"\end{gathered}"
