"""Experiments and the laboratory: their plans, and the ipywidgets that show one in a notebook."""
