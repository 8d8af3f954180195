"""Writes a trained network for the Java source to read, with an input and its output for the tests."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from contrast import components, planes
from network import Convolution, Network
from scenes import scene

WEIGHTS = Path("main/resources/org/pottsflow/learned/network.weights")
SAMPLE = Path("test/resources/org/pottsflow/learned/sample.floats")
SAMPLE_HEIGHT, SAMPLE_WIDTH = 40, 56


def linear_layers(module: nn.Module) -> list[tuple[Tensor, Tensor]]:
    """Each layer's kernel, as [output, input, y, x], and its biases. Batch normalization is folded in."""
    if isinstance(module, Convolution):
        norm = module.norm
        assert norm.running_var is not None and norm.running_mean is not None
        gain = norm.weight / (norm.running_var + norm.eps).sqrt()
        return [(module.linear.weight * gain[:, None, None, None], norm.bias - gain * norm.running_mean)]
    if isinstance(module, nn.Conv2d | nn.Linear):
        assert module.bias is not None
        return [(module.weight if module.weight.dim() == 4 else module.weight[..., None, None], module.bias)]
    return [layer for child in module.children() for layer in linear_layers(child)]


def weights(network: Network) -> bytes:
    """For each layer: its outputs, inputs and kernel side, then for each output its kernel and its bias."""
    parts = []
    for kernel, bias in linear_layers(network):
        parts.append(np.array(kernel.shape[:3], "<i4").tobytes())
        parts.append(torch.cat([kernel.flatten(1), bias[:, None]], 1).numpy().astype("<f4").tobytes())
    return b"".join(parts)


def sample(network: Network) -> bytes:
    """A part of a colour scene as [channel, y, x], and then the network's output as [output, y, x]."""
    images = (scene(0, number).image for number in range(100))
    image = next(image for image in images if image.shape[2] == 3)[:SAMPLE_HEIGHT, :SAMPLE_WIDTH]
    image = image - np.median(image, axis=(0, 1))
    output = network(torch.from_numpy(planes(components(image))).permute(2, 0, 1)[None])[0].numpy()
    return np.concatenate([image, output], 2).transpose(2, 0, 1).astype("<f4").tobytes()


def export(network: Network, sources: Path) -> None:
    with torch.no_grad():
        for name, content in (WEIGHTS, weights(network)), (SAMPLE, sample(network)):
            part = (sources / name).with_suffix(".part")
            part.parent.mkdir(parents=True, exist_ok=True)
            part.write_bytes(content)
            part.replace(sources / name)
