"""Splice sites, learned from annotated genes and from Pangolin's tissue tracks."""

from functools import cached_property

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F
from torchmetrics.functional import pearson_corrcoef
from torchmetrics.functional.classification import binary_average_precision

from ..config import Config
from ..sequences import Codes, one_hot, read_set
from ..task import Batch, Exportable, Task
from .far import REACHES, Near
from .genes import Gene, read_genes
from .labels import label, read_stretches
from .mosaics import label_mosaics
from .mutants import label_mutants
from .network import TRACKS, SpliceNetwork
from .windows import Windows, WindowSettings

TISSUES = ("heart", "liver", "brain", "testis")
VALIDATION_BASES = 80_000
#: Validation genes are cut to this length, to keep validation quick.
VALIDATION_SPAN = 40_000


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
        label("valid", VALIDATION_BASES)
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
            self.network.logits(batch["sequence"]),
            batch["targets"],
            batch["weights"],
            reduction="none",
        ).mean((0, 2))
        return 100 * (
            losses[:4].mean() + 0.5 * losses[4:TRACKS].mean() + 0.5 * losses[TRACKS:].sum()
        )

    def scores(self, codes: Codes) -> Tensor:
        scores: Tensor = self.network(as_input(codes))[0, :4]
        return scores

    def measure(self, split: str) -> dict[str, float]:
        genes = read_genes(split)
        ranked = [self._rank(gene, VALIDATION_SPAN if split == "valid" else None) for gene in genes]
        scores, sites = (torch.cat(part) for part in zip(*ranked, strict=True))
        ours, theirs = self._beside_pangolin(split, genes)
        metrics = {
            "average_precision": float(binary_average_precision(scores, sites.long())),
            "top_k": float(sites[scores.topk(int(sites.sum())).indices].float().mean()),
        }
        for tissue, a, b in zip(TISSUES, ours, theirs, strict=True):
            either = torch.maximum(a, b) >= 0.1
            metrics[f"pearson_{tissue}"] = float(pearson_corrcoef(a[either], b[either]))
        # A few hundred sites make the precision noisy, so the agreement helps to pick checkpoints.
        agreement = np.mean([metrics[f"pearson_{tissue}"] for tissue in TISSUES])
        metrics["merit"] = float(metrics["average_precision"] + agreement) / 2
        sited = theirs.amax(0) >= 0.1
        a, b = ((x - x.mean(0))[:, sited].flatten() for x in (ours, theirs))
        return {**metrics, "pearson_tissue_differences": float(pearson_corrcoef(a, b))}

    def _rank(self, gene: Gene, span: int | None) -> tuple[Tensor, Tensor]:
        start, end = gene.span
        end = min(end, start + span) if span else end
        sites = np.isin(np.arange(start, end), gene.sites)
        return self.scores(gene.codes[start:end]).mean(0), torch.from_numpy(sites)

    def _beside_pangolin(self, split: str, genes: list[Gene]) -> tuple[Tensor, Tensor]:
        if split == "test":
            ours = [self.scores(gene.codes) for gene in genes]
            theirs = [
                torch.tensor([row["pangolin"][tissue] for tissue in TISSUES])
                for row in read_set("splice/test")
            ]
        else:
            by_id, ours, theirs = {gene.id: gene for gene in genes}, [], []
            for stretch in read_stretches(split):
                start, length = max(stretch.start - max(REACHES), 0), len(stretch.codes)
                flanked = by_id[stretch.gene].codes[start : stretch.start + length + max(REACHES)]
                ours.append(self.scores(flanked).narrow(1, stretch.start - start, length))
                theirs.append(torch.from_numpy(stretch.tracks[:4]))
        return torch.cat(ours, 1), torch.cat(theirs, 1)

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
