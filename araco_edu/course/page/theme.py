"""A Sphinx extension that lets a control's spoken name be the words on show.

Otherwise somebody who works the page by voice says what they see, and nothing happens.
"""

from typing import Any


def _name_controls_by_their_text(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    if "body" in context:  # MyST-NB's folded code
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")
    # The theme's download menu, where a tooltip would become the name.
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") and button.get("tooltip"):
                button["text"], button["tooltip"] = f"{button['tooltip']} ({button['text']})", None


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _name_controls_by_their_text, priority=900)
    return {"parallel_read_safe": True}
