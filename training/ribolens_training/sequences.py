"""Reading the data sets and encoding bases."""

import gzip
import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .paths import REFERENCE

Row = dict[str, Any]
Codes = NDArray[np.uint8]
Floats = NDArray[np.float32]

N = 4
_CODES = np.full(256, N, np.uint8)
# P is pseudouridine, as in PDB sequences.
for _letters, _code in (("A", 0), ("C", 1), ("G", 2), ("TUP", 3)):
    _CODES[list((_letters + _letters.lower()).encode())] = _code
_ONE_HOT = np.eye(5, 4, dtype=np.float32)


def read_set(name: str) -> list[Row]:
    """The rows of a reference set such as `structure/TR0`."""
    with gzip.open(REFERENCE / "data" / f"{name}.jsonl.gz", "rt") as lines:
        return [json.loads(line) for line in lines]


def encode(sequence: str) -> Codes:
    return _CODES[np.frombuffer(sequence.encode(), np.uint8)]


def decode(codes: Codes) -> str:
    return np.frombuffer(b"ACGUN", np.uint8)[codes].tobytes().decode()


def one_hot(codes: Codes) -> Floats:
    """Adds a last axis in the order A, C, G, U; N is all zeros."""
    return _ONE_HOT[codes]
