"""The functions of the paper's Tables 1, 3 and 6, in their standard definitions.

Each takes (points, n) and returns (points,). Powers above the square are written as
products, and no sum goes through BLAS, so that the polynomials give the same bits on
every processor and a point's value never depends on the batch around it.
"""

import numpy as np
from numpy import cos, exp, pi, sin, sqrt

from ..algorithm.arrays import Floats


def sphere(x: Floats) -> Floats:
    return (x * x).sum(axis=1)


def ellipsoid(x: Floats) -> Floats:
    n = x.shape[1]
    return sphere(x * [100 ** (i / (n - 1)) for i in range(n)])


def cigar(x: Floats) -> Floats:
    return x[:, 0] ** 2 + 1e4 * sphere(x[:, 1:])


def tablet(x: Floats) -> Floats:
    return 1e4 * x[:, 0] ** 2 + sphere(x[:, 1:])


def rosenbrock(x: Floats) -> Floats:
    head, tail = x[:, :-1], x[:, 1:]
    return (100 * (head**2 - tail) ** 2 + (head - 1) ** 2).sum(axis=1)


def branin(x: Floats) -> Floats:
    a, b = x.T
    valley = b - 5.1 * a**2 / (4 * pi**2) + 5 * a / pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * pi)) * cos(a) + 10


def b2(x: Floats) -> Floats:
    a, b = x.T
    return a**2 + 2 * b**2 - 0.3 * cos(3 * pi * a) - 0.4 * cos(4 * pi * b) + 0.7


def easom(x: Floats) -> Floats:
    return -cos(x).prod(axis=1) * exp(-sphere(x - pi))


def goldstein_price(x: Floats) -> Floats:
    a, b = x.T
    first = 19 - 14 * a + 3 * a**2 - 14 * b + 6 * a * b + 3 * b**2
    second = 18 - 32 * a + 12 * a**2 + 48 * b - 36 * a * b + 27 * b**2
    return (1 + (a + b + 1) ** 2 * first) * (30 + (2 * a - 3 * b) ** 2 * second)


def zakharov(x: Floats) -> Floats:
    square = (0.5 * np.arange(1, x.shape[1] + 1) * x).sum(axis=1) ** 2
    return sphere(x) + square + square**2


HARTMANN_C = np.array([1.0, 1.2, 3.0, 3.2])
HARTMANN3_A = np.array([[3, 10, 30], [0.1, 10, 35], [3, 10, 30], [0.1, 10, 35]])
HARTMANN3_P = np.array(
    [
        [0.3689, 0.1170, 0.2673],
        [0.4699, 0.4387, 0.7470],
        [0.1091, 0.8732, 0.5547],
        [0.03815, 0.5743, 0.8828],
    ]
)
HARTMANN6_A = np.array(
    [
        [10, 3, 17, 3.5, 1.7, 8],
        [0.05, 10, 17, 0.1, 8, 14],
        [3, 3.5, 1.7, 10, 17, 8],
        [17, 8, 0.05, 10, 0.1, 14],
    ]
)
HARTMANN6_P = np.array(
    [
        [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
        [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
        [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650],
        [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
    ]
)


def hartmann(x: Floats) -> Floats:
    a, p = (HARTMANN3_A, HARTMANN3_P) if x.shape[1] == 3 else (HARTMANN6_A, HARTMANN6_P)
    return -(HARTMANN_C * exp(-(a * (x[:, None] - p) ** 2).sum(axis=2))).sum(axis=1)


SHEKEL_A = np.array(
    [
        [4, 4, 4, 4],
        [1, 1, 1, 1],
        [8, 8, 8, 8],
        [6, 6, 6, 6],
        [3, 7, 3, 7],
        [2, 9, 2, 9],
        [5, 5, 3, 3],
        [8, 1, 8, 1],
        [6, 2, 6, 2],
        [7, 3.6, 7, 3.6],
    ]
)
SHEKEL_C = np.array([0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5])


def shekel(x: Floats, wells: int) -> Floats:
    distances = ((x[:, None] - SHEKEL_A[:wells]) ** 2).sum(axis=2)
    return -(1 / (distances + SHEKEL_C[:wells])).sum(axis=1)


def griewank(x: Floats) -> Floats:
    return sphere(x) / 4000 - cos(x / sqrt(np.arange(1, x.shape[1] + 1))).prod(axis=1) + 1


def martin_gaddy(x: Floats) -> Floats:
    a, b = x.T
    return (a - b) ** 2 + ((a + b - 10) / 3) ** 2


def rastrigin18(x: Floats) -> Floats:
    return (x**2 - cos(18 * x)).sum(axis=1)


ONE_TO_FIVE = np.arange(1.0, 6.0)


def _waves(x: Floats, shift: int) -> Floats:
    i = ONE_TO_FIVE
    return (i * cos((i + shift) * x[:, None] + i)).sum(axis=1)


def shubert(x: Floats) -> Floats:
    return _waves(x[:, 0], 1) * _waves(x[:, 1], 1)


def hansen(x: Floats) -> Floats:
    return _waves(x[:, 0], -1) * _waves(x[:, 1], 1)


def ackley(x: Floats) -> Floats:
    n = x.shape[1]
    funnel = 20 - 20 * exp(-0.2 * sqrt(sphere(x) / n))
    return funnel + (np.e - exp(cos(2 * pi * x).sum(axis=1) / n))


def levy(x: Floats) -> Floats:
    y = 1 + (x - 1) / 4
    head, last = y[:, :-1], y[:, -1]
    middle = ((head - 1) ** 2 * (1 + 10 * sin(pi * head + 1) ** 2)).sum(axis=1)
    return sin(pi * y[:, 0]) ** 2 + middle + (last - 1) ** 2 * (1 + sin(2 * pi * last) ** 2)


def beale(x: Floats) -> Floats:
    a, b = x.T
    ab = a * b
    return (1.5 - a + ab) ** 2 + (2.25 - a + ab * b) ** 2 + (2.625 - a + ab * b * b) ** 2


def six_hump_camel(x: Floats) -> Floats:
    a, b = x.T
    aa, bb = a * a, b * b
    return (4 - 2.1 * aa + aa * aa / 3) * aa + a * b + (4 * bb - 4) * bb


def bohachevsky(x: Floats) -> Floats:
    a, b = x.T
    return a**2 + b**2 - 0.3 * cos(3 * pi * a) + 0.3 * cos(4 * pi * b) + 0.3
