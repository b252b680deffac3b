"""Runs an attempt at an exercise, and explains what is wrong with it. This package is internal."""
