"""The outlines of one layer of things. They are drawn at twice a scene's resolution, so that rims are not jagged."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import cv2
import numpy as np

from fields import SIDE, Dice, Floats, Ints, borders, distance_inside, floats, smooth

FINE = 2 * SIDE


@dataclass
class Layer:
    """Things of one kind, at a scene's resolution."""

    ids: Ints
    """Each thing's number, and 0 between them."""
    cover: Floats
    """The share of each pixel that the things cover."""
    depth: Floats
    """The distance to the thing's own rim."""
    thin: bool
    """Whether the things are lines."""


def particles(dice: Dice) -> Ints:
    """Round, long, lobed or angular things of about one size, which may crowd each other."""
    radius = 2 * dice.size(2.5, 36)
    stretch = dice.size(1.1, 7 if dice.chance(0.2) else 2.6)
    variety, lobes = dice.uniform(0.05, 0.5), dice.size(0.02, 0.2)
    corners = dice.whole(3, 7) if dice.chance(0.12) else 28
    squareness = dice.uniform(0, 0.12) if dice.chance(0.15) else 0
    crowding, overlap = dice.uniform(0, 0.7), dice.uniform(0, 0.35)
    turns = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    harmonics = np.arange(2, 7)[:, None]
    ids = np.zeros((FINE, FINE), np.int32)
    x = y = FINE / 2
    for number in range(1, 3 + min(170, int(dice.size(0.04, 1.1) * FINE**2 / (math.pi * radius**2)))):
        own = radius * math.exp(variety * dice.rng.standard_normal())
        if dice.chance(crowding) and 0 < min(x, y) and max(x, y) < FINE:
            towards = dice.angle()
            x, y = x + 1.8 * own * math.cos(towards), y + 1.8 * own * math.sin(towards)
        else:
            x, y = dice.uniform(0, FINE), dice.uniform(0, FINE)
        ripple = dice.normal(5, 1) / harmonics * np.cos(harmonics * turns + 9 * dice.normal(5, 1))
        reach = own * np.exp(2 * lobes * ripple.sum(0) - squareness * np.cos(4 * turns))
        long = math.sqrt(dice.size(1, stretch))
        outline = reach * (long * np.cos(turns) + 1j * np.sin(turns) / long) * np.exp(1j * dice.angle())
        points = np.stack([outline.real + x, outline.imag + y], 1).astype(np.int32)
        beneath = points[(points >= 0).all(1) & (points < FINE).all(1)]
        if len(beneath) and (ids[beneath[:, 1], beneath[:, 0]] > 0).mean() <= overlap:
            cv2.fillPoly(ids, [points], (number,))
    return bent(dice, ids, 1.5 * radius, radius * dice.uniform(0, 0.15))


def mosaic(dice: Dice, radius: float) -> Ints:
    """A partition into cells of uneven size with curved sides."""
    count = 3 + int(FINE**2 / (math.pi * radius**2))
    places = dice.rng.integers(0, FINE, (4 * count, 2))
    density = np.exp(dice.uniform(0, 1.4) * dice.waves(3 * radius, FINE)[places[:, 0], places[:, 1]])
    places = places[np.argsort(dice.rng.exponential(size=len(places)) / density)[:count]]
    empty = np.ones((FINE, FINE), np.uint8)
    empty[places[:, 0], places[:, 1]] = 0
    _, ids = cv2.distanceTransformWithLabels(empty, cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL)
    return bent(dice, np.asarray(ids, np.int32), radius * dice.uniform(0.9, 2.5), radius * dice.uniform(0, 0.27))


def packed(dice: Dice) -> Ints:
    """Some or most cells of a mosaic, rounded, touching or with channels between them."""
    radius = 2 * dice.size(6, 44)
    ids = mosaic(dice, radius)
    ids = ids * (dice.rng.random(ids.max() + 1) < dice.uniform(0.15, 1.1))[ids]
    gap = dice.uniform(0, radius / 5) if dice.chance(0.55) else 0
    inside = (ids > 0) & (distance_inside(~borders(ids)) >= gap)
    rounded = smooth(floats(inside), min(8, radius * dice.uniform(0.03, 0.2))) > 0.56
    return np.asarray(ids * (inside & rounded), np.int32)


def network(dice: Dice) -> Ints:
    """The walls of a mosaic."""
    radius = 2 * dice.size(7, 45)
    half = dice.size(0.8, max(2, radius / 8)) * np.exp(dice.uniform(0, 0.5) * dice.waves(radius, FINE))
    away = smooth(distance_inside(~borders(mosaic(dice, radius))), dice.uniform(0.8, 3))
    return np.asarray(away < half + 1.2, np.int32)


def filaments(dice: Dice) -> Ints:
    """Smooth or jagged lines, which may branch and taper."""
    width, steps = 2 * dice.size(1, 9), int(dice.size(8, 70))
    curl, jag = dice.size(0.01, 0.12), dice.uniform(0.2, 0.7) if dice.chance(0.3) else 0.03
    fork = dice.uniform(0.03, 0.12) if dice.chance(0.65) else 0
    ids = np.zeros((FINE, FINE), np.int32)
    tips = [
        (dice.uniform(0, FINE), dice.uniform(0, FINE), dice.angle(), width * dice.size(0.5, 1.2))
        for _ in range(dice.whole(1, 4) + int(dice.uniform(20, 160) / steps))
    ]
    for drawn, (x, y, heading, thickness) in enumerate(tips):
        turning = 0.0
        for swerve, kink, draw in np.c_[dice.normal(steps, 2), dice.rng.random(steps)].tolist():
            turning = 0.75 * turning + curl * swerve
            heading += turning
            to_x, to_y = x + 7 * math.cos(heading + jag * kink), y + 7 * math.sin(heading + jag * kink)
            ends = (int(8 * x), int(8 * y)), (int(8 * to_x), int(8 * to_y))
            cv2.line(ids, *ends, (1,), max(2, round(thickness)), cv2.LINE_8, 3)
            x, y, thickness = to_x, to_y, thickness * 0.99
            if max(abs(x - SIDE), abs(y - SIDE)) > SIDE + 20:
                break
            if draw < fork / (1 + drawn / 6) and len(tips) < 28:
                tips.append((x, y, heading + dice.sign() * dice.uniform(0.4, 1.5), thickness * dice.uniform(0.35, 0.8)))
    return ids


def patches(dice: Dice) -> Ints:
    """Irregular regions, as where a rough field passes a level."""
    length = 2 * dice.size(7, 90)
    field = dice.waves(length, FINE) + dice.uniform(0, 0.35) * dice.waves(length / 3, FINE)
    _, ids = cv2.connectedComponents((field > dice.uniform(-0.2, 1.3)).astype(np.uint8))
    return np.asarray(ids, np.int32)


def bent(dice: Dice, ids: Ints, length: float, pixels: float) -> Ints:
    return dice.bend(floats(ids), length, pixels, cv2.INTER_NEAREST).astype(np.int32)


KINDS: list[Callable[[Dice], Ints]] = [particles, packed, patches, network, filaments]
SHARES = [0.40, 0.14, 0.10, 0.13, 0.23]


def layer(dice: Dice) -> Layer:
    """A layer of a random kind that is neither nearly empty nor nearly full."""
    kind = KINDS[dice.rng.choice(len(KINDS), p=SHARES)]
    fine = kind(dice)
    while not 0.01 < (fine > 0).mean() < 0.88:
        fine = kind(dice)
    cover = halved(floats(fine > 0))
    ids = cv2.dilate(floats(fine), np.ones((2, 2), np.uint8))[1::2, 1::2].astype(np.int32) * (cover >= 0.5)
    depth = halved(distance_inside((fine > 0) & ~borders(fine)) + floats(fine > 0) / 2) / 2
    return Layer(ids, cover, floats(depth), kind in (network, filaments))


def halved(plane: Floats) -> Floats:
    return floats(cv2.resize(plane, (SIDE, SIDE), interpolation=cv2.INTER_AREA))
