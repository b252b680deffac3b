"""A reader's own rules, in the engine's loop.

``choosing.py`` checks what is to change. ``running.py`` puts each rule in place of the engine's
own, and ``answers.py`` says what a rule may return.
"""

from .choosing import Variant, variant, variant_in

__all__ = ["Variant", "variant", "variant_in"]
