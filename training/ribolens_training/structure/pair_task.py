"""What the structure tasks share: their batches, and F1 as the app scores it."""

from abc import abstractmethod
from functools import cached_property

import numpy as np
from torch import Tensor

from ..folding import collate
from ..task import Batch, Task
from .examples import Batches, BatchSettings, Example, read_examples

THRESHOLDS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5)
TEST_SETS = ("TS0", "TS1", "bpRNA-new")
#: While training, validation reads every so many sequences of bpRNA.
VALIDATION_STRIDE = 5


def call_pairs(probabilities: Tensor, threshold: float) -> dict[tuple[int, int], float]:
    """Strongest first, while both bases are free, as the app does."""
    cells = (probabilities > threshold).nonzero()
    strengths = probabilities[cells[:, 0], cells[:, 1]]
    called, taken = {}, set[int]()
    for p, (i, j) in sorted(zip(strengths.tolist(), cells.tolist(), strict=True), reverse=True):
        if i not in taken and j not in taken:
            called[i, j] = p
            taken |= {i, j}
    return called


def f1(called: set[tuple[int, int]], known: set[tuple[int, int]]) -> float:
    return 2 * len(called & known) / (len(called) + len(known)) if called or known else 1.0


class PairTask(Task):
    goal = ("f1", "max")

    @abstractmethod
    def probabilities(self, batch: Batch) -> Tensor:
        """Batch x length x length, zero unless i < j."""

    @cached_property
    def batches(self) -> Batches:
        return Batches(BatchSettings(**self.config.data))

    def sample(self, rng: np.random.Generator) -> Batch:
        return self.batches.batch(rng)

    def _f1_by_threshold(self, examples: list[Example]) -> np.ndarray:
        scores = []
        for example in examples:
            called = call_pairs(self.probabilities(collate([example.folded]))[0], THRESHOLDS[0])
            known = set(example.pairs or [])
            scores.append([f1({k for k, p in called.items() if p > t}, known) for t in THRESHOLDS])
        means: np.ndarray = np.mean(scores, 0)
        return means

    def validation_scores(self) -> dict[str, float]:
        stride = VALIDATION_STRIDE if self._trainer else 1
        vl0 = read_examples("VL0")
        sets = {
            "VL0": [example for example in vl0 if not example.unseen][::stride],
            "unseen": [e for e in (*read_examples("TR0"), *vl0) if e.unseen][::stride],
            "VL1": read_examples("VL1"),
        }
        scores = {name: self._f1_by_threshold(examples) for name, examples in sets.items()}
        # One threshold serves every kind of label; the PDB set is small, so it counts for less.
        overall = 0.4 * scores["VL0"] + 0.4 * scores["unseen"] + 0.2 * scores["VL1"]
        k = int(overall.argmax())
        by_set = {f"f1_{name}": each[k] for name, each in scores.items()}
        return {"f1": overall[k], **by_set, "threshold": THRESHOLDS[k]}

    def measure(self, split: str) -> dict[str, float]:
        metrics = self.validation_scores()
        if split == "test":
            k = THRESHOLDS.index(metrics["threshold"])
            metrics = {
                f"f1_{name}": self._f1_by_threshold(read_examples(name))[k] for name in TEST_SETS
            }
        return {name: float(value) for name, value in metrics.items()}
