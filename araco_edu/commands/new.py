"""Start a course of your own: its list of chapters, one new chapter, and that one's exercise."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="no file in it is overwritten")
    parser.add_argument(
        "--reword",
        nargs="+",
        default=[],
        metavar="CHAPTER",
        help="copy in these chapters of ours, such as 03_ants. Your copy then takes its place",
    )


def add_course(parser: ArgumentParser) -> None:
    """For the commands that can follow one."""
    parser.add_argument(
        "--course", type=Path, metavar="DIR", help="a course that araco new began (default: ours)"
    )


def run(args: Namespace) -> int:
    from ..course import course_file

    folder, example = args.folder.expanduser(), Path(course_file.__file__).with_name("example")
    ours = {path.stem: path for path in sorted(course_file.NOTEBOOKS.glob("*.py"))}
    if not example.is_dir():
        raise ValueError("this is a student's copy of the package. Use a clone of the project.")
    if unknown := [name for name in args.reword if name not in ours]:
        raise ValueError(f"we have no chapter {unknown[0]}. There are: {', '.join(ours)}")
    files = {folder / ours[name].name: ours[name] for name in args.reword}
    if not (files and (folder / course_file.NAME).exists()):
        for path in sorted(example.rglob("*.txt")):
            files[folder / path.relative_to(example).with_suffix("")] = path
    if taken := [path for path in files if path.exists()]:
        raise ValueError(f"{taken[0]} is already there, so nothing was written")
    for path, source in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(source.read_bytes())
        print(f"Wrote {path}")
    print(f'To see the course, run: araco book --course "{folder}" --serve')
    return 0
