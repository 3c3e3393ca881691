"""Secondary structure, learned from bpRNA and the PDB."""

from functools import cached_property

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..folding import DYNAMIC_AXES, INPUTS, collate, fold
from ..sequences import read_set
from ..task import Batch, Exportable, Task
from .examples import Batches, BatchSettings, Example, read_examples
from .network import StructureNetwork

THRESHOLDS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5)
SETS = {"valid": ("VL0", "VL1"), "test": ("TS0", "TS1", "bpRNA-new")}
#: While training, validation reads every so many sequences of bpRNA.
VALIDATION_STRIDE = 5
GROUP_LOSS_WEIGHT = 0.04


def call_pairs(probabilities: Tensor, threshold: float) -> dict[tuple[int, int], float]:
    """Strongest first, while both bases are free, as the app does."""
    cells = (probabilities > threshold).nonzero()
    strengths = probabilities[cells[:, 0], cells[:, 1]]
    called, taken = {}, set[int]()
    for p, (i, j) in sorted(zip(strengths.tolist(), cells.tolist(), strict=True), reverse=True):
        if i not in taken and j not in taken:
            called[i, j] = p
            taken |= {i, j}
    return called


def f1(called: set[tuple[int, int]], known: set[tuple[int, int]]) -> float:
    return 2 * len(called & known) / (len(called) + len(known)) if called or known else 1.0


class StructureTask(Task):
    goal = ("f1", "max")
    network: StructureNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = StructureNetwork(**config.network)

    def inherit(self, weights: dict[str, Tensor]) -> None:
        """Another task's run has only its encoder to give."""
        same_task = "network.prior" in weights
        super().inherit({k: w for k, w in weights.items() if same_task or ".encoder." in k})

    @cached_property
    def batches(self) -> Batches:
        return Batches(BatchSettings(**self.config.data))

    def sample(self, rng: np.random.Generator) -> Batch:
        return self.batches.batch(rng)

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

    def _f1_by_threshold(self, examples: list[Example]) -> np.ndarray:
        scores = []
        for example in examples:
            called = call_pairs(self.network(**collate([example.folded]))[0], THRESHOLDS[0])
            known = set(example.pairs or [])
            scores.append([f1({k for k, p in called.items() if p > t}, known) for t in THRESHOLDS])
        means: np.ndarray = np.mean(scores, 0)
        return means

    def _validate(self) -> dict[str, float]:
        stride = VALIDATION_STRIDE if self._trainer else 1
        vl0 = read_examples("VL0")
        sets = {
            "VL0": [example for example in vl0 if not example.unseen][::stride],
            "unseen": [e for e in (*read_examples("TR0"), *vl0) if e.unseen][::stride],
            "VL1": read_examples("VL1"),
        }
        scores = {name: self._f1_by_threshold(examples) for name, examples in sets.items()}
        # One threshold serves every kind of label; the PDB set is small, so it counts for less.
        overall = 0.4 * scores["VL0"] + 0.4 * scores["unseen"] + 0.2 * scores["VL1"]
        k = int(overall.argmax())
        by_set = {f"f1_{name}": each[k] for name, each in scores.items()}
        return {"f1": overall[k], **by_set, "threshold": THRESHOLDS[k]}

    def measure(self, split: str) -> dict[str, float]:
        metrics = self._validate()
        if split == "test":
            k = THRESHOLDS.index(metrics["threshold"])
            metrics = {
                f"f1_{name}": self._f1_by_threshold(read_examples(name))[k] for name in SETS[split]
            }
        return {name: float(value) for name, value in metrics.items()}

    def exportable(self) -> Exportable:
        sequence = read_set("structure/VL1")[0]["sequence"]
        examples = fold([sequence, (sequence * 9)[:250], "GGNAUC", "A"])
        return Exportable(
            self.network,
            [*(collate([example]) for example in examples), collate(examples[:1] * 3)],
            ["probabilities"],
            {**DYNAMIC_AXES, "probabilities": DYNAMIC_AXES["pairs"]},
            {
                "threshold": self._validate()["threshold"],
                "channels": self.network.channels,
                "maxLength": 700,
            },
        )
