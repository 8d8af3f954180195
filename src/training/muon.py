"""Muon (Jordan et al., 2024): momentum whose update is made nearly orthogonal for each layer."""

import torch
from torch import Tensor

MOMENTUM = 0.93
DECAY = 0.02


def orthogonalized(matrix: Tensor) -> Tensor:
    """The matrix with its singular values moved near 1, by the method's quintic Newton-Schulz iteration."""
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalized(matrix.T).T
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(4):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.7750 * gram) @ matrix
    return matrix


def descend(weight: Tensor, velocity: Tensor, rate: float) -> None:
    """One step on a weight whose gradient is known. Both tensors are changed."""
    assert weight.grad is not None
    with torch.no_grad():
        velocity.mul_(MOMENTUM).add_(weight.grad)
        update = orthogonalized((weight.grad + MOMENTUM * velocity).flatten(1))
        weight.mul_(1 - rate * DECAY).sub_(update.reshape(weight.shape), alpha=rate)
