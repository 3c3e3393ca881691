"""A graph network whose nodes are the bases and the candidate pairs."""

from dataclasses import dataclass
from functools import cached_property

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from ..encoder import TokenConv
from ..fused import add_and_norm
from .examples import CANDIDATE_FEATURES

#: Width of what a base and a candidate tell each other.
MESSAGE = 24

#: Activations, and a change that is still to be added. The sum and its norm are one operator.
Residual = tuple[Tensor, Tensor]


@dataclass(frozen=True)
class Graph:
    """Joins the candidates to the bases. Both are kept as rows x width, for a whole batch."""

    #: Both bases of each candidate in turn, as row numbers.
    ends: Tensor
    #: The next candidate inward and outward, in turn, counted from 1; 0 for none.
    stacked: Tensor
    #: Batch x length x 1; zero at the padding of a batch.
    present: Tensor

    def to_bases(self, messages: Tensor, width: int) -> Tensor:
        """Each base's sum. A candidate's row holds a message for each of its two bases."""
        sums = messages.new_zeros(self.present.numel(), width)
        return sums.index_add(0, self.ends, messages.reshape(-1, width))

    def masked(self, x: Tensor) -> Tensor:
        return x * self.present.flatten(0, 1)

    def sequences(self, x: Tensor, width: int) -> Tensor:
        return x.reshape(-1, self.present.shape[1], width)

    def from_bases(self, x: Tensor, width: int) -> Tensor:
        return x.index_select(0, self.ends).reshape(-1, 2 * width)

    def from_neighbours(self, y: Tensor, width: int) -> Tensor:
        return F.pad(y, (0, 0, 1, 0)).index_select(0, self.stacked).reshape(-1, 2 * width)


class SingleGraph(Graph):
    """The same for one sequence, as it is exported: WebGPU has no scatter that adds."""

    @cached_property
    def incidence(self) -> Tensor:
        return (torch.arange(self.present.shape[1])[:, None] == self.ends).float()

    def to_bases(self, messages: Tensor, width: int) -> Tensor:
        return self.incidence @ messages.reshape(-1, width)

    def masked(self, x: Tensor) -> Tensor:
        return x

    def sequences(self, x: Tensor, width: int) -> Tensor:
        return x.reshape(1, -1, width)


def _convolve(conv: TokenConv, x: Tensor, graph: Graph) -> Tensor:
    y: Tensor = conv(graph.sequences(x, conv.in_channels))
    return y.reshape(-1, conv.out_channels)


class Layer(nn.Module):
    """Candidates tell their bases, bases tell their neighbours, and both tell the candidates."""

    def __init__(self, base_width: int, pair_width: int) -> None:
        super().__init__()
        self.pair_width = pair_width
        self.base_norm, self.pair_norm = nn.LayerNorm(base_width), nn.LayerNorm(pair_width)
        self.gate, self.messages = nn.Linear(pair_width, 1), nn.Linear(pair_width, 2 * MESSAGE)
        self.along = TokenConv(base_width + MESSAGE, 2 * base_width, 3)
        self.to_base = nn.Linear(2 * base_width, base_width)
        self.reply = nn.Linear(2 * base_width, MESSAGE)
        self.around = nn.Linear(3 * pair_width + 2 * MESSAGE, 2 * pair_width)
        self.to_pair = nn.Linear(2 * pair_width, pair_width)

    def forward(self, bases: Residual, pairs: Residual, graph: Graph) -> tuple[Residual, Residual]:
        x, normed = add_and_norm(*bases, self.base_norm)
        y, own = add_and_norm(*pairs, self.pair_norm)
        heard = graph.to_bases(self.messages(own) * F.sigmoid(self.gate(own)), MESSAGE)
        told = torch.cat([graph.masked(normed), heard], -1)
        mixed = F.silu(_convolve(self.along, told, graph))
        replies = graph.from_bases(self.reply(mixed), MESSAGE)
        seen = torch.cat([own, graph.from_neighbours(own, self.pair_width), replies], -1)
        return (x, self.to_base(mixed)), (y, self.to_pair(F.silu(self.around(seen))))


class Draft(nn.Module):
    """Scores the candidates halfway, and tells each how it fits the structure that they make."""

    def __init__(self, pair_width: int) -> None:
        super().__init__()
        self.norm, self.head = nn.LayerNorm(pair_width), nn.Linear(pair_width, 1)
        self.fit = nn.Linear(4, pair_width)

    def forward(self, pairs: Residual, graph: Graph) -> tuple[Tensor, Residual]:
        y, normed = add_and_norm(*pairs, self.norm)
        logits = self.head(normed)
        p = F.sigmoid(logits).detach()
        paired, opened = graph.to_bases(p * torch.tensor([1.0, 1, 1, -1]), 2).split(1, -1)
        # Both ends of a nested pair lie at one height of the mountain plot.
        heights = graph.sequences(opened, 1).cumsum(1).reshape(-1, 1) - opened / 2
        at_ends = graph.from_bases(torch.cat([paired, heights], -1), 2)
        paired_i, height_i, paired_j, height_j = at_ends.split(1, -1)
        crossed = torch.log((height_i - height_j).abs() + 1)
        return logits, (y, self.fit(torch.cat([p, paired_i, paired_j, crossed], -1)))


class PairNetwork(nn.Module):
    """It knows nothing of the sequence's length, and little of its ends."""

    def __init__(self, base_width: int, pair_width: int, layers: int) -> None:
        super().__init__()
        self.bases = TokenConv(8, base_width, 5)
        self.candidates = nn.Linear(CANDIDATE_FEATURES + 8, pair_width)
        self.layers = nn.ModuleList(Layer(base_width, pair_width) for _ in range(layers))
        self.draft = Draft(pair_width)
        self.norm, self.head = nn.LayerNorm(pair_width), nn.Linear(pair_width, 1)

    def start(
        self, bases: Tensor, fold: Tensor, features: Tensor, graph: Graph
    ) -> tuple[Tensor, Tensor]:
        x = _convolve(self.bases, torch.cat([bases, fold], -1), graph)
        letters = graph.from_bases(bases.reshape(-1, 4), 4)
        return x, self.candidates(torch.cat([features, letters], -1))

    def forward(self, x: Residual, y: Residual, graph: Graph) -> tuple[Tensor, Tensor]:
        """Each candidate's logit in the draft and at the end."""
        half = len(self.layers) // 2
        for layer in self.layers[:half]:
            x, y = layer(x, y, graph)
        draft, y = self.draft(y, graph)
        for layer in self.layers[half:]:
            x, y = layer(x, y, graph)
        return draft, self.head(add_and_norm(y[0], y[1], self.norm)[1])
