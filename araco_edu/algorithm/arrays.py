"""Short names for the array types."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Evaluate = Callable[[Floats], Floats]  # points, one a row -> their values
