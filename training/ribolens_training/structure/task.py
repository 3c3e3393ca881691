"""Trains the structure model."""

from functools import cached_property
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..sequences import Floats
from ..task import Batch, Exportable, Task
from .batches import Batches
from .examples import Example, examples_of, inputs_of
from .network import StructureNetwork
from .pairs import Graph
from .records import Record, read_rows
from .validation import call_pairs, scores, validation_sets

#: The weights of the losses on the transformer's partners, the draft and the final logits.
PARTNER_WEIGHT, DRAFT_WEIGHT, FINAL_WEIGHT = 0.5, 0.3, 1.5
#: The app's parity test gets the pairs over this probability.
LISTED = 0.01
DYNAMIC_AXES = {
    **{name: {1: "length"} for name in ("bases", "fold")},
    **{name: {1: "length", 2: "length"} for name in ("pairs", "partners")},
    **{name: {0: "candidates"} for name in ("ends", "stacked", "features", "probabilities")},
}


def _batches(config: Config) -> Batches:
    data, seed = config.data, config.seed
    return Batches(data["batch"], data["shares"], range(seed, seed + data["draws"]))


class StructureTask(Task):
    goal = ("f1", "max")
    network: StructureNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = StructureNetwork(**config.network)

    @classmethod
    def prepare(cls, config: Config) -> None:
        """Fills the cache of folds, so that training processes do not each fold the same."""
        _batches(config)
        validation_sets()

    def inherit(self, weights: dict[str, Tensor]) -> None:
        """A reactivity run has only its encoder to give."""
        if "network.head.weight" in weights:
            names = [name for name in weights if name.startswith("network.encoder.")]
            weights = {name.replace(".", ".partners.", 1): weights[name] for name in names}
        super().inherit(weights)

    @cached_property
    def batches(self) -> Batches:
        return _batches(self.config)

    def sample(self, rng: np.random.Generator) -> Batch:
        batch, data = self.batches.batch(rng), self.config.data
        rates = rng.uniform(-data["masking"], data["masking"], (len(batch["bases"]), 1, 1))
        shown = torch.from_numpy(rng.random((*batch["bases"].shape[:2], 1)) >= rates)
        return {**batch, "shown": shown, "advised": torch.tensor(rng.random() < data["advised"])}

    def loss(self, batch: Batch) -> Tensor:
        bases, fold, labels = (batch[name] for name in ("bases", "fold", "labels"))
        ends, present = batch["ends"].long(), fold[..., :3].sum(-1, keepdim=True)
        graph = Graph(ends.flatten(), batch["stacked"].flatten(), present)
        x, y = self.network.pairs.start(bases, fold, batch["features"], graph)
        loss, to_bases, to_pairs = torch.zeros(()), torch.zeros_like(x), torch.zeros_like(y)
        if batch["advised"]:
            embedding, logits = self.network.partners(bases * batch["shown"], fold, batch["pairs"])
            partners = (logits - 1e4 * (1 - present.transpose(1, 2))).softmax(-1)
            choices = labels + torch.diag_embed((present[..., 0] - labels.sum(-1)).clamp(min=0))
            loss = -PARTNER_WEIGHT * (choices * torch.log(partners + 1e-6)).sum()
            to_bases, to_pairs = self.network.advice(embedding, partners, ends)
        targets = labels.flatten(0, 1)[ends[:, :1], ends[:, 1:] % labels.shape[1]]
        draft, final = (
            F.binary_cross_entropy_with_logits(logits, targets, reduction="sum")
            for logits in self.network.pairs((x, to_bases), (y, to_pairs), graph)
        )
        return (loss + DRAFT_WEIGHT * draft + FINAL_WEIGHT * final) / present.sum()

    def probabilities(self, example: Example) -> Floats:
        """A pair that is no candidate gets the geometric mean of its two bases' guesses."""
        candidates, [partners] = self.network(**inputs_of([example]))
        whole: Floats = (partners * partners.T).sqrt().triu(1).numpy()
        whole[tuple(example.ends.T)] = candidates[:, 0].numpy()
        return whole

    def measure(self, split: str) -> dict[str, float]:
        if split != "valid":
            raise SystemExit("Test the exported model: npx tsx bench/accuracy.ts structures")
        metrics: dict[str, float] = {}
        threshold = self.config.data["threshold"]
        for name, examples in validation_sets().items():
            called = [call_pairs(self.probabilities(example), threshold) for example in examples]
            own = scores(called, [example.record for example in examples])
            metrics |= {f"{score}_{name}": value for score, value in own.items()}
        mean = np.mean([metrics[f"f1_{name}"] for name in validation_sets()])
        return {"f1": float(mean), **metrics}

    def parity_cases(self, sequences: dict[str, str]) -> dict[str, Any]:
        names, cases = ("tRNA", "pseudoknot", "random"), {}
        examples = examples_of([Record(sequences[name], []) for name in names])
        for name, p in zip(names, map(self.probabilities, examples), strict=True):
            cells = np.argwhere(p > LISTED).tolist()
            cases[name] = {"probabilities": [[i, j, float(p[i, j])] for i, j in cells]}
        return cases

    def exportable(self) -> Exportable:
        sequence = read_rows("VL1")[0]["sequence"]
        sequences = [sequence, (sequence * 9)[:250], "GGGNAUCCC"]
        examples = examples_of([Record(each, []) for each in sequences])
        data = self.config.data
        calling = {"threshold": data["threshold"], "knotSupport": data["knot_support"]}
        return Exportable(
            self.network,
            [inputs_of([example]) for example in examples],
            ["probabilities", "partners"],
            DYNAMIC_AXES,
            {**calling, "maxLength": 30000},
        )
