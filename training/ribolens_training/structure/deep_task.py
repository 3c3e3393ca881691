"""Trains one deep member of the structure model."""

import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..folding import INPUTS
from ..task import Batch, Exportable
from .deep import DeepNetwork
from .pair_task import PairTask

GROUP_LOSS_WEIGHT = 0.04


class DeepTask(PairTask):
    network: DeepNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = DeepNetwork(**config.network)

    def inherit(self, weights: dict[str, Tensor]) -> None:
        """Another task's run has only its encoder to give."""
        same_task = "network.prior" in weights
        super().inherit({k: w for k, w in weights.items() if same_task or ".encoder." in k})

    def loss(self, batch: Batch) -> Tensor:
        bases, folded, pairs = (batch[name] for name in INPUTS)
        targets, present = batch["targets"], folded[..., :3].sum(-1)
        x = self.network.encoder(bases, folded, pairs)
        partners = self.network.partners(x, bases, folded, pairs)
        choices = targets + torch.diag_embed((1 - targets.sum(-1)).clamp(min=0) * present)
        partner_loss = -(choices * partners).sum() / present.sum()

        crop = self.config.data["crop"]
        rows, columns = (slice(start, start + crop) for start in batch["corner"].tolist())
        cells = (self.network.offsets(x) > 0)[rows, columns] * present[:, None, columns]
        logits = self.network.refine(x, bases, pairs, partners, rows, columns)
        pair_loss = F.binary_cross_entropy_with_logits(
            logits, targets[:, rows, columns], cells, reduction="sum"
        )
        group_loss = F.cross_entropy(self.network.groups(x, folded), batch["groups"])
        loss: Tensor = partner_loss + pair_loss / (len(x) * crop) + GROUP_LOSS_WEIGHT * group_loss
        return loss

    def probabilities(self, batch: Batch) -> Tensor:
        return self.network.forward(**batch)[0]

    def exportable(self) -> Exportable:
        raise SystemExit("A member is exported within the whole model: use structure.yaml.")
