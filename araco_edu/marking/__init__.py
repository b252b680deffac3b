"""From a class's hand-ins to its marks. This package is internal.

``unpack`` reads the files, and ``layout`` says whose they are. Neither runs any of their code.
``examine`` does that, in a Python of its own for each student, which ``processes`` starts for the
command and ``on_page`` for the book. ``gradebook`` and ``pages`` write down what it found.

All but ``processes`` need only the standard library, so that the book can run them.
"""
