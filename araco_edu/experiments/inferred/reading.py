"""Tables 2, 4, 5 and 7 under the inferred reading: its settings, and its stop rule for Table 7."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from itertools import islice
from typing import Any

from ...algorithm.grid import spacing
from ...algorithm.settings import RACO, Settings
from ...presets import INFERRED
from ...solver.optimize import iterate
from .. import tables
from ..scorecard import Score, score, stored_study
from ..stop_rules import WAIT
from ..store import Store
from ..study import Row, Study, by_cell
from ..tables import TableCell

#: RACO does not accelerate, so only the change to the edges reaches it.
SETTINGS = {"ARACO": INFERRED, "RACO": replace(RACO, edges_from_zero=True)}
#: The decimals to which a programmer is taken to have typed f*, as in -186.7309.
DECIMALS = 4
#: Table 7 also records the iteration at which each of these rules fired, or 0 for never.
RULES = {"eq16": "Eq. 16 alone", "eq16_and_18": "Eqs. 16 and 18"}
COLUMNS = tables.COLUMNS | dict.fromkeys(RULES, int)


@dataclass(frozen=True)
class WrongBoxCell(TableCell):
    """A cell of Table 7.

    ARACO's count ends once Eqs. 16 and 18 both hold, or once it passes f* as rounded. RACO's ends
    by Eq. 18, as printed. The run itself goes on until each of ``RULES`` has had its chance.
    """

    def protocol(self) -> dict[str, Any]:
        return {
            "domain": self.domain,
            "goal": f"{self.goal:.10g}",
            "decimals": DECIMALS,
            "min_spacing": tables.EQ18,
            "max_iterations": self.cap,
            "wait": WAIT,
            "collapsed": tables.COLLAPSED,
            "settings": asdict(self.settings),
        }

    def run(self, seed: int) -> Row:
        problem, goal, expands = self.problem, self.goal, self.settings.expansion
        rounded = round(problem.minimum, DECIMALS)
        steps = iterate(problem, self.domain, settings=self.settings, rng=seed, vectorized=True)
        close_at = both_at = 0
        last = None
        for step in islice(steps, self.cap):
            h = spacing(step.next_domain, step.k + step.refined).max()
            close, fine = step.best_f < goal, h < tables.EQ18
            close_at = close_at or step.nit * close
            both_at = step.nit if close and fine else 0
            ends = (both_at or step.best_f < rounded) if expands else fine
            if last is None and ends:
                last = step
            hopeless = (close and step.nit - close_at >= WAIT) if expands else h < tables.COLLAPSED
            if both_at or hopeless:
                break
        success = (last is not None or not expands) and (last or step).best_f < goal
        last = last or step
        values = last.nit, last.routes, last.nfev, last.best_f, int(success), close_at, both_at
        return dict(zip(COLUMNS, values, strict=True))


def with_settings(cell: TableCell, settings: Settings, variant: str = "") -> TableCell:
    """One of the paper's cells with other settings, and in Table 7 with the inferred stop rule."""
    kind = WrongBoxCell if cell.table == "7" else TableCell
    return replace(kind(**vars(cell)), settings=settings, variant=variant)


def cells(table: str) -> list[TableCell]:
    return [with_settings(cell, SETTINGS[cell.algorithm]) for cell in tables.cells(table)]


def cell(table: str | int, key: str) -> TableCell:
    """One cell by its key, such as ``cell(7, "beale box 1 ARACO")``."""
    printed = tables.cell(table, key)
    return with_settings(printed, SETTINGS[printed.algorithm])


def study(table: str) -> Study[TableCell]:
    columns = COLUMNS if table == "7" else tables.COLUMNS
    sister = study("4") if table == "5" else None
    return Study(f"inferred-{table}", cells(table), columns, tables.RUNS[table], shares_with=sister)


def describe(table: str) -> str:
    """The table's protocol in words, to print above its results."""
    settings = "ARACO is the preset INFERRED, and RACO has its edges."
    if table != "7":
        return f"{settings} {tables.describe(table)}"
    return (
        f"{settings} The cap is {tables.CAPS[table]:,} iterations.\n"
        f"ARACO stops once Eqs. 16 and 18 both hold, or below f* rounded to {DECIMALS} decimals.\n"
        f"It fails if that has not happened within {WAIT} iterations of Eq. 16.\n"
        "RACO stops by Eq. 18, and succeeds if it then meets Eq. 16.\n"
        "Iterations are the mean of the successful runs. Brackets hold our 95% intervals."
    )


def stored_scores(*names: str | int) -> list[Score]:
    """The stored scores of these tables, in the order of the printed reading's."""
    return [each for name in names for each in stored_study(study(str(name)))]


def under_rule(rule: str, rows: Iterable[Row] | None = None) -> list[Score]:
    """Table 7 with one of ``RULES`` for both colonies, from these runs or else the stored ones."""
    groups = by_cell(Store(study("7")).read() if rows is None else rows)

    def stopped(row: Row) -> Row:
        return {"iterations": row[rule], "success": row[rule] > 0, "calls": math.nan}

    return [score(each, list(map(stopped, groups[each.key]))) for each in cells("7")]
