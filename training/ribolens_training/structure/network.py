"""The structure model: a blend of networks, weighed by the kind of RNA that it takes this to be."""

from dataclasses import dataclass
from typing import Any, cast

import torch
from torch import Tensor, nn
from torch.nn import functional as F

from .candidates import find_candidates
from .deep import DeepNetwork, pair_kinds
from .local import LocalNetworks, base_features


@dataclass(frozen=True)
class Blend:
    """Each list weighs the deep members, then the local ones together, then the engine."""

    #: For an RNA like none that was seen. Only its canonical pairs count: bpRNA's others are mostly
    #: a consensus laid on bases that do not fit it.
    strange: list[float]
    #: For one of bpRNA's families, as the first deep member grows sure of its group.
    familiar: list[float]
    familiar_between: list[float]
    #: For one like the PDB's chains, as the local members grow sure of that.
    solved: list[float]
    solved_between: list[float]

    def mix(self, maps: Tensor, canonical: Tensor, familiar: Tensor, solved: Tensor) -> Tensor:
        """`maps` is batch x maps x length x length; the last two are a probability a sequence."""

        def weighed(weights: list[float]) -> Tensor:
            return (maps * torch.tensor(weights)[:, None, None]).sum(1)

        blended = weighed(self.strange) * canonical
        for weights, (low, high), sureness in (
            (self.familiar, self.familiar_between, familiar),
            (self.solved, self.solved_between, solved),
        ):
            share = ((sureness - low) / (high - low)).clamp(0, 1)[:, None, None]
            blended = blended + share * (weighed(weights) - blended)
        return blended


class StructureNetwork(nn.Module):
    canonical: Tensor

    def __init__(self, deep: dict[str, Any], local: dict[str, Any], blend: dict[str, Any]) -> None:
        super().__init__()
        self.blend = Blend(**blend)
        self.deep = nn.ModuleList(DeepNetwork(**deep, dropout=0.0) for _ in self.blend.strange[2:])
        self.local = LocalNetworks(**local)
        self.register_buffer("canonical", pair_kinds().sum(0), persistent=False)

    def offsets(self, x: Tensor) -> Tensor:
        return cast(DeepNetwork, self.deep[0]).offsets(x)

    def local_logits(
        self, bases: Tensor, fold: Tensor, pairs: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Candidate cells of the flattened maps, then the local members' two outputs."""
        offsets = self.offsets(bases)
        candidates = find_candidates(bases, fold, pairs, offsets)
        features = base_features(bases, fold, offsets[0])
        return candidates.cells, *self.local.forward(bases, features, candidates)

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
        """Pair probabilities, batch x length x length, zero unless i < j."""
        deep, likeliest = zip(*(member(bases, fold, pairs) for member in self.deep), strict=True)
        cells, logits, solved = self.local_logits(bases, fold, pairs)
        local = pairs.flatten().scatter(0, cells, F.sigmoid(logits).mean(0)).reshape(pairs.shape)
        maps = torch.stack([*deep, local, pairs], 1)
        canonical = bases @ self.canonical @ bases.transpose(1, 2)
        blended = self.blend.mix(maps, canonical, likeliest[0], F.sigmoid(solved).mean(0))
        return blended * self.offsets(bases).clamp(0, 1)
