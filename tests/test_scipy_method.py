import numpy as np
import pytest
from scipy.optimize import Bounds, OptimizeResult, minimize

from araco_edu import LEAN, scipy_method


def shifted(x, centre=5.0):
    return ((x - centre) ** 2).sum()


def run(**arguments):
    options = {"rng": 0, "settings": LEAN} | arguments.pop("options", {})
    return minimize(shifted, [0, 0], method=scipy_method, options=options, **arguments)


def test_with_no_options():
    result = minimize(shifted, [0, 0], args=(-20,), method=scipy_method)
    assert isinstance(result, OptimizeResult) and result.success and result.status == 0
    assert result.x == pytest.approx([-20, -20])


@pytest.mark.parametrize("bounds", [[(1, 2), (None, 2)], Bounds(1, 2), [(1, 2)]])
def test_bounds_even_when_x0_is_outside_them(bounds):
    assert run(bounds=bounds).x == pytest.approx([2, 2])


def test_scipys_option_names():
    assert run(options={"maxiter": 3}).nit == 3
    assert run(options={"maxfev": 7}).nfev == 7
    assert run(tol=1e-1).nit < run(tol=1e-9).nit


def test_both_forms_of_callback():
    points = []
    assert np.array_equal(run(callback=points.append).x, points[-1])

    def stop(intermediate_result):
        if intermediate_result.fun < 1:
            raise StopIteration

    stopped = run(callback=stop)
    assert not stopped.success and 1e-4 < stopped.fun < 1


def test_what_it_cannot_do_is_not_silent():
    with pytest.raises(ValueError, match="penalty"):
        run(constraints={"type": "ineq", "fun": sum})
    with pytest.raises(ValueError, match="popsize"):
        run(options={"popsize": 3})
    with pytest.warns(RuntimeWarning, match="derivatives"):
        run(jac=lambda x: x)
