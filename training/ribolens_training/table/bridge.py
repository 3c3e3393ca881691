"""Calls to the app's own TypeScript, so that a table and a head mean the same on both sides."""

import base64
import json
import subprocess
from typing import Any

import numpy as np
import torch
from torch import Tensor

from ..paths import REPOSITORY


def to_base64(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def _pack(values: Tensor) -> dict[str, str]:
    return {"float32": to_base64(values.detach().numpy().astype("<f4").tobytes())}


def _unpack(part: dict[str, Any]) -> Any:
    if not isinstance(part.get("float32"), str):
        return part
    data = base64.urlsafe_b64decode(part["float32"] + "==")
    return torch.from_numpy(np.frombuffer(data, "<f4").astype(np.float32))


def loads(text: bytes) -> Any:
    """JSON, with its packed arrays as tensors."""
    return json.loads(text, object_hook=_unpack)


def run_script(name: str, arguments: list[str], given: Any = None) -> bytes:
    """The output of `training/table/<name>.ts`, which explains its own failures."""
    done = subprocess.run(
        ["node", "--import", "tsx", f"training/table/{name}.ts", *arguments],
        input=json.dumps(given, default=_pack).encode(),
        stdout=subprocess.PIPE,
        cwd=REPOSITORY,
        check=False,
    )
    if done.returncode != 0:
        raise SystemExit(done.returncode)
    return done.stdout
