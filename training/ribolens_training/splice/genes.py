"""Annotated genes and their split into training and validation."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..sequences import Codes, Floats, Row, encode, read_set

VALIDATION_CHROMOSOMES = ("chr20", "chr22")
A, G, T = 0, 2, 3


@dataclass(frozen=True)
class Gene:
    id: str
    codes: Codes
    acceptors: NDArray[np.int64]
    donors: NDArray[np.int64]
    #: Sites of other transcripts only: neither positives nor negatives.
    minor_sites: NDArray[np.int64]
    #: First to last exon. Other genes may lie in the flanks, unlabelled.
    span: tuple[int, int]

    @property
    def sites(self) -> NDArray[np.int64]:
        return np.sort(np.concatenate([self.acceptors, self.donors]))


def site_kinds(codes: Codes) -> Floats:
    """1 after an AG, -1 before a GT, and 0 where neither or both hold."""
    padded = np.pad(codes, 2, constant_values=4)
    acceptor = (padded[:-4] == A) & (padded[1:-3] == G)
    donor = (padded[3:-1] == G) & (padded[4:] == T)
    kinds: Floats = acceptor.astype(np.float32) - donor
    return kinds


def _sites(exons: list[list[int]]) -> tuple[list[int], list[int]]:
    return [start for start, _ in exons[1:]], [end - 1 for _, end in exons[:-1]]


def gene_from(row: Row) -> Gene:
    acceptors, donors = _sites(row["exons"])
    others = {
        site
        for exons in row.get("other_transcripts", [])
        for side in _sites(exons)
        for site in side
    }
    return Gene(
        id=row["id"],
        codes=encode(row["sequence"]),
        acceptors=np.array(acceptors, np.int64),
        donors=np.array(donors, np.int64),
        minor_sites=np.array(sorted(others - {*acceptors, *donors}), np.int64),
        span=(row["exons"][0][0], row["exons"][-1][1]),
    )


def read_genes(split: str) -> list[Gene]:
    """`train`, `valid` (whole chromosomes set aside from the training file) or `test`."""
    if split == "test":
        return [gene_from(row) for row in read_set("splice/test")]
    return [
        gene_from(row)
        for row in read_set("splice/train")
        if (row["chrom"] in VALIDATION_CHROMOSOMES) == (split == "valid")
    ]
