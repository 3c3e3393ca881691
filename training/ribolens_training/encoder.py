"""The transformer that both RNA networks read a folded sequence with."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional as F

HEAD_WIDTH = 16
#: The longest input, with its two end tokens.
MAX_TOKENS = 1024


@dataclass(frozen=True)
class Geometry:
    """What every layer knows of the tokens besides their activations."""

    cos: Tensor
    sin: Tensor
    #: Batch x heads x tokens x tokens, added to the attention scores.
    bias: Tensor
    pairs: Tensor
    #: Batch x tokens x 1; zero at the padding of a batch.
    present: Tensor


def log_odds(pairs: Tensor) -> Tensor:
    """Finite for the pairs under the engine's floor, which arrive as zero."""
    return torch.log((pairs + 5e-4) / (1.01 - pairs))


class TokenConv(nn.Conv2d):
    """Convolves batch x tokens x channels in place of a transposed copy."""

    def __init__(self, inputs: int, outputs: int, width: int) -> None:
        super().__init__(inputs, outputs, (1, width), padding=(0, width // 2))

    def forward(self, input: Tensor) -> Tensor:
        x, kernel = input, self.weight
        # onnxruntime-web 1.31 convolves six channels wrongly on WebGPU. Multiples of four are safe.
        if extra := -self.in_channels % 4:
            x = torch.cat([x, x[..., :extra]], -1)
            kernel = torch.cat(
                [kernel, torch.zeros(self.out_channels, extra, *self.kernel_size)], 1
            )
        y: Tensor = self._conv_forward(x.unsqueeze(1).permute(0, 3, 1, 2), kernel, self.bias)
        return y.permute(0, 2, 3, 1).flatten(1, 2)


class Attention(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.heads = width // HEAD_WIDTH
        self.query, self.key, self.value, self.out = (nn.Linear(width, width) for _ in range(4))

    def forward(self, x: Tensor, source: Tensor, geometry: Geometry) -> Tensor:
        def split(y: Tensor) -> Tensor:
            return y.reshape(y.shape[0], -1, self.heads, HEAD_WIDTH).transpose(1, 2)

        def rotate(y: Tensor) -> Tensor:
            first, second = y.split(HEAD_WIDTH // 2, -1)
            return y * geometry.cos + torch.cat([second, first], -1) * geometry.sin

        query, key = rotate(split(self.query(x))), rotate(split(self.key(source)))
        mixed = F.scaled_dot_product_attention(query, key, split(self.value(source)), geometry.bias)
        out: Tensor = self.out(mixed.transpose(1, 2).flatten(2))
        return out


class Layer(nn.Module):
    def __init__(self, width: int, dropout: float) -> None:
        super().__init__()
        self.attention_norm, self.mixing_norm = nn.LayerNorm(width), nn.LayerNorm(width)
        self.attention = Attention(width)
        self.partners = nn.Linear(width, width, bias=False)
        self.expand = TokenConv(width, 2 * width, 3)
        self.contract = nn.Linear(2 * width, width)
        self.dropout = nn.Dropout(dropout)

    def forward(self, x: Tensor, geometry: Geometry) -> Tensor:
        y = self.attention_norm(x)
        # The second term is one more head, whose attention is the pair probabilities themselves.
        x = x + self.dropout(self.attention(y, y, geometry) + self.partners(geometry.pairs @ y))
        y = self.expand(self.mixing_norm(x) * geometry.present)
        out: Tensor = x + self.dropout(self.contract(F.silu(y)))
        return out


class Encoder(nn.Module):
    cos: Tensor
    sin: Tensor
    positions: Tensor
    slopes: Tensor
    pairing: Tensor

    def __init__(self, width: int, layers: int, dropout: float) -> None:
        super().__init__()
        self.width = width
        self.sequence = TokenConv(6, width, 7)
        self.structure = TokenConv(5, width, 7)
        self.cross = Attention(width)
        self.layers = nn.ModuleList(Layer(width, dropout) for _ in range(layers))
        self.norm = nn.LayerNorm(width)

        positions = torch.arange(MAX_TOKENS).float()
        angles = positions[:, None] * 500 ** -torch.linspace(0, 1, HEAD_WIDTH // 2)
        heads = width // HEAD_WIDTH
        constants = {
            "positions": positions,
            "cos": torch.cat([angles.cos(), angles.cos()], 1),
            "sin": torch.cat([-angles.sin(), angles.sin()], 1),
            # Heads run from those that stay near to those that follow the pair probabilities. With
            # the distance penalty, attention does not thin out on inputs longer than in training.
            "slopes": torch.linspace(2.0, 0.5, heads).view(heads, 1, 1),
            "pairing": torch.linspace(-0.5, 1.0, heads).clamp(min=0).view(heads, 1, 1),
        }
        for name, value in constants.items():
            self.register_buffer(name, value, persistent=False)

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
        """Batch x length x width. A row of `fold` that is all zeros is padding."""
        bases, fold = F.pad(bases, (0, 0, 1, 1)), F.pad(fold, (0, 0, 1, 1))
        pairs = F.pad(pairs, (1, 1, 1, 1))
        inside = fold[..., :3].sum(-1, keepdim=True)
        present = F.max_pool1d(inside.transpose(1, 2), 3, 1, 1).transpose(1, 2)
        ends = present - inside

        tokens = bases.shape[1]
        positions = self.positions[:tokens]
        distance = torch.log((positions[:, None] - positions).abs() + 1)
        bias = self.pairing * log_odds(pairs).unsqueeze(1) - self.slopes * distance
        bias = bias + (present.transpose(1, 2).unsqueeze(1) - 1) * 1e4
        geometry = Geometry(self.cos[:tokens], self.sin[:tokens], bias, pairs, present)

        x = self.sequence(torch.cat([bases, fold[..., 3:], ends], -1))
        structure = self.structure(torch.cat([fold, ends], -1))
        x = F.silu(x) + self.cross(x, F.silu(structure), geometry)
        for layer in self.layers:
            x = layer(x, geometry)
        out: Tensor = self.norm(x[:, 1:-1])
        return out
