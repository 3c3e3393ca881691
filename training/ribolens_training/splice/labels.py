"""Model-labelled tissue tracks: Pangolin run on the stretches richest in splice sites."""

import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from ..paths import WORK
from ..precision import FASTEST
from ..sequences import Codes, Floats
from .genes import Gene, read_genes
from .pangolin import pangolin

STRETCH = 20_000
MUTATED_SITES = 0.15
BACKGROUND_MUTATIONS = 0.002
#: Offsets from a site that hold its motif; the invariant AG and GT are drawn more often.
ACCEPTOR_MOTIF = (*range(-14, 2), -3, -2, -2, -1, -1)
DONOR_MOTIF = (*range(-2, 7), 0, 1, 2, 5)


@dataclass(frozen=True)
class Stretch:
    gene: str
    start: int
    #: The bases that Pangolin saw, mutations included.
    codes: Codes
    tracks: Floats
    #: Annotated sites whose motif was mutated, in gene coordinates.
    mutated_sites: NDArray[np.int64]


def _folder(split: str) -> Path:
    return WORK / "pangolin" / split


def _richest(genes: list[Gene]) -> list[tuple[Gene, int, int]]:
    """Stretches that do not overlap, best first by sites for the work they cost."""
    found: list[tuple[float, Gene, int, int]] = []
    for gene in genes:
        sites = gene.sites
        while len(sites):
            start = max(0, int(sites[0]) - 500)
            inside = sites[sites < start + STRETCH]
            end = min(len(gene.codes), int(inside[-1]) + 500)
            found.append((len(inside) / (end - start + 7000), gene, start, end))
            sites = sites[len(inside) :]
    return [entry[1:] for entry in sorted(found, key=lambda entry: -entry[0])]


def _mutate(gene: Gene, rng: np.random.Generator) -> tuple[Codes, NDArray[np.int64]]:
    hit = rng.random(len(gene.codes)) < BACKGROUND_MUTATIONS
    mutated = []
    for sites, motif in ((gene.acceptors, ACCEPTOR_MOTIF), (gene.donors, DONOR_MOTIF)):
        chosen = sites[rng.random(len(sites)) < MUTATED_SITES]
        hit[chosen + rng.choice(motif, len(chosen))] = True
        mutated.append(chosen)
    shifted = (gene.codes + rng.integers(1, 4, len(hit))) % 4
    return np.where(hit, shifted, gene.codes).astype(np.uint8), np.concatenate(mutated)


def label(split: str, bases: int) -> None:
    """Labels about `bases` bases, skipping stretches that are already on disk."""
    _folder(split).mkdir(parents=True, exist_ok=True)
    done = 0
    for index, (gene, start, end) in enumerate(_richest(read_genes(split))):
        if done >= bases:
            break
        done += end - start
        path = _folder(split) / f"{gene.id}-{start}.npz"
        if path.exists():
            continue
        codes, mutated = gene.codes, np.empty(0, np.int64)
        replicates, dtype = [1, 2, 3], torch.float32
        if split == "train":
            codes, mutated = _mutate(gene, np.random.default_rng(zlib.crc32(path.name.encode())))
            # One replicate a stretch is a third of the work, and the student averages them.
            replicates, dtype = [index % 3 + 1], FASTEST
        tracks = pangolin(codes, start, end, replicates, dtype=dtype).astype(np.float16)
        partial = path.with_suffix(".partial")
        with partial.open("wb") as file:
            np.savez(file, codes=codes[start:end], tracks=tracks, mutated_sites=mutated)
        partial.rename(path)
        print(f"{split}: {done:,} of {bases:,} bases", flush=True)


def read_stretches(split: str) -> list[Stretch]:
    stretches = []
    for path in sorted(_folder(split).glob("*.npz")):
        gene, start = path.stem.rsplit("-", 1)
        saved = np.load(path)
        tracks = saved["tracks"].astype(np.float32)
        stretches.append(Stretch(gene, int(start), saved["codes"], tracks, saved["mutated_sites"]))
    if not stretches:
        raise FileNotFoundError(f"No Pangolin labels in {_folder(split)}: run `prepare` first.")
    return stretches
