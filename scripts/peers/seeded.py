"""Seeded random weights for a peer's network, and the fixture that lets a test rebuild them.

The generator here and the one in test/seededWeights.ts give the same bits.
"""

import json
import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch

ROOT = Path(__file__).resolve().parents[2]
SEED = 1


class Scale(NamedTuple):
    """Values are uniform, at most `spread` from `centre`."""

    centre: float
    spread: float


ScaleRule = Callable[[str, torch.Tensor], Scale | None]


def default_scale(name: str, tensor: torch.Tensor, gain: float = 1.0) -> Scale:
    """Keeps variance level through a layer, and leaves no parameter or statistic at its default."""
    if name.endswith("running_var"):
        return Scale(1.0, 0.5)
    if "bias" in name or name.endswith("running_mean"):
        return Scale(0.0, 0.2)
    if tensor.dim() <= 1:
        return Scale(1.0, 0.3)
    return Scale(0.0, float(f"{gain * math.sqrt(3 / tensor[0].numel()):.3g}"))


def values_of(name: str, count: int, scale: Scale) -> np.ndarray:
    key = 0x811C9DC5
    for byte in f"{SEED}:{name}".encode():
        key = ((key ^ byte) * 0x01000193) & 0xFFFFFFFF
    x = np.uint32(key) + np.arange(count, dtype=np.uint32) * np.uint32(0x9E3779B9)
    x = (x ^ (x >> 16)) * np.uint32(0x85EBCA6B)
    x = (x ^ (x >> 13)) * np.uint32(0xC2B2AE35)
    uniform = ((x ^ (x >> 16)) >> 8) / 0x800000 - 1
    return (scale.centre + scale.spread * uniform).astype(np.float32)


def seed_weights(model: torch.nn.Module, rule: ScaleRule = default_scale) -> dict[str, object]:
    """Overwrites the model's saved floats, and describes them for `seededSafetensors`.

    A tensor that `rule` gives no scale is left alone and out of the file. So is the second name of
    a tied tensor, as in a saved checkpoint.
    """
    groups: dict[tuple[str, tuple[int, ...], Scale], list[int]] = {}
    seen: set[int] = set()
    for name, tensor in model.eval().state_dict().items():
        scale = rule(name, tensor) if tensor.is_floating_point() else None
        if scale is None or tensor.data_ptr() in seen:
            continue
        seen.add(tensor.data_ptr())
        tensor.copy_(torch.from_numpy(values_of(name, tensor.numel(), scale)).view(tensor.shape))
        numbered = re.fullmatch(r"(.*\.)(\d+)(\..*)", name)
        pattern = f"{numbered[1]}#{numbered[3]}" if numbered else name
        indices = groups.setdefault((pattern, tuple(tensor.shape), scale), [])
        if numbered:
            indices.append(int(numbered[2]))
    tensors = [
        {"name": name, **({"indices": indices} if indices else {}), "shape": shape}
        | scale._asdict()
        for (name, shape, scale), indices in groups.items()
    ]
    return {"seed": SEED, "tensors": tensors}


def rounded(tensor: torch.Tensor) -> list[float]:
    return [round(value, 6) for value in tensor.flatten().tolist()]


def write_fixture(folder: str, fixture: dict[str, object]) -> None:
    """Writes peer.json beside a model's code."""
    path = ROOT / "src/inference/models" / folder / "peer.json"
    path.write_text(json.dumps(fixture, separators=(",", ":")) + "\n")
