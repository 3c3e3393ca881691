"""What the runner needs from a task, and what all tasks share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any, ClassVar

import lightning
import numpy as np
import torch
from lightning.pytorch.utilities.types import OptimizerLRScheduler
from torch import Tensor, nn

from .config import Config
from .optimiser import Muon

Batch = dict[str, Tensor]


@dataclass(frozen=True)
class Exportable:
    module: nn.Module
    #: Real inputs of different lengths. The first is traced; all are checked.
    examples: list[dict[str, Tensor]]
    outputs: list[str]
    dynamic_axes: dict[str, dict[int, str]]
    #: Goes into the model's manifest entry.
    facts: dict[str, Any] = field(default_factory=dict)


class Task(lightning.LightningModule, ABC):
    #: The validation metric that picks the best checkpoint, and `min` or `max`.
    goal: ClassVar[tuple[str, str]]
    network: nn.Module

    def __init__(self, config: Config) -> None:
        super().__init__()
        self.config = config

    @classmethod
    def prepare(cls, config: Config) -> None:
        """Computes and stores whatever training reads besides the reference data."""

    def inherit(self, weights: dict[str, Tensor]) -> None:
        """Starts from an earlier run, whose network may be narrower or lack some layers.

        The inherited outputs take nothing from new channels at first, so they stay as they were.
        """
        own = self.state_dict()
        for name, weight in weights.items():
            if weight.ndim > 1:
                own[name][: len(weight)] = 0
            own[name][tuple(map(slice, weight.shape))] = weight

    @abstractmethod
    def sample(self, rng: np.random.Generator) -> Batch:
        """One training batch."""

    @abstractmethod
    def loss(self, batch: Batch) -> Tensor: ...

    @abstractmethod
    def measure(self, split: str) -> dict[str, float]:
        """Metrics on `valid` or `test`."""

    @abstractmethod
    def exportable(self) -> Exportable: ...

    def parts(self) -> dict[str, Exportable]:
        """The files of the bundled model, by the names that the manifest gives them."""
        return {self.config.task: self.exportable()}

    def parity_cases(self, sequences: dict[str, str]) -> dict[str, Any]:
        """What the app must predict for some of these sequences, by name, as lists and numbers."""
        return {}

    def train_dataloader(self) -> Iterable[Batch]:
        return _Batches(self)

    def val_dataloader(self) -> Iterable[str]:
        return ["valid"]

    def training_step(self, batch: Batch) -> Tensor:
        loss = self.loss(batch)
        self.log("loss", loss, batch_size=1)
        return loss

    def validation_step(self, split: str) -> None:
        metrics = self.measure(split)
        self.log_dict(metrics, batch_size=1, sync_dist=True)
        self.print(self.global_step, {k: round(v, 4) for k, v in metrics.items()}, flush=True)

    def parameter_groups(self) -> list[dict[str, Any]]:
        return [{"params": list(self.parameters())}]

    def configure_optimizers(self) -> OptimizerLRScheduler:
        config = self.config
        optimiser = Muon(self.parameter_groups(), config.learning_rate, config.weight_decay)

        # Flat until the cooldown, so a run can be lengthened when it is resumed.
        def factor(step: int) -> float:
            left = (config.steps - step) / (config.cooldown * config.steps)
            return min((step + 1) / config.warmup_steps, 1.0, max(left, 0.0))

        schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, factor)
        return {"optimizer": optimiser, "lr_scheduler": {"scheduler": schedule, "interval": "step"}}


class _Batches:
    """Each batch is seeded by its step and process, so a resumed run sees the same data."""

    def __init__(self, task: Task) -> None:
        self.task = task

    def __iter__(self) -> Iterator[Batch]:
        task = self.task
        for step in count(task.global_step):
            yield task.sample(np.random.default_rng([task.config.seed, task.global_rank, step]))
