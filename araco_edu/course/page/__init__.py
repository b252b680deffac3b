"""What makes a page of the book more than print. ``views/web/page/`` is the browser's half.

This package is internal.
"""
