"""What the lessons share."""

from collections.abc import Callable
from itertools import islice
from typing import Any

from ... import Step, iterate, problems
from ...problems.formula import Formula

BOWL = Formula("(x - 40)^2 + (y + 7)^2")
UNIT_BOX = [(0, 1), (0, 1)]
SPHERE = problems.get("sphere", n=10)


def first_steps(count: int, fun: Callable[..., Any], domain: Any, **options: Any) -> list[Step]:
    """The opening steps of a search on a problem or a formula. The seed is 0 unless given."""
    return list(islice(iterate(fun, domain, vectorized=True, **{"rng": 0, **options}), count))
