"""Known structures with their sequences folded, and batches of similar length."""

from dataclasses import dataclass

import numpy as np
import torch

from ..folding import Folded, collate, fold
from ..sequences import N, decode, read_set
from ..task import Batch
from .families import GROUPS, group_of
from .variants import variant

#: Longer strangers would cost more to fold than they teach.
LONGEST_STRANGER = 220


@dataclass(frozen=True)
class Example:
    name: str
    folded: Folded
    #: None if the engine's own probabilities are the label.
    pairs: list[tuple[int, int]] | None

    @property
    def paired(self) -> float:
        """The share of bases that have a partner."""
        return 2 * len(self.pairs or []) / len(self.folded)

    @property
    def unseen(self) -> bool:
        return self.name.startswith("bpRNA") and group_of(self.name) is None


def read_examples(name: str) -> list[Example]:
    rows = read_set(f"structure/{name}")
    folds = fold([row["sequence"] for row in rows])
    return [
        Example(row["id"], folded, [(i, j) for i, j in row["pairs"]])
        for folded, row in zip(folds, rows, strict=True)
    ]


def strangers(examples: list[Example]) -> list[Example]:
    """Reverse complements look like structured RNA and belong to no family."""
    short = [e.folded.codes for e in examples if len(e.folded) <= LONGEST_STRANGER]
    folds = fold([decode(np.where(codes == N, codes, 3 - codes)[::-1]) for codes in short])
    return [Example("", folded, None) for folded in folds]


def relatives(examples: list[Example], count: int) -> list[Example]:
    """`count` made-up variants of each."""
    rng = np.random.default_rng(0)
    made = [variant(decode(e.folded.codes), e.pairs or [], rng) for e in examples * count]
    folds = fold([sequence for sequence, _ in made])
    return [Example("", folded, pairs) for folded, (_, pairs) in zip(folds, made, strict=True)]


@dataclass(frozen=True)
class BatchSettings:
    #: Bases a batch.
    batch: int
    pdb_share: float
    engine_share: float = 0.0
    #: The 2D network trains on one square of this side from each map.
    crop: int = 0
    #: The most bases hidden as N, against memorising the families.
    masking: float = 0.0
    #: Made-up variants of each PDB chain.
    relatives: int = 0
    #: bpRNA structures that pair a smaller share of their bases are left out as incomplete.
    least_paired: float = 0.0


class Batches:
    def __init__(self, settings: BatchSettings) -> None:
        self.settings = settings
        bprna = [example for example in read_examples("TR0") if not example.unseen]
        pdb, unknown = read_examples("TR1"), strangers(bprna)
        pdb += relatives(pdb, settings.relatives)
        bprna = [example for example in bprna if example.paired >= settings.least_paired]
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
        # A PDB chain's row stays zero, since its family is not given.
        groups = torch.zeros(len(examples), GROUPS)
        for row, example in enumerate(examples):
            if example.name.startswith("bpRNA"):
                groups[row, group_of(example.name)] = 1
            if example.pairs is None:
                targets[row], groups[row] = batch["pairs"][row], 1 / GROUPS
            elif example.pairs:
                i, j = torch.tensor(example.pairs).T
                targets[row, i, j] = targets[row, j, i] = 1
        rates = rng.uniform(-self.settings.masking, self.settings.masking, (len(examples), 1, 1))
        batch["bases"] *= torch.from_numpy(rng.random((*targets.shape[:2], 1)) >= rates)

        size, crop = targets.shape[1], self.settings.crop
        centre = np.sort(rng.integers(size, size=2))
        corner = np.clip(centre - crop // 2, 0, max(size - crop, 0))
        return {**batch, "targets": targets, "groups": groups, "corner": torch.from_numpy(corner)}
