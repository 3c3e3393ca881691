"""Known structures with their sequences folded, and batches of similar length."""

from dataclasses import dataclass

import numpy as np
import torch

from ..folding import Folded, collate, fold
from ..reactivity.profiles import BARCODE_AND_TAIL, LEADER, training_profiles
from ..sequences import read_set
from ..task import Batch


@dataclass(frozen=True)
class Example:
    folded: Folded
    #: None if the engine's own probabilities are the label.
    pairs: list[tuple[int, int]] | None


def read_examples(name: str) -> list[Example]:
    rows = read_set(f"structure/{name}")
    folds = fold([row["sequence"] for row in rows])
    return [
        Example(folded, [(i, j) for i, j in row["pairs"]])
        for folded, row in zip(folds, rows, strict=True)
    ]


def engine_labelled() -> list[Example]:
    """RNA of no known family, which teaches the network to trust the engine on such RNA."""
    folds = [profile.folded for profile in training_profiles(0)]
    bare = [folded.crop(LEADER, len(folded) - BARCODE_AND_TAIL) for folded in folds]
    # A cut through a helix would leave bases that look paired and have no partner.
    return [Example(f, None) for f in bare if f.features[:, 3].sum() - 2 * f.p.sum() < 3]


@dataclass(frozen=True)
class BatchSettings:
    #: Bases a batch.
    batch: int
    #: The 2D network trains on one square of this side from each map.
    crop: int
    pdb_share: float
    engine_share: float
    #: The most bases hidden as N, against memorising the families.
    masking: float


class Batches:
    def __init__(self, settings: BatchSettings) -> None:
        self.settings = settings
        bprna, pdb, unknown = read_examples("TR0"), read_examples("TR1"), engine_labelled()
        # Attention costs the square of the length, so the longest are drawn less often.
        shares = np.array([min(1.0, 160 / len(example.folded)) for example in bprna])
        shares *= (1 - settings.pdb_share - settings.engine_share) / shares.sum()
        self.examples = bprna + pdb + unknown
        self.lengths = np.array([len(example.folded) for example in self.examples])
        self.shares = np.concatenate(
            [
                shares,
                np.full(len(pdb), settings.pdb_share / len(pdb)),
                np.full(len(unknown), settings.engine_share / len(unknown)),
            ]
        )

    def _draw(self, weights: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
        return rng.choice(len(weights), count, p=weights / weights.sum())

    def batch(self, rng: np.random.Generator) -> Batch:
        # A batch holds fewer long sequences, so long ones lead a batch more often.
        [length] = self.lengths[self._draw(self.shares * self.lengths, 1, rng)]
        similar = np.abs(self.lengths - length) <= 0.1 * length
        drawn = self._draw(self.shares * similar, self.settings.batch // length, rng)
        examples = [self.examples[k] for k in drawn]
        batch = collate([example.folded for example in examples])

        targets = torch.zeros_like(batch["pairs"])
        for row, example in enumerate(examples):
            if example.pairs is None:
                targets[row] = batch["pairs"][row]
            elif example.pairs:
                i, j = torch.tensor(example.pairs).T
                targets[row, i, j] = targets[row, j, i] = 1
        rates = rng.uniform(-self.settings.masking, self.settings.masking, (len(examples), 1, 1))
        batch["bases"] *= torch.from_numpy(rng.random((*targets.shape[:2], 1)) >= rates)

        size, crop = targets.shape[1], self.settings.crop
        centre = np.sort(rng.integers(size, size=2))
        corner = np.clip(centre - crop // 2, 0, max(size - crop, 0))
        return {**batch, "targets": targets, "corner": torch.from_numpy(corner)}
