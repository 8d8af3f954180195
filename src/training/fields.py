"""Random numbers and random smooth fields, from which scenes are made."""

import math

import cv2
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.int32]
Mask = NDArray[np.bool_]

SIDE = 160
"""A scene's width and height in pixels."""


class Dice:
    """One seeded stream of random values."""

    def __init__(self, *seed: int) -> None:
        self.rng = np.random.default_rng(seed)

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def uniform(self, low: float, high: float) -> float:
        return low + (high - low) * self.rng.random()

    def size(self, low: float, high: float) -> float:
        """A value whose logarithm is uniform."""
        return low * math.exp(self.rng.random() * math.log(high / low))

    def whole(self, low: int, high: int) -> int:
        """A whole number, with both ends included."""
        return int(self.rng.integers(low, high + 1))

    def sign(self) -> float:
        return 1.0 if self.chance(0.5) else -1.0

    def angle(self) -> float:
        return self.uniform(0, 2 * math.pi)

    def normal(self, *shape: int) -> Floats:
        return self.rng.standard_normal(shape, dtype=np.float32)

    def waves(self, length: float, side: int = SIDE) -> Floats:
        """A smooth field of about unit variance, with hills and hollows `length` pixels apart."""
        knots = int(side / length) + 4
        away = np.arange(side, dtype=np.float32)[:, None] / length - np.arange(-1, knots - 1, dtype=np.float32)
        rows, columns = (np.exp(-1.4 * np.minimum((away + self.uniform(0, 1)) ** 2, 12)) for _ in range(2))
        return floats(rows @ self.normal(knots, knots) @ columns.T)

    def bend(self, plane: Floats, length: float, pixels: float, interpolation: int) -> Floats:
        """The plane, displaced smoothly by about `pixels`."""
        side = len(plane)
        ramp = np.arange(side, dtype=np.float32)
        x = ramp[None, :] + pixels * self.waves(length, side)
        y = ramp[:, None] + pixels * self.waves(length, side)
        return floats(cv2.remap(plane, x, y, interpolation, borderMode=cv2.BORDER_REFLECT))


def floats(values: object) -> Floats:
    return np.asarray(values, dtype=np.float32)


def smooth(values: Floats, sigma: float) -> Floats:
    return floats(cv2.GaussianBlur(values, (0, 0), sigma)).reshape(values.shape)


def unit(values: Floats) -> Floats:
    """The values with mean 0 and variance 1."""
    return floats((values - values.mean()) / (values.std() + 1e-6))


def distance_inside(mask: Mask) -> Floats:
    """Each pixel's distance to the nearest one outside the mask, up to a scene's side."""
    return floats(np.minimum(cv2.distanceTransform(mask.astype(np.uint8), cv2.DIST_L2, 5), SIDE))


def borders(ids: Ints) -> Mask:
    """The pixels that have a different id beside, above or below them."""
    cross = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))
    return np.asarray(cv2.morphologyEx(floats(ids), cv2.MORPH_GRADIENT, cross) > 0)


def slope_towards(height: Floats, angle: float) -> Floats:
    along_y, along_x = np.gradient(height)
    return floats(along_x * math.cos(angle) + along_y * math.sin(angle))
