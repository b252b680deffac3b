"""Runs a chapter's experiments and cells in a page's worker, as a kernel would in a notebook.

This package is internal. Start with ``jobs.py``.
"""
