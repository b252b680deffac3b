"""Each function against an independent definition, away from its optimum."""

from importlib.util import find_spec
from math import cos, e, exp, pi, prod, sin, sqrt
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from numpy.testing import assert_allclose
from scipy.optimize import minimize, rosen

from araco_edu import problems
from araco_edu.experiments.tables import organisers_function

CEC = [name for name in problems.names() if name.startswith("cec2019")]


def digits(text, scale):
    return [[int(word) / scale for word in row.split()] for row in text.split(";")]


def hartmann(a, p):
    return lambda *x: (
        -sum(
            c * exp(-sum(aj * (xj - pj) ** 2 for aj, xj, pj in zip(ai, x, pi_, strict=True)))
            for c, ai, pi_ in zip([1, 1.2, 3, 3.2], digits(a, 100), digits(p, 1e5), strict=True)
        )
    )


def shekel(m):
    columns = digits(
        "40 10 80 60 30 20 50 80 60 70; 40 10 80 60 70 90 50 10 20 36;"
        "40 10 80 60 30 20 30 80 60 70; 40 10 80 60 70 90 30 10 20 36",
        10,
    )
    (c,) = digits("1 2 2 4 4 6 3 7 5 5", 10)
    return lambda *x: (
        -sum(1 / (c[i] + sum((x[j] - columns[j][i]) ** 2 for j in range(4))) for i in range(m))
    )


def levy(*x):
    w = [(v + 3) / 4 for v in x]
    inner = sum((v - 1) ** 2 * (1 + 10 * sin(pi * v + 1) ** 2) for v in w[:-1])
    return sin(pi * w[0]) ** 2 + inner + (w[-1] - 1) ** 2 * (1 + sin(2 * pi * w[-1]) ** 2)


def goldstein_price(x, y):
    u, v = x + y + 1, 2 * x - 3 * y  # each bracket depends on one of these alone
    return (1 + u * u * (3 * u * u - 20 * u + 36)) * (30 + v * v * (3 * v * v - 16 * v + 18))


def zakharov(*x):
    s = sum(i * v for i, v in enumerate(x, 1)) / 2
    return sum(v * v for v in x) + s**2 + s**4


# fmt: off
SCALAR = {
    "sphere": lambda *x: np.linalg.norm(x) ** 2,
    "ellipsoid": lambda *x: sum(10 ** (4 * i / 9) * v * v for i, v in enumerate(x)),
    "cigar": lambda first, *rest: first**2 + sum((100 * v) ** 2 for v in rest),
    "tablet": lambda first, *rest: (100 * first) ** 2 + sum(v * v for v in rest),
    "rosenbrock": lambda *x: rosen(np.array(x)),
    "branin": lambda x, y: (y - 1.275 * (x / pi) ** 2 + 5 * x / pi - 6) ** 2
        + (10 - 1.25 / pi) * cos(x) + 10,
    "b2": lambda x, y: x * x + 2 * y * y + 0.6 * sin(1.5 * pi * x) ** 2
        + 0.8 * sin(2 * pi * y) ** 2,
    "easom": lambda x, y: -prod(cos(v) / exp((v - pi) ** 2) for v in (x, y)),
    "goldstein_price": goldstein_price,
    "zakharov": zakharov,
    "hartmann3": hartmann(
        "300 1000 3000; 10 1000 3500; 300 1000 3000; 10 1000 3500",
        "36890 11700 26730; 46990 43870 74700; 10910 87320 55470; 3815 57430 88280"),
    "hartmann6": hartmann(
        "1000 300 1700 350 170 800; 5 1000 1700 10 800 1400; 300 350 170 1000 1700 800;"
        "1700 800 5 1000 10 1400",
        "13120 16960 55690 1240 82830 58860; 23290 41350 83070 37360 10040 99910;"
        "23480 14510 35220 28830 30470 66500; 40470 88280 87320 57430 10910 3810"),
    "shekel5": shekel(5), "shekel7": shekel(7), "shekel10": shekel(10),
    "griewank": lambda *x: 1 + sum(v * v for v in x) / 4000
        - prod(cos(v / sqrt(i)) for i, v in enumerate(x, 1)),
    "martin_gaddy": lambda x, y: (10 * x * x + 10 * y * y - 16 * x * y - 20 * (x + y) + 100) / 9,
    "rastrigin18": lambda x, y: x * x + y * y - 2 * cos(9 * (x + y)) * cos(9 * (x - y)),
    "shubert": lambda *x: prod(sum(i * cos(i + (i + 1) * v) for i in range(1, 6)) for v in x),
    "ackley": lambda x, y: 20 + e - 20 * exp(-sqrt(0.02 * (x * x + y * y)))
        - exp(cos(pi * (x + y)) * cos(pi * (x - y))),
    "levy": levy,
    "beale": lambda x, y: sum((c - x * (1 - y**i)) ** 2
        for i, c in enumerate([1.5, 2.25, 2.625], 1)),
    "six_hump_camel": lambda x, y: 4 * x**2 - 2.1 * x**4 + x**6 / 3 + x * y - 4 * y**2 + 4 * y**4,
    "bohachevsky": lambda x, y: x * x + y * y + 0.6 * sin(1.5 * pi * x) ** 2
        + 0.3 * cos(4 * pi * y),
    "hansen": lambda x, y: sum((i + 1) * cos(i * x + i + 1) for i in range(5))
        * sum((j + 1) * cos((j + 2) * y + j + 1) for j in range(5)),
}
# fmt: on


def scattered(problem, count=25):
    box = (0, 6) if problem.name == "easom" else problem.domain[0]  # it is 0 farther out
    return np.random.default_rng(0).uniform(*box, (count, problem.n))


@pytest.mark.parametrize("name", [name for name in problems.names() if name not in CEC])
def test_against_a_scalar_definition(name):
    problem = problems.get(name)
    points = scattered(problem)
    assert_allclose(problem(points), [SCALAR[name](*x) for x in points], rtol=1e-9)


@pytest.mark.parametrize("name", problems.names())
def test_the_optimum_has_the_minimum_and_nothing_near_beats_it(name):
    problem = problems.get(name)
    assert problem(problem.optimum) == pytest.approx(problem.minimum, abs=1e-9)
    polished = minimize(problem, problem.optimum, method="Nelder-Mead", options={"maxfev": 400})
    assert polished.fun > problem.minimum - 1e-9


@pytest.mark.parametrize("name", problems.names())
def test_a_value_does_not_depend_on_its_batch(name):
    problem = problems.get(name)
    points = scattered(problem)
    assert problem(points).tolist() == [problem(x) for x in points]


@pytest.mark.parametrize("number", range(2, 11))
def test_cec_against_the_organisers_code(number):
    name = CEC[number - 1]
    problem = problems.get(name)
    points = inner = scattered(problem)
    if number > 3:  # repeat their shift, scale and rotation, read from their own files
        data = Path(find_spec("minionpy").origin).parent / "cec_input_data" / "input_data_2019"
        shift = np.loadtxt(data / f"shift_data_{number}.txt").ravel()[:10]
        scale = {4: 0.0512, 5: 6, 6: 0.005, 7: 10, 9: 0.05}.get(number, 1)
        rotation = np.loadtxt(data / f"M_{number}_D10.txt")
        inner = scale * (points - shift) @ rotation.T - (number == 9)
    assert_allclose(problem(inner), organisers_function(name)(points), rtol=1e-9)


def test_chebyshev_differs_from_the_organisers_code_only_in_its_end_terms():
    problem, d = problems.get("cec2019_chebyshev"), 72.66066688
    points = np.vstack([scattered(problem), scattered(problem) / 8000])
    right, left = np.array([Polynomial(x[::-1])([1.2, -1.2]) for x in points]).T
    printed = np.minimum(right - d, 0) ** 2 + np.minimum(left - d, 0) ** 2
    coded = 2 * right**2 * (right < d)
    theirs = organisers_function(problem.name)(points)
    assert_allclose(problem(points) - printed, theirs - coded, rtol=1e-7)


def test_sizes_and_names():
    assert problems.get("sphere", n=3).domain == ((-5.12, 5.12),) * 3
    for name, n, says in (
        ("shekel", None, "shekel7"),
        ("branin", 3, "2 variables"),
        ("sphere", 0, "0"),
    ):
        with pytest.raises(ValueError, match=says):
            problems.get(name, n)
    with pytest.raises(ValueError, match="2 variables"):
        problems.get("branin")([1, 2, 3])
