"""Reactivity, learned from Ribonanza's measurements."""

import math
from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torchmetrics.functional import mean_absolute_error

from ..config import Config
from ..folding import DYNAMIC_AXES, INPUTS, collate, fold, joined
from ..sequences import Row, read_set
from ..task import Batch, Exportable, Task
from .network import ReactivityNetwork
from .profiles import (
    BARCODE_AND_TAIL,
    LEADER,
    OUTPUTS,
    PROBES,
    Profile,
    training_profiles,
    values_of,
)
from .shape import TAIL, shape_profiles

#: How many bases count as an end of a bare sequence.
END = 5
#: This many bare sequences are about as long as one of the app's windows.
JOINED = 4


class Buckets:
    """Profiles, sorted by length so that a batch needs no padding."""

    def __init__(self, profiles: list[Profile]) -> None:
        by_length = defaultdict(list)
        for profile in profiles:
            by_length[len(profile.folded)].append(profile)
        self.buckets = [(same, np.array([p.share for p in same])) for same in by_length.values()]

    def draw(self, rng: np.random.Generator) -> tuple[list[Profile], np.ndarray]:
        """The profiles of one length, and the probability of each."""
        totals = np.array([shares.sum() for _, shares in self.buckets])
        profiles, shares = self.buckets[rng.choice(len(totals), p=totals / totals.sum())]
        return profiles, shares / shares.sum()


class ReactivityTask(Task):
    goal = ("mae", "min")
    network: ReactivityNetwork

    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network = ReactivityNetwork(**config.network)

    @classmethod
    def prepare(cls, config: Config) -> None:
        training_profiles(config.data["group_damping"])
        if config.data["shape_share"]:
            shape_profiles()

    @cached_property
    def ribonanza(self) -> Buckets:
        return Buckets(training_profiles(self.config.data["group_damping"]))

    @cached_property
    def shape(self) -> Buckets:
        return Buckets(shape_profiles())

    def sample(self, rng: np.random.Generator) -> Batch:
        is_shape = rng.random() < self.config.data["shape_share"]
        profiles, chances = (self.shape if is_shape else self.ribonanza).draw(rng)
        start, end, parts = 0, len(profiles[0].folded), 1
        if is_shape:
            end -= TAIL
        # Users paste sequences without the library's flanks, so most batches are cut to bare ends.
        elif rng.random() < self.config.data["bare_share"]:
            start = LEADER + int(rng.integers(12)) * int(rng.integers(2))
            end -= BARCODE_AND_TAIL + int(rng.integers(12))
            # No measured sequence is as long as the app's windows, so several stand in for one.
            parts = int(rng.choice(self.config.data["joined"]))
        count = self.config.data["batch"] // (parts * (end - start))
        chosen = [profiles[k] for k in rng.choice(len(profiles), count * parts, p=chances)]
        folds = [profile.folded.crop(start, end) for profile in chosen]
        targets = np.stack([profile.targets[start:end] for profile in chosen])
        weights = np.stack([profile.weights[start:end] for profile in chosen])
        return {
            **collate([joined(folds[k : k + parts]) for k in range(0, len(folds), parts)]),
            "targets": torch.from_numpy(targets).view(count, -1, len(OUTPUTS)),
            "weights": torch.from_numpy(weights).view(count, -1, len(OUTPUTS)),
        }

    def loss(self, batch: Batch) -> Tensor:
        targets, weights = batch["targets"], batch["weights"]
        raw = self.network.unclipped(self.network.encoder(*(batch[name] for name in INPUTS)))
        # Overshooting a clipped label costs nothing, since the output is clipped too.
        errors = (raw - targets).abs() * ~((targets == 0) & (raw < 0) | (targets == 1) & (raw > 1))
        return (errors * weights).sum() / weights.sum()

    def _errors(self, rows: list[Row], part: slice, parts: int = 1) -> tuple[Tensor, Tensor]:
        """Predictions and labels, NaN where unmeasured.

        Each sequence is cut to `part`, and read joined with others, `parts` at a time.
        """
        sequences = sorted({row["sequence"][part] for row in rows})
        folds, count = fold(sequences), math.ceil(len(sequences) / parts)
        outputs: dict[str, Tensor] = {}
        for first in range(count):
            group = sequences[first::count]
            values = self.network(**collate([joined(folds[first::count])]))[0][0]
            outputs.update(zip(group, values.split(list(map(len, group))), strict=True))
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
            design = slice(LEADER, -BARCODE_AND_TAIL - 2)
            bare = self._errors(rows, design)
            metrics["mae_joined"] = mae(*self._errors(rows, design, JOINED))
            offsets = [np.arange(length - LEADER - BARCODE_AND_TAIL - 2) for length in lengths]
            ends = torch.from_numpy(np.concatenate([np.minimum(k, k[::-1]) < END for k in offsets]))
            metrics |= {"mae_bare": mae(*bare), "mae_bare_ends": mae(*bare, ends)}
        return metrics

    def parity_cases(self, sequences: dict[str, str]) -> dict[str, Any]:
        names = ["tRNA", "pseudoknot", "random"]
        folds = fold([sequences[name] for name in names])
        outputs = [self.network(**collate([folded]))[0][0] for folded in folds]
        return {
            name: {probe: values[:, k].tolist() for k, probe in enumerate(PROBES)}
            for name, values in zip(names, outputs, strict=True)
        }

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
