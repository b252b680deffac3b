"""Shares the files out among the students.

Where it is unclear, two hand-ins stay two rows. An instructor notices a row too many, and would
never notice one student's answers counting for another.
"""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..answers.work import File
from ..tasks import TASKS
from .names import Label, is_alike, is_same, label_of, person_in, without_ending, words
from .unpack import Item, readable

_USUAL_COPIES = 3  # of one file, that one student may hand in


@dataclass(eq=False)
class Student:
    name: str
    tag: str = ""  # what tells them from another of that name
    items: list[Item] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # for the instructor

    def everything(self) -> Iterator[Item]:
        return (each for item in self.items for each in item.walk())

    @property
    def files(self) -> list[File]:
        return [file for item in self.items for file in _files(item)]

    @property
    def signatures(self) -> list[str]:
        return list(dict.fromkeys(filter(None, map(_signature, self.everything()))))


def students_in(top: Item) -> tuple[list[Student], list[Item]]:
    """The students in the order of their names, and the files that are nobody's."""
    roll = _Roll()
    if _is_a_class(top, is_alone=True, is_top=True):
        roll.share(top, is_alone=True)
    elif _work(top):
        roll.add_folder(top, is_top=True)
    else:
        roll.strays += top.inside or []
    students = roll.finish()
    return sorted(students, key=lambda each: (words(each.name), each.name)), roll.strays


def _files(item: Item) -> list[File]:
    return [File(each.path, each.document, each.modified) for each in item.walk() if each.document]


def _signature(item: Item) -> str:
    return readable(item.document.signed)[:100] if item.document else ""


def _work(folder: Item) -> list[Item]:
    return [item for item in folder.inside or () if item.is_work or label_of(item.name)]


def _chain(folder: Item) -> list[Item]:
    """The folder, the only folder in that, and so on."""
    work = _work(folder)
    goes_on = len(work) == 1 and work[0].inside is not None and not label_of(work[0].name)
    return [folder, *(_chain(work[0]) if goes_on else [])]


def _named(chain: list[Item]) -> Item | None:
    return next((item for item in chain if person_in(item.name)), None)


def _is_own(item: Item) -> bool:
    """Is it a notebook or a script of the student's own, and no copy of a chapter?"""
    return any(file.document.is_notebook and not file.chapter for file in _files(item))


def _person(item: Item) -> str:
    """Whose it says it is. A student's own notebook may be called anything, so it says nothing."""
    if item.inside is not None:
        named = _named(_chain(item))
        return person_in(named.name) if named else next(filter(None, map(_person, item.inside)), "")
    return "" if _is_own(item) or not item.is_work else _signature(item) or person_in(item.name)


def _kinds(file: File) -> list[str]:
    """What it is a hand-in of: a chapter, the book's answers, or else each exercise in it."""
    if file.chapter or not file.document.is_notebook:
        return [file.chapter]
    return [name for name in TASKS if any(f"def {name}(" in cell for cell in file.document.cells)]


def _copies(files: list[File]) -> int:
    """The most that are hand-ins of one thing."""
    return max(Counter(kind for file in files for kind in _kinds(file)).values(), default=0)


def _others(work: list[Item], owner: Item | None, is_alone: bool) -> int:
    """How many people these things name, besides the owner of their folder."""
    people = list(map(_person, work))
    if is_alone:  # then ada.py and bo.py are likelier to be two students than one's drafts
        people += [
            person_in(item.name)
            for item in work
            if item.document and _is_own(item)
            if _copies(_files(item))
        ]
    strangers = (each for each in people if not (owner and is_same(each, person_in(owner.name))))
    return len({tuple(words(each)) for each in strangers if each})


def _is_a_class(folder: Item, is_alone: bool, is_top: bool = False) -> bool:
    """Does it hold several students' work? One that ``is_alone`` has no other student beside it."""
    chain = _chain(folder)
    work, named = _work(chain[-1]), _named(chain[is_top:])
    folders = [item for item in work if item.inside is not None]
    only_folders = len(folders) == len(work)
    if 2 * sum(bool(label_of(item.name)) for item in work) > len(work):
        return True
    if any(label_of(each.name) for item in folders for each in _work(_chain(item)[-1])):
        if not named or only_folders:
            return True
    others, copies = _others(work, named or _named(chain), is_alone), _copies(_files(folder))
    if is_alone and not named:  # as "submissions". Only one plain set of chapters is a student's
        is_plain = all(item.document for item in work) and bool(chain[-1].name)
        return others > 0 or copies > 1 or not is_plain
    if is_alone:  # as "ANT101" or "Ada"
        return others > 1 or copies > _USUAL_COPIES
    if not named:  # as "late" or "araco-course"
        return others > 1 and (copies > 1 or len(folders) > 1)
    return min(others, copies) > (1 if only_folders else 2)  # as "Tuesday" or "Ada"


class _Roll:
    def __init__(self) -> None:
        self.students: list[Student] = []
        self.strays: list[Item] = []
        self.labelled: list[tuple[Label, Item]] = []

    def add(self, name: str, tag: str, *items: Item) -> Student:
        self.students.append(Student(name, tag, list(items)))
        return self.students[-1]

    def add_folder(self, folder: Item, is_top: bool = False) -> Student:
        """It is named as the instructor or the student named it, and failing that, as signed."""
        chain = _chain(folder)
        if named := _named(chain[is_top:]) or _named(chain):
            name = person_in(named.name) if named.is_zip else named.name
            return self.add(name, folder.path, folder)
        if person := _person(folder):
            return self.add(person, folder.path, folder)
        return self.add_nameless(next(item for item in chain if item.name), folder)

    def add_nameless(self, named: Item, item: Item) -> Student:
        student = self.add(without_ending(named.name), item.path, item)
        student.notes.append("No name was found, so the row is named after the hand-in.")
        return student

    def share(self, folder: Item, is_alone: bool) -> None:
        """Find the owner of each thing in a class's folder."""
        here: list[Student] = []
        loose: list[Item] = []
        is_alone &= len(_work(folder)) == 1
        for item in folder.inside or ():
            if label := label_of(item.name):
                self.labelled.append((label, item))
            elif item.inside is None:
                loose.append(item)
            elif _is_a_class(item, is_alone):
                self.share(item, is_alone)
            elif item.is_zip and person_in(item.name):
                loose.append(item)
            else:
                here.append(self.add_folder(item))
        for item in sorted(loose, key=lambda item: not item.is_work):
            self._place(item, here)

    def _place(self, item: Item, here: list[Student]) -> None:
        """A file that lies among the class's. The name in it counts before the name on it."""
        on_it, in_it = person_in(item.name), _signature(item)
        person = in_it or on_it
        is_odd = bool(on_it and in_it) and not is_alike(on_it, in_it)
        tag = on_it if is_odd else ""
        same = [each for each in here if words(each.name) == words(person)]
        same = [
            each for each in same if each.tag == tag or not tag and each.tag == each.items[0].path
        ]
        if words(person) and len(same) == 1:
            kinds = {kind for file in same[0].files for kind in _kinds(file)}
            if any(kinds.intersection(_kinds(file)) for file in _files(item)):
                same[0].notes.append(
                    f"{item.name} repeats a hand-in of this name, and was taken as the same "
                    "student's. If there are two, give each a folder."
                )
            same[0].items.append(item)
        elif not item.is_work:
            self.strays.append(item)
        elif person:
            here.append(self.add(person, tag, item))
            if is_odd:
                here[-1].notes.append(f"The name comes from inside {item.name}.")
        else:
            self.add_nameless(item, item)

    def _add_labelled(self) -> None:
        """Blackboard starts each name with the assignment's, and either may hold an underscore."""
        starts = {label.name for label, _ in self.labelled if label.platform == "Blackboard"}
        title = os.path.commonprefix(sorted(starts)).rpartition("_")[0] + "_"
        found: dict[tuple[str, str, str], Student] = {}
        for label, item in self.labelled:
            name = label.name.removeprefix(title) if label.name in starts else label.name
            if label[:3] not in found:
                found[label[:3]] = self.add(name, label.number)
            found[label[:3]].items.append(item)
            if label.is_late:
                found[label[:3]].notes = [f"{label.platform} marked it late."]

    def finish(self) -> list[Student]:
        self._add_labelled()
        signed = {student: student.signatures for student in self.students}
        signers = Counter(name.casefold() for names in signed.values() for name in names)
        for student, signatures in signed.items():
            if (copies := _copies(student.files)) > _USUAL_COPIES:
                student.notes.append(
                    f"It has {copies} copies of one file. Is it all one student's?"
                )
            for name in signatures:
                if signers[name.casefold()] > 1:
                    student.notes.append(f"It is signed {name}, and so is another hand-in.")
                elif not is_alike(name, student.name):
                    student.notes.append(f"It is signed {name}.")
        names = Counter(student.name.casefold() for student in self.students)
        taken = {name for name, count in names.items() if count == 1}
        for student in self.students:
            if names[student.name.casefold()] > 1:
                plain = name = f"{student.name} ({student.tag or student.items[0].path})"
                while name.casefold() in taken:
                    name = f"{plain} {len(taken)}" if name == plain else f"{name}+"
                taken.add(name.casefold())
                student.name = name
        return self.students
