"""Training, with resume, and loading of what it saved."""

from pathlib import Path
from typing import Any

import lightning
import torch
from lightning.pytorch.callbacks import Callback, EarlyStopping, EMAWeightAveraging, ModelCheckpoint
from lightning.pytorch.loggers import CSVLogger

from .config import SHIPPED
from .processes import LocalProcesses
from .shipped import load_shipped
from .task import Task


def _weights(checkpoint: Path) -> dict[str, torch.Tensor]:
    weights: dict[str, torch.Tensor] = torch.load(checkpoint, "cpu", weights_only=True)[
        "state_dict"
    ]
    return weights


def load_weights(task: Task, checkpoint: Path) -> Task:
    task.load_state_dict(_weights(checkpoint))
    return task


def _set_first_weights(task: Task) -> None:
    config = task.config
    if config.start_from == SHIPPED:
        load_shipped(task)
        return
    if config.start_from:
        task.inherit(_weights(config.folder.parent / config.start_from / "best.ckpt"))


def train(task: Task) -> None:
    config = task.config
    latest = config.folder / "latest.ckpt"
    if not latest.exists():
        _set_first_weights(task)
    metric, mode = task.goal
    saving: dict[str, Any] = {
        "dirpath": config.folder,
        "enable_version_counter": False,
        "save_on_train_epoch_end": False,
    }
    callbacks: list[Callback] = [
        ModelCheckpoint(filename="best", monitor=metric, mode=mode, **saving),
        ModelCheckpoint(filename="latest", **saving),
    ]
    if config.average_decay:
        callbacks.append(EMAWeightAveraging(decay=config.average_decay))
    if config.patience:
        callbacks.append(
            EarlyStopping(
                metric, patience=config.patience, mode=mode, check_on_train_epoch_end=False
            )
        )
    trainer = lightning.Trainer(
        devices=config.processes,
        strategy=LocalProcesses() if config.processes > 1 else "auto",
        use_distributed_sampler=False,
        max_steps=config.steps,
        precision=config.precision,  # type: ignore[arg-type]
        val_check_interval=config.validate_every,
        check_val_every_n_epoch=None,
        num_sanity_val_steps=0,
        gradient_clip_val=1.0,
        enable_progress_bar=False,
        enable_model_summary=False,
        logger=CSVLogger(config.folder, name="log"),
        callbacks=callbacks,
    )
    trainer.fit(task, ckpt_path=latest if latest.exists() else None)
