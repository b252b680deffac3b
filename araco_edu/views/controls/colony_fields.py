"""A colony's settings as controls, labelled in the book's words, and read back again."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from ...algorithm.ranges import CHOICES
from ...algorithm.settings import Settings
from ...presets import PRESETS
from .parts import Choice, Control, Switch, Text

FIRST = ("k", "nc_max", "rho", "theta", "delta1", "delta2", "acceleration", "expansion")
THE_REST = "Every other setting"
#: The presets that have the paper's settings. SCOUT does not.
WITH_FIELDS = [name for name, preset in PRESETS.items() if isinstance(preset, Settings)]
#: The laboratory comes before these presets' chapters, so they go last, and say so.
_LATER = "INFERRED", "LEAN", "SCOUT"
_PRESETS = [(name, name) for name in PRESETS if name not in _LATER]
_PRESETS += [(f"{name} (later)", name) for name in _LATER]

_LABELS = {
    "k": "Grid gaps k",
    "nc_max": "Rounds of ants",
    "rho": "Evaporation ρ",
    "theta": "Edge share θ",
    "delta1": "Stretch Δ1",
    "delta2": "Shrink Δ2",
    "acceleration": "Acceleration",
    "expansion": "Expansion",
    "refinement": "Refining k",
    "refine_after": "Wait to refine",
    "random_routes": "Random routes",
    "depositors": "Routes that deposit",
    "tau0": "First pheromone τ0",
    "always_shift": "Always using a cost",
    "delta_m": "Extra ants Δm",
    "reinforce": "Leader",
    "delta3_ratio": "Trim ÷ shrink",
    "pull": "Pull to the peak",
    "delta1_fast": "Stretch's fast growth",
    "delta1_slow": "Stretch's slow growth",
    "delta1_max": "Largest stretch",
    "delta2_fast": "Shrink's fast growth",
    "delta2_slow": "Shrink's slow growth",
    "delta2_max": "Largest shrink",
    "centre_radius": "Reach of the centre",
    "reading": "Reopening",
    "progress": "Gain for progress",
    "expand_after": "Wait to expand",
    "h_min": "Least spacing H",
    "h_max": "Largest spacing H",
    "h_relative": "Scaling H to the first grid",
    "e_growth": "Growth of e",
    "e_max": "Largest e",
    "grow_first": "Growing e before reopening",
    "accelerate_first": "Accelerating first",
    "edges_from_zero": "Counting edges from 0",
}
_OPTIONS = {
    "iteration": "iteration's best",
    "round": "round's best",
    "one_moves": "one moves",
    "one_widens": "one widens",
    "all_widen": "all widen",
}


def parse_number(name: str, text: str) -> int | float:
    for kind in int, float:
        try:
            return kind(text.replace("−", "-"))
        except ValueError:
            continue
    raise ValueError(f"{name} must be a number, such as 0.5, not {text!r}")


def _as_typed(preset: str) -> dict[str, Any]:
    values = asdict(PRESETS[preset]).items()
    return {key: value if isinstance(value, bool | str) else repr(value) for key, value in values}


def colony_controls(name: str, preset: str, prefix: str = "") -> dict[str, Control]:
    """A preset to choose, then a field for each setting. Their names all start with ``prefix``."""
    group, has_fields = name[:1].upper() + name[1:], {f"{prefix}preset": WITH_FIELDS}
    fills = {
        each: {prefix + key: value for key, value in _as_typed(each).items()}
        for each in WITH_FIELDS
    }
    note = (
        "The paper's settings do not apply to this colony. Its iterations are of another size, "
        "so compare objective calls."
    )
    controls = {
        "preset": Choice(group, _PRESETS, preset, fills, group=group),
        "note": Control(note, unless=has_fields, group=group),
    }
    values = _as_typed(preset if preset in WITH_FIELDS else WITH_FIELDS[0])
    for key in *FIRST, *(key for key in _LABELS if key not in FIRST):
        place: dict[str, Any] = {"group": group, "fold": "" if key in FIRST else THE_REST}
        place["only_if"] = has_fields
        if isinstance(values[key], bool):
            controls[key] = Switch(_LABELS[key], values[key], **place)
        elif key in CHOICES:
            options = [(_OPTIONS[option], option) for option in CHOICES[key]]
            controls[key] = Choice(_LABELS[key], options, values[key], **place)
        else:
            controls[key] = Text(_LABELS[key], values[key], **place)
    return {prefix + key: control for key, control in controls.items()}


def _in_a_sentence(name: str) -> str:
    return _LABELS[name][0].lower() + _LABELS[name][1:]


def _change_in_words(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return f"{'with' if value else 'without'} {_in_a_sentence(name)}"
    return f"{_in_a_sentence(name)} = {_OPTIONS.get(value, value)}"


@dataclass(frozen=True)
class Colony:
    """What those controls hold: a preset, and whatever was typed over it."""

    name: str
    preset: str
    changes: dict[str, Any]

    @classmethod
    def read(cls, name: str, values: Mapping[str, Any], prefix: str = "") -> "Colony":
        preset, changes = values[f"{prefix}preset"], {}
        for key, usual in asdict(PRESETS[preset]).items() if preset in WITH_FIELDS else ():
            value = values[prefix + key]
            if not isinstance(usual, bool | str):
                value = parse_number(f"in {name}, “{_LABELS[key]}”", value)
            if value != usual:
                changes[key] = value
        return cls(name, preset, changes)

    def settings(self) -> Any:
        try:
            return replace(PRESETS[self.preset], **self.changes)
        except ValueError as error:
            field = re.match(r"\w*", str(error))[0]  # type: ignore[index]
            where = f" Look at “{_LABELS[field]}”." if field in _LABELS else ""
            raise ValueError(f"in {self.name}, {error}.{where}") from None

    def title(self) -> str:
        """The settings in a few words, for a legend: "ARACO, grid gaps k = 9"."""
        changes = [_change_in_words(key, value) for key, value in self.changes.items()]
        if len(changes) > 2:
            changes[1:] = [f"{len(changes) - 1} more changes"]
        return ", ".join([self.preset, *changes])

    def code(self) -> str:
        """The same settings, as Python."""
        changes = "".join(f", {key}={value!r}" for key, value in self.changes.items())
        return f"replace({self.preset}{changes})" if changes else self.preset
