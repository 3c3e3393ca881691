"""The training sets, as made-up variants that put their RNAs in other contexts."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from .records import Record, crossing, read_rows, record_of
from .variants import cut, flanked, joined, knot, mutated, random_bases

#: Longer RNAs are trained on in pieces, since folding costs the cube of the length.
LONGEST = 300
PIECE_LENGTHS = (90, 280)
#: The chances that a variant is cut, joined to another RNA, and flanked.
CUT, JOINED, FLANKED = 0.1, 0.07, 0.42
#: Rows taken from one Rfam family. Half of the families are miRNA hairpins, which teach little.
FAMILY_ROWS = {"miRNA": 1, "knotted": 25, "other": 6}


@dataclass(frozen=True)
class Source:
    variants: int
    #: The largest share of a variant's pairs that are swapped.
    mutation: float


SOURCES = {
    "train_pseudobase": Source(2500, 0.9),
    "knots": Source(2500, 0.7),
    "TR1": Source(1400, 0.5),
    "train_pdb": Source(5000, 0.5),
    "train_comparative": Source(2000, 0.15),
    "train_rfam": Source(9000, 0.15),
    "TR0": Source(10800, 0.0),
    "random": Source(600, 0.0),
}


def _few_of_each_family(rng: np.random.Generator) -> list[Record]:
    rows, families = read_rows("train_rfam"), defaultdict(list)
    for k in rng.permutation(len(rows)):
        families[rows[k]["family"]].append(rows[k])
    kept = []
    for members in families.values():
        kind = "knotted" if crossing(record_of(members[0]).pairs) else "other"
        kept += members[: FAMILY_ROWS["miRNA" if "miRNA" in members[0]["type"] else kind]]
    return [record_of(row) for row in kept]


def _originals(name: str, rng: np.random.Generator) -> list[Record]:
    if name == "train_rfam":
        return _few_of_each_family(rng)
    if name == "knots":
        sets = ("train_rfam", "train_pdb", "train_comparative")
        cuts = (knot(record, rng) for each in sets for record in _originals(each, rng))
        return [record for record in cuts if record]
    return [record_of(row) for row in read_rows(name)]


def _variant(record: Record, short: list[Record], rate: float, rng: np.random.Generator) -> Record:
    if len(record) > LONGEST:
        return mutated(cut(record, int(rng.integers(*PIECE_LENGTHS)), rng), rate, rng)
    if len(record) > 60 and rng.random() < CUT:
        record = cut(record, int(len(record) * rng.uniform(0.5, 0.95)), rng)
    if len(record) < 130 and rng.random() < JOINED:
        linker = random_bases(int(rng.integers(15)), rng)
        record = joined(record, linker, short[rng.integers(len(short))])
    record = mutated(record, rate, rng)
    return flanked(record, rng) if len(record) < 220 and rng.random() < FLANKED else record


def training_records(name: str, seed: int) -> list[Record]:
    """The same for one seed, so that their folds are found in the cache."""
    source, rng = SOURCES[name], np.random.default_rng(seed)
    if name == "random":
        return [random_bases(length, rng) for length in rng.integers(20, 200, source.variants)]
    records = [record for record in _originals(name, rng) if record.pairs]
    short = [record for record in records if len(record) < 130]
    return [
        _variant(records[k], short, source.mutation * max(rng.uniform(-0.25, 1), 0), rng)
        for k in np.resize(rng.permutation(len(records)), source.variants)
    ]
