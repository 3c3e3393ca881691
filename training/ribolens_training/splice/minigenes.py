"""Made-up genes whose exons are only partly included, which is where tissues differ.

Most exons join the acceptor of one real exon, the body of a second and the donor of a third, so
their strength varies widely and none can be learned by heart.
"""

import numpy as np

from ..sequences import Codes, encode
from .genes import Gene
from .mutation import drift

CHIMERIC = 0.65
SHORT_EXONS = 0.25
LONGEST_EXON = 400
#: Sequence that RBFOX, QKI, MBNL, CELF, PTBP1, NOVA and SRRM4 bind. Their levels differ by tissue.
ELEMENTS = ("TGCATG", "TGCATG", "ACTAAC", "TGCTTGCT", "TGTGTGT", "TCTTCTCT", "TCATTTCAT")
MICROEXON_ENHANCER = "TCTCTCTCTGC"


class Minigenes:
    def __init__(self, genes: list[Gene]) -> None:
        self.genes = [gene for gene in genes if len(gene.donors) > 1]
        self.exons = [
            (gene.codes, int(start), int(last) + 1)
            for gene in self.genes
            for start, last in zip(gene.acceptors, gene.donors[1:], strict=False)
            if 20 <= last - start < LONGEST_EXON
        ]

    def draw(self, length: int, given: list[Codes], rng: np.random.Generator) -> Codes:
        """A first exon, the `given` pieces and more exons up to `length` bases, and a last exon."""
        flank = int(rng.choice([200, 250, 350, 600]))
        inner = list(given)
        while sum(map(len, inner)) < length:
            inner.append(self._inner(flank, rng))
        inner = [inner[k] for k in rng.permutation(len(inner))]
        return np.concatenate([self._first(flank, rng), *inner, self._last(flank, rng)])

    def _first(self, flank: int, rng: np.random.Generator) -> Codes:
        gene = self.genes[rng.integers(len(self.genes))]
        donor = int(gene.donors[0])
        start = max(max(gene.span[0], donor - 500) - int(rng.integers(400)), 0)
        return drifted(gene.codes[start : donor + rng.integers(50, flank)], [donor - start], rng)

    def _last(self, flank: int, rng: np.random.Generator) -> Codes:
        gene = self.genes[rng.integers(len(self.genes))]
        acceptor, before = int(gene.acceptors[-1]), int(rng.integers(60, flank))
        end = min(gene.span[1], acceptor + 400) + rng.integers(200)
        return drifted(gene.codes[acceptor - before : end], [before], rng)

    def _inner(self, flank: int, rng: np.random.Generator) -> Codes:
        drawn = rng.integers(len(self.exons), size=3)
        if rng.random() > CHIMERIC:
            drawn[1:] = drawn[0]
        (first, acceptor, _), (second, start, end), (third, _, donor) = (
            self.exons[k] for k in drawn
        )
        body = second[start + 2 : end - 3]
        short = rng.random() < SHORT_EXONS
        if short:
            kept = min(int(np.exp(rng.uniform(0, np.log(60)))), len(body))
            body = body[rng.integers(len(body) - kept + 1) :][:kept]
        before, after = rng.integers(70, flank, 2)
        upstream = first[max(acceptor - before, 0) : acceptor + 2]
        codes = np.concatenate([upstream, body, third[donor - 3 : donor + after]])
        sites = [len(upstream) - 2, len(upstream) + len(body) + 2]
        codes = drifted(codes, sites, rng)
        _plant_elements(codes, sites, short, rng)
        return codes


def drifted(codes: Codes, sites: list[int], rng: np.random.Generator, most: float = 0.14) -> Codes:
    """Up to `most` of the bases change, but no site's AG or GT."""
    hit = rng.random(len(codes)) < rng.uniform(0.01, most)
    for site in sites:
        hit[max(site - 2, 0) : site + 3] = False
    return drift(codes, hit, rng)


def _plant_elements(codes: Codes, sites: list[int], short: bool, rng: np.random.Generator) -> None:
    def plant(element: str, at: int) -> None:
        if 0 <= at <= len(codes) - len(element):
            codes[at : at + len(element)] = encode(element)

    for _ in range(rng.poisson(0.5)):
        places = (sites[0] - rng.integers(35, 100), sites[1] + rng.integers(8, 90))
        plant(rng.choice(ELEMENTS), int(places[rng.integers(2)]))
    if short and rng.random() < 0.3:
        element = MICROEXON_ENHANCER[rng.integers(7) :]
        plant(element, sites[0] - len(element) - int(rng.integers(3, 16)))
