"""Muon for weight matrices and AdamW for the rest, as one optimiser.

torch.optim.Muon takes no convolution kernels and always iterates in bfloat16, which is slow on CPUs
that lack it.
"""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor, nn

from .precision import FASTEST


def _orthogonalise(matrix: Tensor) -> Tensor:
    """Five Newton-Schulz steps toward the nearest matrix with unit singular values."""
    tall = matrix.shape[0] > matrix.shape[1]
    x: Tensor = matrix.T if tall else matrix
    x = (x / (x.norm() + 1e-7)).to(FASTEST)
    for _ in range(5):
        gram = x @ x.T
        x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
    return (x.T if tall else x).float()


def is_matrix(parameter: Tensor) -> bool:
    return parameter.ndim > 1 and min(parameter.flatten(1).shape) >= 16


class Muon(torch.optim.Optimizer):
    """Updates are scaled to AdamW's size, so one learning rate serves both rules."""

    def __init__(self, groups: list[dict[str, Any]], rate: float, weight_decay: float) -> None:
        super().__init__(groups, {"lr": rate, "weight_decay": weight_decay})

    def step(self, closure: Callable[[], Any] | None = None) -> Any:
        loss = closure() if closure else None
        with torch.no_grad():
            for group in self.param_groups:
                for parameter in group["params"]:
                    if parameter.grad is None:
                        continue
                    rule = self._muon if is_matrix(parameter) else self._adam
                    if parameter.ndim > 1:
                        parameter.mul_(1 - group["lr"] * group["weight_decay"])
                    parameter.sub_(rule(parameter, parameter.grad), alpha=group["lr"])
        return loss

    def _muon(self, parameter: nn.Parameter, gradient: Tensor) -> Tensor:
        momentum = self.state[parameter].setdefault("momentum", torch.zeros_like(gradient))
        momentum.lerp_(gradient, 0.05)
        update = _orthogonalise(gradient.lerp(momentum, 0.95).flatten(1))
        scaled: Tensor = update.reshape(gradient.shape) * 0.2 * max(update.shape) ** 0.5
        return scaled

    def _adam(self, parameter: nn.Parameter, gradient: Tensor) -> Tensor:
        state = self.state[parameter]
        step = state["step"] = state.get("step", 0) + 1
        mean = state.setdefault("mean", torch.zeros_like(gradient)).lerp_(gradient, 0.1)
        square = state.setdefault("square", torch.zeros_like(gradient)).lerp_(gradient**2, 0.01)
        update: Tensor = mean / (1 - 0.9**step) / ((square / (1 - 0.99**step)).sqrt() + 1e-8)
        return update
