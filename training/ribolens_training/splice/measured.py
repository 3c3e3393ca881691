"""Variants whose effect on splicing was measured, and how well a model calls them."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F
from torchmetrics.functional.classification import binary_average_precision

from ..sequences import Codes, Row, encode, read_set
from .far import REACHES, Far, Near, sums_around
from .task import as_input

#: Each set, with how far from a variant its changes are read.
SETS = {
    "valid": {"deep_mechanism": 500, "riepe": 50},
    "test": {"deep_disease": 500, "mfass": 50, "curated": 50},
}
#: A gain or loss of this size counts as a call.
CALLED = 0.2


@cache
def references() -> dict[str, Row]:
    return {row["id"]: row for row in read_set("splice_variants/references")}


def with_variant(codes: Codes, variant: Row) -> Codes:
    at = variant["pos"] - 1
    return np.concatenate([codes[:at], encode(variant["alt"]), codes[at + len(variant["ref"]) :]])


def aligned(scores: Tensor, at: int, ref: int, alt: int) -> Tensor:
    """ALT's scores at REF's positions: deleted bases score 0, and inserted ones join the anchor."""
    kept = at + min(ref, alt)
    if alt > ref:
        anchor = scores[kept - 1 : at + alt].amax(0, keepdim=True)
        return torch.cat([scores[: kept - 1], anchor, scores[at + alt :]])
    return torch.cat([F.pad(scores[:kept], (0, 0, 0, ref - alt)), scores[kept:]])


def effects(near: Near, far: Far, variants: list[Row], distance: int) -> Iterator[float]:
    """Each variant's largest gain or loss in any tissue. Sort variants by reference first."""
    context = near.network.context

    def rows_of(codes: Codes, start: int, end: int) -> Tensor:
        first = max(start - context, 0)
        rows: Tensor = near(as_input(codes[first : end + context]))[0, start - first : end - first]
        return rows

    def scores(rows: Tensor, start: int, end: int) -> Tensor:
        first = max(start - max(REACHES), 0)
        rows = rows[first : end + max(REACHES)]
        at = torch.arange(start - first, min(end - first, len(rows)))
        tracks: Tensor = far(rows[at], sums_around(rows, at))
        return tracks[:, :4]

    for name, group in groupby(variants, lambda variant: variant["reference"]):
        codes = encode(references()[name]["sequence"])
        rows = rows_of(codes, 0, len(codes))
        for variant in group:
            at, ref, alt = variant["pos"] - 1, len(variant["ref"]), len(variant["alt"])
            first, start = max(at - context, 0), max(at - distance, 0)
            changed = rows_of(with_variant(codes, variant), first, at + alt + context)
            edited = torch.cat([rows[:first], changed, rows[at + ref + context :]])
            after = aligned(scores(edited, start, at + alt + distance), at - start, ref, alt)
            yield float((after - scores(rows, start, at + ref + distance)).abs().max())


def calls(near: Near, far: Far, split: str) -> dict[str, float]:
    """For each set: average precision, positives found, and false calls."""
    metrics: dict[str, float] = {}
    for name, distance in SETS[split].items():
        variants = sorted(read_set(f"splice_variants/{name}"), key=lambda row: row["reference"])
        sizes = torch.tensor(list(effects(near, far, variants, distance)))
        labels = torch.tensor([variant["label"] for variant in variants])
        metrics[f"{name}_average_precision"] = float(binary_average_precision(sizes, labels))
        metrics[f"{name}_found"] = float((sizes[labels == 1] >= CALLED).sum())
        metrics[f"{name}_false_calls"] = float((sizes[labels == 0] >= CALLED).sum())
    return metrics
