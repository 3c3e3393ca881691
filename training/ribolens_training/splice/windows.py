"""Training windows, rich in splice sites and in what looks like them."""

from dataclasses import dataclass

import numpy as np
import torch

from ..sequences import Codes, Floats, one_hot
from ..task import Batch
from .genes import Gene, read_genes
from .labels import read_stretches
from .mosaics import read_mosaic
from .mutants import read_mutant
from .mutation import mutate
from .network import TRACKS

#: Pangolin scores about this much everywhere. Our scores start at zero.
PANGOLIN_FLOOR = 0.052
#: Windows are placed where Pangolin scores more than this.
PEAK = 0.12
#: This close to a gene, a site of an unlabelled neighbour on the same strand is unlikely.
OWN_FLANK = 500
#: What Pangolin typically gives an annotated site: the target where it was not run.
TYPICAL_TRACKS = np.array([0.8] * 4 + [0.75] * 4, np.float32)[:, None]


@dataclass(frozen=True)
class WindowSettings:
    batch: int
    #: Each batch has one length. Short ones teach the network inputs with no flanks.
    lengths: list[int]
    labelled_bases: int
    labelled_share: float
    #: The range of mosaics to use, by number.
    mosaics: list[int]
    mosaic_share: float
    mutants: int
    mutant_share: float
    #: The share of windows placed anywhere in a gene rather than on a site.
    intron_share: float
    #: Weight of the tissue tracks where only the annotation is known.
    unlabelled_weight: float
    #: Bases changed at random away from sites, against memorising the genes.
    mutation_rate: float


def without_floor(scores: Floats) -> Floats:
    return np.clip((scores - PANGOLIN_FLOOR) / (1 - PANGOLIN_FLOOR), 0, 1)


class Windows:
    def __init__(self, settings: WindowSettings) -> None:
        self.settings = settings
        longest = max(settings.lengths)
        self.genes = {gene.id: gene for gene in read_genes("train")}
        stretches = read_stretches("train") if settings.labelled_share else []
        # A transcript's ends are the hardest negatives: exon follows, yet nothing is spliced.
        self.sites = [
            (gene, int(site)) for gene in self.genes.values() for site in (*gene.sites, *gene.span)
        ]
        self.mosaics = [read_mosaic(index) for index in range(*settings.mosaics)]
        self.peaks = [
            (stretch, int(peak))
            for stretch in stretches
            if len(stretch.codes) >= longest
            for peak in np.flatnonzero(stretch.tracks[:4].max(0) > PEAK)
        ]
        self.mutant_peaks = [
            (mutant, int(peak))
            for mutant in map(read_mutant, range(settings.mutants))
            if len(mutant.codes) >= longest
            for peak in np.flatnonzero(mutant.scores > PEAK)
        ]

    def batch(self, rng: np.random.Generator) -> Batch:
        length = int(rng.choice(self.settings.lengths))
        settings = self.settings
        shares = [settings.labelled_share, settings.mosaic_share, settings.mutant_share]
        kinds = (self._labelled, self._mosaic, self._mutant, self._annotated)
        drawn = rng.choice(len(kinds), settings.batch // length, p=[*shares, 1 - sum(shares)])
        windows = [kinds[kind](length, rng) for kind in drawn]
        codes, targets, weights = (np.stack(part) for part in zip(*windows, strict=True))
        return {
            "sequence": torch.from_numpy(one_hot(codes)).unsqueeze(1).permute(0, 3, 1, 2),
            "targets": torch.from_numpy(targets),
            "weights": torch.from_numpy(weights),
        }

    def _annotated(self, length: int, rng: np.random.Generator) -> tuple[Codes, Floats, Floats]:
        gene, centre = self.sites[rng.integers(len(self.sites))]
        if rng.random() < self.settings.intron_share:
            centre = int(rng.integers(*gene.span))
        start = _place(centre, length, len(gene.codes), rng)
        targets, weights = _annotation(gene, start, length)
        targets[:TRACKS] = TYPICAL_TRACKS * targets[TRACKS:].max(0)
        weights[:TRACKS] *= self.settings.unlabelled_weight
        return self._mutate(gene.codes[start : start + length], targets, rng), targets, weights

    def _labelled(self, length: int, rng: np.random.Generator) -> tuple[Codes, Floats, Floats]:
        stretch, centre = self.peaks[rng.integers(len(self.peaks))]
        offset = _place(centre, length, len(stretch.codes), rng)
        start = stretch.start + offset
        targets, weights = _annotation(self.genes[stretch.gene], start, length)
        # A mutated site may or may not still be used, and its exon with it: ask only Pangolin.
        for site in stretch.mutated_sites - start:
            weights[TRACKS:, max(site - 250, 0) : max(site + 250, 0)] = 0
        targets[:TRACKS] = stretch.tracks[:, offset : offset + length]
        targets[:4] = without_floor(targets[:4])
        weights[:TRACKS] = 1
        return self._mutate(stretch.codes[offset : offset + length], targets, rng), targets, weights

    def _mosaic(self, length: int, rng: np.random.Generator) -> tuple[Codes, Floats, Floats]:
        mosaic = self.mosaics[rng.integers(len(self.mosaics))]
        start = rng.integers(len(mosaic.codes) - length)
        targets, weights = np.zeros((2, TRACKS + 2, length), np.float32)
        one_tissue(targets, weights, mosaic.scores[start : start + length], mosaic.tissue)
        return mosaic.codes[start : start + length], targets, weights

    def _mutant(self, length: int, rng: np.random.Generator) -> tuple[Codes, Floats, Floats]:
        mutant, centre = self.mutant_peaks[rng.integers(len(self.mutant_peaks))]
        offset = _place(centre, length, len(mutant.codes), rng)
        targets, weights = _annotation(self.genes[mutant.gene], mutant.start + offset, length)
        one_tissue(targets, weights, mutant.scores[offset : offset + length], mutant.tissue)
        return mutant.codes[offset : offset + length], targets, weights

    def _mutate(self, codes: Codes, targets: Floats, rng: np.random.Generator) -> Codes:
        hit = rng.random(len(codes)) < self.settings.mutation_rate * 2 * rng.random()
        for site in np.flatnonzero(targets.max(0) > 0.1):
            hit[max(site - 6, 0) : site + 7] = False
        return mutate(codes, hit, rng)


def one_tissue(targets: Floats, weights: Floats, scores: Floats, tissue: int) -> None:
    """The one tissue that was labelled says much about the other three, and nothing of usage."""
    targets[:4] = without_floor(scores)
    weights[:4], weights[4:TRACKS] = 1, 0
    weights[tissue] = 4


def _place(centre: int, length: int, total: int, rng: np.random.Generator) -> int:
    return int(np.clip(centre - rng.integers(length // 8, length - length // 8), 0, total - length))


def _annotation(gene: Gene, start: int, length: int) -> tuple[Floats, Floats]:
    positions = np.arange(start, start + length)
    targets = np.zeros((TRACKS + 2, length), np.float32)
    targets[TRACKS] = np.isin(positions, gene.acceptors)
    targets[TRACKS + 1] = np.isin(positions, gene.donors)
    known = (positions >= gene.span[0] - OWN_FLANK) & (positions < gene.span[1] + OWN_FLANK)
    known &= ~np.isin(positions, gene.minor_sites)
    return targets, np.tile(known.astype(np.float32), (TRACKS + 2, 1))
