"""All that is timed or counted outside the tests. Run one as ``python -m benchmarks.NAME``.

They drive the product with the tests' own helpers, and need the extra ``test``.
"""

import sys
from pathlib import Path

_TESTS = Path(__file__).parents[1] / "tests"
sys.path += [str(_TESTS / folder) for folder in ("", "browser", "solver")]
