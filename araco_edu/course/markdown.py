"""A lecturer's Markdown, read as Jupyter reads it. Sphinx reads another dialect."""

import html
import re
from collections.abc import Callable
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from markdown_it import MarkdownIt

from .contents import as_markdown

#: Jupyter sets the mathematics aside before it reads any Markdown, wherever that is not code.
_CODE_OR_MATHS = re.compile(
    r"(?P<code>^ *(?P<fence>```+|~~~+).*?^ *(?P=fence)|(?P<ticks>`+)[^\n]+?(?P=ticks)|\\\$)"
    r"|\$\$(?P<shown>.+?)\$\$|\\\\\[(?P<bracketed>.+?)\\\\\]"
    r"|(?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}.+?\\end\{(?P=name)\})"
    r"|\$(?P<inline>(?:\\.|(?!\n *\n)[^$\\])+)\$|\\\\\((?P<braced>.+?)\\\\\)",
    re.DOTALL | re.MULTILINE,
)
_ADDRESS = re.compile(r"""(<(\w+)\b[^>]*?\b(?:src|href) *= *)(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_READER = MarkdownIt("gfm-like")


def raw(markup: str) -> str:
    return f"``````{{raw}} html\n{markup}\n``````"


def _blocks(source: str) -> list[tuple[str, str, str]]:
    """Each block's kind, its own text if it is a heading or code, and its HTML."""
    formulas: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if found["code"]:
            return found[0]
        inline = found["inline"] or found["braced"]
        shown = found["shown"] or found["bracketed"] or found["environment"]
        tex = html.escape(f"\\({inline}\\)" if inline else f"\\[{shown}\\]")
        formulas.append(f'<span class="math notranslate nohighlight">{tex}</span>')
        return f"\ue000{len(formulas) - 1}\ue001"

    def restored(markup: str) -> str:
        markup = re.sub("\ue000(\\d+)\ue001", lambda found: formulas[int(found[1])], markup)
        return re.sub(
            r'^<p><span( class="math[^>]*>\\\[[^<]*)</span></p>$', r"<div\1</div>", markup
        )

    tokens = _READER.parse(_CODE_OR_MATHS.sub(set_aside, source))
    starts = [i for i, each in enumerate(tokens) if each.level == 0 and each.nesting >= 0]
    blocks = []
    for start, end in zip(starts, [*starts[1:], len(tokens)], strict=False):
        markup = restored(_READER.renderer.render(tokens[start:end], _READER.options, {}))
        first = tokens[start]
        if first.type == "fence" and first.info.strip() in ("python", "py"):
            blocks.append(("python", first.content, markup))
        else:
            blocks.append((first.tag if first.type == "heading_open" else "", "", markup))
    return blocks


def _local(address: str) -> str:
    parts = urlsplit(html.unescape(address))
    return "" if parts.scheme or parts.netloc else unquote(parts.path).removeprefix("./")


def addresses_in(source: str, pictures: bool) -> list[str]:
    """The files that it shows as ``pictures``, or else those that it links to."""
    found = _ADDRESS.findall("".join(markup for *_, markup in _blocks(source)))
    paths = (_local("".join(each[2:])) for each in found if (each[1].lower() == "img") == pictures)
    return list(filter(None, paths))


def for_sphinx(pages: set[str]) -> Callable[[str], str]:
    """A reader for one page's cells, in order. ``pages`` are the book's, without their endings."""
    levels: list[str] = []  # of the headings that are open. Sphinx lets none be skipped

    def pointed(found: re.Match[str]) -> str:
        address = "".join(found.groups("")[2:])
        stem, _, ending = _local(address).rpartition(".")
        if stem in pages and ending in ("ipynb", "md", "py"):
            address = address.replace(f".{ending}", ".html", 1)
        return f'{found[1]}"{address}"'

    def read(source: str) -> str:
        parts = []
        for kind, text, markup in _blocks(source):
            if kind == "python":
                parts.append(f"``````python\n{text}``````")
            elif kind:
                levels[1:] = [level for level in levels[1:] if level < kind]
                levels.append(kind)
                words = html.unescape(re.sub("<[^>]*>", "", markup)).strip()
                title = "".join(
                    f"${piece}$" if i % 2 else as_markdown(piece)
                    for i, piece in enumerate(re.split(r"\\[()]", words))
                )
                anchors = re.findall(r"""<a [^>]*?(?:id|name)=["']([^"']+)""", markup)
                anchors.append(html.escape(words.replace(" ", "-")))  # as Jupyter names it
                marks = "".join(f'<span id="{each}"></span>' for each in anchors)
                parts += [f"{'#' * len(levels)} {title or '&nbsp;'}", raw(marks)]
            else:
                parts.append(raw(_ADDRESS.sub(pointed, markup)))
        return "\n\n".join(parts)

    return read


def with_attachments(cell: Any) -> str:
    """Its source, with each pasted picture in place of its name."""
    source: str = cell.source
    for name, forms in cell.pop("attachments", {}).items():
        kind, data = next(iter(forms.items()))
        for spelling in name, quote(name):
            source = source.replace(
                f"attachment:{spelling}", f"data:{kind};base64,{''.join(data.split())}"
            )
    return source
