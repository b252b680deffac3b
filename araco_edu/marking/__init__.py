"""From a class's hand-ins to its marks. This package is internal.

``unpack`` reads the files, and ``layout`` says whose they are. Neither runs any of their code.
``examine`` does that, in a Pyodide of its own for each student, which ``sandbox`` starts for the
command and ``frontend/marking/`` for the book. ``gradebook`` and ``pages`` write the results.
"""
