"""Finds a student's work, and gathers it into a kit. This package is internal."""
