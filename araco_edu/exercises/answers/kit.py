"""The kit: a student's own functions, gathered from the chapters into one whole search."""

import inspect
import linecache
import random
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ..checking.checker import NOT_STARTED, Function
from ..tasks import PARTS
from ..tasks.my_araco import check_my_araco, takes_rng
from . import colony, one_file, saved
from .cells import Answer, Cells
from .loader import Box, Parts, Point, load

_WHY = re.compile(r"(?:(?<=not right yet)|(?<=for now))\. ")  # what comes before a note's reason


def _far_bowl(x: Sequence[float]) -> float:
    """The example that a saved colony runs."""
    return (x[0] - 40) ** 2 + (x[1] + 7) ** 2


@dataclass(frozen=True)
class Kit(Parts):
    """The textbook's functions, yours where yours are right: ``kit.next_box`` and so on."""

    notes: dict[str, str]  #: For each part, whose it is, and why.
    theirs: dict[str, Function] = field(default_factory=dict)  #: Yours, right or wrong.
    _sources: Callable[[], dict[str, Answer]] = dict
    _remarks: Sequence[str] = ()

    def __repr__(self) -> str:
        notes = {name: _WHY.split(note, 1) for name, note in self.notes.items()}
        lines = [f"{name:12} {whose}" for name, (whose, *_) in notes.items()]
        lines += [f"\n{name}: {why[0]}" for name, (_, *why) in notes.items() if why]
        return "\n".join([*lines, *(f"\n{remark}" for remark in self._remarks)])

    def colony(self, f: Callable[[Point], float], box: Box, rng: Any) -> Iterator[colony.Iteration]:
        """The textbook's search with all your functions in it, even those that are wrong.

        It yields a record for each iteration. If it cannot go on, it raises an error that says why.
        """
        return colony.colony(self.theirs, f, list(box), rng)

    def source(self) -> str:
        """Your colony as one Python program, which runs without this package."""
        answers = self._sources()
        working = {name: answers[name] for name in self.theirs if name in answers}
        if wrong := [name for name in working if not PARTS[name].passes(self.theirs[name])]:
            try:
                list(islice(self.colony(_far_bowl, [(0, 1), (0, 1)], random.Random(0)), 60))
            except colony.ColonyStopped:
                working = {name: working[name] for name in working if name not in wrong}
        loop = load(answers["my_araco"], answers).value if "my_araco" in answers else None
        if loop and check_my_araco(loop):
            working["my_araco"] = answers["my_araco"]
        left_out = {name: answers[name].text() for name in answers if name not in working}
        return one_file.one_file(working, left_out, rng=bool(loop and takes_rng(loop)))

    def save(self, path: str | PathLike[str] = "my_colony.py") -> Path:
        """Write ``source()`` to a new file."""
        text = self.source()
        try:
            with open(path, "x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            raise FileExistsError(f"{path} is already there. Choose another name.") from None
        return Path(path)


def _is_new(function: Any, ours: Function) -> bool:
    return callable(function) and function is not ours


def assemble(
    answers: Mapping[str, Answer], live: Mapping[str, Any], folder: saved.Folder | None = None
) -> Kit:
    """A kit from the functions in ``live``, and from ``answers`` where it has none."""
    right, theirs, notes, in_memory = {}, {}, {}, []
    for name, task in PARTS.items():
        ours, checker = task.ours, task.check
        right[name], notes[name] = ours, "ours, until you write yours"
        function = live.get(name, ours)
        feedback = checker(function) if _is_new(function, ours) else NOT_STARTED
        origin = ""
        if feedback is not NOT_STARTED:
            in_memory.append(name)
        elif name in answers:
            loaded = load(answers[name], answers)
            origin = answers[name].origin and f", from {answers[name].origin}"
            if loaded.error:
                notes[name] = f"ours, for now. Your answer{origin and origin + ','} "
                notes[name] += loaded.trouble()
                continue
            function = loaded.value
            feedback = checker(function)
        else:
            continue
        theirs[name] = function
        if feedback:
            right[name], notes[name] = function, f"yours{origin}"
        else:
            where = origin and f"From {answers[name].origin}:\n"
            notes[name] = f"yours, but not right yet. {where}{feedback.message}"

    def sources() -> dict[str, Answer]:
        typed = {name: _typed(name, live) for name in (*in_memory, "my_araco") if name in live}
        kept = {name: answer for name, answer in answers.items() if name not in in_memory}
        return kept | {name: answer for name, answer in typed.items() if answer}

    remarks = list(folder.remarks) if folder else []
    if any(theirs[name] is not right[name] for name in theirs):
        remarks += ["Your colony uses all of yours. The rest of the kit uses those that are right."]
    if folder and (missing := [name for name in PARTS if name not in {*theirs, *answers}]):
        remarks.append(folder.advice(missing))
    return Kit(SimpleNamespace(**right), notes, theirs, sources, remarks)


def _typed(name: str, namespace: Mapping[str, Any]) -> Answer | None:
    """The source of a function that is in memory: from IPython's history, or from its file."""
    cells = namespace.get("In")
    if not isinstance(cells, list):
        code = getattr(inspect.unwrap(namespace[name]), "__code__", None)
        cells = ["".join(linecache.getlines(code.co_filename))] if code else []
    return Cells(cells).answer(name, latest=True)


def gather(
    namespace: Mapping[str, Any] | None = None, folder: str | PathLike[str] | None = None
) -> Kit:
    """Collect your functions. The textbook's fill in for any that are missing.

    It looks in ``namespace``, which is usually ``globals()``, and then in ``folder``, which is
    usually the current one. There it reads your saved chapters, under any name, and answers that
    you downloaded from the book. It runs only your answers and what they need.
    """
    place = Path.cwd() if folder is None else Path(folder).expanduser()
    if not place.is_dir():
        raise NotADirectoryError(f"there is no folder {place} to gather your answers from")
    found = saved.Folder(place)
    loop = {answer.name: answer for answer in found.versions("my_araco")[:1]}
    return assemble(found.parts() | loop, {} if namespace is None else namespace, found)
