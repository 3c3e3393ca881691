"""F1 on the sets that choose checkpoints."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from .examples import Example, examples_of
from .records import Pairs, Record, crossing, read_rows, record_of
from .variants import joined, random_bases

FLANK = 25
#: Longer RNAs are left to the app's own benchmark.
LONGEST = 500


def _records(name: str, held_out: bool = False) -> list[Record]:
    records = map(record_of, read_rows(name, held_out))
    return [record for record in records if record.pairs and len(record) <= LONGEST]


@cache
def validation_sets() -> dict[str, list[Example]]:
    rng, solved = np.random.default_rng(0), _records("train_pdb", held_out=True)
    sets = {
        "VL0": _records("VL0")[::4],
        "VL1": _records("VL1"),
        "pseudobase": _records("valid_pseudobase"),
        "families": _records("valid_families"),
        "new": _records("train_rfam", held_out=True)[::2],
        "pdb": solved,
        "flanked": [joined(random_bases(FLANK, rng), r, random_bases(FLANK, rng)) for r in solved],
    }
    return {name: examples_of(records) for name, records in sets.items()}


def call_pairs(probabilities: NDArray[np.float32], threshold: float) -> Pairs:
    """Strongest first, while both bases are free. The app then drops the weakest knots."""
    cells = np.argwhere(np.triu(probabilities, 1) > threshold)
    called, taken = [], set[int]()
    for i, j in cells[np.argsort(-probabilities[tuple(cells.T)])].tolist():
        if i not in taken and j not in taken:
            called.append((i, j))
            taken |= {i, j}
    return called


def f1(called: Pairs, known: Pairs) -> float:
    return 2 * len({*called} & {*known}) / (len(called) + len(known)) if called or known else 1.0


def scores(called: list[Pairs], records: list[Record]) -> dict[str, float]:
    """F1; F1 on crossing pairs where there are any; and the share of the others given a knot."""
    overall, knots, false_knots = [], [], []
    for pairs, record in zip(called, records, strict=True):
        pairs = [pair for pair in pairs if not record.unknown.issuperset(pair)]
        overall.append(f1(pairs, record.pairs))
        if known := crossing(record.pairs):
            knots.append(f1(crossing(pairs), known))
        else:
            false_knots.append(float(bool(crossing(pairs))))
    lists = {"f1": overall, "crossing": knots, "false_knots": false_knots}
    return {name: float(np.mean(values)) for name, values in lists.items() if values}
