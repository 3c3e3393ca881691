"""Reactivity, learned from Ribonanza's measurements."""

from collections import defaultdict
from functools import cached_property

import numpy as np
import torch
from torch import Tensor
from torchmetrics.functional import mean_absolute_error

from ..config import Config
from ..folding import DYNAMIC_AXES, INPUTS, collate, fold
from ..sequences import Row, read_set
from ..task import Batch, Exportable, Task
from .network import ReactivityNetwork
from .profiles import BARCODE_AND_TAIL, LEADER, PROBES, Profile, training_profiles, values_of

#: How many bases count as an end of a bare sequence.
END = 5


class ReactivityTask(Task):
    goal = ("mae", "min")
    network: ReactivityNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = ReactivityNetwork(**config.network)

    @classmethod
    def prepare(cls, config: Config) -> None:
        training_profiles(config.data["group_damping"])

    @cached_property
    def buckets(self) -> list[tuple[list[Profile], np.ndarray]]:
        """The profiles of each length, with their shares."""
        by_length = defaultdict(list)
        for profile in training_profiles(self.config.data["group_damping"]):
            by_length[len(profile.folded)].append(profile)
        return [(same, np.array([p.share for p in same])) for same in by_length.values()]

    def sample(self, rng: np.random.Generator) -> Batch:
        totals = np.array([shares.sum() for _, shares in self.buckets])
        profiles, shares = self.buckets[rng.choice(len(totals), p=totals / totals.sum())]
        start, end = 0, len(profiles[0].folded)
        # Users paste sequences without the library's flanks, so most batches are cut to bare ends.
        if rng.random() < self.config.data["bare_share"]:
            start = LEADER + int(rng.integers(12)) * int(rng.integers(2))
            end -= BARCODE_AND_TAIL + int(rng.integers(12))
        count = self.config.data["batch"] // (end - start)
        chosen = [profiles[k] for k in rng.choice(len(profiles), count, p=shares / shares.sum())]
        return {
            **collate([profile.folded.crop(start, end) for profile in chosen]),
            "targets": torch.from_numpy(np.stack([p.targets[start:end] for p in chosen])),
            "weights": torch.from_numpy(np.stack([p.weights[start:end] for p in chosen])),
        }

    def loss(self, batch: Batch) -> Tensor:
        targets, weights = batch["targets"], batch["weights"]
        raw = self.network.unclipped(self.network.encoder(*(batch[name] for name in INPUTS)))
        # Overshooting a clipped label costs nothing, since the output is clipped too.
        errors = (raw - targets).abs() * ~((targets == 0) & (raw < 0) | (targets == 1) & (raw > 1))
        return (errors * weights).sum() / weights.sum()

    def _errors(self, rows: list[Row], part: slice) -> tuple[Tensor, Tensor]:
        """Predictions and labels, NaN where unmeasured, with each sequence cut to `part`."""
        sequences = sorted({row["sequence"][part] for row in rows})
        outputs = {
            sequence: self.network(**collate([folded]))[0][0]
            for sequence, folded in zip(sequences, fold(sequences), strict=True)
        }
        predicted = [outputs[row["sequence"][part]][:, PROBES.index(row["probe"])] for row in rows]
        labels = [torch.from_numpy(values_of(row)[part]).clamp(0, 1) for row in rows]
        return torch.cat(predicted), torch.cat(labels)

    def measure(self, split: str) -> dict[str, float]:
        def mae(predicted: Tensor, labels: Tensor, where: Tensor | bool = True) -> float:
            kept = ~labels.isnan() & where
            return float(mean_absolute_error(predicted[kept], labels[kept]))

        rows = read_set(f"reactivity/{split}")
        predicted, labels = self._errors(rows, slice(None))
        lengths = [len(row["sequence"]) for row in rows]
        probes = torch.from_numpy(np.repeat([PROBES.index(row["probe"]) for row in rows], lengths))
        metrics = {
            f"mae_{name}": mae(predicted, labels, probes == k) for k, name in enumerate(PROBES)
        }
        metrics["mae"] = mae(predicted, labels)
        if self._trainer is None:
            bare = self._errors(rows, slice(LEADER, -BARCODE_AND_TAIL - 2))
            offsets = [np.arange(length - LEADER - BARCODE_AND_TAIL - 2) for length in lengths]
            ends = torch.from_numpy(np.concatenate([np.minimum(k, k[::-1]) < END for k in offsets]))
            metrics |= {"mae_bare": mae(*bare), "mae_bare_ends": mae(*bare, ends)}
        return metrics

    def exportable(self) -> Exportable:
        sequence = read_set("reactivity/valid")[0]["sequence"]
        examples = fold([sequence, (sequence * 3)[:400], "GGNAUC", "A"])
        return Exportable(
            self.network,
            [*(collate([example]) for example in examples), collate(examples[:1] * 3)],
            ["reactivity", "embedding"],
            DYNAMIC_AXES | dict.fromkeys(["reactivity", "embedding"], DYNAMIC_AXES["bases"]),
            {"width": self.network.encoder.width, "maxLength": 30_000},
        )
