"""The ``araco`` command: ``cli.py``, and one module for each subcommand.

A subcommand has ``add_arguments(parser)`` and ``run(args)``.
Heavy imports wait until ``run``, so that ``araco --help`` is quick.
"""
