"""Generated images whose materials and things are known. No real image takes part."""

from dataclasses import dataclass

import cv2
import numpy as np

from camera import field_stop, photographed
from fields import SIDE, Dice, Floats, Ints, Mask, borders, distance_inside, floats, slope_towards, smooth, unit
from shapes import Layer, layer
from textures import texture

MOST_MATERIALS = 7


@dataclass
class Scene:
    image: Floats
    """[y, x, channel], with one channel or three."""
    materials: Ints
    """Each pixel's material, from 0."""
    rims: Mask
    """The pixels on both sides of each thing's outline, also between two things of one material."""


class Painter:
    """Paints layers of things over a ground, in one manner of imaging."""

    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        channels = 3 if dice.chance(0.42) else 1
        self.dyes = 1 + dice.size(0.1, 1) * dice.normal(dice.whole(2, 4), channels) * (channels > 1)
        self.polarity = dice.sign()
        self.agreement = dice.uniform(0.5, 1.2)
        self.light = dice.angle() if dice.chance(0.17) else None
        self.roughness = dice.size(0.03, 0.6)
        self.materials = np.zeros((SIDE, SIDE), np.int32)
        self.things = np.zeros((SIDE, SIDE), np.int32)
        self.count = 1
        self.level = self.colour()
        self.shared = self.grain(self.things)
        self.image = self.grain(self.things) * dice.size(0.25, 1.2)

    def colour(self) -> Floats:
        """A mixture of the scene's dyes. Most differ from the ground in the same direction."""
        shares = self.dice.rng.dirichlet(np.full(len(self.dyes), 0.4))
        return floats(shares @ self.dyes * self.polarity * (1 if self.dice.chance(self.agreement) else -1))

    def tinted(self, plane: Floats, strength: float) -> Floats:
        return floats(plane[..., None] * (strength * self.colour()))

    def grain(self, ids: Ints) -> Floats:
        plane = texture(self.dice, ids)
        if self.light is not None and self.dice.chance(0.8):
            plane = unit(slope_towards(plane, self.light))
        return self.tinted(plane, self.roughness * self.dice.size(0.35, 2))

    def add(self, things: Layer) -> None:
        """Adds a layer as one material or two, everywhere or only on one earlier material."""
        dice = self.dice
        allowed = np.ones((SIDE, SIDE), bool)
        if self.count > 1 and dice.chance(0.25):
            allowed = self.materials == dice.whole(0, self.count - 1)
        parts = [allowed]
        if things.ids.max() > 4 and dice.chance(0.25):
            grown = cv2.dilate(floats(things.ids), np.ones((3, 3), np.uint8)).astype(np.int32)
            owner = np.where(things.ids > 0, things.ids, grown)
            first = (dice.rng.random(owner.max() + 1) < dice.uniform(0.25, 0.75))[owner]
            parts = [allowed & first, allowed & ~first]
        for part in parts:
            if self.count < MOST_MATERIALS - 1 and (things.ids * part).any():
                self.paint(Layer(things.ids * part, things.cover * part, things.depth * part, things.thin))

    def paint(self, things: Layer) -> None:
        dice, inside = self.dice, things.ids > 0
        if dice.chance(0.75):  # Otherwise only shape or texture tells this material from the last one.
            unstained = not things.thin and dice.chance(0.12 if self.light is None else 0.6)
            self.level = floats(self.colour() * (0.04 if unstained else dice.size(0.25, 1.6)))
        look = self.line_look(things) if things.thin else self.body_look(things)
        cover = smooth(things.cover, dice.size(0.3, 0.9 if things.thin else 2.2))[..., None]
        hides = dice.uniform(0, 0.4) if dice.chance(0.65 if things.thin else 0.2) else 1
        self.image = floats(self.image * (1 - hides * cover) + cover * look)
        if dice.chance(0.2):  # A halo or a glow lies outside the thing.
            halo = np.exp(-distance_inside(~inside) / dice.size(1, 8)) * (1 - cover[..., 0])
            self.image += floats(halo[..., None] * self.level * dice.uniform(-0.6, 0.5))
        if self.light is not None:
            height = smooth(floats(np.sqrt(np.minimum(things.depth, dice.size(2, 20)))), dice.uniform(0.7, 1.5))
            relief = slope_towards(height, self.light) * np.exp(0.4 * dice.waves(20))
            self.image += self.tinted(floats(relief), dice.size(0.4, 3))
        self.materials[inside] = self.count
        self.things[inside] = things.ids[inside] + self.things.max()
        self.count += 1

    def line_look(self, lines: Layer) -> Floats:
        """Thinner lines are fainter, and a line fades here and there."""
        dice = self.dice
        half_width = smooth(floats(cv2.dilate(lines.depth, np.ones((5, 5), np.uint8))), 1)
        strength = (half_width / half_width.max()).clip(0.1, 1) ** dice.uniform(0, 1.1)
        strength = strength * np.exp(dice.uniform(0, 0.55) * dice.waves(dice.size(5, 40)))
        if dice.chance(0.2):  # A wide line may be a double one.
            strength = strength * (1 - dice.uniform(0.2, 0.8) * (lines.depth - 1.3).clip(0, 1))
        return floats(strength[..., None] * self.level + 0.35 * self.grain(lines.ids))

    def body_look(self, bodies: Layer) -> Floats:
        """Each body has its own brightness, and may be domed, hollow, outlined or spotted."""
        dice, ids = self.dice, bodies.ids
        deepest = np.ones(ids.max() + 1, np.float32)
        np.maximum.at(deepest, ids, bodies.depth)
        inward = bodies.depth / deepest[ids]
        strength = np.exp(dice.uniform(0, 0.42) * dice.normal(len(deepest)))[ids]
        strength = strength * np.exp(dice.uniform(0, 0.3) * dice.waves(dice.size(10, 50)))
        if dice.chance(0.5):
            bulge = dice.uniform(-0.7, 1) + dice.uniform(0, 0.4) * dice.normal(len(deepest))[ids]
            strength = strength * (1 + bulge.clip(-1, 1.2) * (np.sqrt(inward) - 0.7))
        grain = self.shared if dice.chance(0.15) else self.grain(ids)
        look = strength[..., None] * self.level + grain * np.exp(0.25 * dice.normal(len(deepest)))[ids][..., None]
        if dice.chance(0.45):
            outline = np.exp(-((bodies.depth / dice.size(0.8, 3.5)) ** 2) + dice.uniform(0, 0.7) * dice.waves(12))
            look += self.tinted(floats(outline), dice.size(0.25, 1.5))
        if dice.chance(0.25):
            spots = (2 * (dice.waves(max(2, float(deepest.mean()) * dice.size(0.25, 0.8))) - 1.1)).clip(0, 1)
            look += self.tinted(floats(spots * (inward > 0.3)), dice.sign() * dice.size(0.3, 1.2))
        return floats(look)


def scene(seed: int, number: int) -> Scene:
    """The same seed and number always give the same scene."""
    dice = Dice(seed, 0, number)
    painter = Painter(dice)
    for _ in range(dice.rng.choice([1, 2, 3, 4], p=[0.27, 0.36, 0.25, 0.12])):
        painter.add(layer(dice))
    image = photographed(dice, painter.image)
    if dice.chance(0.06):
        outside = field_stop(dice)
        dark = image.min() - image.std() * dice.size(0.2, 10)
        image = floats(image + smooth(floats(outside), 0.8)[..., None] * (dark - image))
        painter.materials[outside], painter.things[outside] = painter.count, -1
    return Scene(image, painter.materials, borders(painter.things))
