"""A question, as plain data. ``frontend/page/by_hand_check.ts`` declares the same fields."""

from dataclasses import dataclass, field

HOW_TO_ANSWER = "You may round to three significant figures."


@dataclass(frozen=True)
class QuestionStep:
    label: str
    rule: str  #: How it is done, without this question's numbers. It is the hint of last resort.
    worked: str  #: Its line of the worked solution.
    answer: float  #: For a choice, the index of the right option.
    #: The lowest and highest result that right working gives, if earlier answers were rounded.
    span: tuple[float, float]
    rounding: float = 0  #: How far rounding this answer may move it.
    mistakes: list[tuple[float, str]] = field(default_factory=list)  #: Each with its hint.
    options: list[str] = field(default_factory=list)  #: Only a choice has any.
    #: Its label would give a choice away. A form holds it back, and a paper leaves it out.
    held_back: bool = False


@dataclass(frozen=True)
class Question:
    title: str
    text: list[str]  #: Paragraphs of plain text.
    steps: list[QuestionStep]
