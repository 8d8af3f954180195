"""The textures of materials."""

import math
from collections.abc import Callable

import cv2
import numpy as np

from fields import SIDE, Dice, Floats, Ints, floats, smooth, unit


def clouds(dice: Dice, scale: float, _ids: Ints) -> Floats:
    slope = dice.uniform(-0.5, 0.7)
    return floats(sum(dice.waves(max(1, scale) * 2**octave) * 2 ** (slope * octave) for octave in range(4)))


def grains(dice: Dice, scale: float, _ids: Ints) -> Floats:
    """Noise of one size: plain, folded into worms, or cut into specks."""
    noise = smooth(dice.normal(SIDE, SIDE), 0.8 * scale)
    noise = unit(noise - dice.uniform(0, 1) * smooth(noise, 1.6 * scale))
    if dice.chance(0.4):
        return noise
    return floats(np.exp(-3 * noise**2) if dice.chance(0.4) else np.tanh(2.5 * (noise - dice.uniform(0, 1.6))))


def fibres(dice: Dice, scale: float, _ids: Ints) -> Floats:
    noise = cv2.GaussianBlur(dice.normal(SIDE, SIDE), (0, 0), sigmaX=dice.uniform(2, 5) * scale, sigmaY=0.6 * scale)
    turn = cv2.getRotationMatrix2D((SIDE / 2, SIDE / 2), math.degrees(dice.angle()), 1)
    turned = floats(cv2.warpAffine(noise, turn, (SIDE, SIDE), borderMode=cv2.BORDER_REFLECT))
    length = dice.size(25, 100)
    return dice.bend(turned, length, length * dice.uniform(0.02, 0.22), cv2.INTER_LINEAR)


def stripes(dice: Dice, scale: float, ids: Ints) -> Floats:
    """Broken stripes, which have their own direction in each thing."""
    angles = 9 * dice.normal(ids.max() + 1)
    ramp = np.arange(SIDE, dtype=np.float32)
    across = np.cos(angles)[ids] * ramp[None, :] + np.sin(angles)[ids] * ramp[:, None]
    period = 2.5 + 2 * scale
    wave = np.cos(2 * math.pi / period * across + dice.uniform(1, 3) * dice.waves(period * dice.uniform(1.5, 4)))
    return floats(wave * np.maximum(0, 0.7 + 0.5 * dice.waves(2 * period)) + 0.3 * dice.waves(1 + scale))


def specks(dice: Dice, scale: float, _ids: Ints) -> Floats:
    """Dots or small rings, scattered or in swarms."""
    ring = dice.chance(0.4)
    radius = scale + (1.5 if ring else 0)
    count = 4 + min(500, int(dice.size(0.02, 0.8) * SIDE**2 / (2 * radius + 1) ** 2))
    swarm = dice.waves(dice.size(15, 50)) > dice.uniform(-2.5, 0.7)
    canvas = np.zeros((SIDE, SIDE), np.uint8)
    for x, y, size, strength in dice.rng.random((count, 4)).tolist():
        if swarm[int(y * SIDE), int(x * SIDE)]:
            centre, own = (int(8 * SIDE * x), int(8 * SIDE * y)), int(8 * radius * (0.6 + 0.8 * size))
            cv2.circle(canvas, centre, own, (100 + 155 * strength,), 1 if ring else -1, cv2.LINE_AA, 3)
    return floats(smooth(floats(canvas), 0.6) + dice.size(3, 40) * dice.waves(1 + scale))


KINDS: list[Callable[[Dice, float, Ints], Floats]] = [clouds, grains, fibres, stripes, specks]
SHARES = [0.27, 0.30, 0.13, 0.10, 0.20]


def texture(dice: Dice, ids: Ints) -> Floats:
    """A texture of unit variance, for the things that `ids` numbers. Its strength drifts."""
    plain = KINDS[dice.rng.choice(len(KINDS), p=SHARES)](dice, dice.size(0.7, 4), ids)
    return unit(floats(unit(plain) * np.exp(dice.uniform(0, 0.45) * dice.waves(dice.size(15, 60)))))
