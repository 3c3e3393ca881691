"""The structure model: a transformer guesses partners, and a graph network scores candidates."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from ..encoder import Encoder
from .pairs import PairNetwork, SingleGraph

#: Width of the vectors whose products score a pair.
MATCH_WIDTH = 32


class PartnerNetwork(nn.Module):
    """Reads the whole sequence, so it is the part that can know a family."""

    def __init__(self, width: int, layers: int, dropout: float) -> None:
        super().__init__()
        self.encoder = Encoder(width, layers, dropout)
        self.opening, self.closing = nn.Linear(width, MATCH_WIDTH), nn.Linear(width, MATCH_WIDTH)
        self.alone, self.trust = nn.Linear(width, 1), nn.Linear(width, 1)
        for layer in (self.closing, self.alone, self.trust):
            nn.init.zeros_(layer.weight)
            nn.init.zeros_(layer.bias)
        self.prior = nn.Parameter(torch.zeros(4, 4))

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> tuple[Tensor, Tensor]:
        """Each base's embedding, and its logit for every partner. The diagonal stands for none."""
        length = bases.shape[1]
        x = self.encoder(bases, fold, pairs).reshape(-1, self.encoder.width)
        opening, closing = (
            layer(x).reshape(-1, length, MATCH_WIDTH) for layer in (self.opening, self.closing)
        )
        match = torch.cat([opening / MATCH_WIDTH**0.5, bases @ self.prior], -1)
        match = match @ torch.cat([closing, bases], -1).transpose(1, 2)
        # The transformer corrects the engine, and says at each base how far to trust it.
        trust = self.trust(x)
        trust = 1 + (trust.reshape(-1, length, 1) + trust.reshape(-1, 1, length)) / 4
        positions = torch.arange(length)
        above, diagonal = positions[:, None] < positions, positions[:, None] == positions
        match = (match + trust * torch.log(pairs + 5e-4)) * above.float()
        alone = self.alone(x).reshape(-1, length, 1) + torch.log(1.05 - fold[..., 3:])
        return x, match + match.transpose(1, 2) + alone * diagonal.float()


class StructureNetwork(nn.Module):
    def __init__(self, partners: dict[str, Any], pairs: dict[str, Any]) -> None:
        super().__init__()
        self.partners = PartnerNetwork(**partners)
        self.pairs = PairNetwork(**pairs)
        self.embedding = nn.Linear(partners["width"], pairs["base_width"])
        self.guess = nn.Linear(4, pairs["pair_width"])

    def advice(self, embedding: Tensor, partners: Tensor, ends: Tensor) -> tuple[Tensor, Tensor]:
        """What the transformer adds to the graph network's bases and candidates."""
        length, (i, j) = partners.shape[1], ends.split(1, 1)
        cells = torch.cat([i * length + j % length, j * length + i % length], 1)
        both_ways = partners.flatten()[cells]
        guess = torch.cat([both_ways, torch.log(both_ways + 1e-4)], 1)
        return self.embedding(embedding), self.guess(guess)

    def forward(
        self,
        bases: Tensor,
        fold: Tensor,
        pairs: Tensor,
        ends: Tensor,
        stacked: Tensor,
        features: Tensor,
    ) -> tuple[Tensor, Tensor]:
        """For one sequence: each candidate's probability, and each base's of every partner."""
        embedding, scores = self.partners(bases, fold, pairs)
        partners, ends = scores.softmax(-1), ends.long()
        graph = SingleGraph(ends.flatten(), stacked.flatten(), bases)
        x, y = self.pairs.start(bases, fold, features, graph)
        to_bases, to_pairs = self.advice(embedding, partners, ends)
        return F.sigmoid(self.pairs((x, to_bases), (y, to_pairs), graph)[1]), partners
