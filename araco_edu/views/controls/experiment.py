"""An experiment in a notebook, with ipywidgets: predict, move the controls, see what happens.

Where there is no kernel it displays as a still, whose pictures the book's page starts from.
"""

from html import escape
from typing import Any

import ipywidgets as widgets

from .parts import Choice, Control, Slider, Switch, progress_to, trouble

LABELLED = {"style": {"description_width": "150px"}, "layout": {"width": "min(440px, 98%)"}}


def _widget_for(control: Control) -> widgets.Widget:
    match control:
        case Slider():
            kind = widgets.IntSlider if control.is_whole else widgets.FloatSlider
            given = {"min": control.low, "max": control.high, "step": control.step, **LABELLED}
            return kind(control.value, description=control.label, continuous_update=False, **given)
        case Choice():
            given = {"options": control.options, "value": control.value, **LABELLED}
            return widgets.Dropdown(description=control.label, **given)
        case Switch():
            return widgets.Checkbox(control.value, description=control.label, indent=False)
    raise TypeError(f"{control.label!r} needs a plan with on_request=True")


class Experiment(widgets.VBox):
    """Redraws the plan whenever a control moves."""

    _ipython_display_ = None  # by which ipywidgets 7, as in Colab, would leave out the still

    def __init__(self, plan: Any) -> None:
        self._plan, self.readout = plan, ""
        self.controls = {name: _widget_for(control) for name, control in plan.controls.items()}
        self.guess = widgets.RadioButtons(options=plan.guesses, value=None, layout={"width": "98%"})
        self.progress = widgets.FloatProgress(max=1, description="Working…")
        self.progress.layout.visibility = "hidden"
        self.message, self.picture, self.reveal = widgets.HTML(), widgets.HTML(), widgets.HTML()
        status = [self.progress, self.message, self.picture, self.reveal]
        asking = widgets.HTML(f"<b>Predict first.</b> {escape(plan.question)}")
        super().__init__([asking, self.guess, *self.controls.values(), *status])
        self.add_class("araco-experiment")
        self.guess.observe(self._offer_answer, "value")
        for control in self.controls.values():
            control.observe(self._update, "value")
        self._draw()

    @property
    def values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def _offer_answer(self, change: Any) -> None:
        plan, verdict = self._plan, ""
        if plan.right is not None:
            is_right = change.new == plan.guesses[plan.right]
            verdict = f"<b>{'You were right.' if is_right else 'Not what you chose.'}</b> "
        self.reveal.value = (
            f"<details><summary>You chose “{escape(change.new)}”. Try it, then open this."
            f"</summary><p style='line-height:1.5'>{verdict}{escape(plan.answer)}</p></details>"
        )

    def _draw(self) -> None:
        outcome = self._plan.run(**self.values)
        self.picture.value, self.readout = outcome.html(), outcome.readout

    def _update(self, change: Any) -> None:
        """Show progress, and turn any failure into a message. The last picture stays."""
        self.progress.value, self.progress.layout.visibility = 0.1, "visible"
        try:
            with progress_to(lambda share: setattr(self.progress, "value", share)):
                self._draw()
            self.message.value = ""
        except (Exception, KeyboardInterrupt) as error:
            self.message.value = f"<b role='alert'>{escape(trouble(error))}</b>"
        finally:
            self.progress.layout.visibility = "hidden"

    def after_the_change(self) -> str:
        """The picture that answers the question, for the reader who has no controls."""
        return str(self._plan.run(**self.values | dict(self._plan.then)).html())

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        still = self._plan.still(self.picture.value, self.readout, self.after_the_change())
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {"application/vnd.jupyter.widget-view+json": view} | still
