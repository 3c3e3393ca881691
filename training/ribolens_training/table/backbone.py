"""The bundled reactivity network's encoder, read back from its ONNX file."""

import json
import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import onnx
import torch
from torch import Tensor, nn

from ..encoder import Encoder
from ..folding import INPUTS, Folded, collate
from ..paths import MODELS

#: As in the app, which reads a long sequence in windows.
WINDOW, MARGIN = 300, 50


def _named_weights(graph: onnx.GraphProto) -> dict[str, Tensor]:
    weights = {w.name: torch.tensor(onnx.numpy_helper.to_array(w)) for w in graph.initializer}
    # The exporter renames a weight that it transposes or pads, but names its node by the layer.
    for node in graph.node:
        if node.op_type in ("MatMul", "Conv") and node.input[1] in weights:
            layer, weight = ".".join(node.name.split("/")[1:-1]), weights[node.input[1]]
            weights[f"{layer}.weight"] = weight.T if node.op_type == "MatMul" else weight
    # The fused graph's nodes have no such names. Its only padded kernels are the first two.
    kernels = (weights[node.input[1]] for node in graph.node if node.op_type == "Conv")
    weights["encoder.sequence.weight"], weights["encoder.structure.weight"], *_ = kernels
    return weights


def backbone_file(version: str) -> Path:
    """Earlier versions stay in the bundle, under their number."""
    manifest = json.loads((MODELS / "manifest.json").read_text())
    entry = manifest.get(f"ribolens-reactivity-{version}", manifest["ribolens-reactivity"])
    return MODELS / str(entry["file"])


def pretrained_encoder(version: str = "") -> Encoder:
    weights = _named_weights(onnx.load(backbone_file(version)).graph)
    layers = sum(name.endswith(".mixing_norm.weight") for name in weights)
    encoder = Encoder(len(weights["encoder.norm.weight"]), layers, dropout=0.0)
    unpadded = {
        name: weights[f"encoder.{name}"][tuple(map(slice, own.shape))]
        for name, own in encoder.state_dict().items()
    }
    encoder.load_state_dict(unpadded)
    return encoder


def embed(encoder: nn.Module, sequences: Sequence[Folded], device: torch.device) -> list[Tensor]:
    """Length x width for each sequence."""
    windows: list[Folded] = []
    kept: list[list[tuple[int, slice]]] = []
    for folded in sequences:
        length = len(folded)
        count = math.ceil(length / WINDOW)
        kept.append([])
        for start, end in pairwise(k * length // count for k in range(count + 1)):
            first = max(start - MARGIN, 0)
            kept[-1].append((len(windows), slice(start - first, end - first)))
            windows.append(folded.crop(first, min(end + MARGIN, length)))
    batch = collate(windows)
    rows = encoder(*(batch[name].to(device) for name in INPUTS)).unbind()
    return [torch.cat([rows[window][part] for window, part in parts]) for parts in kept]
