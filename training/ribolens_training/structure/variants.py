"""Made-up relatives of a known structure, so that a few PDB chains cannot be learned by heart."""

from collections import Counter

import numpy as np

Pairs = list[tuple[int, int]]

#: Watson-Crick pairs, repeated about as often as they occur in helices.
WATSON_CRICK = ("GC", "CG", "GC", "CG", "AU", "UA")
MOST_MUTATED = 0.5
DOMAIN_SHARE = 0.3
SHORTEST_DOMAIN = 28


def mutated(sequence: str, pairs: Pairs, rng: np.random.Generator) -> str:
    """Swaps plain pairs whole and changes some free bases. Every other contact keeps its bases."""
    bases, rate = list(sequence), rng.uniform(0, MOST_MUTATED)
    partners = Counter(k for pair in pairs for k in pair)
    for i, j in pairs:
        plain = bases[i] + bases[j] in WATSON_CRICK and partners[i] == partners[j] == 1
        if plain and rng.random() < rate:
            bases[i], bases[j] = rng.choice(WATSON_CRICK)
    for k in range(len(bases)):
        if not partners[k] and rng.random() < rate / 2:
            bases[k] = rng.choice(list("AAACGUU"))
    return "".join(bases)


def domain(sequence: str, pairs: Pairs, rng: np.random.Generator) -> tuple[str, Pairs]:
    """What one of the pairs encloses, if it is long enough and pairs little with the rest."""

    def leaving(start: int, last: int) -> int:
        return sum((start <= i <= last) != (start <= j <= last) for i, j in pairs)

    closing = [(i, j) for i, j in pairs if j - i >= SHORTEST_DOMAIN and leaving(i, j) <= 2]
    if not closing:
        return sequence, pairs
    start, last = closing[rng.integers(len(closing))]
    inside = [(i - start, j - start) for i, j in pairs if start <= i and j <= last]
    return sequence[start : last + 1], inside


def variant(sequence: str, pairs: Pairs, rng: np.random.Generator) -> tuple[str, Pairs]:
    if rng.random() < DOMAIN_SHARE:
        sequence, pairs = domain(sequence, pairs, rng)
    return mutated(sequence, pairs, rng), pairs
