"""Box, optimum and formula for each function of the paper's Tables 1, 3 and 6.

The paper prints optima to a few digits. These were polished by a local search, because
the stop rules measure the distance to f*. Table 6 gives no boxes, so those are the usual ones.
"""

from functools import partial
from math import pi

from . import functions as f
from .latex import stacked
from .problem import Family

_HARTMANN = r"-\sum_{i=1}^{4} c_i \exp\Big(-\sum_{j=1}^{%d} a_{ij}(x_j - p_{ij})^2\Big)"
_SHEKEL = r"-\sum_{i=1}^{%d} \Big(\sum_{j=1}^{4} (x_j - a_{ij})^2 + c_i\Big)^{-1}"

# Each entry: title, function, default n, box, f*, x*, formula.
# fmt: off
FAMILIES = {
    # Table 1
    "sphere": Family(
        "Sphere", f.sphere, 10, (-3, 7), 0, 0.0, r"\sum_{i=1}^{n} x_i^2",
        other_boxes={3: (-5.12, 5.12), 6: (-5.12, 5.12)},  # n = 3 is the paper's De Jong
    ),
    "ellipsoid": Family(
        "Ellipsoid", f.ellipsoid, 10, (-3, 7), 0, 0.0,
        r"\sum_{i=1}^{n} \big(100^{\frac{i-1}{n-1}} x_i\big)^2", least_n=2,
    ),
    "cigar": Family("Cigar", f.cigar, 10, (-3, 7), 0, 0.0, r"x_1^2 + 10^4 \sum_{i=2}^{n} x_i^2"),
    "tablet": Family("Tablet", f.tablet, 10, (-3, 7), 0, 0.0, r"10^4 x_1^2 + \sum_{i=2}^{n} x_i^2"),
    "rosenbrock": Family(
        "Rosenbrock", f.rosenbrock, 10, (-5, 10), 0, 1.0,
        r"\sum_{i=1}^{n-1} \big[100(x_i^2 - x_{i+1})^2 + (x_i - 1)^2\big]",
        least_n=2, other_boxes={10: (-5, 5)},
    ),
    # Table 3
    "branin": Family(
        "Branin", f.branin, 2, (-5, 15), 5 / (4 * pi), (pi, 2.275),
        stacked(
            r"\Big(x_2 - \frac{5.1 x_1^2}{4\pi^2} + \frac{5 x_1}{\pi} - 6\Big)^2",
            r"+ 10\Big(1 - \frac{1}{8\pi}\Big)\cos x_1 + 10",
        ),
    ),
    "b2": Family(
        "B2", f.b2, 2, (-100, 100), 0, (0.0, 0.0),
        stacked(
            r"x_1^2 + 2x_2^2 - 0.3\cos(3\pi x_1)",
            r"- 0.4\cos(4\pi x_2) + 0.7",
        ),
    ),
    "easom": Family(
        "Easom", f.easom, 2, (-100, 100), -1, (pi, pi),
        r"-\cos x_1 \cos x_2 \, e^{-(x_1 - \pi)^2 - (x_2 - \pi)^2}",
    ),
    "goldstein_price": Family(
        "Goldstein-Price", f.goldstein_price, 2, (-2, 2), 3, (0.0, -1.0),
        stacked(
            r"\big[1 + (x_1 + x_2 + 1)^2(19 - 14x_1",
            r"+ 3x_1^2 - 14x_2 + 6x_1x_2 + 3x_2^2)\big]",
            r"\times \big[30 + (2x_1 - 3x_2)^2(18 - 32x_1",
            r"+ 12x_1^2 + 48x_2 - 36x_1x_2 + 27x_2^2)\big]",
        ),
    ),
    "zakharov": Family(
        "Zakharov", f.zakharov, 2, (-5, 10), 0, 0.0,
        r"\sum_{i=1}^{n} x_i^2 + \Big(\sum_{i=1}^{n} 0.5\,i\,x_i\Big)^2"
        r" + \Big(\sum_{i=1}^{n} 0.5\,i\,x_i\Big)^4",
    ),
    "hartmann3": Family(
        "Hartmann 3", f.hartmann, 3, (0, 1), -3.862782147820755,
        (0.11461435, 0.55564885, 0.85254695), _HARTMANN % 3,
    ),
    "hartmann6": Family(
        "Hartmann 6", f.hartmann, 6, (0, 1), -3.322368011415515,
        (0.20168951, 0.15001069, 0.47687397, 0.27533243, 0.31165162, 0.65730053), _HARTMANN % 6,
    ),
    "shekel5": Family(
        "Shekel 5", partial(f.shekel, wells=5), 4, (0, 10), -10.153199679058229,
        (4.00003715, 4.00013328, 4.00003715, 4.00013328), _SHEKEL % 5,
    ),
    "shekel7": Family(
        "Shekel 7", partial(f.shekel, wells=7), 4, (0, 10), -10.402940566818662,
        (4.00057291, 4.00068937, 3.99948971, 3.99960616), _SHEKEL % 7,
    ),
    "shekel10": Family(
        "Shekel 10", partial(f.shekel, wells=10), 4, (0, 10), -10.536409816692045,
        (4.00074653, 4.00059294, 3.9996634, 3.9995098), _SHEKEL % 10,
    ),
    "griewank": Family(
        "Griewank", f.griewank, 10, (-5.12, 5.12), 0, 0.0,
        r"\sum_{i=1}^{n} \frac{x_i^2}{4000} - \prod_{i=1}^{n} \cos\frac{x_i}{\sqrt{i}} + 1",
    ),
    "martin_gaddy": Family(
        "Martin-Gaddy", f.martin_gaddy, 2, (-20, 20), 0, (5.0, 5.0),
        r"(x_1 - x_2)^2 + \Big(\frac{x_1 + x_2 - 10}{3}\Big)^2",
    ),
    # Table 6
    "rastrigin18": Family(
        "Rastrigin 18", f.rastrigin18, 2, (-1, 1), -2, (0.0, 0.0),
        r"x_1^2 + x_2^2 - \cos 18x_1 - \cos 18x_2",
    ),
    "shubert": Family(
        "Shubert", f.shubert, 2, (-10, 10), -186.7309088310239, (-1.42512843, -0.8003211),
        r"\prod_{j=1}^{2} \sum_{i=1}^{5} i \cos\big((i + 1)x_j + i\big)",
    ),
    "ackley": Family(
        "Ackley", f.ackley, 2, (-32.768, 32.768), 0, 0.0,
        stacked(
            r"20 + e - 20\exp\Big(-0.2\sqrt{\tfrac{1}{n}\textstyle\sum_i x_i^2}\Big)",
            r"- \exp\Big(\tfrac{1}{n}\textstyle\sum_i \cos 2\pi x_i\Big)",
        ),
    ),
    "levy": Family(
        "Levy", f.levy, 2, (-10, 10), 0, 1.0,
        stacked(
            r"\sin^2 \pi y_1",
            r"+ \sum_{i=1}^{n-1} (y_i - 1)^2\big[1 + 10\sin^2(\pi y_i + 1)\big]",
            r"+ (y_n - 1)^2(1 + \sin^2 2\pi y_n),",
            r"y_i = 1 + \frac{x_i - 1}{4}",
        ),
    ),
    "beale": Family(
        "Beale", f.beale, 2, (-4.5, 4.5), 0, (3.0, 0.5),
        stacked(
            r"(1.5 - x_1 + x_1x_2)^2",
            r"+ (2.25 - x_1 + x_1x_2^2)^2",
            r"+ (2.625 - x_1 + x_1x_2^3)^2",
        ),
    ),
    "six_hump_camel": Family(
        "Six-hump camel", f.six_hump_camel, 2, (-3, 3), -1.0316284534898774,
        (0.08984201, -0.7126564),
        r"4x_1^2 - 2.1x_1^4 + \frac{x_1^6}{3} + x_1x_2 - 4x_2^2 + 4x_2^4",
    ),
    "bohachevsky": Family(
        "Bohachevsky", f.bohachevsky, 2, (-1, 1), -0.24003498515364302, (0.0, 0.23984682),
        stacked(
            r"x_1^2 + x_2^2 - 0.3\cos(3\pi x_1)",
            r"+ 0.3\cos(4\pi x_2) + 0.3",
        ),
    ),
    "hansen": Family(
        "Hansen", f.hansen, 2, (-10, 10), -176.5417931367457, (-1.3067077, 4.85805688),
        stacked(
            r"\sum_{i=1}^{5} i \cos\big((i - 1)x_1 + i\big)",
            r"\times \sum_{i=1}^{5} i \cos\big((i + 1)x_2 + i\big)",
        ),
    ),
}
# fmt: on
