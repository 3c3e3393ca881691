"""Trains the second stage on the output of the first, which stays as it is."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..sequences import Codes, Floats
from ..task import Batch, Exportable
from .far import REACHES, Far, Near, sums_around
from .genes import read_genes
from .labels import read_stretches
from .mutants import read_mutant
from .network import TRACKS
from .task import SpliceTask, as_input
from .windows import PEAK, TYPICAL_TRACKS, one_tissue, without_floor

#: Training reads the bases that the first stage scores this high, and a few of the rest.
CANDIDATE = 0.004
OTHERS = 0.001
#: Users also paste single exons, so each mutant gives a short cut for every so many bases.
BASES_A_CUT = 8000

#: Bases, then targets and weights as tracks x length.
Labelled = tuple[Codes, Floats, Floats]


class FarTask(SpliceTask):
    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network.requires_grad_(False)
        self.far = Far(config.data["far_width"])

    def _labelled(self, rng: np.random.Generator) -> Iterator[Labelled]:
        genes = {gene.id: gene for gene in read_genes("train")}
        share = self.config.data["annotation_share"]
        for mutant in map(read_mutant, range(self.config.data["mutants"])):
            length = len(mutant.codes)
            targets, weights = np.zeros((2, TRACKS, length), np.float32)
            one_tissue(targets, weights, mutant.scores, mutant.tissue)
            sites = np.isin(mutant.start + np.arange(length), genes[mutant.gene].sites)
            targets += share * (TYPICAL_TRACKS * sites - targets)
            yield mutant.codes, targets, weights
            peaks = np.flatnonzero(mutant.scores > PEAK)
            for peak in rng.permutation(peaks)[: 1 + length // BASES_A_CUT]:
                before, after = np.exp(rng.uniform(np.log(40), np.log(2000), 2)).astype(int)
                cut = slice(max(peak - before, 0), peak + after)
                yield mutant.codes[cut], targets[:, cut], weights[:, cut]
        # Only these have usage, and every tissue.
        for stretch in read_stretches("train"):
            targets = np.concatenate([without_floor(stretch.tracks[:4]), stretch.tracks[4:]])
            yield stretch.codes, targets, np.full_like(targets, 0.5)

    @cached_property
    @torch.no_grad()
    def candidates(self) -> Batch:
        rng, near, parts = np.random.default_rng(self.config.seed), Near(self.network).eval(), []
        for codes, targets, weights in self._labelled(rng):
            rows = near(as_input(codes))[0]
            likely = rows[:, :4].sigmoid().mean(1).numpy() > CANDIDATE
            at = torch.from_numpy(np.flatnonzero(likely | (rng.random(len(codes)) < OTHERS)))
            labels = (torch.from_numpy(tracks).T[at] for tracks in (targets, weights))
            parts.append((rows[at], sums_around(rows, at), *labels))
        columns = map(torch.cat, zip(*parts, strict=True))
        return dict(zip(("rows", "sums", "targets", "weights"), columns, strict=True))

    def sample(self, rng: np.random.Generator) -> Batch:
        drawn = rng.integers(len(self.candidates["rows"]), size=self.config.data["batch"])
        return {name: column[drawn] for name, column in self.candidates.items()}

    def loss(self, batch: Batch) -> Tensor:
        logits = self.far.logits(batch["rows"], batch["sums"])
        return F.binary_cross_entropy_with_logits(logits, batch["targets"], batch["weights"])

    def _far_inputs(self, codes: Codes) -> dict[str, Tensor]:
        rows = Near(self.network)(as_input(codes))[0]
        return {"rows": rows, "sums": sums_around(rows, torch.arange(len(rows)))}

    def tracks(self, codes: Codes) -> Tensor:
        tracks: Tensor = self.far(**self._far_inputs(codes)).T
        return tracks

    def parts(self) -> dict[str, Exportable]:
        examples = [self._far_inputs(codes) for codes in self.export_examples()]
        axes = {name: {0: "length"} for name in ("rows", "sums", "tracks")}
        far = Exportable(self.far, examples, ["tracks"], axes, {"reaches": list(REACHES)})
        return {"splice": self.exportable(), "splice-far": far}
