"""Minigene assays: how much substitutions were measured to change an exon's inclusion."""

import zlib
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np
import torch
from torch import Tensor

from ..sequences import Row, encode, read_set
from .far import Far, sums_around
from .measured import references, with_variant

SETS = ("mapsy", "vexseq", "fas")
#: The reference's inclusion where a set gives none. MaPSy measures only a ratio to it.
INCLUSION = {"mapsy": 0.8, "fas": 0.5}
#: An exon that is always or never included would hide every change.
LEAST_INCLUSION = 0.03
FLANK = 150


@dataclass(frozen=True)
class Assay:
    """One exon and its variants."""

    #: The reference, then each variant's sequence.
    codes: Tensor
    #: The exon's first and last base.
    sites: Tensor
    #: The share of transcripts that include the exon, for each sequence.
    inclusion: Tensor

    def some(self, count: int, rng: np.random.Generator) -> "Assay":
        kept = [0, *(1 + rng.permutation(len(self.codes) - 1)[:count]).tolist()]
        return Assay(self.codes[kept], self.sites, self.inclusion[kept])


def _inclusions(name: str, variants: list[Row]) -> list[float]:
    before = INCLUSION.get(name) or variants[0]["ref_psi"] / 100
    if name == "mapsy":
        return [before, *(min(before * 2 ** row["value"], 1) for row in variants)]
    return [before, *(before + row["value"] / 100 for row in variants)]


def assay_of(name: str, reference: Row, variants: list[Row]) -> Assay:
    at = variants[0]["pos"] - 1
    start, end = min(reference["exons"], key=lambda exon: max(exon[0] - at, at - exon[1]))
    codes, first = encode(reference["sequence"]), max(start - FLANK, 0)
    sequences = np.stack([codes, *(with_variant(codes, row) for row in variants)])
    return Assay(
        torch.from_numpy(sequences[:, first : end + FLANK]),
        torch.tensor([start, end - 1]) - first,
        torch.tensor(_inclusions(name, variants)),
    )


def _split(name: str, row: Row) -> str:
    """A fifth of the exons are kept for validation, but not the one exon of `fas`."""
    if row.get("part") == "test":
        return "test"
    held_out = name != "fas" and zlib.crc32(row["reference"].encode()) % 5 == 0
    return "valid" if held_out else "train"


@cache
def read_assays(name: str, split: str) -> list[Assay]:
    exons = defaultdict(list)
    for row in read_set(f"splice_variants/{name}"):
        if len(row["ref"]) == len(row["alt"]) and _split(name, row) == split:
            exons[row["reference"]].append(row)
    return [assay_of(name, references()[key], variants) for key, variants in exons.items()]


def changes(far: Far, rows: Tensor, assay: Assay) -> tuple[Tensor, Tensor]:
    """Each variant's predicted and measured change in inclusion, from the first stage's rows.

    A minigene sets its own level, so the model says only how far the log odds move from there.
    """
    logits = [far.logits(one[assay.sites], sums_around(one, assay.sites)) for one in rows]
    strength, before = torch.stack(logits)[..., :4].mean((1, 2)), assay.inclusion[0]
    odds = before.logit(LEAST_INCLUSION)
    predicted = (odds + strength[1:] - strength[0]).sigmoid() - odds.sigmoid()
    return predicted, assay.inclusion[1:] - before
