"""A trained table task as the app's head file, with its scores."""

import json
import sys
from dataclasses import dataclass

from ..export import to_onnx
from .bridge import run_script, to_base64
from .task import SIDES, TableTask, prepared_path

#: In logits. Standardising the embedding magnifies the network's own rounding.
TOLERANCE = 5e-3


@dataclass(frozen=True)
class Finished:
    #: The head file.
    text: str
    #: By task and metric; None where undefined.
    scores: dict[str, dict[str, float | None]]


def finish(task: TableTask, split: str) -> Finished:
    """Raises unless the app agrees with PyTorch on each task's shortest and longest sequence."""
    heads = []
    for head, table in zip(task.heads, task.tables, strict=True):
        known = [example["sequence"] for example in table["train"]]
        sequences = [min(known, key=len), max(known, key=len)]
        logits = task.logits(head, [task.folded[sequence] for sequence in sequences])
        checks = [{"sequence": s, "logits": v} for s, v in zip(sequences, logits, strict=True)]
        heads.append({"weights": head.weights(), "checks": checks})
    trained = {"onnx": to_base64(to_onnx(task.exportable())), "heads": heads}
    arguments = [str(prepared_path(task.config).resolve()), SIDES[split]]
    result = json.loads(run_script("finish", arguments, trained))
    difference = result["difference"]
    if difference is None or difference > TOLERANCE:
        raise ValueError(f"The app differs from PyTorch by {difference}, over {TOLERANCE}.")
    print(f"The app is within {difference:.2g} of PyTorch.", file=sys.stderr)
    return Finished(result["text"], result["scores"])
