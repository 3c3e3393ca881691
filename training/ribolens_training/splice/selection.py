"""Minigenes rich in tissue-specific exons, made by rounds of selection and mutation.

Each round takes the exons whose tissues have differed most so far, recombines and mutates them, and
has Pangolin label the result. The replicates take turns, so only what they share stays selected.
"""

from dataclasses import dataclass

import numpy as np

from ..sequences import Codes, Floats
from .examples import Example, names_of, read_example, save_example, unlabelled
from .genes import read_genes, site_kinds
from .minigenes import Minigenes, drifted
from .pangolin import pangolin

#: Minigenes a round, and selected exons in each.
MINIGENES, EXONS = 100, 22
#: Exons kept for each tissue in each direction.
KEPT = 400
LENGTH = 10_000
FLANK, LONGEST_EXON = 230, 300
SITE = 0.12
RECOMBINED = 0.5


@dataclass(frozen=True)
class Exon:
    #: The intron before it up to the acceptor, its body, and the donor with the intron after it.
    parts: tuple[Codes, Codes, Codes]
    #: Each tissue's departure from the mean, over both sites and both score and usage.
    departures: Floats


def exons_of(example: Example) -> list[Exon]:
    codes, tracks = example.codes[-1], example.tracks[-1].astype(np.float32)
    scores, kinds, found = tracks[:4].mean(0), site_kinds(codes), []
    for start in np.flatnonzero((scores > SITE) & (kinds > 0)):
        after = slice(start + 5, start + LONGEST_EXON)
        donors = scores[after] * (kinds[after] < 0)
        if start >= FLANK and donors.max(initial=0) > SITE:
            last = after.start + donors.argmax()
            cuts = (start - FLANK, start + 2, last - 2, last + FLANK)
            before, body, rest = np.split(codes, cuts)[1:4]
            tissues = tracks[:, [start, last]].mean(1).reshape(2, 4).mean(0)
            found.append(Exon((before, body, rest), tissues - tissues.mean()))
    return found


def most_specific(exons: list[Exon], count: int) -> list[list[Exon]]:
    """For each tissue, the exons that it includes most and those that it includes least."""
    ranked = np.stack([exon.departures for exon in exons]).argsort(0).T
    return [[exons[k] for k in end] for order in ranked for end in (order[:count], order[-count:])]


def _offspring(alike: list[Exon], rng: np.random.Generator) -> Codes:
    parent, other = (alike[k] for k in rng.integers(len(alike), size=2))
    parts = list(parent.parts)
    if rng.random() < RECOMBINED:
        swapped = rng.integers(len(parts))
        parts[swapped] = other.parts[swapped]
    codes = drifted(np.concatenate(parts), [FLANK, FLANK + len(parts[1]) + 4], rng, most=0.1)
    return codes[rng.integers(100) : len(codes) - rng.integers(100)]


def selected_names(rounds: range, seed: int) -> list[str]:
    return [name for number in rounds for name in names_of(f"round{number}", MINIGENES, seed)]


def label_selected(first: list[str], rounds: int, seed: int) -> None:
    """Each round selects from the examples named in `first` and from the rounds before it."""
    if not unlabelled(selected_names(range(rounds), seed)):
        return
    minigenes, exons, names = Minigenes(read_genes("train")), list[Exon](), first
    for number in range(rounds):
        exons += [exon for name in names for exon in exons_of(read_example(name))]
        groups, names = most_specific(exons, KEPT), selected_names(range(number, number + 1), seed)
        for index, name in unlabelled(names):
            rng = np.random.default_rng([3, seed, number, index])
            inner = [_offspring(groups[k], rng) for k in rng.integers(len(groups), size=EXONS)]
            codes = minigenes.draw(LENGTH, inner, rng)
            save_example(name, [codes], [pangolin(codes, 0, len(codes), [index % 3 + 1])])
