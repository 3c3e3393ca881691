"""Trains the structure model's local members, beside deep ones that are already trained."""

from torch import Tensor, nn
from torch.nn import functional as F

from ..config import Config
from ..folding import DYNAMIC_AXES, INPUTS, collate, fold
from ..sequences import read_set
from ..task import Batch, Exportable
from .network import StructureNetwork
from .pair_task import PairTask

KIND_LOSS_WEIGHT = 0.03


class StructureTask(PairTask):
    network: StructureNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = StructureNetwork(**config.network)
        self.network.deep.requires_grad_(False)

    def member(self, index: int) -> nn.Module:
        return self.network.deep[index]

    def loss(self, batch: Batch) -> Tensor:
        cells, logits, solved = self.network.local_logits(*(batch[name] for name in INPUTS))
        targets = batch["targets"].flatten()[cells].expand_as(logits)
        errors = F.binary_cross_entropy_with_logits(logits, targets, reduction="none")
        from_pdb = 1 - batch["groups"].sum(1)
        kind_loss = F.binary_cross_entropy_with_logits(solved, from_pdb.expand_as(solved))
        return errors.mean(0).sum() / batch["bases"].sum() + KIND_LOSS_WEIGHT * kind_loss

    def probabilities(self, batch: Batch) -> Tensor:
        return self.network.forward(**batch)

    def exportable(self) -> Exportable:
        sequence = read_set("structure/VL1")[0]["sequence"]
        examples = fold([sequence, (sequence * 9)[:250], "GGNAUC", "A"])
        return Exportable(
            self.network,
            [*(collate([example]) for example in examples), collate(examples[:1] * 3)],
            ["probabilities"],
            {**DYNAMIC_AXES, "probabilities": DYNAMIC_AXES["pairs"]},
            {
                "threshold": self.validation_scores()["threshold"],
                "channels": self.config.network["deep"]["channels"],
                "maxLength": 700,
            },
        )
