"""Fills in the HTML files that lie beside the code that uses them. Every value is escaped."""

from functools import cache
from typing import Any


@cache
def _environment() -> Any:
    import jinja2  # only here, since a page that writes no HTML should not download it

    return jinja2.Environment(
        loader=jinja2.PackageLoader("araco_edu", ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(path: str, /, **values: Any) -> str:
    """``path`` starts from the package's folder."""
    return str(_environment().get_template(path).render(values))
