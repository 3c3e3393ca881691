"""Splice sites, learned from annotated genes and from Pangolin's tissue tracks."""

from functools import cached_property
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..sequences import Codes, encode, one_hot
from ..task import Batch, Exportable, Task
from .agreement import agreement, ranking
from .far import REACHES, Near
from .genes import read_genes
from .labels import label, read_stretches
from .mosaics import label_mosaics
from .mutants import label_mutants
from .network import TRACKS, SpliceNetwork
from .windows import Windows, WindowSettings

TISSUES = ("heart", "liver", "brain", "testis")
#: Pangolin labels this much of the validation genes, and of the test genes, around their sites.
HELD_OUT_BASES = 300_000
MERITS = ("average_precision", "score_pearson", "score_tissue_pearson", "usage_tissue_pearson")


def as_input(codes: Codes) -> Tensor:
    return torch.from_numpy(one_hot(codes)).T[None]


class SpliceTask(Task):
    goal = ("merit", "max")
    network: SpliceNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = SpliceNetwork(**config.network)

    @classmethod
    def prepare(cls, config: Config) -> None:
        label("train", config.data["labelled_bases"])
        label_mutants(config.data["mutants"])
        label_mosaics(range(*config.data["mosaics"]), config.data["mutants"])

    @cached_property
    def windows(self) -> Windows:
        return Windows(WindowSettings(**self.config.data))

    def sample(self, rng: np.random.Generator) -> Batch:
        return self.windows.batch(rng)

    def loss(self, batch: Batch) -> Tensor:
        losses = F.binary_cross_entropy_with_logits(
            self.network.outputs(batch["sequence"])[0],
            batch["targets"],
            batch["weights"],
            reduction="none",
        ).mean((0, 2))
        return 100 * (
            losses[:4].mean() + 0.5 * losses[4:TRACKS].mean() + 0.5 * losses[TRACKS:].sum()
        )

    def tracks(self, codes: Codes) -> Tensor:
        """Four scores and then four usages, 8 x length."""
        tracks: Tensor = self.network(as_input(codes))[0]
        return tracks

    def measure(self, split: str) -> dict[str, float]:
        label(split, HELD_OUT_BASES)
        genes, ours, theirs, sites = {gene.id: gene for gene in read_genes(split)}, [], [], []
        for stretch in read_stretches(split):
            gene, length = genes[stretch.gene], len(stretch.codes)
            start = max(stretch.start - max(REACHES), 0)
            flanked = gene.codes[start : stretch.start + length + max(REACHES)]
            ours.append(self.tracks(flanked).narrow(1, stretch.start - start, length))
            theirs.append(torch.from_numpy(stretch.tracks))
            sites.append(torch.from_numpy(np.isin(stretch.start + np.arange(length), gene.sites)))
        metrics = ranking(torch.cat(ours, 1), torch.cat(sites))
        metrics |= agreement(torch.cat(ours, 1), torch.cat(theirs, 1))
        # A few hundred sites make the precision noisy, so the agreement helps to pick checkpoints.
        return {**metrics, "merit": float(np.mean([metrics[name] for name in MERITS]))}

    def parity_cases(self, sequences: dict[str, str]) -> dict[str, Any]:
        tracks = self.tracks(encode(sequences["globin"])).unflatten(0, (2, 4)).tolist()
        score, usage = (dict(zip(TISSUES, part, strict=True)) for part in tracks)
        return {"globin": {"score": score, "usage": usage}}

    def export_examples(self) -> list[Codes]:
        codes = read_genes("valid")[0].codes
        return [codes[4000:9000], np.pad(codes[5000:5300], 50, constant_values=4), codes[:1]]

    def exportable(self) -> Exportable:
        return Exportable(
            Near(self.network),
            [{"sequence": as_input(codes)} for codes in self.export_examples()],
            ["rows"],
            {"sequence": {0: "batch", 2: "length"}, "rows": {0: "batch", 1: "length"}},
            {
                "context": self.network.context,
                "channels": self.config.network["channels"],
                "maxLength": 3_000_000,
            },
        )
