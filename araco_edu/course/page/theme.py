"""A Sphinx extension that adjusts the theme's controls."""

from typing import Any

from ..wheel import NAME


def _offer_the_package(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    """A chapter that is downloaded needs it."""
    for group in context.get("header_buttons", []):
        if group.get("label") == "download-buttons":
            source, *others = group["buttons"]
            wheel = {"url": context["pathto"](f"_sources/{NAME}", 1), "text": ".whl"}
            wheel |= {"tooltip": "Download the package", "label": "download-package-button"}
            group["buttons"] = [source, source | wheel, *others]


def _name_controls_by_their_text(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    """Otherwise somebody who works the page by voice says what they see, and nothing happens."""
    if "body" in context:  # MyST-NB's folded code
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")
    # The theme's download menu, where a tooltip would become the name.
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") and button.get("tooltip"):
                button["text"], button["tooltip"] = f"{button['tooltip']} ({button['text']})", None


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _offer_the_package, priority=800)
    app.connect("html-page-context", _name_controls_by_their_text, priority=900)
    return {"parallel_read_safe": True}
