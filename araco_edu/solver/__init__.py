"""What turns a search into ``minimize``: arguments, boxes, the objective, stop rules and endings.

Start with ``optimize.py``. This package is internal: import its public names from ``araco_edu``.
"""
