"""Prints every command's help as Markdown, for the reference page on commands."""

import argparse
import inspect

from .cli import COMMANDS


def manual() -> str:
    parts = []
    for module in COMMANDS:
        name = module.__name__.rpartition(".")[2]
        parser = argparse.ArgumentParser(
            prog=f"araco {name}",
            formatter_class=lambda prog: argparse.HelpFormatter(prog, width=80),
        )
        module.add_arguments(parser)
        parts += [f"## araco {name}", inspect.getdoc(module), f"```text\n{parser.format_help()}```"]
    return "\n\n".join(map(str, parts))


if __name__ == "__main__":
    print(manual(), end="")
