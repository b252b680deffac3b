"""A fair race: the same problems, targets and budget of objective calls for every optimiser."""
