"""What an instrument does to a scene: uneven light, a tone curve, blur, noise, a field stop and compression."""

import cv2
import numpy as np

from fields import SIDE, Dice, Floats, Mask, floats, smooth, unit


def photographed(dice: Dice, scene: Floats) -> Floats:
    """The scene, [y, x, channel], as it is recorded."""
    image = unit(scene - scene.mean((0, 1)))
    channels = image.shape[2]
    image = image * np.exp(dice.uniform(0, 0.3) * dice.waves(dice.size(50, 160)))[..., None]
    glow = dice.size(0.02, 2.5 if dice.chance(0.3) else 0.6) * (1 + 0.4 * dice.normal(channels))
    image = image + dice.waves(dice.size(50, 200))[..., None] * glow
    curve = dice.sign() * dice.size(0.02, 0.5)
    image = unit(floats(np.exp(curve * unit(image).clip(-4, 4)) / curve))
    image = smooth(image, dice.size(0.35, 1.2))
    noise = dice.normal(SIDE, SIDE, channels if dice.chance(0.6) else 1)
    if dice.chance(0.5):
        streaked = cv2.GaussianBlur(noise, (0, 0), sigmaX=dice.size(0.5, 2.2), sigmaY=dice.size(0.5, 1.1))
        noise = unit(floats(streaked)).reshape(noise.shape)
    image = image + noise * dice.size(0.015, 0.55) * np.exp(dice.uniform(-0.35, 0.35) * image.clip(-2, 2))
    if dice.chance(0.12):
        image = image.clip(*np.quantile(image, [dice.uniform(0, 0.25), 1 - dice.uniform(0, 0.03)]))
    return compressed(dice, floats(image)) if dice.chance(0.2) else floats(image)


def compressed(dice: Dice, image: Floats) -> Floats:
    levels = (128 + image * dice.size(4, 40)).clip(0, 255).astype(np.uint8)
    _, data = cv2.imencode(".jpg", levels, [cv2.IMWRITE_JPEG_QUALITY, dice.whole(60, 98)])
    return floats(cv2.imdecode(data, cv2.IMREAD_UNCHANGED)).reshape(image.shape)


def field_stop(dice: Dice) -> Mask:
    """The pixels outside a round aperture that cuts off a side or a corner."""
    radius, towards = dice.size(100, 600), dice.angle()
    offset = radius - SIDE * dice.uniform(0.15, 0.45)
    y, x = np.mgrid[:SIDE, :SIDE] - SIDE / 2
    return np.asarray(np.hypot(x - offset * np.cos(towards), y - offset * np.sin(towards)) > radius)
