"""Writes the folding engines' reference outputs in test/parity, from a second implementation.

It sums the CONTRAfold model's weights in PyTorch and differentiates the sum, so it shares neither
code nor an outside pass with the engine. Usage: python scripts/peers/fold.py WEIGHTS
"""

import json
import math
import sys
from functools import cache
from pathlib import Path

import torch
from parity_files import ROOT, SEQUENCES, write_parity

PAIRS = {"AU", "UA", "GC", "CG", "GU", "UG"}
MAX_LOOP = 30


class Scores:
    """The model's terms for one sequence."""

    def __init__(self, path: Path, sequence: str) -> None:
        words = path.read_text().split()
        self.values = dict(zip(words[::2], map(float, words[1::2]), strict=True))
        self.bases = sequence.replace("T", "U")

    def get(self, *names: str) -> float:
        """A term that is stored under one of its equivalent names."""
        return next((self.values[name] for name in names if name in self.values), 0.0)

    def of(self, family: str, *positions: int, mirrored: bool = False) -> float:
        if not all(0 <= k < len(self.bases) for k in positions):
            return 0.0
        letters = "".join(self.bases[k] for k in positions)
        return self.get(f"{family}_{letters}", f"{family}_{letters[::-1]}" if mirrored else "")

    def at_least(self, family: str, size: int) -> float:
        return sum(self.get(f"{family}_at_least_{k}") for k in range(size + 1))

    def mismatch(self, a: int, b: int) -> float:
        return self.of("helix_closing", a, b) + self.of("terminal_mismatch", a, b, a + 1, b - 1)

    def dangles(self, a: int, b: int) -> float:
        left, right = self.of("dangle_left", a, b, a + 1), self.of("dangle_right", a, b, b - 1)
        return self.of("helix_closing", a, b) + left + right

    def loop(self, i: int, j: int, p: int, q: int) -> float:
        """Between the pair (i, j) and the pair (p, q) inside it."""
        short, long = sorted((p - i - 1, j - q - 1))
        if long == 0:
            return self.of("helix_stacking", i, j, p, q, mirrored=True)
        score = self.mismatch(i, j) + self.mismatch(q, p)
        if short == 0:
            bulged = self.of("bulge_0x1_nucleotides", i + 1 if p > i + 1 else j - 1)
            return score + self.at_least("bulge_length", long) + bulged * (long == 1)
        return (
            score
            + self.at_least("internal_length", short + long)
            + self.at_least("internal_asymmetry", long - short)
            + self.at_least("internal_symmetric_length", short) * (short == long)
            + self.get(f"internal_explicit_{short}_{long}")
            + self.of("internal_1x1_nucleotides", i + 1, j - 1, mirrored=True) * (long == 1)
        )


def pair_probabilities(scores: Scores) -> list[list[float]]:
    length = len(scores.bases)
    factors = {
        (i, j): torch.ones((), dtype=torch.float64, requires_grad=True)
        for i in range(length)
        for j in range(i + 4, length)
        if scores.bases[i] + scores.bases[j] in PAIRS
    }
    unpaired = math.exp(scores.get("multi_unpaired"))

    @cache
    def closed(i: int, j: int) -> torch.Tensor:
        total = math.exp(scores.mismatch(i, j) + scores.at_least("hairpin_length", j - i - 1))
        for p, q in factors:
            if i < p and q < j and p - i + j - q - 2 <= MAX_LOOP:
                total += math.exp(scores.loop(i, j, p, q)) * closed(p, q)
        closing = scores.dangles(i, j) + scores.get("multi_base") + scores.get("multi_paired")
        total += math.exp(closing) * branches(i + 1, j - 1, 2)
        return total * math.exp(scores.of("base_pair", i, j, mirrored=True)) * factors[i, j]

    @cache
    def branches(i: int, j: int, least: int) -> torch.Tensor | float:
        """The bases i to j of a multiloop, with at least this many branches among them."""
        if i > j:
            return float(least == 0)
        total = unpaired * branches(i + 1, j, least)
        for k in (k for k in range(i, j + 1) if (i, k) in factors):
            weight = math.exp(scores.dangles(k, i) + scores.get("multi_paired"))
            total = total + weight * closed(i, k) * branches(k + 1, j, max(least - 1, 0))
        return total

    @cache
    def exterior(i: int) -> torch.Tensor | float:
        if i == length:
            return 1.0
        total = math.exp(scores.get("external_unpaired")) * exterior(i + 1)
        for k in (k for k in range(i, length) if (i, k) in factors):
            weight = math.exp(scores.dangles(k, i) + scores.get("external_paired"))
            total = total + weight * closed(i, k) * exterior(k + 1)
        return total

    torch.log(exterior(0)).backward()
    return [[i, j, factor.grad.item()] for (i, j), factor in factors.items() if factor.grad > 0.01]


def write(model: str, parameters: Path, **facts: object) -> None:
    cases = {
        name: {"probabilities": pair_probabilities(Scores(parameters, SEQUENCES[name]))}
        for name in ("tRNA", "pseudoknot")
    }
    write_parity(model, "scripts/peers/fold.py", cases, **facts)


if __name__ == "__main__":
    bundled = json.loads((ROOT / "public/models/manifest.json").read_text())["ribolens-fold"]
    write("ribolens-fold", ROOT / "public/models" / bundled["file"], version=bundled["version"])
    write("eternafold", Path(sys.argv[1]) / "eternafold/EternaFoldParams.v1")
