"""Substitutions that are likely to change splicing. Random ones seldom do."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..sequences import Codes, Floats
from .genes import Gene

#: A position and the base to put there.
Substitution = tuple[int, int]

#: Variants of one sequence lie this far apart, so that each has its own effect.
SPACING = 350
#: How far a pseudoexon's two sites may lie from each other.
EXON_LENGTHS = (35, 220)


@dataclass(frozen=True)
class Motif:
    """Log odds of each base around a site, which lies `before` bases in."""

    odds: Floats
    before: int

    @classmethod
    def of(cls, sites: list[tuple[Codes, int]], before: int, after: int) -> "Motif":
        seen = np.stack([codes[site - before : site + after] for codes, site in sites])
        shares = (seen[..., None] == np.arange(4)).mean(0)
        return cls(np.log(4 * shares + 0.004).astype(np.float32), before)

    def create(self, codes: Codes, start: int, end: int, rng: np.random.Generator) -> Substitution:
        """The change that makes about the strongest site between `start` and `end`."""
        first = start - self.before
        windows = sliding_window_view(codes, len(self.odds))[first : end - self.before]
        own = self.odds[np.arange(len(self.odds)), windows]
        gains = self.odds - own[..., None]
        strength = own.sum(1)[:, None, None] + gains + rng.gumbel(0, 0.4, gains.shape)
        best = np.where(gains > 1, strength, -np.inf).argmax()
        window, offset, base = np.unravel_index(best, gains.shape)
        return int(first + window + offset), int(base)


class Substitutions:
    def __init__(self, genes: list[Gene]) -> None:
        self.acceptor = Motif.of([(g.codes, s) for g in genes for s in g.acceptors], 18, 2)
        self.donor = Motif.of([(g.codes, s) for g in genes for s in g.donors], 2, 7)

    def activating(
        self, codes: Codes, site: int, acceptor: bool, rng: np.random.Generator
    ) -> Substitution:
        """Gives a weak site a partner, or sometimes strengthens it, to make a pseudoexon."""
        near, far = EXON_LENGTHS
        if rng.random() < 0.3:
            return (self.acceptor if acceptor else self.donor).create(codes, site, site + 1, rng)
        if acceptor:
            return self.donor.create(codes, site + near, site + far, rng)
        return self.acceptor.create(codes, site - far, site - near, rng)

    def disrupting(
        self, codes: Codes, site: int, acceptor: bool, rng: np.random.Generator
    ) -> Substitution:
        """A rival site, or a change in a site's motif, its branch point region or its exon."""
        kind = rng.choice(["rival", "motif", "intron", "exon"], p=[0.3, 0.3, 0.1, 0.3])
        if kind == "rival":
            reach = int(rng.choice([15, 40, 120]))
            motif = self.acceptor if acceptor else self.donor
            return motif.create(codes, site - reach, site + reach, rng)
        offsets = {
            "motif": (-12, 2) if acceptor else (-2, 7),
            "intron": (-40, -12) if acceptor else (7, 30),
            "exon": (2, 70) if acceptor else (-70, -2),
        }[kind]
        at = site + int(rng.integers(*offsets))
        return at, int(codes[at] + rng.integers(1, 4)) % 4


def substituted(codes: Codes, substitutions: list[Substitution]) -> Codes:
    """Takes them in turn, and skips any that lies too near one that it took."""
    changed, taken = codes.copy(), list[int]()
    for at, base in substitutions:
        if all(abs(at - other) >= SPACING for other in taken):
            changed[at] = base
            taken.append(at)
    return changed
