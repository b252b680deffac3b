"""Write printable papers to work by hand, each with its own numbers, and a worked key."""

import secrets
from argparse import ArgumentParser, Namespace
from pathlib import Path

from .new import add_course


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--copies", type=int, default=30, metavar="N", help="how many papers (default: 30)"
    )
    parser.add_argument(
        "--seed",
        type=int,
        metavar="N",
        help="the same seed gives the same files, so keep it secret (default: a new one)",
    )
    parser.add_argument(
        "--chapters",
        nargs="+",
        metavar="N",
        help="those to ask about, such as 2 3 5, or 5-7 (default: all of 2-8 in the course)",
    )
    add_course(parser)
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("araco-quiz"),
        metavar="DIR",
        help="where the files go (default: araco-quiz). A quiz of another seed is never replaced",
    )


def _chosen(words: list[str], known: list[int]) -> list[int]:
    spans = {str(n): [n] for n in known}
    spans |= {f"{a}-{b}": list(range(a, b + 1)) for a in known for b in known if a <= b}
    parts = " ".join(words).replace(",", " ").split() or words
    if unknown := [part for part in parts if part not in spans]:
        raise ValueError(
            f"--chapters takes numbers from {known[0]} to {known[-1]}, such as 2 3 5, or 5-7, "
            f"not {unknown[0]!r}"
        )
    return [chapter for part in parts for chapter in spans[part]]


def run(args: Namespace) -> int:
    from ..course import quiz
    from ..course.course_file import in_use, read_course

    if not 1 <= args.copies <= quiz.MOST_COPIES:
        raise ValueError(f"--copies must be from 1 to {quiz.MOST_COPIES}, not {args.copies}")
    out, seed = args.out.expanduser(), secrets.randbelow(10**12) if args.seed is None else args.seed
    course = read_course(args.course.expanduser()) if args.course else in_use()
    taught = [each for each in quiz.CHAPTERS if f"{each:02}_" in (n[:3] for n in course.chapters)]
    chosen = _chosen(args.chapters, quiz.CHAPTERS) if args.chapters else taught
    if not chosen:
        raise ValueError("the course has none of chapters 2 to 8, which are those with questions")
    quiz.write_quiz(out, args.copies, seed, chosen)
    print(f"{args.copies} paper{'s' * (args.copies > 1)}, from the seed {seed}.")
    print(f"  {out / quiz.PAPERS}  open this in a browser, and print it")
    print(f"  {out / quiz.KEY}     the worked key to each paper")
    return 0
