"""Model-labelled mosaics: exons of many genes, mutated, joined, and scored by Pangolin.

Five hundred genes are few enough to learn by heart. Mosaics are new sequence without end, and one
of Pangolin's networks is enough to label each.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..paths import WORK
from ..sequences import Codes, Floats
from .genes import Gene, read_genes
from .mutants import Mutant, read_mutant
from .mutation import drift, mutate
from .pangolin import FILES, pangolin

LENGTH = 40_000
FOLDER = WORK / "pangolin" / "mosaics"
MOST_MUTATED = 0.22
#: The share of pieces that start with a promoter and first exon.
GENE_STARTS = 0.2
#: Mosaics from this number on have rival sites planted in them, as a variant might create. They
#: teach which of two near sites wins, and that an acceptor in a first exon has no donor to serve.
CONTESTED = 300
#: From this number on, pieces of intron that look like exons stand among the real ones.
DECOYED = 450
DECOY_SHARE = 0.5
#: A base of a mutant that Pangolin scores this high, far from any real site, is a decoy.
DECOY_SCORE = 0.13

Change = Callable[[Codes, np.ndarray, np.random.Generator], Codes]


@dataclass(frozen=True)
class Mosaic:
    codes: Codes
    tissue: int
    scores: Floats


def _plant_rivals(codes: Codes, exon: range, lender: Gene, rng: np.random.Generator) -> None:
    def plant(sites: np.ndarray, at: int, before: int, after: int) -> None:
        site = rng.choice(sites)
        if before <= at <= len(codes) - after:
            codes[at - before : at + after] = lender.codes[site - before : site + after]

    if rng.random() < 0.5:
        plant(lender.acceptors, int(rng.integers(exon.start - 40, exon.stop)), 20, 2)
    if rng.random() < 0.6:
        plant(lender.donors, exon.stop + rng.choice([-1, 1]) * rng.integers(9, 60), 2, 7)
    if rng.random() < 0.3:
        plant(lender.donors, exon.stop, 2, 7)


def _piece(gene: Gene, lender: Gene | None, rng: np.random.Generator, change: Change) -> Codes:
    """An exon with some intron to either side, and rival sites if a gene lends them."""
    if rng.random() < GENE_STARTS * (2 if lender else 1):
        start, end = gene.span[0], int(gene.donors[0])
    else:
        k = rng.integers(len(gene.donors) - 1)
        start, end = int(gene.acceptors[k]), int(gene.donors[k + 1])
    before, after = rng.integers(80, 350, 2)
    exon = range(min(before, start), min(before, start) + min(end - start, 600))
    start, end = start - exon.start, start + len(exon) + after
    codes = gene.codes[start:end].copy()
    if lender:
        _plant_rivals(codes, exon, lender, rng)
    hit = rng.random(len(codes)) < rng.uniform(0.04, MOST_MUTATED)
    for site in gene.sites[(gene.sites >= start) & (gene.sites < end)] - start:
        if rng.random() < 0.75:
            hit[max(site - 3, 0) : site + 6] = False
    return change(codes, hit, rng)


def _decoys(mutants: list[Mutant], genes: list[Gene]) -> list[tuple[Codes, int, float]]:
    """Each with its sequence, its place there, and Pangolin's score."""
    sites = {gene.id: gene.sites for gene in genes}
    return [
        (mutant.codes, int(peak), float(mutant.scores[peak]))
        for mutant in mutants
        if mutant.gene in sites
        for peak in np.flatnonzero(mutant.scores > DECOY_SCORE)
        if np.abs(sites[mutant.gene] - mutant.start - peak).min(initial=1000) > 200
    ]


def _decoy_piece(codes: Codes, peak: int, rng: np.random.Generator) -> Codes:
    before, after = rng.integers(150, 330, 2)
    start = max(peak - before, 0)
    codes = codes[start : peak + after]
    hit = rng.random(len(codes)) < rng.uniform(0.02, 0.12)
    hit[max(peak - start - 3, 0) : peak - start + 6] = False
    return drift(codes, hit, rng)


def label_mosaics(numbers: range, mutants: int) -> None:
    missing = [index for index in numbers if not (FOLDER / f"{index}.npz").exists()]
    genes = [gene for gene in read_genes("train") if len(gene.donors) > 1] if missing else []
    shares = np.array([len(gene.donors) ** 0.7 for gene in genes])
    decoys = _decoys([read_mutant(index) for index in range(mutants)], genes)
    appeal = np.array([score for _, _, score in decoys])
    FOLDER.mkdir(parents=True, exist_ok=True)
    for index in missing:
        rng = np.random.default_rng(index)
        drawn = rng.choice(len(genes), LENGTH // 200, p=shares / shares.sum())
        contested = index >= CONTESTED and (index < DECOYED or index % 5 < 2)
        change = drift if index >= DECOYED else mutate
        pieces = [
            _piece(genes[k], genes[lender] if contested else None, rng, change)
            for k, lender in zip(drawn, drawn[::-1], strict=True)
        ]
        if index >= DECOYED:
            for at in np.flatnonzero(rng.random(len(pieces)) < DECOY_SHARE):
                source, peak, _ = decoys[rng.choice(len(decoys), p=appeal / appeal.sum())]
                pieces[at] = _decoy_piece(source, peak, rng)
        codes = np.concatenate(pieces)[:LENGTH]
        [scores] = pangolin(codes, 0, len(codes), [index % 3 + 1], [FILES[index % 4]])
        partial = FOLDER / f"{index}.partial"
        with partial.open("wb") as file:
            np.savez(file, codes=codes, scores=scores.astype(np.float16))
        partial.rename(partial.with_suffix(".npz"))


def read_mosaic(index: int) -> Mosaic:
    saved = np.load(FOLDER / f"{index}.npz")
    return Mosaic(saved["codes"], index % 4, saved["scores"].astype(np.float32))
