"""A form with a field for every setting, labelled in the book's words."""

import re
from dataclasses import asdict, replace
from typing import Any

import ipywidgets as widgets

from ...algorithm.ranges import CHOICES
from ...algorithm.settings import ARACO, Settings
from ...presets import PRESETS

NARROW = {"style": {"description_width": "136px"}, "layout": {"width": "210px"}}
_WIDE = {"style": {"description_width": "75px"}, "layout": {"width": "210px"}}
FIRST = ("k", "nc_max", "rho", "theta", "delta1", "delta2", "acceleration", "expansion")

_LABELS = {
    "k": "Grid gaps k",
    "nc_max": "Rounds of ants",
    "rho": "Evaporation ρ",
    "theta": "Edge share θ",
    "delta1": "Stride Δ1",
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
    "delta1_fast": "Stride's fast growth",
    "delta1_slow": "Stride's slow growth",
    "delta1_max": "Largest stride",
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


def _field(name: str, value: Any) -> widgets.Widget:
    words = {"description": _LABELS[name], "tooltip": f"In Python: {name}"}
    if isinstance(value, bool):
        return widgets.Checkbox(value, indent=False, layout=NARROW["layout"], **words)
    if name in CHOICES:
        options = [(_OPTIONS[option], option) for option in CHOICES[name]]
        return widgets.Dropdown(options=options, value=value, **words, **_WIDE)
    return widgets.Text(repr(value), **words, **NARROW)


def _in_a_sentence(name: str) -> str:
    return _LABELS[name][0].lower() + _LABELS[name][1:]


def _change_in_words(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return f"{'with' if value else 'without'} {_in_a_sentence(name)}"
    return f"{_in_a_sentence(name)} = {_OPTIONS.get(value, value)}"


class SettingsForm(widgets.VBox):
    """Pick a preset, then change any of its fields. The paper's fields do not apply to SCOUT."""

    def __init__(self, name: str, preset: str) -> None:
        self.name = name
        self.preset = widgets.Dropdown(
            options=list(PRESETS),
            value=preset,
            description=name[:1].upper() + name[1:],
            style={"description_width": "100px"},
            layout=NARROW["layout"],
        )
        self.fields = {key: _field(key, value) for key, value in asdict(ARACO).items()}
        self._rest = widgets.VBox([self.fields[key] for key in _LABELS if key not in FIRST])
        self._more = widgets.ToggleButton(description="Every other setting")
        self._more.layout.width = NARROW["layout"]["width"]
        self._form = widgets.VBox([*(self.fields[key] for key in FIRST), self._more, self._rest])
        self._note = widgets.HTML(layout=NARROW["layout"])
        super().__init__([self.preset, self._note, self._form], layout={"flex": "none"})
        self.preset.observe(self._fill, "value")
        self._more.observe(self._fold, "value")
        self._fill()
        self._fold()

    @property
    def _has_fields(self) -> bool:
        return isinstance(PRESETS[self.preset.value], Settings)

    def _fold(self, change: Any = None) -> None:
        self._rest.layout.display = None if self._more.value else "none"

    def _fill(self, change: Any = None) -> None:
        self._form.layout.display = None if self._has_fields else "none"
        self._note.layout.display = "none" if self._has_fields else None
        self._note.value = (
            f"<p style='line-height:1.4'>The paper's settings do not apply to {self.preset.value}."
            " Its iterations are of another size, so compare objective calls.</p>"
        )
        if self._has_fields:
            for key, value in asdict(PRESETS[self.preset.value]).items():
                self.fields[key].value = value if isinstance(value, bool | str) else repr(value)

    def _changes(self) -> dict[str, Any]:
        if not self._has_fields:
            return {}
        typed = {
            key: parse_number(key, field.value) if isinstance(field, widgets.Text) else field.value
            for key, field in self.fields.items()
        }
        preset = asdict(PRESETS[self.preset.value])
        return {key: value for key, value in typed.items() if value != preset[key]}

    def settings(self) -> Any:
        """The preset, with the changes that were typed."""
        try:
            return replace(PRESETS[self.preset.value], **self._changes())
        except ValueError as error:
            field = re.match(r"\w*", str(error))[0]  # type: ignore[index]
            where = f" Look at “{_LABELS[field]}”." if field in _LABELS else ""
            raise ValueError(f"in {self.name}, {error}.{where}") from None

    def title(self) -> str:
        """The settings in a few words, for a legend: "ARACO, grid gaps k = 9"."""
        changes = [_change_in_words(key, value) for key, value in self._changes().items()]
        if len(changes) > 2:
            changes[1:] = [f"{len(changes) - 1} more changes"]
        return ", ".join([self.preset.value, *changes])

    def code(self) -> str:
        """The same settings, as Python."""
        changes = "".join(f", {key}={value!r}" for key, value in self._changes().items())
        return f"replace({self.preset.value}{changes})" if changes else str(self.preset.value)
