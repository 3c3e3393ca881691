"""The second stage, which corrects each base's scores by what lies up to 5,000 bases away.

An exon among exons is likelier to be real than the same one deep in an intron, and a gene does not
start with an acceptor. Sums of a few tracks tell as much, for far less than a deeper network.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from .network import FEATURES, LOGITS, TRACKS, SpliceNetwork

REACHES = (60, 200, 600, 1500, 5000)
#: Known bases, G or C, CpG, acceptors, donors, strong acceptors and strong donors.
COUNTED = 7
#: Those, then half of the features at every base and the other half at sites.
SUMMED = COUNTED + FEATURES
#: The most that a logit is moved.
LIMIT = 4.0


class Near(nn.Module):
    """The first stage as the app runs it."""

    def __init__(self, network: SpliceNetwork) -> None:
        super().__init__()
        self.network = network

    def forward(self, sequence: Tensor) -> Tensor:
        """Batch x 4 x length in; batch x length x channels out: logits, then what is summed."""
        known = sequence.sum(1, keepdim=True)
        logits, features = self.network.outputs(sequence.unsqueeze(2), known.unsqueeze(2))
        score = logits[:, :4].sigmoid().mean(1, keepdim=True) * known
        acceptor = (logits[:, TRACKS : TRACKS + 1] - logits[:, TRACKS + 1 :]).sigmoid()
        kinds = torch.cat([acceptor, 1 - acceptor], 1)
        c, g = sequence[:, 1:2], sequence[:, 2:3]
        cpg = c * F.pad(g, (0, 1))[..., 1:]
        strong = score * score * score * score
        counted = [known, c + g, cpg, score * kinds, strong * kinds]
        learned = [known * features[:, : FEATURES // 2], score * features[:, FEATURES // 2 :]]
        return torch.cat([logits, *counted, *learned], 1).transpose(1, 2)


def sums_around(rows: Tensor, at: Tensor) -> Tensor:
    """Positions x (side, reach) x `SUMMED`. A base counts for less the farther it is, so that an
    indel moves no site across an edge. The app's `sumsAround` does the same.
    """
    once = F.pad(rows[:, LOGITS:].T, (1, 0)).cumsum(1, dtype=torch.float64)
    twice = F.pad(once, (1, 0)).cumsum(1)
    reaches, at = torch.tensor(REACHES), at[:, None]
    # The mean of the running totals over each reach. Beyond the last base they stay at the total.
    last = (at + 2 + reaches).clamp(max=len(rows) + 1)
    before = twice[:, at] - twice[:, (at - reaches).clamp(min=0)]
    after = twice[:, last] - twice[:, at + 2] + (at + 2 + reaches - last) * once[:, -1:, None]
    sums = [once[:, at] - before / reaches, after / reaches - once[:, at + 1]]
    return torch.cat(sums, 2).permute(1, 2, 0).float()


class Far(nn.Module):
    full: Tensor

    def __init__(self, width: int) -> None:
        super().__init__()
        self.layers = nn.Sequential(
            nn.Linear(LOGITS + FEATURES + 2 * len(REACHES) * SUMMED, width),
            nn.SiLU(),
            nn.Linear(width, width),
            nn.SiLU(),
        )
        # Most labels hold one track, so most of the correction is common to all.
        self.common, self.own = nn.Linear(width, 1), nn.Linear(width, TRACKS)
        for layer in (self.common, self.own):
            nn.init.zeros_(layer.weight)
            nn.init.zeros_(layer.bias)
        self.register_buffer("full", torch.tensor(2 * REACHES)[:, None] / 2, persistent=False)

    def logits(self, rows: Tensor, sums: Tensor) -> Tensor:
        sizes = [1, 1, 1, 4, FEATURES // 2, FEATURES // 2]
        known, gc, cpg, sites, everywhere, at_sites = sums.split(sizes, -1)
        counted = [
            2 * known / self.full - 1,
            8 * (gc + 4.5) / (known + 10) - 3.6,
            torch.log((cpg + 0.2) / (known + 10)) + 4,
            torch.log(sites + 0.03) / 2 + 0.5,
        ]
        learned = [4 * everywhere / (known + 10), at_sites / (sites[..., :1] + sites[..., 1:2] + 1)]
        own = rows[:, :LOGITS].clamp(min=-10) / 4 + 1
        around = (torch.cat(part, -1).flatten(1) for part in (counted, learned))
        x = self.layers(torch.cat([own, *around, rows[:, -FEATURES:]], 1))
        shift = self.common(x) + 0.3 * self.own(x)
        return rows[:, :TRACKS] + LIMIT * torch.tanh(shift / LIMIT)

    def forward(self, rows: Tensor, sums: Tensor) -> Tensor:
        """Positions x 8: four scores and then four usages, which are zero at N."""
        return self.logits(rows, sums).sigmoid() * rows[:, LOGITS : LOGITS + 1]
