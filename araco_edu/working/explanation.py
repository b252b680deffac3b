"""One iteration's working for every variable, as plain text and as mathematics."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from .formulas import WORKING
from .lines import Line, lines_of, rounded, values_for

_SIGNS = {
    "×": r"\times",
    "÷": r"\div",
    "−": "-",
    "≤": r"\le",
    "≥": r"\ge",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
}


def _latex(text: str) -> str:
    def word(found: re.Match[str]) -> str:
        stem = found[0].rstrip("₀₁₂ᵣₘ")
        below = unicodedata.normalize("NFKC", found[0][len(stem) :])
        return (rf"\text{{{stem}}}" if len(stem) > 1 else stem) + f"_{{{below}}}" * bool(below)

    text = re.sub(r"(?<![\d.])[^\W\d]+(?: [^\W\d]+)*", word, text)
    text = re.sub(
        r"([\d.]+)e(−?)0*(\d+)", r"(\1 × 10^{\2\3})", re.sub(r"\^\((.*)\)", r"^{\1}", text)
    )
    return "".join(f"{_SIGNS[each]} " if each in _SIGNS else each for each in text)


class Explanation:
    """It shows as mathematics in a notebook, and ``str`` gives plain text."""

    def __init__(self, run: Mapping[str, Any], nit: int) -> None:
        self._nit, self._facts, self._rules = nit, run["steps"][nit - 1]["facts"], run["rules"]
        count = len(self._facts["low"])
        self._values = [values_for(self._facts, run["settings"], i) for i in range(count)]

    def lines(self, step: Mapping[str, Any]) -> Iterator[tuple[str, Line]]:
        """Each with its variable's name, if it belongs to one. Those go variable by variable."""
        each = [list(lines_of(step, values, self._rules)) for values in self._values]
        own = [(f"x{i + 1}: ", *pair) for i, lines in enumerate(each) for pair in lines]
        own = [found for found in own if step["lines"][found[1]].get("each")]
        shared = [("", *pair) for pair in each[0] if not step["lines"][pair[0]].get("each")]
        first = min((place for _, place, _ in own), default=0)
        for name, _, line in sorted(
            shared + own, key=lambda found: first if found[0] else found[1]
        ):
            yield name, line

    def _written(self, heading: str, sum_of: Callable[[str], str], code: str) -> str:
        parts = [f"Iteration {self._nit}"]
        for number, step in enumerate(WORKING["steps"], 1):
            parts.append(f"\n{heading}Step {number}. {step['title']} (the paper's {step['paper']})")
            for name, line in self.lines(step):
                say = name + line.say + f" ({line.equation})" * bool(line.equation)
                if line.name:
                    say += ":\n  " + sum_of(" = ".join(dict.fromkeys(line[1:5])))
                elif line.formula:
                    test = f"{sum_of(line.formula)}, which is {sum_of(line.numbers)}"
                    say += f"\n  {test}: {line.result}. {line.then}"
                parts.append(f"- {say}".rstrip())
            for route, *numbers in self._facts.get("tables", {}).get("routes", []) * (number == 2):
                height, cost, amount = (
                    "not finite" if n is None else rounded(n, 5) for n in numbers
                )
                parts.append(f"- Route {route}: height {height}, cost {cost}, deposit {amount}.")
            for rule in (name for name in self._rules if name in step["rules"]):
                calls = [
                    f"{rule}({given}) returned {got}"
                    for given, got in self._facts["calls"].get(rule, ())
                ]
                text = "\n".join(
                    [self._rules[rule].rstrip(), "", *(calls or ["It was not called."])]
                )
                parts.append(f"- Your {rule}:\n" + code.format(text))
        return "\n".join(parts)

    def __repr__(self) -> str:
        return self._written("", str, "{}")

    def _repr_markdown_(self) -> str:
        return self._written("#### ", lambda text: f"${_latex(text)}$", "\n````python\n{}\n````\n")
