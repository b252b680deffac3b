"""The first promise. ``public_names.txt`` has what release 0.4 lists, or its chapters import."""

import inspect
import pkgutil
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("public_names.txt").read_text(encoding="utf-8").splitlines()


def changes(then, now):
    """How a call that fitted the function ``then`` could fail, or differ, ``now``."""
    then, now = (list(inspect.signature(each).parameters.values()) for each in (then, now))
    today = {each.name: (place, each) for place, each in enumerate(now)}
    for place, old in enumerate(then):
        at, new = today.pop(old.name, (None, None))
        if new is None:
            yield f"has lost {old.name}"
        elif old.kind is old.POSITIONAL_OR_KEYWORD and (at, new.kind) != (place, old.kind):
            yield f"has moved {old.name}"
        elif old.default not in (old.empty, ..., new.default):
            yield f"has changed the default of {old.name}"
    for _, new in today.values():
        if new.default is new.empty and "VAR" not in new.kind.name and new.name[0] != "_":
            yield f"now requires {new.name}"


@pytest.mark.parametrize(
    "now, says",
    [
        (lambda a, b=1, c=2, *, d=3: None, []),
        (lambda a: None, ["has lost b"]),
        (lambda a, *, b=1: None, ["has moved b"]),
        (lambda a, b=2: None, ["has changed the default of b"]),
        (lambda a, b=1, *, c: None, ["now requires c"]),
    ],
)
def test_a_changed_signature_is_noticed(now, says):
    assert list(changes(lambda a, b=1: None, now)) == says


def test_every_public_name_imports_and_takes_its_arguments():
    found = []
    for line in LINES:
        name, _, parameters = line.partition("(")
        thing = pkgutil.resolve_name(name)
        if parameters:
            then = eval(f"lambda {parameters[:-1]}: None")
            found += [f"{name} {change}" for change in changes(then, thing)]
    assert len(LINES) > 300 and found == []
