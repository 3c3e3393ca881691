"""Random substitutions, which make new sequence out of few genes."""

import numpy as np

from ..sequences import Codes

C, G = 1, 2
#: The share of new CpGs that are kept, since a genome has a fifth of those that chance would give.
CPG_SURVIVAL = 0.2


def mutate(codes: Codes, hit: np.ndarray, rng: np.random.Generator) -> Codes:
    # Mostly transitions, as between related genomes: they keep the pyrimidine tracts.
    shift = rng.choice([1, 2, 3], len(codes), p=[0.15, 0.7, 0.15])
    return np.where(hit, (codes + shift) % 4, codes).astype(np.uint8)


def drift(codes: Codes, hit: np.ndarray, rng: np.random.Generator) -> Codes:
    """As `mutate`, but CpG stays rare, so that introns do not come to look like promoters."""
    changed = mutate(codes, hit, rng)
    lost = (changed[:-1] == C) & (changed[1:] == G) & (rng.random(len(codes) - 1) > CPG_SURVIVAL)
    return np.where(np.append(lost, False) | np.append(False, lost), codes, changed)
