"""Runs a study in parallel, saves each run as it ends, and carries on where it stopped."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout
from joblib import Parallel, delayed
from tqdm import tqdm

from ..algorithm.ranges import check_whole
from ..extras import require
from .store import FORMAT_VERSION, Store
from .study import Cell, Row, Study

Job = tuple[Cell, int]


def run_one(cell: Cell, seed: int) -> Row:
    """One run, as the row that would be stored."""
    return {"format_version": FORMAT_VERSION, "cell": cell.key, "seed": seed, **cell.run(seed)}


def _run_labelled(
    labels: Callable[[Cell], str] | None, cell: Cell, seed: int, expected: str | None
) -> Row:
    """One run, if this machine has the software that the run will be saved under."""
    if labels and labels(cell) != expected:
        raise ValueError(f"a worker has {labels(cell)}, but this machine has {expected}")
    return run_one(cell, seed)


def run_study(
    study: Study,
    folder: Path,
    *,
    runs: int | None = None,
    jobs: int = -1,
    scheduler: str | None = None,
    command: str = "run_study",
    progress: bool = True,
) -> list[Row]:
    """Make the runs that ``folder`` lacks, and return all those that were asked for.

    ``jobs`` is the number of processes, or -1 for one a core. ``scheduler`` is the address
    of a Dask cluster to use instead. Neither changes any result.
    """
    check_whole("runs", study.runs if runs is None else runs, 1)
    if jobs != -1:
        check_whole("jobs", jobs, 1)
    pairs = [(cell, seed) for cell in study.cells for seed in study.seeds(cell, runs)]
    wanted = {(cell.key, seed): (cell, seed) for cell, seed in sorted(pairs, key=lambda p: p[1])}

    Path(folder).mkdir(parents=True, exist_ok=True)
    store = Store(study, folder)
    lock = FileLock(store.table.with_suffix(".lock"), timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise ValueError(f"another run is writing {store.table}") from None
    try:
        done = {(row["cell"], row["seed"]): row for row in store.read()}
        lent = {
            k: row for k, row in _shared(study, folder).items() if k in wanted and k not in done
        }
        done |= lent
        missing = {key: job for key, job in wanted.items() if key not in done}
        versions = {}
        if study.versions:
            theirs = Store(study.shares_with, folder).versions() if study.shares_with else {}
            versions = {key: theirs[key] for key in lent if key in theirs}
            versions |= {key: study.versions(cell) for key, (cell, _) in missing.items()}
        store.start(done.values(), command, versions)
        todo = [
            partial(_run_labelled, study.versions, *job, versions.get(key))
            for key, job in missing.items()
        ]
        results = _on_dask(todo, scheduler) if scheduler else _on_joblib(todo, jobs)
        # Jobs go seed by seed, so the average pace (smoothing=0) predicts the time left.
        bar = tqdm(
            desc=study.name,
            total=len(wanted),
            initial=len(wanted) - len(todo),
            unit="run",
            smoothing=0,
            mininterval=1,
            disable=not progress,
        )
        with bar, closing(results):
            for row in results:
                store.append(row)
                done[row["cell"], row["seed"]] = row
                bar.update()
        store.rewrite(done.values())
    finally:
        lock.release()
    return [done[key] for key in wanted]


def run_all(todo: Sequence[Job], jobs: int, name: str) -> list[Row]:
    """These runs, in this order, with nothing saved."""
    results = _on_joblib([partial(run_one, *job) for job in todo], jobs)
    rows = tqdm(results, name, len(todo), leave=False, unit="run", smoothing=0, delay=2)
    return sorted(rows, key=lambda row: row["seed"])


def _shared(study: Study, folder: Path) -> dict[tuple[str, int], Row]:
    """Runs that a sister study has already made under the very same protocol."""
    if study.shares_with is None:
        return {}
    theirs = {cell.key: cell.protocol() for cell in study.shares_with.cells}
    same = {cell.key for cell in study.cells if theirs.get(cell.key) == cell.protocol()}
    rows = Store(study.shares_with, folder).read()
    return {(row["cell"], row["seed"]): row for row in rows if row["cell"] in same}


def _on_joblib(todo: Sequence[Callable[[], Row]], jobs: int) -> Generator[Row, None, None]:
    if todo:
        pool = Parallel(n_jobs=jobs, return_as="generator_unordered", batch_size=1)
        yield from pool(delayed(job)() for job in todo)


def _on_dask(todo: Sequence[Callable[[], Row]], address: str) -> Generator[Row, None, None]:
    distributed = require("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise ValueError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        futures = [client.submit(job, pure=False) for job in todo]
        for future in distributed.as_completed(futures):
            yield future.result()
