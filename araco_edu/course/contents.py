"""The book's title, contents and front page, from the course in use. This module is internal."""

import json
import re
from pathlib import Path
from urllib.parse import quote

from .._text import decoded
from .course_file import BOOK, Course

_REFERENCE = {
    "For students": "terms gallery departures benchmarks bibliography",
    "For instructors": "instructors marking hosting",
    "For developers": "api converged commands formats changelog speed contributing",
}
#: The pages in a working folder. The final project needs the last two.
FOR_STUDENTS = [*_REFERENCE["For students"].split(), "api", "converged"]
_FRONT = """# {title}

In this course, a colony of ants finds the lowest point of a landscape. This one has been told to
look in the wrong place. Press **Play**, or **drag the blue box**.

<div id="araco-playground">The live colony needs JavaScript.</div>

## The chapters

{chapters}

There is nothing to install. You type your answers into the page, and it checks them and keeps them.

<div id="araco-progress"></div>
"""


def as_markdown(text: str) -> str:
    """So that it shows as it was typed."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda sign: f"&#{ord(sign[0])};", text)


def front_page(course: Course) -> str:
    """The course's own ``index.md``, if it has one. It always ends with our credit to the paper."""
    if (own := course.folder / "index.md").is_file():
        text = decoded(own.read_bytes()).text
    else:
        links = (
            f"- [{_title(path)}]({quote(name)}.ipynb)" for name, path in course.chapters.items()
        )
        text = _FRONT.format(title=as_markdown(course.title), chapters="\n".join(links))
    ours = (BOOK / "index.md").read_text(encoding="utf-8")
    credit = ours[ours.index("## Credit") :]
    return text if credit in text else f"{text}\n{credit}"


def _title(chapter: Path) -> str:
    first = json.loads(chapter.read_bytes())["cells"][0]
    return "".join(first["source"]).partition("\n")[0].removeprefix("# ")


def _parts(course: Course) -> list[tuple[str, list[str]]]:
    parts: list[tuple[str, list[str]]] = []
    for name in course.chapters:
        if name in course.parts or not parts:
            parts.append((course.parts.get(name, "The course"), []))
        parts[-1][1].append(name)
    return parts


def contents_page(course: Course) -> str:
    """For a working folder, where the files lie in the order of their names."""
    lines = [f"# {as_markdown(course.title)}", "", "Take the chapters in this order."]
    for heading, names in _parts(course):
        lines += ["", f"## {as_markdown(heading)}", ""]
        lines += [
            f"- [{_title(course.chapters[n])}]({quote(n)}.ipynb), in `{n}.ipynb`" for n in names
        ]
    pages = {name: (BOOK / f"{name}.md").read_text(encoding="utf-8") for name in FOR_STUDENTS}
    lines += ["", "## To look things up", ""]
    lines += [f"- [{text.splitlines()[0][2:]}]({name}.md)" for name, text in pages.items()]
    return "\n".join(lines) + "\n"


def write_contents(course: Course, source: Path) -> None:
    """``source`` is a copy of ``book/``. JSON is YAML too."""
    parts = _parts(course)
    parts += [(caption, pages.split()) for caption, pages in _REFERENCE.items()]
    listed = [{"caption": c, "chapters": [{"file": name} for name in names]} for c, names in parts]
    toc = {"format": "jb-book", "root": "index", "parts": listed}
    (source / "_toc.yml").write_text(json.dumps(toc, ensure_ascii=False), encoding="utf-8")
    with (source / "_config.yml").open("a", encoding="utf-8") as file:
        file.write(f"title: {json.dumps(course.title, ensure_ascii=False)}\n")
    (source / "index.md").write_text(front_page(course), encoding="utf-8")
