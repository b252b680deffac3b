"""Minimise a typed formula, or one of the paper's problems."""

import itertools
import json
import math
import re
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path
from typing import Any

from .. import Result, Step, minimize, problems
from ..algorithm.ranges import check_real, check_whole
from ..presets import PRESETS
from ..problems.formula import Formula
from ..solver.arguments import USUAL, read_limit

EXAMPLE = 'Example: araco minimize "(x-40)^2 + (y+7)^2" --domain 0 1 --domain 0 1 --seed 0'


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = EXAMPLE
    parser.add_argument(
        "function", help='a formula in x, y, z or x1, x2, ..., or a name such as "shekel5"'
    )
    pair: dict[str, Any] = dict(nargs=2, type=float, action="append", metavar=("LOW", "HIGH"))
    parser.add_argument(
        "--domain", **pair, help="the first box: once for each variable, or once for all of them"
    )
    parser.add_argument("--bounds", **pair, help="hard limits, given in the same way")
    parser.add_argument(
        "--n", type=int, help="the number of variables, for a problem that has a choice"
    )
    parser.add_argument("--seed", type=int, help="the same seed repeats the same search")
    parser.add_argument("--preset", type=str.upper, choices=list(PRESETS), default="ARACO")
    parser.add_argument("--maximize", action="store_true", help="look for the highest value")
    parser.add_argument("--target", type=float, metavar="F", help="stop at a value this good")
    parser.add_argument(
        "--max-iterations",
        type=float,
        default=USUAL,
        metavar="N",
        help="default: 1000, or for SCOUT 2000 a variable; inf for no limit",
    )
    parser.add_argument(
        "--max-evaluations", type=float, metavar="N", help="limit on objective calls, such as 1e4"
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument(
        "--plot", metavar="FILE", help="draw the search to a .png, .svg or .pdf file"
    )


def _function_and_domain(args: Namespace) -> tuple[Any, Any]:
    text, boxes = args.function.strip(), args.domain or []
    looks_like_name = re.fullmatch(r"[a-z][a-z0-9_]{3,}", text.lower()) and text[0] not in "xX"
    if text.lower() in problems.names() or looks_like_name:
        n = len(boxes) if args.n is None and len(boxes) > 1 else args.n
        problem = problems.get(text.lower(), n)
        return problem, _for_each(boxes, problem.n, "--domain") if boxes else problem.domain
    formula = Formula(text)
    if not boxes:
        raise ValueError(f"a formula needs --domain LOW HIGH for each variable. {EXAMPLE}")
    return formula, _for_each(boxes, max(formula.n, len(boxes), args.n or 1), "--domain")


def _for_each(pairs: list[list[float]], n: int, option: str) -> list[list[float]]:
    if len(pairs) not in (1, n):
        raise ValueError(f"there are {n} variables, but {option} was given {len(pairs)} times")
    return pairs * (n // len(pairs))


def _check_numbers(args: Namespace) -> None:
    """``minimize`` would refuse the same values, but under its own names for them."""
    read_limit("--max-iterations", args.max_iterations)
    read_limit("--max-evaluations", args.max_evaluations)
    if args.seed is not None:
        check_whole("--seed", args.seed, 0)
    if args.target is not None:
        check_real("--target", args.target, ("[", -math.inf, math.inf, "]"))


def run(args: Namespace) -> int:
    _check_numbers(args)
    fun, domain = _function_and_domain(args)
    bounds = args.bounds and _for_each(args.bounds, len(domain), "--bounds")
    plot = args.plot and _checked_picture(Path(args.plot.strip()))
    steps: list[Step] = []
    show = _as_json if args.json else _as_text

    try:
        result = minimize(
            fun,
            domain,
            settings=PRESETS[args.preset],
            rng=args.seed,
            bounds=bounds,
            maximize=args.maximize,
            target=args.target,
            max_iterations=args.max_iterations,
            max_evaluations=args.max_evaluations,
            vectorized=True,
            callback=steps.append if plot else None,
        )
        status = 0 if result.success else 1
    except BaseException as error:
        if (best := getattr(error, "best_so_far", None)) is None:
            raise
        if not isinstance(error, KeyboardInterrupt):
            print(show(best), flush=True)
            raise
        result, status = best, 130

    print(show(result), flush=True)
    if steps:
        from ..views.charts.plots import search_figure

        if plot.exists():  # it may show a run that cannot be made again
            names = (plot.with_stem(f"{plot.stem}-earlier-{n}") for n in itertools.count(1))
            kept = plot.rename(next(each for each in names if not each.exists()))
            print(f"The picture that was there is now {kept}.", file=sys.stderr)
        search_figure(fun, steps, maximize=args.maximize).savefig(plot, dpi=150)
    return status


def _checked_picture(path: Path) -> Path:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise ValueError(f"--plot needs a file ending in .png, .svg or .pdf, not {str(path)!r}")
    if not path.parent.is_dir():
        raise ValueError(f"--plot cannot write {path}: there is no folder {path.parent}")
    return path


def _as_json(result: Result) -> str:
    fun = result.fun if math.isfinite(result.fun) else None  # JSON has no infinity
    return json.dumps({"format_version": 1, **asdict(result), "x": result.x.tolist(), "fun": fun})


def _as_text(result: Result) -> str:
    return "\n".join(
        [
            f"x                {', '.join(f'{value:.10g}' for value in result.x)}",
            f"f(x)             {result.fun:.10g}",
            f"iterations       {result.nit:,}",
            f"objective calls  {result.nfev:,}",
            f"success          {'yes' if result.success else 'no'}. {result.message}",
        ]
    )
