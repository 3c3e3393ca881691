"""A run's settings, read from YAML."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from .paths import WORK

#: In place of a run or a checkpoint, names the ONNX files in `public/models`.
SHIPPED = "shipped"


@dataclass(frozen=True)
class Config:
    #: Names the run's folder.
    name: str
    task: str
    steps: int
    seed: int = 0
    learning_rate: float = 0.01
    weight_decay: float = 0.05
    warmup_steps: int = 100
    #: The share of the run, at its end, over which the rate falls to zero.
    cooldown: float = 0.4
    #: Validation, checkpoints and exports use this moving average of the weights.
    average_decay: float = 0.995
    validate_every: int = 500
    #: Validations without a better result before stopping; 0 never stops early.
    patience: int = 0
    #: More than one train side by side on this machine, each on batches of its own.
    processes: int = 1
    precision: str = "32-true"
    threads: int = 1
    #: The run whose best weights this one starts from, or `shipped` for the bundled model's.
    start_from: str | None = None
    network: dict[str, Any] = field(default_factory=dict)
    data: dict[str, Any] = field(default_factory=dict)

    @property
    def earlier_stages(self) -> list[str]:
        """The runs that must end before this one starts."""
        return [self.start_from] if self.start_from and self.start_from != SHIPPED else []

    @property
    def folder(self) -> Path:
        return WORK / "runs" / self.name


def _read(path: Path) -> dict[str, Any]:
    """`extends` names a file beside this one, whose settings this one amends."""
    own: dict[str, Any] = yaml.safe_load(path.read_bytes()) or {}
    if "extends" not in own:
        return own
    settings = _read(path.with_name(own.pop("extends")))
    for key, value in own.items():
        settings[key] = {**settings.get(key, {}), **value} if isinstance(value, dict) else value
    return settings


def read_config(path: Path, overrides: list[str], data_folder: Path | None = None) -> Config:
    """Overrides read `steps=100` or `data.batch=4`."""
    settings = {**_read(path), "name": path.stem}
    if "task" not in settings:
        # A fine-tuning config of the app's. The app's code reads it, and the task sets the steps.
        path = path.resolve()
        folder = (data_folder or path.parent).resolve()
        data = {"path": str(path), "folder": str(folder), "overrides": overrides}
        return Config(path.stem, "table", steps=0, data=data)
    for override in overrides:
        key, _, value = override.partition("=")
        *sections, leaf = key.split(".")
        target = settings
        for section in sections:
            target = target.setdefault(section, {})
        target[leaf] = yaml.safe_load(value)
    return Config(**settings)
