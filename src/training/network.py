"""The network: a U-Net of four levels that gives each pixel an embedding and the log-odds of a rim."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from contrast import PLANES

EMBEDDING = 16
WIDTHS = (20, 32, 48, 96)
HEAD = 48


class Convolution(nn.Module):
    """A convolution, batch normalization and a rectifier. An even kernel halves the resolution."""

    def __init__(self, inputs: int, outputs: int, kernel: int) -> None:
        super().__init__()
        self.linear = nn.Conv2d(inputs, outputs, kernel, 2 - kernel % 2, (kernel - 1) // 2, bias=False)
        self.norm = nn.BatchNorm2d(outputs, momentum=0.02)

    def forward(self, x: Tensor) -> Tensor:
        return functional.relu(self.norm(self.linear(x)), inplace=True)


def doubled(x: Tensor) -> Tensor:
    return functional.interpolate(x, scale_factor=2, mode="bilinear")


class Network(nn.Module):
    """The layers are declared in the order in which they run, which is their order in the file of weights."""

    def __init__(self) -> None:
        super().__init__()
        full, half, quarter, eighth = WIDTHS
        self.to_half = nn.Sequential(Convolution(PLANES, half, 4), Convolution(half, half, 3))
        self.to_quarter = nn.Sequential(Convolution(half, quarter, 2), Convolution(quarter, quarter, 3))
        self.to_eighth = nn.Sequential(Convolution(quarter, eighth, 2), Convolution(eighth, eighth, 3))
        self.context = nn.Sequential(Convolution(eighth, eighth, 3), Convolution(eighth, eighth, 3))
        self.from_eighth = nn.Conv2d(eighth, quarter, 1)
        self.at_quarter = Convolution(quarter, quarter, 3)
        self.from_quarter = nn.Conv2d(quarter, half, 1)
        self.at_half = Convolution(half, half, 3)
        self.at_full = nn.Conv2d(PLANES, full, 3, padding=1)
        self.head = nn.Sequential(nn.Linear(full + half, HEAD), nn.ReLU(), nn.Linear(HEAD, EMBEDDING + 1))

    def trunk(self, planes: Tensor) -> Tensor:
        """The features at half resolution."""
        half = self.to_half(planes)
        quarter = self.to_quarter(half)
        eighth = self.to_eighth(quarter)
        eighth = eighth + self.context(eighth)
        quarter = self.at_quarter(quarter + doubled(self.from_eighth(eighth)))
        features: Tensor = self.at_half(half + doubled(self.from_quarter(quarter)))
        return features

    def forward(self, planes: Tensor) -> Tensor:
        """From [scene, plane, y, x] to [scene, y, x, output]."""
        both = torch.cat([self.at_full(planes).relu(), doubled(self.trunk(planes))], 1)
        output: Tensor = self.head(both.permute(0, 2, 3, 1))
        return output

    def at(self, planes: Tensor, y: Tensor, x: Tensor) -> Tensor:
        """What `forward` gives at the pixels [scene, sample], for a fraction of its work."""
        last = planes.shape[2] // 2 - 1
        rows, columns = (torch.stack([v // 2, (v // 2 + v % 2 * 2 - 1).clamp(0, last)], 2) for v in (y, x))
        corners = picked(self.trunk(planes), rows[..., None], columns[..., None, :])
        half = (corners.flatten(2, 3) * (torch.tensor([[9], [3], [3], [1]]) / 16)).sum(2)
        taps = torch.arange(3)
        padded = functional.pad(planes, (1, 1, 1, 1))
        patches = picked(padded, y[..., None, None] + taps[:, None], x[..., None, None] + taps)
        kernel = self.at_full.weight.permute(0, 2, 3, 1).flatten(1)
        full = functional.linear(patches.flatten(2), kernel, self.at_full.bias).relu()
        output: Tensor = self.head(torch.cat([full, half], 2))
        return output


def picked(features: Tensor, y: Tensor, x: Tensor) -> Tensor:
    """The channels of [scene, channel, y, x] at the pixels [scene, ...]."""
    scenes, channels, height, width = features.shape
    places = torch.arange(scenes).view(-1, *[1] * (y.dim() - 1)) * height * width + y * width + x
    rows = features.permute(0, 2, 3, 1).reshape(-1, channels)
    return rows.index_select(0, places.flatten()).view(*places.shape, channels)
