"""Measured profiles, with their sequences folded."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from ..folding import Folded, fold
from ..sequences import Floats, Row, read_set

PROBES = ("2A3", "DMS")
#: The last is trained, but not exported.
OUTPUTS = (*PROBES, "1M7")
#: Every library sequence starts with the same unmeasured leader and ends with a barcode hairpin
#: and a tail. The designed part lies between.
LEADER = 26
BARCODE_AND_TAIL = 39
#: Training leaves out profiles with less signal than this.
LEAST_SIGNAL = 1.0


@dataclass(frozen=True)
class Profile:
    """One sequence, with its replicates merged."""

    folded: Folded
    #: Length x outputs, clipped to 0 to 1; the weight is zero where nothing was measured.
    targets: Floats
    weights: Floats
    #: How likely it is to be drawn.
    share: float


def values_of(row: Row, key: str = "reactivity") -> Floats:
    return np.array(row[key], np.float32)


def signal_weight(signal_to_noise: Floats) -> Floats:
    return np.minimum(np.log1p(signal_to_noise) / 2, 1)


def _merge(rows: list[Row]) -> tuple[Floats, Floats]:
    total, signal = np.zeros((2, len(rows[0]["sequence"]), len(OUTPUTS)), np.float32)
    for row in rows:
        values, probe = values_of(row), PROBES.index(row["probe"])
        measured = ~np.isnan(values)
        total[measured, probe] += row["snr"] * values[measured]
        signal[measured, probe] += row["snr"]
    return np.clip(total / np.maximum(signal, 1e-6), 0, 1), signal_weight(signal)


def training_profiles(group_damping: float) -> list[Profile]:
    """A sequence in a group of n is drawn n ** -group_damping times as often as a lone one."""
    replicates = defaultdict(list)
    for row in read_set("reactivity/train"):
        if row["snr"] > LEAST_SIGNAL and row["reads"] > 100:
            replicates[row["sequence"]].append(row)
    sizes = Counter(rows[0]["group"] for rows in replicates.values())
    return [
        Profile(folded, *_merge(rows), sizes[rows[0]["group"]] ** -group_damping)
        for folded, rows in zip(fold(list(replicates)), replicates.values(), strict=True)
    ]
