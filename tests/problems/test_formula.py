import math

import pytest

from araco_edu.problems.formula import Formula

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "text, value",
    [
        ("-x^2 + 2^3^2", 503),
        ("X₁² − x₂", 5),
        ("x⁻¹ × y", 4 / 3),
        ("max(x, y) * sin(π / 2)\n + 1e-1", 4.1),
        ("x_2 % 3", 1),
        ("7", 7),
        ("9^9^9^9", math.inf),
        ("1 / (x - 3)", math.inf),
    ],
)
def test_values_at_3_4(text, value):
    assert Formula(text)([[3, 4]]).tolist() == [pytest.approx(value)]


@pytest.mark.parametrize(
    "text, says",
    [
        ("2x", r"2\*x"),
        ("2(x + 1)", r"2\*x"),
        ("(x + 1)(x - 1)", r"2\*x"),
        ("xy", r"2\*x"),
        ("sqr(x)", "sqrt"),
        ("np.sin(x)", "write sin"),
        ("sin + 1", "brackets"),
        ("sin(x, y)", "takes 1"),
        ("(x", "brackets"),
        ("x +", "missing"),
        ("f = x", "right-hand"),
        ("|x|", "abs"),
        ("2,5 * x", "point"),
        ("x0", "x1"),
        ("x + x2", "mix"),
        ("1j", "not allowed"),
        ("x if y else z", "not allowed"),
        ("__import__(x)", "not a function"),
        ("<b>x</b>", "cannot contain"),
        (" ", "empty"),
        ("x+" * 500 + "x", "limit is 1000"),
        ("-" * 900 + "x", "100 levels"),
        ("(" * 300 + "x" + ")" * 300, "100 levels"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_get_a_hint(text, says):
    with pytest.raises(ValueError, match=says):
        Formula(text)
