"""Settings that the notebooks and the tests share."""

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=30)
settings.load_profile("seeded")


def pytest_collectstart(collector):
    # HTML holds pictures and compressed recordings, whose bytes vary between machines.
    # nbval compares each one's plain-text summary instead.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
