"""Known structures, and which of them are kept back for validation."""

import zlib
from dataclasses import dataclass

import numpy as np

from ..sequences import Row, read_set

Pairs = list[tuple[int, int]]

#: Rfam's families from this number on are newer than bpRNA, so TR0 has none of them.
FIRST_NEW_FAMILY = 3126


@dataclass(frozen=True)
class Record:
    sequence: str
    pairs: Pairs
    #: Bases whose partners are not known. The engine's fold stands in for pairs among them.
    unknown: frozenset[int] = frozenset()

    def __len__(self) -> int:
        return len(self.sequence)


def record_of(row: Row) -> Record:
    pairs = [(i, j) for i, j in row["pairs"]]
    return Record(row["sequence"], pairs, frozenset(row.get("unresolved") or ()))


def is_held_out(name: str, row: Row) -> bool:
    """A tenth of the PDB chains and comparative structures, and a quarter of the new families."""
    if name == "train_rfam":
        number = int(row["family"].removeprefix("RF"))
        return number >= FIRST_NEW_FAMILY and number % 4 == 3 and "miRNA" not in row["type"]
    return name in ("train_pdb", "train_comparative") and zlib.crc32(row["id"].encode()) % 10 == 0


def read_rows(name: str, held_out: bool = False) -> list[Row]:
    return [row for row in read_set(f"structure/{name}") if is_held_out(name, row) == held_out]


def crossing(pairs: Pairs) -> Pairs:
    """The pairs that cross another."""
    i, j = np.array(pairs).reshape(-1, 2).T
    crosses = (i[:, None] < i) & (i < j[:, None]) & (j[:, None] < j)
    return [pairs[k] for k in np.flatnonzero(crosses.any(0) | crosses.any(1))]
