"""An image's channels as the network's input. `Contrast` in the Java source does the same."""

import cv2
import numpy as np

from fields import Floats, floats

COMPONENTS = 3
PLANES = 2 * COMPONENTS
STEP = 3
"""The distance in pixels over which differences are taken."""
SURROUND = 13
"""The side of the square whose mean is a pixel's surroundings."""
VALUE_UNITS = 3
"""How many units of contrast make one unit of value."""


def components(image: Floats) -> Floats:
    """The three directions in which nearby pixels differ most, about the median and in units of that difference.

    The largest twentieth of the differences are shortened, so that a few stark edges do not flatten the rest.
    """
    channels = image.shape[2]
    steps = [image[STEP:] - image[:-STEP], image[:, STEP:] - image[:, :-STEP]]
    differences = np.concatenate([step.reshape(-1, channels) for step in steps]).astype(np.float64)
    lengths = np.linalg.norm(differences, axis=1)
    differences, lengths = differences[lengths > 0], lengths[lengths > 0]
    differences *= np.minimum(1, np.quantile(lengths, 0.95) / lengths)[:, None]
    variances, axes = np.linalg.eigh(differences.T @ differences / len(differences))
    axes = axes[:, ::-1][:, :COMPONENTS]
    axes = axes * np.where(axes.sum(0) < 0, -1, 1) / np.sqrt(variances.sum())
    projected = (image - np.median(image.reshape(-1, channels), axis=0)) @ axes
    return floats(np.pad(projected, ((0, 0), (0, 0), (0, COMPONENTS - axes.shape[1]))))


def planes(values: Floats) -> Floats:
    """Each component's value, and its difference from its surroundings, with large ones compressed."""
    detail = values - cv2.blur(values, (SURROUND, SURROUND), borderType=cv2.BORDER_REFLECT)
    both = np.concatenate([values / VALUE_UNITS, detail], axis=2)
    return floats(both / np.sqrt(np.sqrt(1 + both * both)))
