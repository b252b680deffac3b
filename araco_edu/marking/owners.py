"""Makes a student of each row in a layout, with a name that no other has, and notes any doubt."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

from ..exercises.answers.work import File
from .layout import USUAL_COPIES, Row, copies, signature
from .names import is_alike, words
from .platforms import Label
from .unpack import Item


@dataclass(eq=False)
class Student:
    name: str
    items: list[Item]
    labels: tuple[Label, ...]  # what a platform put on them
    notes: list[str]  # for the instructor
    plain_name: str  # before it was told apart from a namesake's
    #: Who they are, whoever else handed in: the platform's number, or failing that their name.
    identity: str = ""

    @property
    def number(self) -> str:
        return self.labels[0].number if self.labels else ""

    def everything(self) -> Iterator[Item]:
        return (each for item in self.items for each in item.walk())

    @property
    def files(self) -> list[File]:
        return [file for item in self.items for file in item.files()]

    @property
    def is_anonymous(self) -> bool:
        return any(label.is_anonymous for label in self.labels)

    @property
    def signatures(self) -> list[str]:
        names = [] if self.is_anonymous else map(signature, self.everything())
        return list(dict.fromkeys(filter(None, names)))


def students_of(rows: list[Row]) -> list[Student]:
    """In the order of their names."""
    students = [
        Student(row.name, row.items, row.labels, [row.note] * bool(row.note), row.name)
        for row in rows
    ]
    signers = Counter(name.casefold() for student in students for name in student.signatures)
    for student in students:
        if student.is_anonymous:  # a file's name often holds its author's
            for number, item in enumerate(student.everything(), start=1):
                item.own_name = item.own_name or item.name
                item.path = item.name = f"file {number}{PurePosixPath(item.name).suffix[:6]}"
        if (count := copies(item for item in student.everything() if item.document)) > USUAL_COPIES:
            student.notes.append(f"It has {count} copies of one file. Is it all one student's?")
        for name in student.signatures:
            if signers[name.casefold()] > 1:
                student.notes.append(f"It is signed {name}, and so is another hand-in.")
            elif not is_alike(name, student.name):
                student.notes.append(f"It is signed {name}.")
    _tell_apart(students)
    for student in students:
        known = f"{student.labels[0].platform} {student.number}" if student.number else ""
        student.identity = known or student.plain_name.casefold()
    return sorted(students, key=lambda each: (words(each.name), each.name))


def _tell_apart(students: list[Student]) -> None:
    names = Counter(student.name.casefold() for student in students)
    taken = {name for name, count in names.items() if count == 1}
    for student in students:
        if names[student.name.casefold()] > 1:
            plain = name = f"{student.name} ({student.number or student.items[0].path})"
            while name.casefold() in taken:
                name = f"{plain} {len(taken)}" if name == plain else f"{name}+"
            taken.add(name.casefold())
            student.name = name
