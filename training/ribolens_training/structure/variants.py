"""Made-up relatives of a known structure: mutated, cut, flanked or joined to another."""

from collections import Counter

import numpy as np

from .records import Record, crossing

#: Watson-Crick pairs, repeated about as often as they occur in helices.
WATSON_CRICK = ("GC", "CG", "GC", "CG", "AU", "UA")
LONGEST_FLANK = 40
#: A cut is the one of so many random stretches that parts the fewest pairs.
CUTS_TRIED = 12
LONGEST_KNOT = 130


def mutated(record: Record, rate: float, rng: np.random.Generator) -> Record:
    """Swaps plain pairs whole and changes some free bases. Every other contact keeps its bases."""
    bases = list(record.sequence)
    partners = Counter(k for pair in record.pairs for k in pair)
    for i, j in record.pairs:
        plain = bases[i] + bases[j] in WATSON_CRICK and partners[i] == partners[j] == 1
        if plain and rng.random() < rate:
            bases[i], bases[j] = list(WATSON_CRICK[rng.integers(len(WATSON_CRICK))])
    for k in np.flatnonzero(rng.random(len(bases)) < rate / 2).tolist():
        if not partners[k]:
            bases[k] = "AAACGUU"[rng.integers(7)]
    return Record("".join(bases), record.pairs, record.unknown)


def stretch(record: Record, start: int, end: int) -> Record:
    """A base that loses its partner may find another, so it becomes unknown."""
    inside = range(start, end)
    pairs = [(i - start, j - start) for i, j in record.pairs if i in inside and j in inside]
    parted = {k for i, j in record.pairs if (i in inside) != (j in inside) for k in (i, j)}
    unknown = frozenset(k - start for k in parted | record.unknown if k in inside)
    return Record(record.sequence[start:end], pairs, unknown)


def cut(record: Record, length: int, rng: np.random.Generator) -> Record:
    starts = rng.integers(len(record) - length + 1, size=(CUTS_TRIED, 1, 1))
    ends = np.array(record.pairs).reshape(-1, 2)
    inside = (starts <= ends) & (ends < starts + length)
    start = starts[(inside.sum(2) == 1).sum(1).argmin()].item()
    return stretch(record, start, start + length)


def knot(record: Record, rng: np.random.Generator) -> Record | None:
    """One of its pseudoknots with a few bases to either side, if it has a short one."""
    near = crossing([(i, j) for i, j in record.pairs if j - i < LONGEST_KNOT])
    if len(near) < 6:
        return None
    start, last = near[rng.integers(len(near))]
    while leaving := [p for p in near if (start <= p[0] <= last) != (start <= p[1] <= last)]:
        start, last = min(start, *map(min, leaving)), max(last, *map(max, leaving))
    before, after = rng.integers(6, size=2).tolist()
    piece = stretch(record, max(start - before, 0), min(last + 1 + after, len(record)))
    return piece if len(piece) <= LONGEST_KNOT and len(crossing(piece.pairs)) >= 6 else None


def joined(*records: Record) -> Record:
    whole = Record("", [])
    for record in records:
        start = len(whole)
        whole = Record(
            whole.sequence + record.sequence,
            whole.pairs + [(i + start, j + start) for i, j in record.pairs],
            whole.unknown | {k + start for k in record.unknown},
        )
    return whole


def random_bases(length: int, rng: np.random.Generator) -> Record:
    shares = rng.dirichlet([12, 9, 9, 11])
    sequence = "".join(rng.choice(list("ACGU"), length, p=shares))
    return Record(sequence, [], frozenset(range(length)))


def flanked(record: Record, rng: np.random.Generator) -> Record:
    before, after = rng.integers(-8, LONGEST_FLANK + 1, size=2).clip(0).tolist()
    return joined(random_bases(before, rng), record, random_bases(after, rng))
