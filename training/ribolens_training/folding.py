"""The folding engine's output, from the app's own TypeScript, as inputs to the RNA networks."""

import hashlib
import os
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain

import numpy as np
import torch
from numpy.typing import NDArray

from .paths import MODELS, REPOSITORY, WORK
from .sequences import Codes, Floats, decode, encode, one_hot
from .task import Batch

#: Sequences are folded, one process a core, and cached in chunks of this many.
CHUNK = 1000
INPUTS = ("bases", "fold", "pairs")
DYNAMIC_AXES = {
    "bases": {0: "batch", 1: "length"},
    "fold": {0: "batch", 1: "length"},
    "pairs": {0: "batch", 1: "length", 2: "length"},
}


@dataclass(frozen=True)
class Folded:
    codes: Codes
    #: Length x 4: the dot-bracket symbol as one-hot, then the probability of being paired.
    features: Floats
    i: NDArray[np.uint32]
    j: NDArray[np.uint32]
    p: Floats

    def __len__(self) -> int:
        return len(self.codes)

    def crop(self, start: int, end: int) -> "Folded":
        inside = (self.i >= start) & (self.j < end)
        i, j = (index[inside] - np.uint32(start) for index in (self.i, self.j))
        return Folded(self.codes[start:end], self.features[start:end], i, j, self.p[inside])


def joined(items: Sequence[Folded]) -> Folded:
    """End to end, each keeping its own fold."""
    starts = np.cumsum([0, *map(len, items[:-1])], dtype=np.uint32)
    shifted = [
        (item.codes, item.features, item.i + start, item.j + start, item.p)
        for item, start in zip(items, starts, strict=True)
    ]
    return Folded(*map(np.concatenate, zip(*shifted, strict=True)))


class EngineOutput:
    """What `fold/features.ts` writes for some sequences, read from its start."""

    def __init__(self, chunk: Sequence[Codes], *flags: str) -> None:
        text = "\n".join(map(decode, chunk)).encode()
        parameters = (MODELS / "ribolens-fold.params").read_bytes()
        key = hashlib.sha256(parameters + "".join(flags).encode() + text).hexdigest()
        cached = WORK / "folds" / key
        if not cached.exists():
            command = ["node", "--import", "tsx", "training/fold/features.ts", *flags]
            done = subprocess.run(
                command, input=text, stdout=subprocess.PIPE, cwd=REPOSITORY, check=True
            )
            cached.parent.mkdir(parents=True, exist_ok=True)
            cached.write_bytes(done.stdout)
        self._words = np.fromfile(cached, np.uint32)

    def take(self, count: int) -> NDArray[np.uint32]:
        taken, self._words = self._words[:count], self._words[count:]
        return taken

    def folded(self, codes: Codes) -> Folded:
        i, j, p = self.take(3 * self.take(1).item()).reshape(3, -1)
        features = self.take(4 * len(codes)).view(np.float32).reshape(-1, 4)
        return Folded(codes, features, i, j, p.view(np.float32))


def _fold_chunk(sequences: Sequence[str]) -> list[Folded]:
    chunk = [encode(sequence) for sequence in sequences]
    output = EngineOutput(chunk)
    return [output.folded(codes) for codes in chunk]


def fold(sequences: Sequence[str]) -> list[Folded]:
    chunks = (sequences[start : start + CHUNK] for start in range(0, len(sequences), CHUNK))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(chain.from_iterable(pool.map(_fold_chunk, chunks)))


def collate(items: Sequence[Folded]) -> Batch:
    """The networks' inputs, padded with zeros to the longest."""
    length = max(map(len, items))
    bases, features = np.zeros((2, len(items), length, 4), np.float32)
    pairs = np.zeros((len(items), length, length), np.float32)
    for row, item in enumerate(items):
        bases[row, : len(item)] = one_hot(item.codes)
        features[row, : len(item)] = item.features
        pairs[row, item.i, item.j] = pairs[row, item.j, item.i] = item.p
    return dict(zip(INPUTS, map(torch.from_numpy, (bases, features, pairs)), strict=True))
