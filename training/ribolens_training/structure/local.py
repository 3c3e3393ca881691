"""Small networks that pass messages among candidate pairs, and carry over to unseen families.

They run as one, along a first axis: onnxruntime's time to compile grows with a graph's nodes.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from .candidates import PAIR_FEATURES, Candidates

BASE_FEATURES = 13


def base_features(bases: Tensor, fold: Tensor, positions: Tensor) -> Tensor:
    """The fold, nearness to each end, and the sequence's length, GC and paired shares."""
    present = fold[..., :3].sum(-1, keepdim=True)
    length, along = present.sum(1, keepdim=True), positions[None, :, None]
    strong = bases[..., 1:3].sum((1, 2), keepdim=True) / length
    paired = fold[..., 3:].sum(1, keepdim=True) / length
    features = [
        torch.exp(-along / 4),
        torch.exp((along + 1 - length).clamp(max=0) / 4),
        torch.log(length / 100),
        4 * strong - 2,
        4 * paired - 2.2,
    ]
    return torch.cat([fold, *(each * present for each in features)], -1)


def pick(rows: Tensor, chosen: Tensor) -> Tensor:
    """Joins the rows that each line of `chosen` names. They count from 1; 0 gives zeros."""
    padded = F.pad(rows, (0, 0, 1, 0))
    return padded.index_select(1, chosen.flatten()).reshape(len(rows), chosen.shape[0], -1)


class Linears(nn.Module):
    """One linear layer for each member."""

    def __init__(self, count: int, inputs: int, outputs: int) -> None:
        super().__init__()
        layers = [nn.Linear(inputs, outputs) for _ in range(count)]
        # Kept apart, since the optimiser treats each matrix as a whole.
        self.weights = nn.ParameterList(layer.weight.T.contiguous() for layer in layers)
        self.bias = nn.Parameter(torch.zeros(count, 1, outputs))

    def forward(self, x: Tensor) -> Tensor:
        return x @ torch.stack(list(self.weights)) + self.bias


class Layer(nn.Module):
    """Pairs tell their bases, bases tell their neighbours, and both tell the pairs."""

    def __init__(self, count: int, width: int, dropout: float) -> None:
        super().__init__()
        self.count, self.width = count, width
        self.norm, self.dropout = nn.LayerNorm(width), nn.Dropout(dropout)
        self.gate, self.messages = Linears(count, width, 1), Linears(count, width, 2 * width)
        self.along = Linears(count, 6 * width, 2 * width)
        self.around = Linears(count, 5 * width, 2 * width)
        self.to_base, self.to_pair = (Linears(count, 2 * width, width) for _ in range(2))

    def forward(self, x: Tensor, y: Tensor, candidates: Candidates) -> tuple[Tensor, Tensor]:
        """`x` is members x bases x width, and `y` is members x candidates x width."""
        own, ends = self.norm(y), candidates.ends.flatten()
        messages = self.messages(own) * F.sigmoid(self.gate(own) + candidates.odds)
        messages = messages.reshape(self.count, -1, self.width)
        heard = torch.zeros_like(x).scatter_add(1, ends[:, None].expand_as(messages), messages)
        told = torch.cat([self.norm(x) * candidates.present, heard], -1)
        mixed = self.along(pick(told, candidates.windows))
        x = x + self.dropout(self.to_base(F.silu(mixed)))

        bases = self.norm(x).index_select(1, ends).reshape(self.count, -1, 2 * self.width)
        seen = torch.cat([own, bases, pick(own, candidates.stacked)], -1)
        return x, y + self.dropout(self.to_pair(F.silu(self.around(seen))))


class LocalNetworks(nn.Module):
    def __init__(self, count: int, width: int, layers: int, dropout: float, masking: float) -> None:
        super().__init__()
        #: `masking` is the share of bases hidden in training. A candidate still knows its own two.
        self.count, self.masking = count, masking
        self.bases = Linears(count, 3 * BASE_FEATURES, width)
        self.pairs = Linears(count, PAIR_FEATURES, width)
        self.layers = nn.ModuleList(Layer(count, width, dropout) for _ in range(layers))
        self.norm, self.head = nn.LayerNorm(width), Linears(count, width, 1)
        self.traits, self.solved = Linears(count, width, width), Linears(count, width, 1)
        for weight in self.head.weights:
            nn.init.zeros_(weight)

    def forward(
        self, bases: Tensor, features: Tensor, candidates: Candidates
    ) -> tuple[Tensor, Tensor]:
        """Each member's logits: that a candidate pairs, and that a sequence is a PDB chain."""
        x = torch.cat([bases, features], -1).reshape(1, -1, BASE_FEATURES)
        if self.training:
            hidden = torch.rand(self.count, x.shape[1], 1) < self.masking
            x = x * ~(hidden & (torch.arange(BASE_FEATURES) < 4))
        x, y = self.bases(pick(x, candidates.windows)), self.pairs(candidates.features)
        for layer in self.layers:
            x, y = layer(x, y, candidates)
        logits: Tensor = self.head(self.norm(y)) + 0.6 * candidates.odds
        present = features[..., :3].sum(-1, keepdim=True)
        traits = F.silu(self.traits(self.norm(x))).reshape(self.count, *bases.shape[:2], -1)
        solved: Tensor = self.solved(4 * (traits * present).sum(2) / present.sum(1))
        return logits.flatten(1), solved.flatten(1)
