"""Experiments over many seeds: the paper's tables, the race, and their stored results."""
