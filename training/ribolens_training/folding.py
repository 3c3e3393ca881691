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


def _run_engine(text: bytes) -> bytes:
    parameters = (MODELS / "ribolens-fold.params").read_bytes()
    cached = WORK / "folds" / hashlib.sha256(parameters + text).hexdigest()
    if not cached.exists():
        command = ["node", "--import", "tsx", "training/fold/features.ts"]
        done = subprocess.run(
            command, input=text, stdout=subprocess.PIPE, cwd=REPOSITORY, check=True
        )
        cached.parent.mkdir(parents=True, exist_ok=True)
        cached.write_bytes(done.stdout)
    return cached.read_bytes()


def _fold_chunk(sequences: Sequence[str]) -> list[Folded]:
    chunk = [encode(sequence) for sequence in sequences]
    words = np.frombuffer(_run_engine("\n".join(map(decode, chunk)).encode()), np.uint32)
    folded = []
    for codes in chunk:
        ends = np.cumsum([1, *[int(words[0])] * 3, 4 * len(codes)])
        _, i, j, p, features, words = np.split(words, ends)
        per_base = features.view(np.float32).reshape(-1, 4)
        folded.append(Folded(codes, per_base, i, j, p.view(np.float32)))
    return folded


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
