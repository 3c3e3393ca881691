"""ONNX export, checked against PyTorch, and the manifest of bundled models."""

import hashlib
import io
import json
import sys
from typing import Any

import numpy as np
import onnxruntime
import torch

from .fused import fused_encoders
from .paths import MODELS
from .task import Exportable

TOLERANCE = 1e-4
#: Users' heads read this model's embeddings, so each of its versions stays in the bundle.
BACKBONE = "reactivity"


@torch.no_grad()
def trace(exportable: Exportable) -> bytes:
    module, first = exportable.module.eval(), exportable.examples[0]
    buffer = io.BytesIO()
    with fused_encoders(module):
        torch.onnx.export(
            module,
            tuple(first.values()),
            buffer,  # type: ignore[arg-type]
            input_names=list(first),
            output_names=exportable.outputs,
            dynamic_axes=exportable.dynamic_axes,
            opset_version=18,
            # The newer exporter writes source paths and stack traces into the file.
            dynamo=False,
        )
    return buffer.getvalue()


@torch.no_grad()
def check(exportable: Exportable, model: bytes) -> None:
    """Raises unless the graph agrees with PyTorch on every example."""
    module, session = exportable.module.eval(), onnxruntime.InferenceSession(model)
    worst = 0.0
    for example in exportable.examples:
        expected = module(*example.values())
        actual = session.run(None, {name: value.numpy() for name, value in example.items()})
        pairs = zip(actual, expected if isinstance(expected, tuple) else [expected], strict=True)
        worst = float(np.max([worst, *(np.abs(a - b.numpy()).max() for a, b in pairs)]))
    if not worst <= TOLERANCE:
        raise ValueError(f"ONNX differs from PyTorch by {worst:.2g}, over {TOLERANCE}.")
    print(f"ONNX is within {worst:.2g} of PyTorch.", file=sys.stderr)


def to_onnx(exportable: Exportable) -> bytes:
    model = trace(exportable)
    check(exportable, model)
    return model


def publish(task: str, version: str, model: bytes, facts: dict[str, Any]) -> None:
    name = f"ribolens-{task}"
    MODELS.mkdir(parents=True, exist_ok=True)
    path, file = MODELS / "manifest.json", MODELS / f"{name}.onnx"
    manifest = json.loads(path.read_text()) if path.exists() else {}
    if task == BACKBONE and (earlier := manifest.get(name)) and earlier["version"] != version:
        kept = file.rename(file.with_stem(f"{name}-{earlier['version']}"))
        manifest[kept.stem] = {**earlier, "file": kept.name}
    file.write_bytes(model)
    manifest[name] = {
        "version": version,
        "file": file.name,
        "bytes": len(model),
        "sha256": hashlib.sha256(model).hexdigest(),
        **facts,
    }
    path.write_text(json.dumps(manifest, indent=2) + "\n")
