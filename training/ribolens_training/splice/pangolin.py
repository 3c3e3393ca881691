"""Pangolin's forward pass (Zeng and Li 2022), the teacher of the splicing network."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..paths import REFERENCE
from ..sequences import Codes, Floats, one_hot

CONTEXT = 5000
DILATIONS = (1, 4, 10, 25)
#: Files in the order of our outputs: four tissue scores, then four usages.
FILES = (0, 2, 4, 6, 1, 3, 5, 7)


@cache
def _weights(replicate: int, file: int) -> dict[str, Tensor]:
    path = REFERENCE / "weights" / "pangolin" / f"final.{replicate}.{file}.3.v2"
    weights: dict[str, Tensor] = torch.load(path, map_location="cpu", weights_only=True)
    return weights


def _middle(x: Tensor, length: int) -> Tensor:
    return x.narrow(-1, (x.shape[-1] - length) // 2, length)


def _network(x: Tensor, replicate: int, file: int) -> Tensor:
    """Unpadded convolutions, so that only what survives the final crop is computed."""
    weights = _weights(replicate, file)

    def conv(x: Tensor, name: str, dilation: int = 1) -> Tensor:
        kernel = weights[f"{name}.weight"].unsqueeze(2)
        return F.conv2d(x, kernel, weights[f"{name}.bias"], dilation=(1, dilation))

    def activate(x: Tensor, name: str) -> Tensor:
        mean, variance, scale, shift = (
            weights[f"{name}.{part}"] for part in ("running_mean", "running_var", "weight", "bias")
        )
        return F.batch_norm(x, mean, variance, scale, shift).relu_()

    length = x.shape[-1] - 2 * CONTEXT
    x = conv(x, "conv1")
    skip = conv(_middle(x, length), "skip")
    for stage, dilation in enumerate(DILATIONS):
        for block in (f"resblocks.{4 * stage + index}" for index in range(4)):
            y = conv(activate(x, f"{block}.bn1"), f"{block}.conv1", dilation)
            y = conv(activate(y, f"{block}.bn2"), f"{block}.conv2", dilation)
            x = y.add_(_middle(x, y.shape[-1]))
        skip += conv(_middle(x, length), f"convs.{stage}")
    head = conv(skip, f"conv_last{file + 1}")[0, :, 0]
    return head[0].sigmoid() if file % 2 else head.softmax(0)[1]


@torch.inference_mode()
def pangolin(
    codes: Codes,
    start: int,
    end: int,
    replicates: Sequence[int] = (1, 2, 3),
    files: Sequence[int] = FILES,
) -> Floats:
    """One track a file for `codes[start:end]`, read in its context."""
    padded = np.pad(codes, CONTEXT, constant_values=4)[start : end + 2 * CONTEXT]
    x = torch.from_numpy(one_hot(padded))[None, None].permute(0, 3, 1, 2)
    tracks = [torch.stack([_network(x, r, file) for r in replicates]).mean(0) for file in files]
    return torch.stack(tracks).numpy()
