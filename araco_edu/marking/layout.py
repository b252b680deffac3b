"""Decides how a download is laid out, and so which hand-ins make up each student's row.

In doubt it splits. An instructor notices a row too many, and can mend it with a pattern. They
would never notice one student's answers counting for another.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..exercises.tasks import TASKS
from .names import has_our_name, is_alike, names_a_part, person_in, without_ending, words
from .platforms import Label, labelled_in
from .unpack import Item, readable

USUAL_COPIES = 3  # of one file, that one student may hand in
#: What lies beside the students' folders in nbgrader and in Teams.
_BESIDE = {
    "submitted": {"source", "release", "autograded", "feedback"},
    "Submitted files": {"Working files"},
}
_NO_HAND_IN = re.compile(r"index\.html$|readme|.*\.(csv|xlsx?|ods|db|toml|ya?ml)$", re.IGNORECASE)


class Row(NamedTuple):
    name: str
    items: list[Item]
    note: str = ""
    labels: tuple[Label, ...] = ()


class Layout(NamedTuple):
    words: str  # a sentence that says which was taken
    rows: list[Row]


def signature(item: Item) -> str:
    return readable(item.document.signed)[:100] if item.document else ""


def _kinds(item: Item) -> set[str]:
    """What it is a hand-in of: a chapter, the book's answers, or else each exercise in it."""
    kinds = set()
    for file in item.files():
        if file.chapter or not file.document.is_notebook:
            kinds.add(file.chapter)
        else:
            kinds |= {name for name in TASKS if f"def {name}(" in "".join(file.document.cells)}
    return kinds


def copies(items: Iterable[Item]) -> int:
    """The most that are hand-ins of one thing."""
    return max(Counter(kind for item in items for kind in _kinds(item)).values(), default=0)


def _work(folder: Item) -> list[Item]:
    return [item for item in folder.inside or () if item.is_work]


def _person(item: Item) -> str:
    """Whose it says it is. The name in a file counts before the name on it."""
    if item.inside is None:
        return signature(item) or person_in(item.name)
    if named := person_in(item.name):
        return named if item.is_zip else item.name
    signed = {signature(each) for each in item.walk()} - {""}
    return signed.pop() if len(signed) == 1 else ""


def _strangers(folder: Item, files: list[Item]) -> set[tuple[str, ...]]:
    """The people that these files name. One called ``tries.py`` names nobody by itself."""
    is_repeated = copies(files) > 1
    named = (each for each in files if signature(each) or has_our_name(each.name) or is_repeated)
    people = filter(None, map(_person, named))
    return {tuple(words(each)) for each in people if not is_alike(each, folder.name)}


def _is_shared(folder: Item) -> bool:
    """Is there any sign that it holds the work of several students?"""
    files = [item for item in _work(folder) if item.inside is None]
    folders = [item for item in _work(folder) if item.inside and _kinds(item)]
    unexplained = sum(not names_a_part(item.name) for item in folders)
    if unexplained + len(_strangers(folder, files)) > 1 or copies(files) > USUAL_COPIES:
        return True
    return not files and copies(folders) > 1 or any(map(_is_shared, folders))


def _is_one_students(folder: Item) -> bool:
    """With no other folder beside it, it may be the class's. So every sign must agree."""
    work = _work(folder)
    people = (signature(each) or person_in(each.name) for each in work if _kinds(each))
    is_plain = all(each.inside is None for each in work) and copies(work) < 2
    return bool(folder.name) and is_plain and all(is_alike(p, folder.name) for p in people if p)


def _wrappers(top: Item) -> Iterator[Item]:
    """The top, the only folder in that, and so on."""
    yield top
    if len(work := _work(top)) == 1 and work[0].inside:
        yield from _wrappers(work[0])


def _named(item: Item, root: Item, note: str = "") -> Row:
    if person := _person(item):
        return Row(person, [item], note)
    name = without_ending(item.path.removeprefix(root.path).lstrip("/") or item.name)
    if not note and (item.inside is None or item.is_zip):
        note = "No name was found, so the row is named after the hand-in."
    return Row(name, [item], note)


def _side_by_side(items: list[Item], root: Item, note: str = "") -> Iterator[Row]:
    """Hand-ins in one folder go together only if they bear one name, and none repeats another."""
    groups: dict[object, list[Item]] = {}
    for item in items:
        if item.is_work or not (item.is_junk or _NO_HAND_IN.match(item.name)):
            on_it, person = person_in(item.name), _person(item)
            is_clear = words(person) and (not on_it or is_alike(on_it, person))
            groups.setdefault(tuple(words(person)) if is_clear else item, []).append(item)
    for group in groups.values():
        if copies(group) < 2 and sum(item.inside is not None for item in group) < 2:
            yield _named(group[0], root, note)._replace(items=group)
        else:
            doubt = "Another hand-in has this name. If it is one student's, give them a folder."
            yield from (_named(item, root, doubt) for item in group)


def _by_folders(folders: list[Item], root: Item, pattern: str) -> Layout:
    """The students are in these folders, or at one depth below them."""
    inner = [item for folder in folders for item in _work(folder) if item.inside is not None]
    shared = set(filter(_is_shared, inner))
    in_shared = sum(len(item.files()) for item in shared)
    deeper = set()
    if 2 * in_shared > sum(len(folder.files()) for folder in folders):
        deeper = shared | {i for i in inner if i.files() and all(e.inside for e in _work(i))}
    rows: list[Row] = []
    for folder in folders:
        rows += _side_by_side([i for i in folder.inside or () if i not in shared | deeper], root)
    if deeper:
        below = _by_folders([item for item in inner if item in deeper], root, f"{pattern}/*")
        return Layout(below.words, rows + below.rows)
    for folder in (item for item in inner if item in shared):
        note = f"{folder.name} was split, since it may hold several students' work. If it is one "
        note += f'student\'s, give the pattern "{pattern}".'
        rows += [row._replace(note=note) for row in _by_folders([folder], root, "").rows]
    if 2 * sum(row.items[0].inside is None for row in rows) > len(rows):
        return Layout("Loose files, each under the name in it or on it.", rows)
    return Layout(f'A folder or a zip for each student, as in the pattern "{pattern}".', rows)


def _by_platform(top: Item, root: Item) -> Layout | None:
    """It takes its hand-ins out of the tree, and leaves the rest."""
    groups: dict[object, list] = {}
    for each in labelled_in(top):
        groups.setdefault(each.owner, []).append(each)
        each.folder.remove(each.item)
        each.item.own_name = each.label.rest
    rows = []
    for group in groups.values():
        labels, items, _ = zip(*group, strict=True)
        note = f"{labels[0].platform} marked it late." * any(each.is_late for each in labels)
        rows.append(Row(labels[0].name, list(items), note, labels))
    if rows:
        return Layout(f"{rows[0].labels[0].platform}'s names for the students.", rows)

    here = {item.name: item for item in _work(root)}
    home = next((here[name] for name in _BESIDE if name in here), root)
    for item in here.values():
        if item.name in _BESIDE.get(home.name, ()) and home is not root:
            item.leave_out(f"Only what is in {home.name} was handed in.")
    everything = [item for item in home.walk() if item.inside is None and not item.is_junk]
    students = [item for item in _work(home) if item.inside is not None]
    below = [each.path.removeprefix(f"{home.path}/".lstrip("/")) for each in everything]
    if below and all(re.match(r"[^/]+/[^/]+/Versi\w+ \d+/", path) for path in below):
        system = "Teams"
    elif home.name == "submitted" and any(each.name == "timestamp.txt" for each in everything):
        system = "nbgrader"
    else:
        return None
    for item in students:
        home.remove(item)
    rows = [Row(item.name, [item]) for item in students]
    return Layout(f"{system}: a folder for each student.", rows)


def _by_pattern(top: Item, pattern: str) -> Layout:
    parts = [readable(part) for part in re.split(r"[/\\]", pattern) if part not in ("", ".")]
    for root in _wrappers(top):
        found = [root]
        for part in parts:
            inside = (item for folder in found for item in folder.inside or ())
            found = [i for i in inside if i.name == part or fnmatchcase(i.name, part)]
        if found := [i for i in found if i.is_work or not (i.is_junk or _NO_HAND_IN.match(i.name))]:
            break
    else:
        example = next((item.path for item in top.walk() if item.document), top.name)
        example = example.removeprefix(top.path).lstrip("/")
        raise ValueError(f'The pattern "{pattern}" matches nothing. One path there is {example}.')
    doubt = "It may hold several students' work."
    rows = [_named(item, top, doubt * _is_shared(item)) for item in found]
    return Layout(f'One student for each match of the pattern "{pattern}".', rows)


def decide(top: Item, pattern: str = "") -> Layout:
    """``pattern`` is the instructor's, and overrules all else."""
    if not top.name and top.inside and top.inside[0].inside is not None:
        top = top.inside[0]  # one zip was given, and its own name says nothing of who is in it
    if pattern.strip():
        return _by_pattern(top, pattern.strip())
    wrappers = list(_wrappers(top))
    root = wrappers[-1]
    if known := _by_platform(top, root):
        note = "It does not follow that layout, so check whose it is."
        others = _by_folders([root], root, "*").rows if root in top.walk() else []
        extra = [row for row in others if any(i.files() or i.is_damaged for i in row.items)]
        return Layout(known.words, known.rows + [r._replace(note=r.note or note) for r in extra])
    wrappers = list(_wrappers(top))  # with what lay beside the students' folders left out
    root = wrappers[-1]
    if _is_one_students(root):
        named = next((each for each in reversed(wrappers) if person_in(each.name)), root)
        return Layout("One student's folder.", [_named(named, top)._replace(items=[root])])
    return _by_folders([root], root, "/".join([*(each.name for each in wrappers[1:]), "*"]))
