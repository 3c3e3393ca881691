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

    def with_short_introns(self, longest: int, rng: np.random.Generator) -> "Gene":
        """Long introns lose their middles, so that a stretch holds more exons."""
        kept = np.ones(len(self.codes), bool)
        for donor, acceptor in zip(self.donors, self.acceptors, strict=True):
            after, before = rng.integers(longest // 6, longest // 2, 2)
            kept[donor + after : max(acceptor - before, 0)] = False
        moved = np.cumsum(kept) - 1
        minor = self.minor_sites[(self.minor_sites >= 0) & (self.minor_sites < len(kept))]
        sites = (moved[self.acceptors], moved[self.donors], moved[minor[kept[minor]]])
        span = (self.span[0], self.span[1] - int((~kept).sum()))
        return Gene(self.id, self.codes[kept], *sites, span)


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
