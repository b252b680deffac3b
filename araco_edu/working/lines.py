"""Puts a run's numbers into the formulas. ``frontend/working/lines.js`` does the same."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from .formulas import WORKING, exactly, names_in, with_numbers

DIGITS = 5


class Line(NamedTuple):
    """A sentence, and for a formula its three forms. A test's result is "yes" or "no"."""

    say: str
    name: str = ""
    formula: str = ""
    numbers: str = ""
    result: str = ""
    then: str = ""
    equation: str = ""


def rounded(value: float, digits: int) -> str:
    """A number that is written out in full keeps every digit before its point."""
    digits = min(max(digits, len(f"{abs(value):.0f}") * (abs(value) < 1e16)), 17)
    text = repr(float(f"{value:.{digits}g}") + 0.0).removesuffix(".0")
    return text.replace("e+", "e").replace("e-0", "e-").replace("-", "−")


def values_for(facts: Mapping[str, Any], settings: Mapping[str, Any], i: int) -> dict[str, Any]:
    """Variable i's numbers. One that is not finite is left out, with every line that needs it."""
    constants = {name: settings[field] for name, field in WORKING["settings"].items()}
    own = {name: value[i] if isinstance(value, list) else value for name, value in facts.items()}
    plain = {name: settings[name] for name in WORKING["plain"]}
    return {name: value for name, value in (plain | constants | own).items() if value is not None}


def lines_of(
    step: Mapping[str, Any], values: dict[str, Any], theirs: Collection[str]
) -> Iterator[tuple[int, Line]]:
    """Each with its place in the step. ``theirs`` are the rules that a reader has replaced."""

    def digits(name: str) -> int:
        """A place on an axis is given to a thousandth of the grid's spacing."""
        if name not in WORKING["places"] or not values[name] or not values.get("h"):
            return DIGITS
        return max(
            DIGITS,
            math.floor(math.log10(abs(values[name]))) - math.floor(math.log10(values["h"])) + 4,
        )

    def told(text: str) -> str:
        return re.sub(r"{(.+?)}", lambda found: rounded(values[found[1]], digits(found[1])), text)

    for place, line in enumerate(step["lines"]):
        name, formula = line.get("let"), line.get("is", "")
        is_met = all(
            bool(values.get(each.removeprefix("not "))) != each.startswith("not ")
            for each in line.get("if", ())
        )
        needs = {
            *names_in(formula),
            *re.findall(r"{(.+?)}", line["say"] + line.get("yes", "") + line.get("no", "")),
        }
        if not is_met or not needs <= values.keys() or set(line.get("of", ())) & set(theirs):
            continue
        if not name:
            yield place, Line(told(line["say"]))
            continue
        value = values.setdefault(name, exactly(formula, values))
        is_test = "yes" in line

        def result(value: Any, name: str = name, is_test: bool = is_test) -> str:
            return ("yes" if value else "no") if is_test else rounded(value, digits(name))

        # Show as many digits as it takes for a calculator to give the same result.
        for extra in range(13):
            shown = {
                each: rounded(values[each], digits(each) + extra) for each in names_in(formula)
            }
            typed = {each: float(text.replace("−", "-")) for each, text in shown.items()}
            if result(exactly(formula, typed)) == result(value):
                break
        then = told(line["yes" if value else "no"]) if is_test else ""
        forms = formula.replace("_", " "), with_numbers(formula, shown), result(value)
        yield (
            place,
            Line(
                told(line["say"]),
                "" if is_test else name.replace("_", " "),
                *forms,
                then,
                line.get("eq", ""),
            ),
        )
