"""book/benchmarks.md shows the stored races. Run this file to print its tables afresh."""

from unittest.mock import patch

from published_bbob import against_bbob

from araco_edu.course.files import BOOK
from araco_edu.experiments.race import published, suites
from araco_edu.experiments.race.entrants import ENTRANTS
from araco_edu.experiments.race.standings import Standings
from araco_edu.views.charts import race

RIVALS = ["CMA-ES", "BFGS", "NEWUOA", "DE", "ACO_R"]
SCOUTS_FIELD = ["SCOUT", "CMA-ES", "NEWUOA", "BFGS", "ARACO"]
PAPERS = {"table2": "Table 2", "right": "Tables 4 and 5", "wrong": "wrong boxes"}


def markdown(rows, headers):
    lines = [" | ".join(row).replace("\n", ", ") for row in (headers, *rows)]
    lines.insert(1, " | ".join(["---"] * len(headers)))
    return "\n".join(f"| {line} |" for line in lines)


def against_lq(suites, name):
    """One entrant beside lq-CMA-ES, on just the runs that lq-CMA-ES has."""
    rows = []
    for title, standings in suites.items():
        few = standings.shared(name, "lq-CMA-ES")
        rates = [f"{few.success(each):.0f}" for each in few.records]
        ratio, _ = few.fewer_calls(name, than="lq-CMA-ES")
        rows.append([f"{title}\n{len(few.seeds(name))} runs of each", *rates, f"{ratio:.1f}"])
    headers = ["problems", f"{name}'s success %", "lq-CMA-ES's success %", f"its calls ÷ {name}'s"]
    race.table(rows, headers)


def shown_by(chart, *arguments):
    with patch.object(race, "table") as table:
        chart(*arguments)
    return markdown(*table.call_args.args[:2])


def tables():
    bbob = {f"{n} variables": Standings.stored(f"bbob{n}") for n in (2, 5, 10)}
    papers = {title: Standings.stored(suite) for suite, title in PAPERS.items()}
    table2, five = papers["Table 2"], bbob["5 variables"]

    rows = [
        ["The paper's", f"{suites.PAPER_BUDGET:,}", str(len(table2.seeds("ARACO")))],
        ["BBOB", f"{suites.BBOB_BUDGET:,}", str(len(five.seeds("ARACO")))],
    ]
    yield markdown(rows, ["problems", "calls allowed for each variable", "runs of each"])

    names = "ARACO", "lq-CMA-ES", *RIVALS, "random"
    rows = [[name, ENTRANTS[name].setup, "; ".join(five.versions(name))] for name in names]
    yield markdown(rows, ["method", "settings", "versions"])

    checks = [c for name in ("ACO_R", "CMA-ES") for c in published.against_table2(name, table2)]
    checks += against_bbob(bbob["2 variables"])
    rows = [
        [f"{c.entrant}, {c.task}", f"{c.ours:,.0f}", f"{c.theirs:,.0f}", f"{c.ratio:.2f}"]
        for c in checks
    ]
    yield markdown(rows, ["method and problem", "our calls", "published", "ours ÷ published"])

    for suite in "aco-axes", "aco-q":
        standings = Standings.stored(suite)
        yield shown_by(race.expected_calls_table, standings, list(standings.records))

    yield shown_by(race.scores, bbob, ["ARACO", "RACO", *RIVALS, "random"])
    yield shown_by(against_lq, bbob, "CMA-ES")
    yield shown_by(against_lq, bbob | {"NIST's fits": Standings.stored("fits")}, "SCOUT")
    yield shown_by(race.scores, papers, SCOUTS_FIELD)
    yield shown_by(race.scores, papers, SCOUTS_FIELD[1:], "SCOUT")
    yield shown_by(race.expected_calls_table, table2, SCOUTS_FIELD[:-1])


def test_every_table_is_what_the_stored_runs_give():
    page = (BOOK / "benchmarks.md").read_text(encoding="utf-8")
    assert [table for table in tables() if f"\n\n{table}\n\n" not in page] == []


if __name__ == "__main__":
    print(*tables(), sep="\n\n")
