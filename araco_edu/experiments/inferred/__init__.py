"""The program that we infer from the paper's counts, and the evidence for it. Internal.

``reading.py`` runs the paper's tables with it. ``switches.py`` tries its changes one by one.
``evidence.py`` sets it beside the printed reading.
"""
