"""Model-labelled mutants: genes with their introns, mutated and scored by one Pangolin network.

They show what a site's far surroundings do to its score, and which places in introns look like
exons.
"""

from dataclasses import dataclass

import numpy as np

from ..paths import WORK
from ..sequences import Codes, Floats
from .genes import Gene, read_genes
from .mutation import drift
from .pangolin import FILES, pangolin

FOLDER = WORK / "pangolin" / "mutants"
LONGEST = 45_000
#: The share that keep their flanks. The others run from first to last exon, as users paste genes.
FLANKED = 0.35


@dataclass(frozen=True)
class Mutant:
    gene: str
    start: int
    codes: Codes
    tissue: int
    scores: Floats


def _cut(gene: Gene, rng: np.random.Generator) -> tuple[int, int]:
    start, end = gene.span
    if rng.random() < FLANKED:
        start, end = int(rng.integers(start + 1)), int(rng.integers(end, len(gene.codes) + 1))
    spare = max(end - start - LONGEST, 0)
    start += int(rng.choice([0, spare, int(rng.integers(spare + 1))]))
    return start, min(end, start + LONGEST)


def label_mutants(count: int) -> None:
    missing = [index for index in range(count) if not (FOLDER / f"{index}.npz").exists()]
    genes = read_genes("train") if missing else []
    FOLDER.mkdir(parents=True, exist_ok=True)
    for index in missing:
        rng = np.random.default_rng([1, index])
        gene = genes[index % len(genes)]
        start, end = _cut(gene, rng)
        hit = rng.random(len(gene.codes)) < rng.uniform(0.02, 0.09)
        for site in gene.sites:
            hit[max(site - 3, 0) : site + 7] = False
        codes = drift(gene.codes, hit, rng)[start:end]
        [scores] = pangolin(codes, 0, len(codes), [index % 3 + 1], [FILES[index % 4]])
        partial = FOLDER / f"{index}.partial"
        with partial.open("wb") as file:
            np.savez(file, gene=gene.id, start=start, codes=codes, scores=scores.astype(np.float16))
        partial.rename(partial.with_suffix(".npz"))


def read_mutant(index: int) -> Mutant:
    saved = np.load(FOLDER / f"{index}.npz")
    scores = saved["scores"].astype(np.float32)
    return Mutant(str(saved["gene"]), int(saved["start"]), saved["codes"], index % 4, scores)
