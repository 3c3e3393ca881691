"""The structure model: a blend of networks, weighed by the kind of RNA that it takes this to be."""

from dataclasses import dataclass
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from ..encoder import MAX_TOKENS
from .candidates import find_candidates
from .deep import DeepNetwork
from .local import LocalNetworks, base_features


@dataclass(frozen=True)
class Blend:
    """Each list weighs the deep members, then the local ones together, then the engine."""

    #: For an RNA like none that was seen.
    strange: list[float]
    #: For one of bpRNA's families, once the first deep member is `familiar_at` sure of its group.
    familiar: list[float]
    familiar_at: float
    #: For one like the PDB's chains, once the local members are `solved_at` sure of that.
    solved: list[float]
    solved_at: float

    def weights(self, familiar: Tensor, solved: Tensor) -> Tensor:
        """Batch x maps, from two probabilities a sequence."""
        weights = torch.tensor(self.strange)
        for goal, nearness in (
            (self.familiar, familiar / self.familiar_at),
            (self.solved, solved / self.solved_at),
        ):
            weights = weights + (torch.tensor(goal) - weights) * nearness.clamp(max=1)[:, None]
        return weights


class StructureNetwork(nn.Module):
    positions: Tensor

    def __init__(self, deep: dict[str, Any], local: dict[str, Any], blend: dict[str, Any]) -> None:
        super().__init__()
        self.blend = Blend(**blend)
        self.deep = nn.ModuleList(DeepNetwork(**deep, dropout=0.0) for _ in self.blend.strange[2:])
        self.local = LocalNetworks(**local)
        self.register_buffer("positions", torch.arange(MAX_TOKENS).float(), persistent=False)

    def local_logits(
        self, bases: Tensor, fold: Tensor, pairs: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Candidate cells of the flattened maps, then the local members' two outputs."""
        positions = self.positions[: bases.shape[1]]
        candidates = find_candidates(bases, fold, pairs, positions - positions[:, None])
        features = base_features(bases, fold, positions)
        return candidates.cells, *self.local.forward(bases, features, candidates)

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
        """Pair probabilities, batch x length x length, zero unless i < j."""
        deep, likeliest = zip(*(member(bases, fold, pairs) for member in self.deep), strict=True)
        cells, logits, solved = self.local_logits(bases, fold, pairs)
        local = pairs.flatten().scatter(0, cells, F.sigmoid(logits).mean(0)).reshape(pairs.shape)
        weights = self.blend.weights(likeliest[0], F.sigmoid(solved).mean(0))
        blended = (torch.stack([*deep, local, pairs], 1) * weights[..., None, None]).sum(1)
        positions = self.positions[: bases.shape[1]]
        return blended * (positions - positions[:, None]).clamp(0, 1)
