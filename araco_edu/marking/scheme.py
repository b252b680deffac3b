"""What is marked, and for how many points."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..exercises.tasks import TASKS


class Scheme(NamedTuple):
    #: For each exercise, and for each chapter whose conclusion the instructor scores.
    points: Mapping[str, float]
    assignment: str = ""  # its name, if this is one
    title: str = ""
    own: Sequence[dict[str, Any]] = ()  # the course's sealed exercises
    chapters: Sequence[str] = ()
    modules: Mapping[str, str] = {}  # those that the course hands out

    @property
    def exercises(self) -> list[str]:
        return [name for name in self.points if name in TASKS]

    @property
    def questions(self) -> list[str]:
        return [name for name in self.points if name not in TASKS]

    @property
    def most(self) -> float:
        return sum(self.points.values())


def scheme_of(course: Mapping[str, Any], assignment: str = "") -> Scheme:
    """``course`` is as ``course.course_file.Course.for_marking`` gives it."""
    whole = {key: course[key] for key in ("own", "chapters", "modules")}
    if not assignment:
        return Scheme({name: 1 for name in TASKS if name in course["exercises"]}, **whole)
    if assignment not in (known := course["assignments"]):
        there = f"It has {', '.join(known)}." if known else "It has none. Is --course missing?"
        raise ValueError(f"the course has no assignment called {assignment!r}. {there}")
    return Scheme(known[assignment]["points"], assignment, known[assignment]["title"], **whole)


def number(value: float | None) -> str:
    """Points as they are written. None, for a score not yet given, is nothing."""
    return "" if value is None else f"{round(value, 2):g}"
