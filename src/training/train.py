"""Trains the network on generated scenes, and puts its weights among the Java resources.

Run again after an interruption, it goes on from its checkpoint.
"""

import argparse
import time
from pathlib import Path

import cv2
import torch

from episodes import losses
from export import export
from muon import descend
from network import Network

SEED = 1
STEPS = 30_000
MUON_RATE = 0.012
ADAM_RATE = 0.004
RIM_WEIGHT = 0.6
CHECKPOINT_EVERY = 250


def pace(step: int, steps: int) -> float:
    """The share of the full learning rates: it rises for 100 steps, holds, and falls over the last 70%."""
    return min(1, (step + 1) / 100, 0.01 + (steps - step) / (0.7 * steps))


def train(checkpoint: Path, steps: int) -> Network:
    torch.manual_seed(SEED)
    network = Network()
    for parameter in network.parameters():
        if parameter.dim() == 4:
            parameter.data = parameter.data.contiguous(memory_format=torch.channels_last)
    kernels = [p for p in network.parameters() if p.dim() == 4]
    velocities = [torch.zeros_like(kernel) for kernel in kernels]
    adam = torch.optim.AdamW([p for p in network.parameters() if p.dim() < 4], betas=(0.9, 0.99), fused=True)
    done = 0
    if checkpoint.exists():
        state = torch.load(checkpoint)
        network.load_state_dict(state["network"])
        adam.load_state_dict(state["adam"])
        velocities, done = state["velocities"], state["step"]
    sums = torch.zeros(2)
    for step in range(done, steps):
        materials, rims = losses(network, SEED, step)
        network.zero_grad()
        torch.autograd.backward(materials + RIM_WEIGHT * rims)
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        adam.param_groups[0]["lr"] = ADAM_RATE * pace(step, steps)
        adam.step()
        for kernel, velocity in zip(kernels, velocities, strict=True):
            descend(kernel, velocity, MUON_RATE * pace(step, steps))
        sums += torch.stack([materials, rims]).detach()
        if (step + 1) % CHECKPOINT_EVERY == 0 or step + 1 == steps:
            state = {"network": network.state_dict(), "adam": adam.state_dict(), "velocities": velocities}
            torch.save(state | {"step": step + 1}, checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            means = (sums / (step + 1 - done)).tolist()
            print(f"step {step + 1}: materials {means[0]:.3f}, rims {means[1]:.3f}, {time.process_time():.0f} s")
            sums, done = torch.zeros(2), step + 1
    return network.eval()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path, help="the file that holds the state of the training")
    parser.add_argument("--steps", type=int, default=STEPS)
    arguments = parser.parse_args()
    # One thread keeps the order of all sums, and so the result, the same.
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    torch.set_flush_denormal(True)
    export(train(arguments.checkpoint, arguments.steps), Path(__file__).resolve().parent.parent)


if __name__ == "__main__":
    main()
