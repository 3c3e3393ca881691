"""The encoder as it is exported: the same sums, in onnxruntime's fused operators.

On WebGPU each operator is a dispatch, and each kind of operator a shader to compile. Activations
are kept as rows x width, where a linear layer with its bias is one Gemm. Weights are only moved,
never combined, so `shipped.py` can read them back. A batch must be of one length, without padding.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, cast

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional as F

from .encoder import Attention, Encoder, Layer, log_odds


class _Operator(torch.autograd.Function):
    """A node whose outputs are shaped like its first input. Tracing needs no more than that."""

    @staticmethod
    def forward(ctx: Any, name: str, attributes: Any, outputs: int, *inputs: Any) -> Any:
        results = tuple(inputs[0].clone() for _ in range(outputs))
        return results if outputs > 1 else results[0]

    @staticmethod
    def symbolic(g: Any, name: str, attributes: Any, outputs: int, *inputs: Any) -> Any:
        def absent() -> Any:
            value = g.op("prim::Constant")
            value.setType(torch.OptionalType.ofTensor())
            return value

        given = [absent() if each is None else each for each in inputs]
        results = g.op(f"com.microsoft::{name}", *given, outputs=outputs, **attributes)
        for result in results if outputs > 1 else [results]:
            result.setType(inputs[0].type())
        return results


def _operator(name: str, *inputs: Tensor | None, outputs: int = 1, **attributes: float) -> Any:
    return _Operator.apply(name, attributes, outputs, *inputs)  # type: ignore[no-untyped-call]


def _silu(x: Tensor) -> Tensor:
    out: Tensor = _operator("QuickGelu", x, alpha_f=1.0)
    return out


def add_and_norm(x: Tensor, skip: Tensor, norm: nn.LayerNorm) -> tuple[Tensor, Tensor]:
    """The sum, and the sum normalised."""
    if not torch.onnx.is_in_onnx_export():
        total = x + skip
        return total, norm(total)
    normed, _, _, total = _operator(
        "SkipLayerNormalization", x, skip, norm.weight, norm.bias, outputs=4, epsilon_f=norm.eps
    )
    return total, normed


def _convolve(x: Tensor, conv: nn.Conv2d, kernel: Tensor) -> Tensor:
    """Batch x tokens x channels in, and rows out."""
    y = F.conv2d(x.unsqueeze(1).permute(0, 3, 1, 2), kernel, conv.bias, 1, conv.padding)
    return y.permute(0, 2, 3, 1).reshape(-1, conv.out_channels)


def _tokens(bases: Tensor, fold: Tensor) -> tuple[Tensor, Tensor]:
    """The inputs of the two first convolutions, with an end token a side, in 8 channels each."""
    rows = F.pad(torch.cat([bases, fold], -1), (0, 0, 1, 1)).reshape(-1, 8)

    def pick(channels: list[int]) -> Tensor:
        """These channels, then a flag for the ends, which are neither `(`, `)` nor `.`."""
        matrix, flag = np.zeros((8, 8), np.float32), np.zeros(8, np.float32)
        matrix[range(len(channels)), channels] = flag[len(channels)] = 1
        matrix[len(channels), 4:7] = -1
        return F.linear(rows, torch.tensor(matrix), torch.tensor(flag))

    return pick([0, 1, 2, 3, 7]), pick([4, 5, 6, 7])


def _encode(encoder: Encoder, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
    """Stands in for `Encoder.forward` while a network is traced."""
    width, heads = encoder.width, encoder.cross.heads
    pairs = F.pad(pairs, (1, 1, 1, 1))
    batch, tokens, _ = torch._shape_as_tensor(pairs).split(1)
    shapes = {size: torch.cat([batch, tokens, torch.tensor([size])]) for size in (8, width)}

    def batched(rows: Tensor, channels: int = width) -> Tensor:
        return torch._reshape_from_tensor(rows, shapes[channels])

    # Integer arithmetic stays on the CPU, and costs no dispatch.
    positions = torch.arange(pairs.shape[1])
    distance = torch.log(encoder.positions + 1)[(positions[:, None] - positions).abs()]
    bias = encoder.pairing * log_odds(pairs).unsqueeze(1) - encoder.slopes * distance
    half = encoder.cos.shape[1] // 2
    rotation = torch.zeros(1, dtype=torch.long), encoder.cos[:, half:], encoder.sin[:, half:]

    def attend(attention: Attention, x: Tensor, source: Tensor) -> Tensor:
        query, key = (
            _operator("RotaryEmbedding", batched(rows), *rotation)
            for rows in (attention.query(x), attention.key(source))
        )
        value = batched(attention.value(source))
        mixed: Tensor = _operator(
            "MultiHeadAttention", query, key, value, None, None, bias, num_heads_i=heads
        )
        return mixed.reshape(-1, width)

    def first(conv: nn.Conv2d, rows: Tensor) -> Tensor:
        zeros = torch.zeros(width, 8 - conv.in_channels, *conv.kernel_size)
        return _convolve(batched(rows, 8), conv, torch.cat([conv.weight, zeros], 1))

    sequence, structure = map(first, (encoder.sequence, encoder.structure), _tokens(bases, fold))
    x = _silu(sequence)
    change = encoder.cross.out(attend(encoder.cross, sequence, _silu(structure)))
    for layer in cast(list[Layer], encoder.layers):
        x, y = add_and_norm(change, x, layer.attention_norm)
        partners = (pairs @ batched(y)).reshape(-1, width)
        change = F.linear(partners, layer.partners.weight, layer.attention.out.bias)
        change = F.linear(attend(layer.attention, y, y), layer.attention.out.weight, change)
        x, y = add_and_norm(change, x, layer.mixing_norm)
        mixed = _convolve(batched(y), layer.expand, layer.expand.weight)
        change = layer.contract(_silu(mixed))
    return batched(add_and_norm(change, x, encoder.norm)[1])[:, 1:-1]


@contextmanager
def fused_encoders(network: nn.Module) -> Iterator[None]:
    """Within this, the network can be traced but gives no meaningful numbers."""
    encoders = [module for module in network.modules() if isinstance(module, Encoder)]
    for encoder in encoders:
        vars(encoder)["forward"] = partial(_encode, encoder)
    try:
        yield
    finally:
        for encoder in encoders:
            del vars(encoder)["forward"]
