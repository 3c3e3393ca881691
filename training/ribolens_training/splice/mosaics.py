"""Model-labelled mosaics: exons of many genes, mutated, joined, and scored by Pangolin.

Five hundred genes are few enough to learn by heart. Mosaics are new sequence without end, and one
of Pangolin's networks is enough to label each.
"""

from dataclasses import dataclass

import numpy as np

from ..paths import WORK
from ..sequences import Codes, Floats
from .genes import Gene, read_genes
from .pangolin import FILES, pangolin

LENGTH = 40_000
FOLDER = WORK / "pangolin" / "mosaics"
MOST_MUTATED = 0.22
#: The share of pieces that start with a promoter and first exon.
GENE_STARTS = 0.2


@dataclass(frozen=True)
class Mosaic:
    codes: Codes
    tissue: int
    scores: Floats


def mutate(codes: Codes, hit: np.ndarray, rng: np.random.Generator) -> Codes:
    # Mostly transitions, as between related genomes: they keep the pyrimidine tracts.
    shift = rng.choice([1, 2, 3], len(codes), p=[0.15, 0.7, 0.15])
    return np.where(hit, (codes + shift) % 4, codes).astype(np.uint8)


def _piece(gene: Gene, rng: np.random.Generator) -> Codes:
    """An exon with some intron to either side."""
    if rng.random() < GENE_STARTS:
        start, end = gene.span[0], int(gene.donors[0])
    else:
        k = rng.integers(len(gene.donors) - 1)
        start, end = int(gene.acceptors[k]), int(gene.donors[k + 1])
    before, after = rng.integers(80, 350, 2)
    start, end = max(start - before, 0), min(end, start + 600) + after
    codes = gene.codes[start:end]
    hit = rng.random(len(codes)) < rng.uniform(0.04, MOST_MUTATED)
    for site in gene.sites[(gene.sites >= start) & (gene.sites < end)] - start:
        if rng.random() < 0.75:
            hit[max(site - 3, 0) : site + 6] = False
    return mutate(codes, hit, rng)


def label_mosaics(count: int) -> None:
    missing = [index for index in range(count) if not (FOLDER / f"{index}.npz").exists()]
    genes = [gene for gene in read_genes("train") if len(gene.donors) > 1] if missing else []
    shares = np.array([len(gene.donors) ** 0.7 for gene in genes])
    FOLDER.mkdir(parents=True, exist_ok=True)
    for index in missing:
        rng = np.random.default_rng(index)
        drawn = rng.choice(len(genes), LENGTH // 200, p=shares / shares.sum())
        codes = np.concatenate([_piece(genes[k], rng) for k in drawn])[:LENGTH]
        [scores] = pangolin(codes, 0, len(codes), [index % 3 + 1], [FILES[index % 4]])
        partial = FOLDER / f"{index}.partial"
        with partial.open("wb") as file:
            np.savez(file, codes=codes, scores=scores.astype(np.float16))
        partial.rename(partial.with_suffix(".npz"))


def read_mosaics(count: int) -> list[Mosaic]:
    saved = (np.load(FOLDER / f"{index}.npz") for index in range(count))
    return [
        Mosaic(each["codes"], index % 4, each["scores"].astype(np.float32))
        for index, each in enumerate(saved)
    ]
