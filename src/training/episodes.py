"""The task that the network learns: label a scene from a few strokes, and find the rims of its things."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from contrast import COMPONENTS, components, planes
from fields import SIDE, Dice, Floats, Ints, Mask, borders, distance_inside, floats
from network import EMBEDDING, Network
from scenes import MOST_MATERIALS, scene

CROP = 128
BATCH = 5
RECENT = 600
"""Each step makes one new scene, and draws the rest of its batch from so many before it."""
STROKES = 4
STROKE_PIXELS = 6
QUERIES = 1400
UNPAINTED = -4.0
"""The logit of "none of the painted materials". It gives distances between embeddings a unit."""


@dataclass
class Prepared:
    values: Floats
    materials: Ints
    depth: Floats
    rims: Mask


@lru_cache(maxsize=2 * RECENT)
def prepared(seed: int, number: int) -> Prepared:
    made = scene(seed, number)
    return Prepared(components(made.image), made.materials, distance_inside(~borders(made.materials)), made.rims)


def drawn(dice: Dice, weights: Floats, count: int) -> Ints:
    """Indexes into the weights, in proportion to them."""
    total = np.cumsum(weights, dtype=np.float64)
    return np.searchsorted(total, dice.rng.random(count) * total[-1], side="right").astype(np.int32)


def strokes_on(dice: Dice, places: Ints, depth: Floats) -> Ints:
    """[stroke, pixel]: short strokes on one material. Like people's, they mostly keep away from its rim."""
    places = places[dice.rng.integers(len(places), size=600)]
    weights = floats((0.3 + np.minimum(depth[places], 6)) ** dice.uniform(0.5, 3))
    strokes = []
    for centre in places[drawn(dice, weights, STROKES)]:
        away = np.hypot(places // CROP - centre // CROP, places % CROP - centre % CROP)
        strokes.append(places[drawn(dice, weights * (away < dice.uniform(4, 14)), STROKE_PIXELS)])
    return np.stack(strokes)


def episode(dice: Dice, source: Prepared) -> list[Tensor]:
    """A crop's planes; its strokes' and queries' pixels; which strokes count; the queries' materials and rims."""
    top, left, turns, mirror = dice.whole(0, SIDE - CROP), dice.whole(0, SIDE - CROP), dice.whole(0, 3), dice.sign()
    values = source.values * dice.size(0.5, 2) * floats([dice.sign() for _ in range(COMPONENTS)])
    values = values + dice.size(0.1, 3) * dice.normal(COMPONENTS) * values[::8, ::8].std((0, 1)) / 2
    inputs, materials, depth, rims = (
        np.ascontiguousarray(np.rot90(whole[top : top + CROP, left : left + CROP], turns)[:: int(mirror)])
        for whole in (planes(floats(values)), source.materials, source.depth, source.rims)
    )
    materials, depth = materials.ravel(), depth.ravel()
    areas = np.bincount(materials, minlength=MOST_MATERIALS)
    strokes = np.zeros((MOST_MATERIALS, STROKES, STROKE_PIXELS), np.int32)
    painted = np.zeros((MOST_MATERIALS, STROKES), bool)
    for material in np.flatnonzero(areas >= 25):
        if not dice.chance(0.15):
            strokes[material] = strokes_on(dice, np.flatnonzero(materials == material).astype(np.int32), depth)
            painted[material, : dice.whole(1 if material else 2, STROKES)] = True
    queries = drawn(dice, floats((areas + 100.0) ** -0.45)[materials] * np.where(depth < 3, 1.3, 1), QUERIES)
    answers = np.where(painted[:, 0], np.arange(MOST_MATERIALS), MOST_MATERIALS)[materials[queries]]
    pixels = np.concatenate([strokes.ravel(), queries]).astype(np.int64)
    return [torch.from_numpy(part) for part in (inputs, pixels, painted, answers, floats(rims.ravel()[queries]))]


def losses(network: Network, seed: int, step: int) -> tuple[Tensor, Tensor]:
    """The cross-entropies of the materials and of the rims, on a batch that depends on the seed and step alone."""
    dice = Dice(seed, 1, step)
    numbers = [step + RECENT] + [step + dice.whole(0, RECENT - 1) for _ in range(BATCH - 1)]
    episodes = [episode(dice, prepared(seed, number)) for number in numbers]
    inputs, pixels, painted, answers, rims = (torch.stack(part) for part in zip(*episodes, strict=True))
    outputs = network.at(inputs.permute(0, 3, 1, 2), pixels // CROP, pixels % CROP)
    strokes = outputs[:, :-QUERIES, :EMBEDDING].unflatten(1, (-1, STROKE_PIXELS)).mean(2)
    queries = outputs[:, -QUERIES:, :EMBEDDING]
    # Minus half the squared distance, as [scene, stroke, query].
    likeness = strokes @ queries.mT - (strokes.square().sum(2)[:, :, None] + queries.square().sum(2)[:, None]) / 2
    likeness = likeness.clamp(min=-60).unflatten(1, (MOST_MATERIALS, STROKES)).masked_fill(~painted[..., None], -80)
    logits = functional.pad(likeness.logsumexp(2), (0, 0, 0, 1), value=UNPAINTED)
    rim_logits = outputs[:, -QUERIES:, EMBEDDING]
    return functional.cross_entropy(logits, answers), functional.binary_cross_entropy_with_logits(rim_logits, rims)
