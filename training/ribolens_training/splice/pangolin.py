"""Pangolin's forward pass (Zeng and Li 2022), the teacher of the splicing network."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..paths import REFERENCE
from ..precision import FASTEST
from ..sequences import Codes, Floats, one_hot

CONTEXT = 5000
#: Lengths are rounded up to this with N, since PyTorch compiles its kernels anew for each length.
ROUNDED = 1000
DILATIONS = (1, 4, 10, 25)
#: Files in the order of our outputs: four tissue scores, then four usages.
FILES = (0, 2, 4, 6, 1, 3, 5, 7)


@cache
def _weights(replicate: int, file: int, dtype: torch.dtype) -> dict[str, Tensor]:
    """Each batch norm becomes a scale and a shift."""
    path = REFERENCE / "weights" / "pangolin" / f"final.{replicate}.{file}.3.v2"
    weights: dict[str, Tensor] = torch.load(path, map_location="cpu", weights_only=True)
    for name in [name.removesuffix(".running_var") for name in weights if "running_var" in name]:
        scale = weights[f"{name}.weight"] / (weights[f"{name}.running_var"] + 1e-5).sqrt()
        shift = weights[f"{name}.bias"] - scale * weights[f"{name}.running_mean"]
        weights[f"{name}.scale"], weights[f"{name}.shift"] = scale, shift
    for name, weight in weights.items():
        if weight.ndim == 3:
            weights[name] = weight.unsqueeze(2).to(dtype, memory_format=torch.channels_last)
    return weights


def _resized(x: Tensor, length: int) -> Tensor:
    """The middle rows, or all of them between copies of the first and the last."""
    extra = (length - len(x)) // 2
    if extra <= 0:
        return x.narrow(0, -extra, length)
    return torch.cat([x[:1].expand(extra, -1), x, x[-1:].expand(extra, -1)])


def _network(x: Tensor, replicate: int, file: int, dtype: torch.dtype) -> Tensor:
    """Rows are bases. The Ns around the sequence are computed only as far as they differ from one
    another, and only as far as later layers read them.
    """
    weights = _weights(replicate, file, dtype)

    def conv(x: Tensor, name: str, dilation: int = 1) -> Tensor:
        image, bias = x.to(dtype)[None, None].permute(0, 3, 1, 2), weights[f"{name}.bias"].to(dtype)
        return F.conv2d(image, weights[f"{name}.weight"], bias, dilation=(1, dilation))[0, :, 0].T

    def activate(x: Tensor, name: str) -> Tensor:
        return torch.addcmul(weights[f"{name}.shift"], x, weights[f"{name}.scale"]).relu_()

    length, reached = len(x), 0
    x = conv(F.pad(x, (0, 0, 1, 1)), "conv1").float()
    skip = conv(_resized(x, length), "skip").float()
    for stage, dilation in enumerate(DILATIONS):
        for block in (f"resblocks.{4 * stage + index}" for index in range(4)):
            reach = dilation * (weights[f"{block}.conv1.weight"].shape[-1] - 1)
            reached += reach
            x = _resized(x, length + 2 * (min(reached + 1, CONTEXT - reached) + reach))
            y = conv(activate(x, f"{block}.bn1"), f"{block}.conv1", dilation)
            y = conv(activate(y, f"{block}.bn2"), f"{block}.conv2", dilation)
            x = _resized(x, len(y)).add_(y)
        skip += conv(_resized(x, length), f"convs.{stage}")
    last = f"conv_last{file + 1}"
    head = F.linear(skip, weights[f"{last}.weight"].flatten(1).float(), weights[f"{last}.bias"])
    return head[:, 0].sigmoid() if file % 2 else (head[:, 1] - head[:, 0]).sigmoid()


@torch.inference_mode()
def pangolin(
    codes: Codes,
    start: int,
    end: int,
    replicates: Sequence[int] = (1, 2, 3),
    files: Sequence[int] = FILES,
    dtype: torch.dtype = FASTEST,
) -> Floats:
    """One track a file for `codes[start:end]`, read in its context."""
    first = max(start - CONTEXT, 0)
    read = codes[first : end + CONTEXT]
    x = torch.from_numpy(one_hot(np.pad(read, (0, -len(read) % ROUNDED), constant_values=4)))
    tracks = [[_network(x, r, file, dtype) for r in replicates] for file in files]
    means = torch.stack([torch.stack(track).mean(0) for track in tracks])
    return means[:, start - first : end - first].numpy()
