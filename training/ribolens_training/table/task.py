"""Fine-tuning by the app's own kind of config, with the backbone trained too."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from lightning.pytorch.utilities import rank_zero_only
from lightning.pytorch.utilities.types import OptimizerLRScheduler
from torch import Tensor, nn

from ..config import Config
from ..folding import DYNAMIC_AXES, Folded, collate, fold
from ..task import Batch, Exportable, Task
from .backbone import embed, pretrained_encoder
from .bridge import loads, run_script
from .head import Head

Example = dict[str, Any]

SIDES = {"train": "train", "valid": "validation", "test": "test"}


def prepared_path(config: Config) -> Path:
    return config.folder / "prepared.json"


class Embedder(nn.Module):
    """Holds the encoder under the name that it has in the bundled network."""

    def __init__(self, version: str) -> None:
        super().__init__()
        self.encoder = pretrained_encoder(version)

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> Tensor:
        embedding: Tensor = self.encoder(bases, fold, pairs)
        return embedding


class TableTask(Task):
    goal = ("validation_loss", "min")

    def __init__(self, config: Config) -> None:
        if not prepared_path(config).exists():
            raise SystemExit(f"There is no run in {config.folder}. Train it first.")
        prepared = loads(prepared_path(config).read_bytes())
        settings, tables = prepared["config"], prepared["tasks"]
        training, processes = settings["training"], settings["wholeBackbone"]["processes"]
        rows = max(len(table["train"]) for table in tables)
        epoch = math.ceil(rows / (training["batchSize"] * processes))
        steps = epoch * training["epochs"]
        super().__init__(
            replace(
                config,
                steps=steps,
                seed=settings["seed"] % 2**32,
                learning_rate=training["learningRate"],
                weight_decay=training["weightDecay"],
                warmup_steps=int(training["warmup"] * steps),
                average_decay=training["averaging"],
                validate_every=epoch,
                patience=training["patience"],
                processes=processes,
            )
        )
        self.settings, self.tables = settings, tables
        self.network = Embedder(prepared["backbone"]["version"])
        self.heads = [Head(table["head"]) for table in tables]
        self.add_module("head", nn.ModuleList(self.heads))

    @classmethod
    def prepare(cls, config: Config) -> None:
        # The other processes are started later, and read what the first has stored.
        if getattr(rank_zero_only, "rank", 0) > 0:
            return
        data, path = config.data, prepared_path(config)
        started = (config.folder / "latest.ckpt").exists() and path.exists()
        earlier = loads(path.read_bytes()) if started else None
        # A run goes on with the backbone that it began on.
        version = earlier["backbone"]["version"] if earlier else ""
        text = run_script("prepare", [data["path"], data["folder"], version, *data["overrides"]])
        if earlier and earlier["fingerprint"] != loads(text)["fingerprint"]:
            raise SystemExit(
                f"{config.folder} holds a run on other data or settings. "
                "Remove it, or rename the config."
            )
        config.folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text)
        # Folds are cached on disk, where the other processes then find them.
        _ = cls(config).folded

    @cached_property
    def folded(self) -> dict[str, Folded]:
        examples = (e for table in self.tables for e in table["train"] + table["validation"])
        sequences = sorted({example["sequence"] for example in examples})
        return dict(zip(sequences, fold(sequences), strict=True))

    def logits(self, head: Head, sequences: Sequence[Folded]) -> list[Tensor]:
        embeddings = embed(self.network, sequences, self.device)
        return [head(e, folded.codes) for e, folded in zip(embeddings, sequences, strict=True)]

    def _losses(self, head: Head, examples: Sequence[Example]) -> Tensor:
        logits = self.logits(head, [self.folded[example["sequence"]] for example in examples])
        return torch.cat([head.losses(*pair) for pair in zip(logits, examples, strict=True)])

    def sample(self, rng: np.random.Generator) -> Batch:
        """Rows for every task, so that each step reaches every weight."""
        size = self.settings["training"]["batchSize"]
        return {
            str(k): torch.from_numpy(rng.permutation(len(table["train"]))[:size])
            for k, table in enumerate(self.tables)
        }

    def loss(self, batch: Batch) -> Tensor:
        means = [
            self._losses(head, [table["train"][row] for row in batch[str(k)].tolist()]).mean()
            for k, (head, table) in enumerate(zip(self.heads, self.tables, strict=True))
        ]
        return torch.stack(means).mean()

    def measure(self, split: str) -> dict[str, float]:
        size, means = self.settings["training"]["batchSize"], []
        for head, table in zip(self.heads, self.tables, strict=True):
            examples = table[SIDES[split]]
            starts = range(0, len(examples), size)
            means.append(
                torch.cat([self._losses(head, examples[k : k + size]) for k in starts]).mean()
            )
        return {"validation_loss": float(torch.stack(means).mean())}

    def parameter_groups(self) -> list[dict[str, Any]]:
        """The pretrained layers learn more slowly than the heads, and only matrices decay."""
        rate, ratio = self.config.learning_rate, self.settings["wholeBackbone"]["learningRateRatio"]
        return [
            {
                "params": [p for p in part.parameters() if (p.ndim > 1) == decays],
                "lr": rate * share,
                "weight_decay": self.config.weight_decay * decays,
            }
            for part, share in ((self.network, ratio), (self.get_submodule("head"), 1))
            for decays in (True, False)
        ]

    def configure_optimizers(self) -> OptimizerLRScheduler:
        """AdamW and the config's schedule, as in the app."""
        steps, rising = self.config.steps, self.config.warmup_steps

        def factor(step: int) -> float:
            if step < rising:
                return (step + 1) / rising
            done = (step - rising) / (steps - rising)
            left = {"cosine": (1 + math.cos(math.pi * done)) / 2, "linear": 1 - done, "constant": 1}
            return left[self.settings["training"]["schedule"]]

        optimiser = torch.optim.AdamW(self.parameter_groups())
        schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, factor)
        return {"optimizer": optimiser, "lr_scheduler": {"scheduler": schedule, "interval": "step"}}

    def exportable(self) -> Exportable:
        first = next(iter(self.folded.values()))
        examples = [first.crop(0, 300), first.crop(0, 7), first.crop(0, 1)]
        return Exportable(
            self.network,
            [collate([example]) for example in examples],
            ["embedding"],
            {**DYNAMIC_AXES, "embedding": {1: "length"}},
        )
