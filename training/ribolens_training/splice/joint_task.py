"""Trains both stages together, with losses on what tells tissues apart and on what variants do."""

from collections.abc import Iterator
from functools import cached_property
from itertools import starmap
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional as F

from ..config import Config
from ..precision import fastest_precision
from ..sequences import Codes
from ..task import Batch
from .agreement import fit
from .assays import SETS, Assay, changes, read_assays
from .examples import Example, label_examples, label_pairs, names_of, read_example
from .far import Near, sums_around
from .far_task import CANDIDATE, FarTask
from .genes import site_kinds
from .measured import calls
from .network import TRACKS
from .selection import label_selected, selected_names
from .task import as_input
from .windows import PEAK, without_floor

#: The share of the other bases that is read too, each standing for the rest.
OTHERS = 0.02
#: How much a site's kind, acceptor or donor, counts beside its tracks.
KIND_WEIGHT = 0.05
#: The last layers start with the tissues nearly alike, so they learn this much faster.
OUTPUT_RATE = 3
#: So many examples are tried for the room that is left in a batch.
DRAWS = 14
#: The most variants of one assayed exon in a batch.
ASSAY_VARIANTS = 4


def departures(tracks: Tensor) -> Tensor:
    """Positions x 8: each score less the mean of the four, and each usage likewise."""
    quantities = tracks.reshape(-1, 2, 4)
    return (quantities - quantities.mean(2, keepdim=True)).flatten(1)


def _numbered(batch: Batch, *names: str) -> list[list[Tensor]]:
    """The tensors of these names, for each number that the batch has."""
    numbers = [key.split()[1] for key in batch if key.split()[0] == names[0]]
    return [[batch[f"{name} {number}"] for name in names] for number in numbers]


def _names(config: Config) -> dict[str, list[str]]:
    """The examples of each kind that the config's `shares` names."""
    data, seed = config.data, config.seed
    return {
        "examples": names_of("example", data["examples"], seed),
        "selected": selected_names(range(data["rounds"]), seed),
        "pairs": names_of("pair", data["pairs"], seed),
    }


class JointTask(FarTask):
    def __init__(self, config: Config) -> None:
        super().__init__(config)
        self.network.requires_grad_(True)

    @classmethod
    def prepare(cls, config: Config) -> None:
        label_examples(config.data["examples"], config.seed)
        label_selected(_names(config)["examples"], config.data["rounds"], config.seed)
        label_pairs(config.data["pairs"], config.seed)

    def parameter_groups(self) -> list[dict[str, Any]]:
        last = [*self.network.head[2].parameters(), *self.far.own.parameters()]
        rest = [one for one in self.parameters() if one not in set(last)]
        return [{"params": rest}, {"params": last, "lr": OUTPUT_RATE * self.config.learning_rate}]

    def on_train_start(self) -> None:
        if self.global_step == 0:
            self.network.balance()

    @cached_property
    def pools(self) -> dict[str, list[Example]]:
        names = _names(self.config)
        return {kind: [read_example(name) for name in names[kind]] for kind in names}

    def _draw(self, rng: np.random.Generator) -> Example:
        shares = self.config.data["shares"]
        pool = self.pools[rng.choice(list(shares), p=list(shares.values()))]
        example = pool[rng.integers(len(pool))]
        # Users also paste single exons.
        if rng.random() < self.config.data["cut_share"]:
            peaks = np.flatnonzero(example.tracks[0, 0] > PEAK)
            peak = rng.choice(peaks) if len(peaks) else 0
            before, after = np.exp(rng.uniform(np.log(40), np.log(600), 2)).astype(int)
            cut = slice(max(peak - before, 0), peak + after)
            return Example(example.codes[:, cut], example.tracks[..., cut])
        return example

    def _draw_assay(self, rng: np.random.Generator) -> Assay:
        """An exon's chance grows with the root of its variants' number."""
        assays = [assay for name in SETS for assay in read_assays(name, "train")]
        weights = np.sqrt([len(assay.codes) - 1 for assay in assays])
        return assays[rng.choice(len(assays), p=weights / weights.sum())].some(ASSAY_VARIANTS, rng)

    def _room(self, codes: Codes | Tensor) -> int:
        return len(codes) * (codes.shape[1] + self.network.gap)

    def sample(self, rng: np.random.Generator) -> Batch:
        """Sequences of any length, each under its own number, as many as fit the batch."""
        batch: Batch = {}
        left = self.config.data["batch"]
        for number in range(self.config.data["assays"]):
            assay = self._draw_assay(rng)
            batch |= {f"assay_{name} {number}": value for name, value in vars(assay).items()}
            left -= self._room(assay.codes)
        for number, example in enumerate(self._draw(rng) for _ in range(DRAWS)):
            codes, room = example.codes, self._room(example.codes)
            if room > left:
                continue
            targets = example.tracks.astype(np.float32)
            targets[:, :4] = without_floor(targets[:, :4])
            batch[f"codes {number}"] = torch.from_numpy(codes)
            batch[f"targets {number}"] = torch.from_numpy(targets)
            batch[f"others {number}"] = torch.from_numpy(rng.random(codes.shape[1]) < OTHERS)
            left -= room
        return batch

    def _rows(self, sequences: list[Tensor]) -> Iterator[Tensor]:
        """One run on one length, between Ns: PyTorch compiles its kernels anew for each length."""
        size, gap = self.config.data["batch"], self.network.gap
        joined = torch.cat([F.pad(codes, (0, gap), value=4) for codes in sequences])
        with fastest_precision():
            rows = Near(self.network)(
                as_input(F.pad(joined, (0, size - len(joined)), value=4).numpy())
            )
        lengths = [length for codes in sequences for length in (len(codes), gap)]
        return iter(torch.split(rows[0], [*lengths, size - len(joined)])[:-1:2])

    def loss(self, batch: Batch) -> Tensor:
        # A few sequences are too little for a batch norm's statistics.
        self.network.eval()
        examples = _numbered(batch, "codes", "targets", "others")
        assays = _numbered(batch, "assay_codes", "assay_sites", "assay_inclusion")
        rows = self._rows([one for codes, _, _ in examples + assays for one in codes])
        losses = [
            self._example_loss(torch.stack([next(rows) for _ in codes]), codes, targets, others)
            for codes, targets, others in examples
        ]
        for assay in starmap(Assay, assays):
            ours, theirs = changes(self.far, torch.stack([next(rows) for _ in assay.codes]), assay)
            losses.append(self.config.data["assay_weight"] * (ours - theirs).square().sum())
        return torch.stack(losses).sum().mul(100 / self.config.data["batch"])

    def _example_loss(self, rows: Tensor, codes: Tensor, targets: Tensor, others: Tensor) -> Tensor:
        likely = torch.maximum(rows[..., :4].detach().sigmoid().mT, targets[:, :4]).amax((0, 1))
        at = ((likely > CANDIDATE) | others).nonzero()[:, 0]
        weights = torch.where(likely[at] > CANDIDATE, 1.0, 1 / OTHERS)[:, None]
        logits = torch.stack([self.far.logits(one[at], sums_around(one, at)) for one in rows])
        targets = targets[..., at].mT
        # The score in a tissue drawn at random is a label for the mean of the four.
        if targets.shape[2] == 1:
            logits = logits[..., :4].mean(2, keepdim=True)
        logits, targets = (x.expand(-1, -1, TRACKS) for x in (logits, targets))
        errors = logits.sigmoid() - targets

        data = self.config.data
        tracks = F.binary_cross_entropy_with_logits(logits, targets, weights, reduction="sum")
        tissues = data["tissue_weight"] * departures(errors.flatten(0, 1)).square().sum()
        variants = data["variant_weight"] * errors.diff(dim=0).square().sum()
        kinds = torch.from_numpy(np.stack([site_kinds(one.numpy()) for one in codes]))[:, at]
        lean = rows[:, at, TRACKS] - rows[:, at, TRACKS + 1]
        kind = (F.softplus(-kinds * lean) * kinds.abs() * targets[..., :4].mean(2)).sum()
        loss: Tensor = (tracks + tissues + variants) / 4 + KIND_WEIGHT * kind
        return loss

    def measure(self, split: str) -> dict[str, float]:
        near = Near(self.network)
        metrics = super().measure(split) | calls(near, self.far, split)
        for name in SETS:
            both = [
                changes(self.far, near(torch.cat([*map(as_input, assay.codes.numpy())])), assay)
                for assay in read_assays(name, split)
            ]
            if both:
                metrics[f"{name}_pearson"], _ = fit(*map(torch.cat, zip(*both, strict=True)))
        return metrics
