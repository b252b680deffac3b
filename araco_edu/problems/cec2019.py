"""The ten CEC 2019 functions as the paper's Table 8 gives them: no shift, no rotation.

Each has 1 added, so that its optimum is 1. The definitions are those of Price, Awad, Ali
and Suganthan's report on the 100-Digit Challenge (2018).
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy import cos, pi, sin, sqrt

from ..algorithm.arrays import Floats
from .functions import ackley, griewank, sphere
from .latex import stacked
from .problem import Family

CHEBYSHEV_D = 72.66066688  # the Chebyshev polynomial T8 at 1.2, which Table 8 rounds to 72.661


def chebyshev(x: Floats) -> Floats:
    """How far a polynomial strays from [-1, 1] inside, and falls short of d at ±1.2.

    The organisers' code differs from the printed formula here. It tests +1.2 twice and
    adds P², not (P − d)², so the zero polynomial is a second optimum there.
    """
    samples = 32 * x.shape[1]
    at = np.append(np.linspace(-1, 1, samples + 1), [1.2, -1.2])
    height = np.zeros((len(x), len(at)))
    for coefficient in x.T:  # Horner's rule
        height *= at
        height += coefficient[:, None]
    outside = np.maximum(abs(height[:, :-2]) - 1, 0)
    short = np.minimum(height[:, -2:] - CHEBYSHEV_D, 0)
    return sphere(outside) + sphere(short)


def inverse_hilbert(x: Floats) -> Floats:
    i = np.arange(4)
    hilbert = 1 / (i[:, None] + i + 1)
    z = x.reshape(-1, 4, 4)
    product = sum(hilbert[:, j, None] * z[:, None, j] for j in i)
    return abs(product - np.eye(4)).reshape(-1, 16).sum(axis=1)


ATOM_PAIRS = np.triu_indices(6, 1)


def lennard_jones(x: Floats) -> Floats:
    atoms = x.reshape(-1, 6, 3)
    square = ((atoms[:, ATOM_PAIRS[0]] - atoms[:, ATOM_PAIRS[1]]) ** 2).sum(axis=2)
    d = square * square * square
    apart = d > 1e-10  # on a grid, two atoms often coincide
    d = np.where(apart, d, 1.0)
    energy = np.where(apart, (1 / d - 2) / d, 1e20)
    return 12.7120622568 + np.ascontiguousarray(energy).sum(axis=1)


def rastrigin(x: Floats) -> Floats:
    return (x**2 - 10 * cos(2 * pi * x) + 10).sum(axis=1)


def weierstrass(x: Floats) -> Floats:
    levels, where = np.unique(x, return_inverse=True)  # a grid has few distinct coordinates
    k = np.arange(21)
    a, b = 0.5**k, (3 ** k.astype(np.int64)).astype(float)
    waves = (a * cos(2 * pi * b * (levels[:, None] + 0.5))).sum(axis=1)
    return (waves - (a * cos(pi * b)).sum())[where.reshape(x.shape)].sum(axis=1)


def schwefel(x: Floats) -> Floats:
    n = x.shape[1]
    z = x + 420.9687462275036
    folded = np.where(abs(z) <= 500, z, np.sign(z) * (500 - abs(z) % 500))
    penalty = np.maximum(abs(z) - 500, 0) ** 2 / (10000 * n)
    return 418.9828872724338 * n - (folded * sin(sqrt(abs(folded))) - penalty).sum(axis=1)


def schaffer_f6(x: Floats) -> Floats:
    square = x**2 + np.roll(x, -1, axis=1) ** 2
    return (0.5 + (sin(sqrt(square)) ** 2 - 0.5) / (1 + 0.001 * square) ** 2).sum(axis=1)


def happy_cat(x: Floats) -> Floats:
    n, square = x.shape[1], sphere(x)
    return sqrt(sqrt(abs(square - n))) + (0.5 * square + x.sum(axis=1)) / n + 0.5


def _plus_one(function: Callable[[Floats], Floats], x: Floats) -> Floats:
    return function(x) + 1


def _entry(
    title: str,
    function: Callable[[Floats], Floats],
    half_width: float,
    optimum: tuple[float, ...],
    latex: str,
    *more_latex: str,
) -> Family:
    box = (-half_width, half_width)
    lifted = partial(_plus_one, function)
    formula = stacked("1 + " + latex, *more_latex)
    return Family(f"{title} (CEC 2019)", lifted, len(optimum), box, 1, optimum, formula)


_ORIGIN = (0.0,) * 10
_ARM = 0.7039469  # the six atoms form an octahedron, this far from its centre

# fmt: off
FAMILIES = {
    "cec2019_chebyshev": _entry(
        "Chebyshev fit", chebyshev, 8192, (128, 0, -256, 0, 160, 0, -32, 0, 1),
        r"\sum_{y = \pm 1.2} \min(P(y) - 72.661, 0)^2",
        r"+ \sum_{j=0}^{288} \max\big(|P(\tfrac{j}{144} - 1)| - 1, 0\big)^2,",
        r"P(y) = \sum_{i=1}^{9} x_i y^{9-i}",
    ),
    "cec2019_inverse_hilbert": _entry(
        "Inverse Hilbert", inverse_hilbert, 16384,
        (16, -120, 240, -140, -120, 1200, -2700, 1680,
         240, -2700, 6480, -4200, -140, 1680, -4200, 2800),
        r"\sum_{i,j=1}^{4} |(HZ - I)_{ij}|,",
        r"H_{ij} = \frac{1}{i + j - 1}, \quad Z_{ij} = x_{4(i-1)+j}",
    ),
    "cec2019_lennard_jones": _entry(
        "Lennard-Jones", lennard_jones, 4,
        (_ARM, 0, 0, -_ARM, 0, 0, 0, _ARM, 0, 0, -_ARM, 0, 0, 0, _ARM, 0, 0, -_ARM),
        r"12.7120622568 + \sum_{i<j} \big(r_{ij}^{-12} - 2 r_{ij}^{-6}\big),",
        r"r_{ij} = \text{the distance from atom } i \text{ to } j",
    ),
    "cec2019_rastrigin": _entry(
        "Rastrigin", rastrigin, 100, _ORIGIN, r"\sum_{i=1}^{10} (x_i^2 - 10\cos 2\pi x_i + 10)"
    ),
    "cec2019_griewank": _entry(
        "Griewank", griewank, 100, _ORIGIN,
        r"\sum_{i=1}^{10} \frac{x_i^2}{4000} - \prod_{i=1}^{10} \cos\frac{x_i}{\sqrt{i}} + 1",
    ),
    "cec2019_weierstrass": _entry(
        "Weierstrass", weierstrass, 100, _ORIGIN,
        r"\sum_{i=1}^{10} \sum_{j=0}^{20} 2^{-j}\big[\cos\big(2\pi 3^j (x_i + 0.5)\big)",
        r"- \cos \pi 3^j\big]",
    ),
    "cec2019_schwefel": _entry(
        "Schwefel", schwefel, 100, _ORIGIN,
        r"4189.829 - \sum_{i=1}^{10} z_i \sin\sqrt{|z_i|},",
        r"z_i = x_i + 420.9687 \text{, folded back}",
        r"\text{and penalised beyond } \pm 500",
    ),
    "cec2019_schaffer_f6": _entry(
        "Schaffer F6", schaffer_f6, 100, _ORIGIN,
        r"\sum_{i=1}^{10} \Big[0.5 + \frac{\sin^2\sqrt{s_i} - 0.5}{(1 + 0.001 s_i)^2}\Big],",
        r"s_i = x_i^2 + x_{i+1}^2, \quad x_{11} = x_1",
    ),
    "cec2019_happy_cat": _entry(
        "Happy Cat", happy_cat, 100, (-1.0,) * 10,
        r"\Big|\sum_i x_i^2 - 10\Big|^{1/4}",
        r"+ \frac{0.5\sum_i x_i^2 + \sum_i x_i}{10} + 0.5",
    ),
    "cec2019_ackley": _entry(
        "Ackley", ackley, 100, _ORIGIN,
        r"20 + e - 20\exp\Big(-0.2\sqrt{\tfrac{1}{10}\textstyle\sum_i x_i^2}\Big)",
        r"- \exp\Big(\tfrac{1}{10}\textstyle\sum_i \cos 2\pi x_i\Big)",
    ),
}
# fmt: on
