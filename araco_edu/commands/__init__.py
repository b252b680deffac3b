"""One module for each subcommand: ``add_arguments(parser)`` and ``run(args)``.

Heavy imports wait until ``run``, so that ``araco --help`` is quick.
"""
