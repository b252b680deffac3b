"""Times `araco mark` on made-up classes, from Canvas's zip to the gradebook, and checks the marks.

python -m benchmarks.marking 30 300
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from browser.pyodide_copy import release
from made_up import made_up_class, zipped

SECONDS_EACH = 2  # the limit: a minute for thirty


def seconds_for(size):
    files, expected = made_up_class(size)
    with tempfile.TemporaryDirectory() as scratch:
        (handins := Path(scratch, "submissions.zip")).write_bytes(zipped(files))
        words = ["mark", str(handins), "--out", scratch, "--jobs", "2"]
        os.environ["ARACO_CACHE"] = str(release().parent)  # as after the first download
        began = time.perf_counter()
        subprocess.run([sys.executable, "-m", "araco_edu", *words], check=True, capture_output=True)
        seconds = time.perf_counter() - began
        rows = list(csv.DictReader(Path(scratch, "marks.csv").read_text("utf-8-sig").splitlines()))
    for row in rows:
        passed = {name for name, mark in row.items() if mark == "1" and name != "total"}
        assert passed == expected[row["student"]], row
    assert len(rows) == size
    return seconds


if __name__ == "__main__":
    too_slow = False
    for size in map(int, sys.argv[1:] or ["30", "300"]):
        seconds = seconds_for(size)
        print(f"{size:4} made-up students: {seconds:6.1f} s, with every mark as expected")
        too_slow |= seconds >= SECONDS_EACH * size
    sys.exit(too_slow)
