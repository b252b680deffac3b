"""Turns any search's records into the one format that the player reads, however wrong they are.

A record has a box and the best so far, as attributes or as keys, and may have more.
``book/contributing.md`` describes the format, and ``frontend/colony.js`` writes it too. This file
needs only the standard library, because the book runs it in a browser with no NumPy.
"""

import base64
import json
import math
import zlib
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, islice
from typing import Any

Data = dict[str, Any]
View = list[list[float]]
#: Given a window, a number of points for each side, and a point for the variables that are not
#: drawn, it gives f on that lattice, with the rows going up.
Ground = Callable[[View, int, list[Any]], list[Any]]

_FAR = 1e150  # a window stops here, so that sums and squares of its ends stay finite
_MAP_SHAPE = 1.28, 1.0  # the player's map is this much wider than it is tall
#: Fields that go into a step as they are, if the record has them.
_MORE = "peaks moves delta2 e stall refined expanded chosen kept".split()
_SCOUTS = "scout scout_f winner growth swept restarted ends_start".split()


def field(record: Any, *names: str) -> Any:
    found = (record.get(n) if isinstance(record, dict) else getattr(record, n, None) for n in names)
    return next((value for value in found if value is not None), None)


def finite(value: Any) -> float | None:
    try:
        return float(value) if math.isfinite(value) else None
    except (TypeError, ValueError, OverflowError):
        return None


def as_data(value: Any) -> Any:
    """As JSON can hold it, with None for a number that is not finite."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple):
        return [as_data(each) for each in value]
    if isinstance(value, dict):
        return {name: as_data(each) for name, each in value.items()}
    return value if isinstance(value, int | str) else finite(value)


def _items(values: Any) -> list[Any]:
    try:
        return list(values.tolist() if hasattr(values, "tolist") else values)
    except TypeError:
        return []


def _numbers(values: Any, count: int) -> list[Any]:
    items = _items(values)
    return [finite(item) for item in items] if len(items) == count else [None] * count


def _box(box: Any, n: int) -> list[list[Any]]:
    return [_numbers(ends, 2) for ends in (_items(box) + [None] * n)[:n]]


def step_of(record: Any, axes: Sequence[int] = (0, 1), n: int = 0) -> Data:
    """A copy of one record. ``axes`` are the variables that are drawn."""
    box, next_box = field(record, "box", "domain"), field(record, "next_box", "next_domain")
    if not (n := n or len(_items(box))):
        raise ValueError(f"Each record needs a box, best_x and best_f, but it gave {record!r:.60}.")
    axes = axes[:n]
    step: Data = {
        "domain": _box(box, n),
        "next": _box(next_box, n) if _items(next_box) else None,
        "bestX": _numbers(field(record, "best_x"), n),
        "bestF": finite(field(record, "best_f")),
        "nfev": finite(field(record, "calls", "nfev")),
    }
    step |= {m: as_data(value) for m in _MORE + _SCOUTS if (value := field(record, m)) is not None}
    trail = field(record, "tau", "trail", "pheromone")
    rounds = [(each.points, each.pheromone) for each in _items(field(record, "rounds"))]
    step["walked"] = _walked(rounds or [(field(record, "tried"), trail)], axes, n)
    step["lastRound"] = len(rounds) - 1
    if field(record, "winner"):
        return step | _turning(record, axes)
    [*_, shares] = step["walked"]["percent"]
    odd = any(
        e is None or e < 0 for tau in _items(trail) for e in map(finite, _items(tau) or [None])
    )
    k = len(shares[0]) - 1 if shares else field(record, "k")
    return step | {"k": k if isinstance(k, int) else None, "oddTrail": odd}


def _walked(rounds: list[tuple[Any, Any]], axes: Sequence[int], n: int) -> Data:
    """Each different point once, and for each round the ants' places in that list."""
    places: dict[tuple[Any, ...], int] = {}
    known: dict[Any, int | None] = {}  # most ants repeat a point

    def place(point: Any) -> int | None:
        try:
            return known[key := tuple(point)]
        except KeyError:
            drawn = tuple(finite(key[i]) if len(key) == n else None for i in axes)
            known[key] = None if None in drawn else places.setdefault(drawn, len(places))
            return known[key]
        except TypeError:
            return None

    ants = [[at for at in map(place, _items(points)) if at is not None] for points, _ in rounds]
    percent = [_percent(_items(trail)[:n]) for _, trail in rounds]
    return {"points": [*map(list, places)], "ants": ants, "percent": percent}


def _percent(trail: list[Any]) -> list[list[int]] | None:
    """Each variable's shares of its pheromone."""
    size = max((len(_items(tau)) for tau in trail), default=0)
    if not 2 <= size <= 200:
        return None
    shares = []
    for tau in trail:
        try:
            is_sound = len(tau) == size and min(tau) >= 0 and sum(tau) < math.inf
        except TypeError:
            is_sound = False
        tau = tau if is_sound else [min(max(each or 0, 0), _FAR) for each in _numbers(tau, size)]
        total = sum(tau) or 1
        shares.append([round(each / total * 100) for each in tau])
    return shares


def shadow(sides: Sequence[Sequence[float]]) -> list[complex]:
    """The corners, in order, of a box with these half-sides, which are pairs (across, up)."""
    upward = [complex(*side) * (1 if (side[1], side[0]) >= (0, 0) else -1) for side in sides]
    upward.sort(key=lambda side: math.atan2(abs(side.imag), side.real))
    half = [2 * reached - sum(upward) for reached in accumulate(upward)]
    return half + [-corner for corner in half]


def _turning(record: Any, axes: Sequence[int]) -> Data:
    """What SCOUT's box does, since it need not be upright."""
    now, then = record.axes.tolist(), record.next_axes.tolist()
    step: Data = {"moved": _items(record.centre) != _items(record.next_centre)}
    for name, centre, rows in (
        ("corners", record.centre, now),
        ("nextCorners", record.next_centre, then),
    ):
        if len(axes) == 2 and rows[0]:
            middle = complex(*(centre[i] for i in axes))
            corners = shadow([*zip(*(rows[i] for i in axes), strict=True)])
            step[name] = as_data([[(middle + c).real, (middle + c).imag] for c in corners])

    def directions(rows: View) -> View:
        units = [max(map(abs, row), default=0) or 1 for row in now]
        sides = zip(
            *([x / unit for x in row] for row, unit in zip(rows, units, strict=True)), strict=True
        )
        return [[x / (math.hypot(*side) or 1) for x in side] for side in sides]

    # It has turned if some side of the next box is over a degree from every side of this one.
    old, least = directions(now), math.cos(math.radians(1))
    cosines = [[abs(sum(map(float.__mul__, a, b))) for a in old] for b in directions(then)]
    return step | {"turned": len(old) > 1 and any(max(row) < least for row in cosines)}


def steps_of(records: Iterable[Any], iterations: int) -> tuple[list[Data], str | None]:
    """The first records of a reader's search, and the error that cut them short, if one did."""
    steps: list[Data] = []
    error = None
    try:
        for each in islice(records, iterations):
            steps.append(step_of(each, n=len(steps[0]["domain"]) if steps else 0))
    except Exception as stop:
        error = f"Your colony stopped early. {str(stop) or repr(stop)}"
        if steps and steps[-1]["next"] == steps[-1]["domain"]:
            steps[-1]["next"] = None  # it stopped before it could change its box
    for step, after in zip(steps, steps[1:], strict=False):
        step["next"] = step["next"] or after["domain"]
    return steps, error


def window(boxes: Sequence[Any], margin: float, axes: Iterable[int]) -> View:
    """A window on whatever is finite in these boxes, with a margin, and never of zero width."""
    view = []
    for i in axes:
        ends = [max(-_FAR, min(end, _FAR)) for box in boxes for end in box[i] if end is not None]
        low, high = min(ends, default=0.0), max(ends, default=0.0)
        pad = max((high - low) * margin, abs(low) * 1e-14, 1e-150)
        pad = pad if high > low else 0.1 * abs(low) + 1e-150 if low else 1.0
        view.append([low - pad, high + pad])
    return view


def ground_of(f: Callable[..., Any]) -> Ground:
    """For a function of a list, whose first two variables are drawn."""

    def value(point: list[Any]) -> Any:
        try:
            return finite(f(point))
        except Exception:  # the margin of a picture may leave f's domain
            return None

    def ground(view: View, side: int, at: list[Any]) -> list[Any]:
        xs, *ys = ([low + (high - low) * j / (side - 1) for j in range(side)] for low, high in view)
        return (
            [value([x, y, *at[2:]]) for y in ys[0] for x in xs] if ys else [value([x]) for x in xs]
        )

    return ground


def scene_of(ground: Ground, view: View, at: list[Any], side: int, sign: int = 1) -> Data:
    """A window and its tile: values along a curve for one variable, and ranks for two."""
    if len(view) == 1:
        return {"view": view, "tile": [*map(finite, ground(view, 4 * side, at))]}
    values = [math.nan if each is None else sign * each for each in ground(view, side, at)]
    ordered = sorted(each for each in values if each == each)
    tile = [256 * bisect_left(ordered, v) // len(ordered) if v == v else -1 for v in values]
    return {"view": view, "tile": tile}


def add_scenes(run: Data, ground: Ground, side: int) -> Data:
    """Gives each step a close-up of its box and the next, and the run a view of its journey."""
    steps, axes, sign = run["steps"], run["axes"], -1 if run.get("maximize") else 1
    for step in steps:
        boxes = [step["domain"], step["next"] or step["domain"]]
        if step.get("expanded") and step["lastRound"] >= 0:  # the next box may be vast
            step["wide"] = scene_of(ground, window(boxes, 0.2, axes), step["bestX"], side, sign)
            boxes.pop()
        if "scout" in step:
            boxes.append([[x] for x in step["scout"]])
        view = window(boxes, 0.12, axes)
        view = _in_shape(view, [steps[0]["domain"][i] for i in axes]) if "turned" in step else view
        step["scene"] = scene_of(ground, view, step["bestX"], side, sign)
    if steps and "overview" not in run:
        # Every box, cut down to the best point's surroundings if some are vast.
        every = steps + [step for rival in run.get("rivals", ()) for step in rival["steps"]]
        near = window([steps[0]["domain"], *([[x] for x in s["bestX"]] for s in every)], 0.5, axes)
        boxes = window([step["domain"] for step in every], 0.08, axes)
        view = [[max(a[0], b[0]), min(a[1], b[1])] for a, b in zip(boxes, near, strict=True)]
        run["overview"] = scene_of(ground, view, steps[-1]["bestX"], 12 * side // 5, sign)
    return run


def _in_shape(view: View, first: View) -> View:
    """Widened to the first box's proportions, so that a turn looks like one."""
    shape = [(high - low) * share for (low, high), share in zip(first, _MAP_SHAPE, strict=False)]
    if not all(shape):
        return view
    pairs = list(zip(view, shape, strict=True))
    scale = max((high - low) / side for (low, high), side in pairs)
    return [[(sum(ends) + way * side * scale) / 2 for way in (-1, 1)] for ends, side in pairs]


def pack(run: Data) -> str:
    text = json.dumps(run, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(zlib.compress(text.encode())).decode()


def unpack(packed: str) -> Data:
    return dict(json.loads(zlib.decompress(base64.b64decode(packed))))
