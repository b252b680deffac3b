"""A box that can turn."""

from typing import NamedTuple

import numpy as np

from ..algorithm.arrays import Floats

#: With more variables than this, the map leaves out products such as z1·z2.
FEW_VARIABLES = 20


class Box(NamedTuple):
    """The points ``centre + units @ axes @ z``, for every z between −1 and 1."""

    centre: Floats
    axes: Floats  # its half-sides, one a column, measured in units
    units: Floats  # a column for each free variable: half of the user's own width along it
    bounds: Floats  # the hard limits

    def x(self, z: Floats) -> Floats:
        """Where these places in the box are. A hard bound stops any that would cross it."""
        with np.errstate(over="ignore"):
            return (self.centre + z @ self.axes.T @ self.units.T).clip(*self.bounds.T)

    def in_units(self, x: Floats) -> Floats:
        """How far these points are from the centre, along each free variable."""
        with np.errstate(over="ignore"):
            far = (x - self.centre)[..., self.units.any(axis=1)] / self.units.sum(axis=0)
        return far.clip(-1e100, 1e100)

    def is_near(self, x: Floats, units: float) -> bool:
        return bool(abs(self.in_units(x)).max() < units)

    def z(self, x: Floats) -> Floats:
        """The places in the box that these points have."""
        return np.asarray(np.linalg.solve(self.axes, self.in_units(x).T)).T

    def upright(self, centre: Floats, size: float) -> "Box":
        """A box of the user's own shape, somewhere else."""
        return self._replace(centre=centre, axes=size * np.eye(len(self.axes)))


def turn(box: Box, stretch: Floats) -> tuple[Box, Floats]:
    """Stretch the box at constant volume, then swing its sides round to lie along its length.

    ``stretch`` is a symmetric matrix: the logarithm of the stretch along each direction.
    Also returns the rotation that takes an old z to a new one.
    """
    logs, directions = np.linalg.eigh(stretch)
    axes = box.axes @ (directions * np.exp(logs - logs.mean())) @ directions.T
    if len(axes) > FEW_VARIABLES:  # the small map needs sides that stay as they are
        return box._replace(axes=axes), np.eye(len(axes))
    sides, lengths, rotation = np.linalg.svd(axes)
    signs = np.where(sides.sum(axis=0) < 0, -1, 1)  # either sign is right: always pick the same
    return box._replace(axes=sides * lengths * signs), rotation * signs[:, None]
