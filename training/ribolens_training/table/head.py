"""The app's head (src/finetune/head), weight for weight. Each export checks that they agree."""

from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional as F

from ..sequences import Codes, one_hot

LETTER_TERMS, RUNS, DISTANCE_TERMS, TERM_GAIN = 25, 6, 20, 8
STACK_TERMS = 2 * RUNS * RUNS
#: Which of A, C, G, U and N pair.
_CANONICAL = np.zeros((5, 5), bool)
_CANONICAL[[0, 3, 1, 2, 2, 3], [3, 0, 2, 1, 3, 2]] = True


def pair_terms(codes: Codes) -> NDArray[np.int64]:
    """Three terms for each pair i < j: its letters, the pairs that could stack, its distance."""
    i, j = np.triu_indices(len(codes), 1)
    canonical = _CANONICAL[codes[:, None], codes]
    stackable = np.pad(np.triu(canonical, 4), RUNS)

    def run(step: int) -> NDArray[np.int64]:
        steps = step * np.arange(1, RUNS)[:, None]
        lengths: NDArray[np.int64] = stackable[i + RUNS + steps, j + RUNS - steps].cumprod(0).sum(0)
        return lengths

    apart = j - i
    distance = np.where(apart <= 6, apart, 1 + (2 * np.log2(apart)).astype(np.int64))
    terms = [
        codes[i].astype(np.int64) * 5 + codes[j],
        LETTER_TERMS + (canonical[i, j] * RUNS + run(1)) * RUNS + run(-1),
        LETTER_TERMS + STACK_TERMS + np.minimum(distance, DISTANCE_TERMS - 1),
    ]
    return np.stack(terms)


class Head(nn.Module):
    mean: Tensor
    deviation: Tensor

    def __init__(self, start: dict[str, Any]) -> None:
        super().__init__()
        task, hidden = start["task"], start["shape"]["hidden"]
        self.level, self.kind, self.label_scale = task["level"], task["type"], start["labelScale"]
        self.outputs = len(task["classes"]) if self.kind.startswith("multi") else 1
        self.register_buffer("mean", start["scaling"]["mean"])
        self.register_buffer("deviation", start["scaling"]["deviation"])

        inputs, pairs = len(self.mean), self.level == "pair"
        last = self.outputs * (2 * start["shape"]["pairRank"] if pairs else 1)
        first = [nn.Linear(inputs, hidden), nn.ReLU()] if hidden else []
        self.layers = nn.Sequential(*first, nn.Linear(hidden or inputs, last))
        size = LETTER_TERMS + STACK_TERMS + DISTANCE_TERMS
        self.terms = nn.Parameter(torch.zeros(self.outputs * size)) if pairs else None

        parameters = self._in_file_order()
        parts = start["weights"].split([parameter.numel() for parameter in parameters])
        for parameter, part in zip(parameters, parts, strict=True):
            parameter.data.copy_(part.view_as(parameter))

    def _in_file_order(self) -> list[nn.Parameter]:
        return [*self.layers.parameters(), *([] if self.terms is None else [self.terms])]

    def weights(self) -> Tensor:
        return nn.utils.parameters_to_vector(self._in_file_order())

    def forward(self, embedding: Tensor, codes: Codes) -> Tensor:
        """Logits, items x outputs."""
        x = torch.cat([embedding, embedding.new_tensor(one_hot(codes))], 1)
        if self.level == "sequence":
            x = torch.cat([x.mean(0), x.amax(0)])[None]
        logits: Tensor = self.layers((x - self.mean) / self.deviation)
        if self.terms is None:
            return logits
        five, three = logits.view(len(codes), self.outputs, 2, -1).unbind(2)
        i, j = torch.triu_indices(len(codes), len(codes), 1, device=x.device)
        chosen = torch.from_numpy(pair_terms(codes)).to(x.device)
        terms = self.terms.view(self.outputs, -1).T[chosen].sum(0)
        return torch.einsum("iok,jok->ijo", five, three)[i, j] + TERM_GAIN * terms

    def losses(self, logits: Tensor, example: dict[str, Any]) -> Tensor:
        """One for each label that is not missing."""
        width = self.outputs if self.kind == "multilabel" else 1
        labels = example["values"].reshape(-1, width).to(logits.device)
        if sparse := example.get("sparse"):
            rest = torch.nan if sparse["rest"] is None else sparse["rest"]
            listed, labels = labels, labels.new_full((len(logits), width), rest)
            labels[sparse["items"]] = listed
        known = ~labels.isnan()
        if self.kind == "multiclass":
            return F.cross_entropy(logits[known[:, 0]], labels[known].long(), reduction="none")
        if self.kind == "regression":
            scaled = (labels[known] - self.label_scale["mean"]) / self.label_scale["deviation"]
            return F.mse_loss(logits[known], scaled, reduction="none")
        return F.binary_cross_entropy_with_logits(logits[known], labels[known], reduction="none")
