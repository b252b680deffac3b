"""Cuts slides from the built chapters, so that no text is written twice.

A deck has its chapter's question, and then in order: each figure, player, picture, equation, table,
list and printed result, with the paragraph that leads into it; the paragraph after an equation or a
result; each paragraph with words in bold; each prediction, and then its answer; and the summary.
``frontend/slides/`` shows them.
"""

import copy
import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString

from ..views.players.bundle import read
from .course_file import in_use
from .files import has_slides

#: Sections that students do at their own desks.
_DESK_WORK = re.compile("^(Your|The textbook|In the whole search|How the course|Finale)|by hand")
_ROOM, _LINE = 13, 75  # lines on a slide, and characters in a line
_IN_FRAME = """
.araco { max-width: none; font-size: 18px; } .araco svg text { font-size: 14px; }
.araco-works > :is(.araco-title, .araco-sentence), .araco-working > .araco-note { display: none; }
.araco-working { height: 430px; overflow-y: auto; }
.araco .araco-working svg text { font-size: 11.5px; }
.araco-step > .araco-step-picture { flex: 0 0 320px; }
.araco-sums { font-size: 15px; } .araco-variables > :only-child { columns: 2; }
.araco-sums li { break-inside: avoid; } .araco-timeline { grid-template-columns: repeat(5, 1fr); }
"""
_PAGE = """<!doctype html>
<html lang="en" data-theme="light">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="../_static/icon.svg">
<link rel="stylesheet" href="slides.css">
{body}
</html>
"""
_DECK = """<main class="deck">{slides}</main>
<nav class="turner" aria-label="Slides">
<a href="../{page}.html">The chapter</a> <a href="index.html">All slides</a></nav>
<script src="slides.js"></script>
<script defer src="../_static/{mathjax}"></script>"""
_INDEX = """<main class="decks"><h1>Slides</h1><ul>{links}</ul>
<p>The arrow keys or a clicker turn the slides, and F fills the screen. The figures are live.</p>
<p><a href="../index.html">The book</a></p></main>"""


@dataclass
class _Slide:
    kind: str
    heading: str  # as HTML
    words: list[Tag]
    shown: Tag | None = None  # beside the words

    def html(self) -> str:
        level = 1 if self.kind == "question" else 2
        shown = f'<div class="stage"><div class="shown">{self.shown}</div></div>'
        return (
            f'<section class="slide" data-slide="{self.kind}"><h{level}>{self.heading}</h{level}>'
            f'<div class="words">{"".join(map(str, self.words))}</div>'
            f"{shown if self.shown else ''}</section>\n"
        )


def _is_rule(block: Tag) -> bool:
    """An equation, a table or a list, in the chapter's own text."""
    return block.css.match("div.math, .pst-scrollable-table-container, ol, ul")


def _visual(block: Tag) -> tuple[str, Tag] | None:
    """What a cell shows, and its kind. An experiment needs Python, and a playground more room."""
    output = block.select_one(".cell_output")
    if not output or output.select_one("[data-experiment], iframe[title*=playground i]"):
        return None
    if figure := output.select_one(".output:has(> [data-figure])"):
        return "figure", figure
    if frame := output.select_one("iframe"):
        # Keys that are pressed in a frame never reach its page.
        turns = f"<script>{read('slides/in_frame.js')}</script>"
        frame["srcdoc"] = f"{frame['srcdoc']}{turns}<style>{_IN_FRAME}</style>"
        return "player", frame
    if image := output.select_one("img"):
        return "picture", image
    return None


def _vote(block: Tag, heading: str) -> Iterator[_Slide]:
    question = block.select(":scope > :not(details)")
    if label := question[0].select_one("strong:-soup-contains('Predict first')"):
        words = label.extract().get_text().rstrip(".")
        heading = heading if heading.endswith("?") else words
    picture = None
    if text := question[0].find(string=re.compile(" above")):  # it comes along, and lies elsewhere
        text.replace_with(str(text).replace(" above", ""))
        picture = block.find_previous("img")
    yield _Slide("vote", heading, question, picture)
    *asked, choices = map(copy.copy, question)
    choices.select("li")[ord(str(block["data-answer"])) - ord("a")]["class"] = "right"
    yield _Slide("answer", "The answer", [*asked, choices, *block.select("details > p")[:1]])


def _printed(block: Tag) -> list[Tag]:
    """The text and the tables that a cell printed. A slide shows them without the code."""
    if not block.css.match(".cell") or block.select_one("[data-experiment]"):
        return []
    return block.select(".cell_output .stream pre, .cell_output .araco-table")


def _is_key(block: Tag) -> bool:
    """Does this paragraph define a term or give a reason? A chapter sets those in bold."""
    bold = block.select_one("strong") if block.name == "p" else None
    return bool(bold and not bold.get_text().startswith(("Investigate", "You will learn")))


def _lines(block: Tag) -> float:
    """Roughly how many lines of a slide this takes, with the gap after it."""
    if block.css.match(".math"):
        return 2.5
    if block.name == "pre":
        return len(block.get_text().splitlines()) + 0.5
    rows = block.select("tr, li") or [block]
    return sum(1 + len(row.get_text()) // _LINE for row in rows) + 0.5


def _add_words(slides: list[_Slide], heading: str, words: list[Tag], *, is_tied: bool) -> None:
    """Put words on the last slide, if they have room there or must stay with what it holds."""
    last = slides[-1] if slides and slides[-1].kind == "rule" else None
    if last and (is_tied or sum(map(_lines, last.words + words)) <= _ROOM):
        last.words += words
    else:
        slides.append(_Slide("rule", heading, words))


def _section_slides(section: Tag, heading: str) -> list[_Slide]:
    blocks = [block for block in section.find_all(recursive=False) if not _is_unseen(block)]
    slides: list[_Slide] = []
    for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        lead = [before] if before and before.name == "p" else []
        if block.has_attr("data-predict"):
            slides += _vote(block, heading)
        elif block.name == "ul" and heading == "Summary":
            slides.append(_Slide("summary", heading, [block]))
        elif visual := _visual(block) if block.css.match(".cell") else None:
            slides.append(_Slide(visual[0], heading, lead, visual[1]))
        elif shown := [block] if _is_rule(block) else _printed(block):
            _add_words(slides, heading, lead + shown, is_tied=not lead)
        elif block.name == "p" and not (after and _is_shown(after)):  # else it leads into that
            concludes = bool(before and _printed(before))
            explains = bool(before and before.css.match("div.math")) and not _is_key(block)
            if concludes or explains or _is_key(block):
                _add_words(slides, heading, [block], is_tied=concludes or explains)
    return slides


def _is_shown(block: Tag) -> bool:
    has_picture = block.css.match(".cell") and _visual(copy.copy(block))
    return bool(_is_rule(block) or _printed(block) or has_picture)


def _is_unseen(block: Tag) -> bool:
    """A fold, or code with no output. Neither parts a paragraph from what it leads into."""
    return block.css.match("details, .cell:not(:has(.cell_output))")


def _heading(section: Tag) -> str:
    return section.select("h1, h2, h3, h4")[0].decode_contents()


def _without_experiment(heading: str) -> str:
    """A slide cannot run the experiment, and so does not announce it."""
    return re.sub(r"^Experiment: (.)", lambda found: found[1].upper(), heading)


def slides_of(page: str) -> list[_Slide]:
    """``page`` is a chapter's HTML."""
    article = BeautifulSoup(page, "html.parser").select("article.bd-article")[0]
    for extra in article.select(".headerlink, .araco-notebook"):
        extra.decompose()
    for image in article.select("img[src]:not([src*=':'])"):  # the slides lie one folder down
        image["src"] = f"../{image['src']}"
    for link in article.select("a"):
        link.unwrap()
    for math in article.select("span.math"):  # a line must not start with the comma after one
        if isinstance(text := math.next_sibling, NavigableString) and re.match("[,.:?]", text):
            math.append(text[0])
            text.replace_with(text[1:])
    top, *sections = article.select("section")
    # The opening's first paragraph is the question. The others go beside the figure.
    opening = top.select(":scope > p:not(.cell ~ p)")
    slides = [_Slide("question", _heading(top), opening[:1]), *_section_slides(top, _heading(top))]
    for first in slides[1:2]:
        first.words = opening[1:] or first.words
    for section in sections:
        if not _DESK_WORK.search(heading := _heading(section)):
            slides += _section_slides(section, _without_experiment(heading))
    return slides


def write_slides(html: Path, mathjax: str) -> None:
    """Add ``slides/`` to the built book. ``mathjax`` is that script's name in ``_static/``."""
    files = {"slides.js": read("slides/deck.js"), "slides.css": read("slides/slides.css")}
    links = ""
    for page in filter(has_slides, in_use().chapters):
        slides = slides_of((html / f"{page}.html").read_text(encoding="utf-8"))
        title = escape(BeautifulSoup(f"<p>{slides[0].heading}</p>", "html.parser").get_text())
        deck = "".join(slide.html() for slide in slides)
        body = _DECK.format(slides=deck, page=page, mathjax=mathjax)
        files[f"{page}.html"] = _PAGE.format(title=f"{title}: slides", body=body)
        links += f'<li><a href="{page}.html">{title}</a></li>'
    files["index.html"] = _PAGE.format(title="Slides", body=_INDEX.format(links=links))
    (html / "slides").mkdir(exist_ok=True)
    for name, text in files.items():
        (html / "slides" / name).write_text(text, encoding="utf-8")
