"""The range of each setting, and the checks that keep a value in it."""

import math
from numbers import Integral, Real
from typing import Any

import numpy as np

#: The least value of each whole-number setting.
WHOLE = {
    "k": 2,
    "refine_after": 1,
    "random_routes": 1,
    "depositors": 1,
    "nc_max": 0,
    "delta_m": -math.inf,
    "expand_after": 1,
}

#: The interval of each real setting. A square bracket includes its end.
REAL = {
    "tau0": ("[", 0, 1e100, "]"),
    "rho": ("[", 0, 1, "]"),
    "theta": ("(", 0, 0.5, ")"),
    "delta1": ("(", 0, 1e3, "]"),
    "delta1_fast": ("[", 0, 1e3, "]"),
    "delta1_slow": ("[", 0, 1e3, "]"),
    "delta1_max": ("(", 0, 1e3, "]"),
    "delta2": ("(", 0, 0.5, ")"),
    "delta2_fast": ("[", 0, 0.5, ")"),
    "delta2_slow": ("[", 0, 0.5, ")"),
    "delta2_max": ("(", 0, 0.5, ")"),
    "delta3_ratio": ("[", 0, math.inf, ")"),
    "pull": ("[", 0, 1, "]"),
    "centre_radius": ("[", 0, math.inf, ")"),
    "progress": ("[", 0, 1, ")"),
    "h_min": ("(", 0, 1e100, "]"),
    "h_max": ("(", 0, 1e100, "]"),
    "e_max": ("[", 1, 1e100, "]"),
    "e_growth": ("[", 1, 1e3, "]"),
}

SWITCHES = (
    "acceleration",
    "expansion",
    "grow_first",
    "refinement",
    "always_shift",
    "h_relative",
    "accelerate_first",
    "edges_from_zero",
)
CHOICES = {"reinforce": ("iteration", "round"), "reading": ("one_moves", "one_widens", "all_widen")}


def check_whole(name: str, value: Any, least: float) -> None:
    """Raise ValueError unless the value is a whole number of at least ``least``."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")


def check_real(name: str, value: Any, interval: tuple[str, float, float, str]) -> None:
    """Raise ValueError unless the value is a number in the interval."""
    opening, low, high, closing = interval
    if isinstance(value, bool) or not isinstance(value, Real):
        raise ValueError(f"{name} must be a number, not {value!r}")
    number = float(value)
    above = number >= low if opening == "[" else number > low
    below = number <= high if closing == "]" else number < high
    if not (above and below):
        floor = "at least" if opening == "[" else "above"
        ceiling = "at most" if closing == "]" else "below"
        raise ValueError(f"{name} must be {floor} {low:g} and {ceiling} {high:g}, not {value}")


def check_settings(s: Any) -> None:
    """Raise ValueError, naming the field and its value, if a search could not use ``s``."""
    for name, least in WHOLE.items():
        check_whole(name, getattr(s, name), least)
    for name, interval in REAL.items():
        check_real(name, getattr(s, name), interval)
    for name in SWITCHES:
        if not isinstance(getattr(s, name), bool | np.bool_):
            raise ValueError(f"{name} must be True or False, not {getattr(s, name)!r}")
    for name, choices in CHOICES.items():
        if getattr(s, name) not in choices:
            raise ValueError(f"{name} must be one of {choices}, not {getattr(s, name)!r}")

    if s.depositors > s.random_routes:
        raise ValueError(
            f"depositors ({s.depositors}) cannot exceed random_routes ({s.random_routes})"
        )
    if s.k + s.delta_m < 1:
        raise ValueError(f"delta_m = {s.delta_m} leaves no ants when k = {s.k}")
    if s.h_min > s.h_max:
        raise ValueError(f"h_min ({s.h_min}) cannot exceed h_max ({s.h_max})")
    if s.e_growth > s.e_max:
        raise ValueError(f"e_growth ({s.e_growth}) cannot exceed e_max ({s.e_max})")
    delta2 = max(s.delta2, s.delta2_max) if s.acceleration else s.delta2
    if s.delta3_ratio * delta2 >= 1:
        raise ValueError(
            f"delta3_ratio = {s.delta3_ratio} with a delta2 of {delta2} would cut away "
            "the whole of a moving box: their product must be below 1"
        )
