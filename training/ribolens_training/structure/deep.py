"""A network that learns families: a 2D residual one, over the encoder's guess at each partner."""

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from ..encoder import MAX_TOKENS, Encoder, log_odds
from .families import GROUPS

WHOLE = slice(None)
#: Width of the vectors whose products score a pair.
MATCH_WIDTH = 32
#: Maps that the 2D network starts from, besides each base's own channels.
MAPS = 8


def pair_kinds() -> Tensor:
    """A 4 x 4 mask each for AU, GC and GU, in either order."""
    kinds = torch.zeros(3, 4, 4)
    for kind, (a, b) in enumerate([(0, 3), (1, 2), (2, 3)]):
        kinds[kind, a, b] = kinds[kind, b, a] = 1
    return kinds


class Block(nn.Module):
    def __init__(self, channels: int, dilation: int) -> None:
        super().__init__()
        self.first = nn.Conv2d(channels, channels, 3, padding=dilation, dilation=dilation)
        self.second = nn.Conv2d(channels, channels, 3, padding=1)
        nn.init.zeros_(self.second.weight)

    def forward(self, x: Tensor) -> Tensor:
        out: Tensor = self.second(self.first(x).relu_()).add_(x)
        return out


class DeepNetwork(nn.Module):
    """Both stages correct the engine's log-odds, so a new family keeps what the engine knows."""

    positions: Tensor
    kinds: Tensor

    def __init__(
        self, width: int, layers: int, dropout: float, channels: int, dilations: list[int]
    ) -> None:
        super().__init__()
        self.channels = channels
        self.encoder = Encoder(width, layers, dropout)
        self.opening, self.closing = nn.Linear(width, MATCH_WIDTH), nn.Linear(width, MATCH_WIDTH)
        self.alone, self.trust = nn.Linear(width, 1), nn.Linear(width, 1)
        for layer in (self.closing, self.alone, self.trust):
            nn.init.zeros_(layer.weight)
            nn.init.zeros_(layer.bias)
        self.prior = nn.Parameter(torch.zeros(4, 4))
        self.rows, self.columns = nn.Linear(width + 4, channels), nn.Linear(width + 4, channels)
        self.stem = nn.Conv2d(MAPS, channels, 3, padding=1)
        self.blocks = nn.Sequential(*(Block(channels, dilation) for dilation in dilations))
        self.head = nn.Linear(channels, 1)
        nn.init.zeros_(self.head.weight)

        self.traits, self.group = nn.Linear(width, 2 * width), nn.Linear(2 * width, GROUPS)

        self.register_buffer("kinds", pair_kinds(), persistent=False)
        self.register_buffer("positions", torch.arange(MAX_TOKENS).float(), persistent=False)

    def offsets(self, x: Tensor) -> Tensor:
        """j - i for every cell."""
        positions = self.positions[: x.shape[1]]
        return positions - positions[:, None]

    def groups(self, x: Tensor, fold: Tensor) -> Tensor:
        """Logits of the group of families that each sequence belongs to."""
        present = fold[..., :3].sum(-1, keepdim=True)
        logits: Tensor = self.group(4 * (self.traits(x).relu() * present).sum(1) / present.sum(1))
        return logits

    def partners(self, x: Tensor, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
        """Each base's log-probability of every partner; the diagonal stands for none."""
        offsets = self.offsets(x)
        trust = 0.5 + 0.25 * self.trust(x)
        match = self.opening(x) @ self.closing(x).transpose(1, 2) / MATCH_WIDTH**0.5
        match = match + 3 * bases @ self.prior @ bases.transpose(1, 2)
        match = match + torch.log(pairs + 5e-4) * (trust + trust.transpose(1, 2))
        match = match * offsets.clamp(0, 1)
        alone = self.alone(x) + torch.log(1.05 - fold[..., 3:])
        scores = match + match.transpose(1, 2) + alone * (1 - offsets.abs().clamp(max=1))
        padding = 1 - fold[..., :3].sum(-1).unsqueeze(1)
        return torch.log((scores - 1e4 * padding).softmax(-1) + 1e-6)

    def refine(
        self,
        x: Tensor,
        bases: Tensor,
        pairs: Tensor,
        partners: Tensor,
        rows: slice = WHOLE,
        columns: slice = WHOLE,
    ) -> Tensor:
        """Logits for a rectangle of the map. Only the cells with i < j mean anything."""
        forward, backward = partners[:, rows, columns], partners.transpose(1, 2)[:, rows, columns]
        guess = log_odds(torch.exp((forward + backward) / 2))
        offsets = self.offsets(x)[rows, columns]
        kinds = bases[:, None, rows] @ self.kinds @ bases[:, None, columns].transpose(2, 3)
        maps = [
            guess / 4 + 1.5,
            log_odds(pairs[:, rows, columns]) / 4 + 1.5,
            forward.exp(),
            backward.exp(),
            (1 / offsets.clamp(min=1).sqrt()).expand_as(guess),
        ]
        above = offsets.clamp(0, 1)
        stacked = torch.cat([torch.stack(maps, 1), kinds], 1) * above
        own = torch.cat([x, 4 * bases], -1)
        y = self.stem(stacked.contiguous(memory_format=torch.channels_last)).permute(0, 2, 3, 1)
        y = y + self.rows(own[:, rows]).unsqueeze(2) + self.columns(own[:, columns]).unsqueeze(1)
        y = self.blocks(y.relu().permute(0, 3, 1, 2))
        logits: Tensor = guess + self.head(y.permute(0, 2, 3, 1)).flatten(2)
        return logits

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> tuple[Tensor, Tensor]:
        """Pair probabilities, zero unless i < j, and the probability of the likeliest group."""
        x = self.encoder(bases, fold, pairs)
        logits = self.refine(x, bases, pairs, self.partners(x, bases, fold, pairs))
        likeliest = self.groups(x, fold).softmax(-1).amax(-1)
        return F.sigmoid(logits) * self.offsets(x).clamp(0, 1), likeliest
