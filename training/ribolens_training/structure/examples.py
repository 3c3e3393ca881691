"""Known structures with the engine's fold and the candidate pairs, from the app's own code."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import torch
from numpy.typing import NDArray

from ..folding import CHUNK, EngineOutput, Folded, collate
from ..sequences import Floats, encode
from ..task import Batch
from .records import Record

#: As in the app's `candidates.ts`, which also describes the three arrays of an example.
CANDIDATE_FEATURES = 20


@dataclass(frozen=True)
class Example:
    record: Record
    folded: Folded
    ends: NDArray[np.uint32]
    stacked: NDArray[np.uint32]
    features: Floats


def examples_of(records: Sequence[Record]) -> list[Example]:
    examples = []
    for start in range(0, len(records), CHUNK):
        chunk = records[start : start + CHUNK]
        sequences = [encode(record.sequence) for record in chunk]
        output = EngineOutput(sequences, "--candidates")
        for record, codes in zip(chunk, sequences, strict=True):
            folded, count = output.folded(codes), output.take(1).item()
            ends, stacked = output.take(4 * count).reshape(2, count, 2)
            features = output.take(CANDIDATE_FEATURES * count).view(np.float32)
            examples.append(
                Example(record, folded, ends, stacked, features.reshape(-1, CANDIDATE_FEATURES))
            )
    return examples


def inputs_of(examples: Sequence[Example]) -> Batch:
    """The network's inputs. The candidates of all examples form one list."""
    batch = collate([example.folded for example in examples])
    length, listed = batch["bases"].shape[1], 0
    ends, stacked = [], []
    for row, example in enumerate(examples):
        ends.append(example.ends + row * length)
        stacked.append(np.where(example.stacked > 0, example.stacked + listed, 0))
        listed += len(example.ends)
    return {
        **batch,
        "ends": torch.from_numpy(np.concatenate(ends).astype(np.int32)),
        "stacked": torch.from_numpy(np.concatenate(stacked).astype(np.int32)),
        "features": torch.from_numpy(np.concatenate([example.features for example in examples])),
    }
