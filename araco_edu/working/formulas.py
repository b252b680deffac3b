"""Arithmetic as a student writes it, such as ``(high − low) ÷ k``.

One such formula gives the working its line, and a by-hand question its hint, its solution, and
what a rounded earlier answer does to it. Formulas are always ours, and never a reader's.
"""

import json
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import Any

WORKING = json.loads(Path(__file__).with_name("steps.json").read_text(encoding="utf-8"))
_NAME = re.compile(r"(?!min\(|max\(|log₁₀)(?<![\w])[^\W\d²][^\W²]*")
_SIGNS = {"−": "-", "×": "*", "÷": "/", "²": "**2", "^": "**", "≤": "<=", "≥": ">="}
_AS_PYTHON = str.maketrans(_SIGNS | {"⌊": "math.floor(", "⌋": ")"})


def rule(name: str, when: str = "", /, **renamed: Any) -> str:
    """The working's formula for this, perhaps with other names or with numbers for some."""
    lines = (line for step in WORKING["steps"] for line in step["lines"] if line.get("let") == name)
    formula = next(line["is"] for line in lines if when in [*line.get("if", ()), ""])
    plain = {unicodedata.normalize("NFKC", old): str(new) for old, new in renamed.items()}
    return _NAME.sub(lambda old: plain.get(unicodedata.normalize("NFKC", old[0]), old[0]), formula)


def tidy(value: float) -> float:
    """Without the dust of binary arithmetic, which can differ from one Python to the next."""
    return round(float(value), 10) + 0.0


def is_short(value: float) -> bool:
    return tidy(value) == round(value, 6)


def written(value: float) -> str:
    """In full if it is short, and otherwise to five significant figures."""
    text = f"{tidy(value):.6f}".rstrip("0").rstrip(".") if is_short(value) else f"{value:.5g}"
    return text.replace("-", "−")


def listed(values: Iterable[float]) -> str:
    return ", ".join(map(written, values))


def names_in(formula: str) -> list[str]:
    return list(dict.fromkeys(_NAME.findall(formula)))


def with_numbers(formula: str, texts: Mapping[str, str]) -> str:
    def number(name: re.Match[str]) -> str:
        text, follows_a_sign = texts[name[0]], formula[: name.start()].endswith(" ")
        return f"({text})" if follows_a_sign and text.startswith("−") else text

    return _NAME.sub(number, formula)


@lru_cache(maxsize=1000)
def _compiled(formula: str) -> CodeType:
    python = _NAME.sub(lambda name: f"values[{name[0]!r}]", formula).translate(_AS_PYTHON)
    python = re.sub(r"\|(.+)\|", r"abs(\1)", python.replace("log₁₀", "math.log10"))
    return compile(python, formula, "eval")


def exactly(formula: str, values: Mapping[str, float]) -> Any:
    return eval(_compiled(formula), {"values": values, "math": math})


def value_of(formula: str, values: Mapping[str, float]) -> float:
    return tidy(exactly(formula, values))
