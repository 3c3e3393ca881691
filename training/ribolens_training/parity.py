"""PyTorch's outputs on a few sequences, which the app's tests hold the bundled models to."""

import json
from typing import Any

from .paths import PARITY
from .task import Task

DECIMALS = 5


def read_sequences() -> dict[str, str]:
    records = (PARITY / "sequences.fa").read_text().split(">")[1:]
    return {record.split()[0]: "".join(record.splitlines()[1:]) for record in records}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return round(value, DECIMALS)


def write_parity(task: Task, name: str, version: str) -> None:
    if cases := task.parity_cases(read_sequences()):
        content = {"version": version, "source": "PyTorch", "cases": _rounded(cases)}
        text = json.dumps(content, separators=(",", ":"))
        (PARITY / f"ribolens-{name}.json").write_text(text + "\n")
