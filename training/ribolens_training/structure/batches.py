"""Training batches of similar length, with their labels."""

from functools import cache

import numpy as np
import torch

from ..task import Batch
from .examples import Example, examples_of, inputs_of
from .sources import training_records


def _labels(examples: list[Example], engine: torch.Tensor) -> torch.Tensor:
    """The known pairs, and the engine's probabilities among the unknown bases."""
    unknown = torch.zeros(engine.shape[:2])
    for row, example in enumerate(examples):
        unknown[row, list(example.record.unknown)] = 1
    labels = engine * unknown[:, None] * unknown[:, :, None]
    for row, example in enumerate(examples):
        i, j = np.array(example.record.pairs, np.int64).reshape(-1, 2).T
        labels[row, i, j] = labels[row, j, i] = 1
    return labels


@cache
def _examples(name: str, seeds: range) -> list[Example]:
    return [example for seed in seeds for example in examples_of(training_records(name, seed))]


class Batches:
    def __init__(self, bases: int, shares: dict[str, float], seeds: range) -> None:
        """`shares` gives each source's share of the sequences drawn. Each seed adds variants."""
        self.bases = bases
        sources = [_examples(name, seeds) for name in shares]
        self.examples = [example for source in sources for example in source]
        self.lengths = np.array([len(example.record) for example in self.examples])
        sizes = [len(source) for source in sources]
        self.shares = np.repeat(np.array(list(shares.values())) / sizes, sizes)

    def _draw(self, weights: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        return rng.choice(len(weights), count, p=weights / weights.sum())

    def batch(self, rng: np.random.Generator) -> Batch:
        # A batch holds fewer long sequences, so long ones lead a batch more often.
        [length] = self.lengths[self._draw(self.shares * self.lengths, 1, rng)]
        similar = np.abs(self.lengths - length) <= 0.07 * length
        drawn = self._draw(self.shares * similar, self.bases // length, rng)
        examples = [self.examples[k] for k in drawn]
        batch = inputs_of(examples)
        return {**batch, "labels": _labels(examples, batch["pairs"])}
