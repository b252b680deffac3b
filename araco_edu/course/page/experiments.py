"""Turns an experiment's stored still into what ``frontend/page/experiment.js`` mounts."""

import re

from ...views.controls.plan import Plan, without_widgets
from .kernel.chapter import Chapter

#: As ``Plan.still`` writes it.
_STILL = re.compile(
    r'<div class="araco-still">.*?</ul>(?P<picture>.*?)(?P<readout><pre|<div class="araco-outcome")'
    r"(?P<numbers>.*?)<details><summary>.*?</p>(?P<after>.*)</details>",
    re.DOTALL,
)


def plan_of(chapter: Chapter, source: str) -> Plan:
    """Run the cell as the page's worker will. Nothing is drawn."""
    with without_widgets():
        plan = chapter.value_of(source)
    if not isinstance(plan, Plan):
        raise ValueError(f"an experiment's cell must end in a Plan's show():\n{source}")
    return plan


def experiment_html(plan: Plan, stored: str, page: str, attributes: str) -> str:
    """The words and controls are today's. The pictures are those that the chapter stored."""
    if not (still := _STILL.match(stored)):
        raise ValueError(
            f"this experiment stored no picture with numbers under it: {plan.question}"
        )
    picture = f"{still['picture']}{still['readout']} data-readout{still['numbers']}"
    return plan.panel(page, picture, still["after"], attributes)
