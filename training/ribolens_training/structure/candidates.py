"""The few cells of a map that are worth scoring: the engine's pairs, and those that extend them."""

from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional as F

from ..encoder import log_odds

#: A cell is a candidate if the engine gives this much to the cell so many steps along its helix.
FLOORS = {0: 0.01, 1: 0.05, -1: 0.05, 2: 0.2, -2: 0.2, 3: 0.2, -3: 0.2}
MARGIN = max(FLOORS)
#: Side of the square of the engine's probabilities that is read around a candidate.
PATCH = 5
SHORTEST_SPAN = 3
PAIR_FEATURES = PATCH**2 + 21


@dataclass(frozen=True)
class Candidates:
    """About two cells a base, listed for a whole batch at once."""

    #: Indices into the flattened maps.
    cells: Tensor
    #: Both bases of each, as indices into the flattened bases.
    ends: Tensor
    #: The next candidate inward and outward along the helix, counted from 1; 0 for none.
    stacked: Tensor
    #: For every base: the one before, itself and the one after, counted in the same way.
    windows: Tensor
    #: Bases x 1; zero at the padding of a batch.
    present: Tensor
    #: The engine's log-odds.
    odds: Tensor
    features: Tensor


def find_candidates(bases: Tensor, fold: Tensor, pairs: Tensor, offsets: Tensor) -> Candidates:
    """`offsets` is j - i. Each map's first cell is listed too, so that the list is never empty."""
    length = pairs.shape[1]
    side = length + 2 * MARGIN
    padded = F.pad(pairs, (MARGIN,) * 4)

    def along(steps: int) -> Tensor:
        top, left = MARGIN + steps, MARGIN - steps
        return padded[:, top : top + length, left : left + length]

    excess = torch.stack([along(steps) - floor for steps, floor in FLOORS.items()]).amax(0)
    first = (1 - offsets[0] - offsets[0, :, None]).relu()
    chosen = excess.relu() * (offsets - SHORTEST_SPAN + 1).clamp(0, 1) + first
    # ONNX's NonZero gives this layout, so no transpose is left in the compiled graph.
    row, i, j = chosen.nonzero().t().unbind()

    centres = (row * side + i + MARGIN) * side + j + MARGIN
    reach = torch.arange(PATCH) - PATCH // 2
    patch = padded.flatten()[centres[:, None] + (reach[:, None] * side + reach).flatten()]
    ranks = torch.zeros_like(padded, dtype=torch.long).flatten()
    ranks = ranks.scatter(0, centres, torch.arange(centres.shape[0]) + 1)
    stacked = ranks[centres[:, None] + (1 - 2 * torch.arange(2)) * (side - 1)]

    present = fold[..., :3].sum(-1)
    numbers = (torch.arange(present.numel()) + 1).reshape(present.shape)
    numbers = torch.cat([0 * numbers[:, :1], numbers, 0 * numbers[:, :1]], 1)
    windows = torch.stack([numbers[:, :-2], numbers[:, 1:-1], numbers[:, 2:]], -1).flatten(0, 1)

    opening, closing = row * length + i, row * length + j
    letters = bases.flatten(0, 1)
    kind = (letters[opening][:, :, None] * letters[closing][:, None]).flatten(1)
    own, span = patch[:, PATCH**2 // 2, None], (j - i).float()[:, None] + 1
    odds = log_odds(own)
    share = span / present.sum(1)[row, None]
    features = [odds / 3, own, patch.sqrt(), kind, torch.log(span / 30), 2 * share, 6 / span]
    ends = torch.stack([opening, closing], 1)
    cells = opening * length + j
    return Candidates(
        cells, ends, stacked, windows, present.reshape(-1, 1), odds, torch.cat(features, 1)
    )
