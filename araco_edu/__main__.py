"""``python -m araco_edu`` is the ``araco`` command."""

from .commands.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
