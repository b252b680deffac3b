"""The working of one iteration: each formula, then the same with a run's numbers, then its result.

``steps.json`` has each formula, once. ``facts.py`` names the numbers that a run used, and
``lines.py`` puts the two together. ``explanation.py`` shows the lines in a notebook.
"""
