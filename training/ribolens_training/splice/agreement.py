"""How well tracks find annotated sites and follow Pangolin's. Tracks are 8 x length."""

import numpy as np
import torch
from torch import Tensor
from torchmetrics.functional.classification import binary_average_precision

#: A site scores this much, and tissues that differ do so by this much.
SITE = DIFFERENT = 0.1


def fit(ours: Tensor, theirs: Tensor) -> tuple[float, float]:
    """Pearson's r, and the slope of ours on theirs."""
    (own, shared), (_, other) = np.cov(ours.flatten(), theirs.flatten())
    return float(shared / np.sqrt(own * other)), float(shared / other)


def ranking(tracks: Tensor, sites: Tensor) -> dict[str, float]:
    scores = tracks[:4].mean(0)
    return {
        "average_precision": float(binary_average_precision(scores, sites.long())),
        "top_k": float(sites[scores.topk(int(sites.sum())).indices].float().mean()),
    }


def agreement(ours: Tensor, theirs: Tensor) -> dict[str, float]:
    """For score and usage: the tracks at sites, then departures from the mean of the tissues."""
    metrics: dict[str, float] = {}
    for name, a, b in zip(("score", "usage"), ours.split(4), theirs.split(4), strict=True):
        either = torch.maximum(a, b) >= SITE
        metrics[f"{name}_pearson"], _ = fit(a[either], b[either])
        differing = b.amax(0) - b.amin(0) >= DIFFERENT
        pearson, slope = fit(*((x - x.mean(0))[:, differing] for x in (a, b)))
        metrics[f"{name}_differing_sites"] = float(differing.sum())
        metrics[f"{name}_tissue_pearson"], metrics[f"{name}_tissue_slope"] = pearson, slope
    return metrics
