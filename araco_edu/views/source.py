"""Shows the package's own source in a chapter, so that no chapter holds a pasted copy."""

import inspect
from typing import Any

from IPython.display import display


def show_source(*things: Any) -> None:
    """Display the source of these functions, classes or modules."""
    code = "\n\n".join(inspect.getsource(thing) for thing in things)
    names = ", ".join(thing.__name__ for thing in things)
    display(
        {"text/markdown": f"```python\n{code}```", "text/plain": f"Source of {names}"}, raw=True
    )
