"""Eterna's 1M7 profiles. They train a third output, which only serves to teach the encoder."""

import numpy as np

from ..folding import fold
from ..sequences import Row, read_set
from .profiles import (
    BARCODE_AND_TAIL,
    LEADER,
    LEAST_SIGNAL,
    OUTPUTS,
    Profile,
    signal_weight,
    values_of,
)

#: The unmeasured tail that these sequences end with.
TAIL = 20
#: A sequence that shares a word this long with a held-out one is left out.
WORD = 20


def _words(sequence: str) -> set[str]:
    return {sequence[k : k + WORD] for k in range(len(sequence) - WORD + 1)}


def usable(rows: list[Row], held_out: list[Row]) -> list[Row]:
    """Those with signal, and unlike the designed part of any held-out sequence."""
    taken = set().union(*(_words(row["sequence"][LEADER:-BARCODE_AND_TAIL]) for row in held_out))
    clear = (row for row in rows if (row["snr"] or 0) > LEAST_SIGNAL)
    return [row for row in clear if taken.isdisjoint(_words(row["sequence"]))]


def shape_profiles() -> list[Profile]:
    held_out = read_set("reactivity/valid") + read_set("reactivity/test")
    rows = usable(read_set("reactivity/extra_1m7"), held_out)
    profiles = []
    for row, folded in zip(rows, fold([row["sequence"] for row in rows]), strict=True):
        values = values_of(row)
        measured = ~np.isnan(values)
        # The scale differs between experiments. Ribonanza's puts the 90th percentile at 1.
        scale = max(float(np.percentile(values[measured], 90)), 0.1)
        targets, weights = np.zeros((2, len(values), len(OUTPUTS)), np.float32)
        targets[measured, -1] = np.clip(values[measured] / scale, 0, 1)
        weights[measured, -1] = signal_weight(values_of(row, "snr"))
        profiles.append(Profile(folded, targets, weights, share=1.0))
    return profiles
