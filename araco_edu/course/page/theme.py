"""A Sphinx extension that adjusts the theme's controls, and what its search looks through."""

import re
from html import escape
from html.entities import html5
from typing import Any

from docutils import nodes

from ..wheel import NAME


def _offer_the_package(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    """A chapter that is downloaded needs it."""
    for group in context.get("header_buttons", []):
        if group.get("label") == "download-buttons":
            source, *others = group["buttons"]
            wheel = {"url": context["pathto"](f"_sources/{NAME}", 1), "text": ".whl"}
            wheel |= {"tooltip": "Download the package", "label": "download-package-button"}
            group["buttons"] = [source, source | wheel, *others]


def _start_the_playground(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    if 'id="araco-playground"' in context.get("body", ""):
        app.add_js_file("page/playground.js")


def _name_controls_by_their_text(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    """Otherwise somebody who works the page by voice says what they see, and nothing happens."""
    if "body" in context:  # MyST-NB's folded code
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")
    # The theme's download menu, where a tooltip would become the name.
    for group in context.get("header_buttons", []):
        for button in group.get("buttons", []):
            if button.get("text") and button.get("tooltip"):
                button["text"], button["tooltip"] = f"{button['tooltip']} ({button['text']})", None


def _keep_the_title_as_text(app: Any, page: str, template: str, context: Any, _: Any) -> None:
    """The theme takes a course's title for markup."""
    context["theme_logo"] = {
        **(context.get("theme_logo") or {}),
        "text": escape(app.config.html_title),
    }


def _greek(latex: str) -> str:
    """The Greek letters in it, as a reader would type them: Δ, and Δ1."""
    found = re.findall(r"\\([A-Za-z]+)(?:_\{?(\d))?", latex)
    letters = [(html5.get(f"{name};", ""), digit) for name, digit in found]
    return "".join(f" {each} {each}{digit} " for each, digit in letters if "Α" <= each <= "ω")


def _prose(page: nodes.document) -> nodes.document:
    """A copy with only LaTeX's Greek letters, and without a chapter's code or outputs.

    ``frontend/page/search.ts`` leaves the same things out of each result's excerpt.
    """
    page = page.deepcopy()
    unwanted = [each for each in page.findall(nodes.container) if "cell" in each["classes"]]
    if unwanted:
        unwanted += page.findall(nodes.literal_block)
        unwanted += (each for each in page.findall(nodes.raw) if "araco-panel" in each.astext())
    for each in [*unwanted, *page.findall(nodes.math), *page.findall(nodes.math_block)]:
        each.parent.replace(each, nodes.Text(_greek(each.astext()) * (each not in unwanted)))
    return page


def _search_only_the_prose(app: Any) -> None:
    """Sphinx 7 has no event for this, and no way to mark a part of a page as not for searching."""
    if index := getattr(app.builder, "index_page", None):
        app.builder.index_page = lambda name, page, title: index(name, _prose(page), title)


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", _search_only_the_prose)
    app.connect("html-page-context", _start_the_playground)
    app.connect("html-page-context", _offer_the_package, priority=800)
    app.connect("html-page-context", _name_controls_by_their_text, priority=900)
    app.connect("html-page-context", _keep_the_title_as_text, priority=900)
    return {"parallel_read_safe": True}
