"""Model-labelled whole sequences: minigenes and parts of genes, some beside a copy with variants.

Pangolin reads each on its own, as the app would, so both stages can learn from it together.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from ..paths import MODELS, WORK
from ..sequences import Codes, Floats, one_hot
from .genes import Gene, read_genes, site_kinds
from .minigenes import Minigenes
from .mutation import drift
from .network import TRACKS
from .pangolin import FILES, pangolin
from .substitutions import EXON_LENGTHS, Substitutions, substituted
from .windows import without_floor

FOLDER = WORK / "pangolin" / "examples"
#: Each kind's share, and the share of that kind that has a copy with variants.
KINDS = {"minigene": (0.2, 0.05), "small minigene": (0.1, 0.2), "gene": (0.7, 0.05)}
MINIGENE_LENGTH = 13_000
GENE_LENGTH = 20_000
#: The share of genes whose introns are shortened, and the range of the longest that they keep.
SHORTENED, INTRON_LENGTHS = 0.7, (600, 6000)
#: The most of a gene's bases that drift.
DRIFT = 0.12
#: No variant is made this near an end.
MARGIN = EXON_LENGTHS[1] + 30
#: A pseudoexon lies this far from a real site and from the next pseudoexon.
DEEP = 450
#: A base that scores less is no site, weak or strong.
WEAK = 0.004
#: Of the pairs that one network labels: the share that are parts of genes, and their lengths.
GENE_PAIRS, PAIR_LENGTHS = 0.7, (5000, 12_000)

#: Gives each base's score, and whether it is likelier an acceptor than a donor.
Scan = Callable[[Codes], tuple[Floats, NDArray[np.bool_]]]


@dataclass(frozen=True)
class Example:
    #: The reference, then perhaps its copy with variants.
    codes: Codes
    #: Sequences x tracks x length. A single track is the score in one tissue.
    tracks: NDArray[np.float16]


class _Maker:
    """The bundled model, at a fiftieth of Pangolin's cost, says where the sites are."""

    def __init__(self) -> None:
        self.genes = [gene for gene in read_genes("train") if len(gene.sites)]
        shares = np.sqrt([len(gene.sites) for gene in self.genes])
        self.shares = shares / shares.sum()
        self.minigenes, self.substitutions = Minigenes(self.genes), Substitutions(self.genes)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self.session = onnxruntime.InferenceSession(MODELS / "ribolens-splice.onnx", options)

    def sequences(self, rng: np.random.Generator) -> list[Codes]:
        kind = rng.choice(list(KINDS), p=[share for share, _ in KINDS.values()])
        paired = rng.random() < KINDS[kind][1]
        if kind == "gene":
            reference, changed = self._gene(GENE_LENGTH, int(rng.integers(2, 9)), self._scan, rng)
            return [reference, changed] if paired else [changed]
        if kind == "minigene":
            codes = self.minigenes.draw(MINIGENE_LENGTH, self._pseudoexons(rng), rng)
        else:
            codes = self.minigenes.draw(int(rng.integers(1, 2000)), [], rng)
        return [codes, self._disrupted(codes, self._scan, rng)] if paired else [codes]

    def pair(self, scan: Scan, rng: np.random.Generator) -> tuple[Codes, Codes]:
        length = int(rng.integers(*PAIR_LENGTHS))
        if rng.random() < GENE_PAIRS:
            return self._gene(length, length // 900, scan, rng)
        codes = self.minigenes.draw(length - 2000, [], rng)
        return codes, self._disrupted(codes, scan, rng)

    def _disrupted(self, codes: Codes, scan: Scan, rng: np.random.Generator) -> Codes:
        scores, acceptors = scan(codes)
        sites = rng.permutation(np.flatnonzero(scores > 0.15)).tolist()
        variants = [self.substitutions.disrupting(codes, s, acceptors[s], rng) for s in sites]
        return substituted(codes, variants)

    def _scan(self, codes: Codes) -> tuple[Floats, NDArray[np.bool_]]:
        rows = self.session.run(None, {"sequence": one_hot(codes).T[None]})[0][0]
        scores = 1 / (1 + np.exp(-rows[:, :4].mean(1).clip(-30)))
        scores[:MARGIN] = scores[-MARGIN:] = 0
        return scores, rows[:, TRACKS] > rows[:, TRACKS + 1]

    def _cut(self, length: int, rng: np.random.Generator) -> tuple[Codes, NDArray[np.int64]]:
        """Part of a gene, drifted, and its annotated sites."""
        gene: Gene = self.genes[rng.choice(len(self.genes), p=self.shares)]
        if rng.random() < SHORTENED:
            gene = gene.with_short_introns(int(np.exp(rng.uniform(*np.log(INTRON_LENGTHS)))), rng)
        centre = rng.choice(gene.sites) if rng.random() < 0.8 else rng.integers(*gene.span)
        # Most stop at the gene's ends, as users paste genes.
        low, high = gene.span if rng.random() < 0.65 else (0, len(gene.codes))
        start = max(min(centre - length // 2, high - length), low)
        codes = gene.codes[start : min(start + length, high)]
        sites = gene.sites[(gene.sites >= start) & (gene.sites < start + len(codes))] - start
        hit = rng.random(len(codes)) < rng.uniform(0, DRIFT)
        for site in sites:
            hit[max(site - 2, 0) : site + 3] = False
        return drift(codes, hit, rng), sites

    def _gene(
        self, length: int, pseudoexons: int, scan: Scan, rng: np.random.Generator
    ) -> tuple[Codes, Codes]:
        codes, sites = self._cut(length, rng)
        scores, acceptors = scan(codes)
        weak = _weak_sites(scores, sites, pseudoexons)
        real = rng.permutation(sites[(scores[sites] > 0) & (rng.random(len(sites)) < 0.4)]).tolist()
        variants = [self.substitutions.activating(codes, s, acceptors[s], rng) for s in weak]
        variants += [self.substitutions.disrupting(codes, s, acceptors[s], rng) for s in real]
        return codes, substituted(codes, variants)

    def _pseudoexons(self, rng: np.random.Generator) -> list[Codes]:
        codes, sites = self._cut(6000, rng)
        scores, acceptors = self._scan(codes)
        pieces = []
        for site in _weak_sites(scores, sites, 3):
            variant = self.substitutions.activating(codes, site, acceptors[site], rng)
            start = max(site - (130 if acceptors[site] else 300), 0)
            pieces.append(substituted(codes, [variant])[start : start + 430])
        return pieces


def _weak_sites(scores: Floats, real: NDArray[np.int64], count: int) -> list[int]:
    """The highest peaks deep in introns."""
    scores, found = scores.copy(), list[int]()
    for site in real:
        scores[max(site - DEEP, 0) : site + DEEP] = 0
    while len(found) < count and scores.max() > WEAK:
        found.append(int(scores.argmax()))
        scores[max(found[-1] - DEEP, 0) : found[-1] + DEEP] = 0
    return found


def names_of(kind: str, count: int, seed: int) -> list[str]:
    """Another seed makes other examples, for a run that goes on from trained weights."""
    return [f"{kind}-{seed}-{index}" for index in range(count)]


def unlabelled(names: list[str]) -> list[tuple[int, str]]:
    return [(k, name) for k, name in enumerate(names) if not (FOLDER / f"{name}.npz").exists()]


def label_examples(count: int, seed: int) -> None:
    missing = unlabelled(names_of("example", count, seed))
    if not missing:
        return
    maker = _Maker()
    for index, name in missing:
        sequences = maker.sequences(np.random.default_rng([2, seed, index]))
        # One replicate an example is a third of the work, and the student averages them.
        tracks = [pangolin(codes, 0, len(codes), [index % 3 + 1]) for codes in sequences]
        save_example(name, sequences, tracks)


def _label_pair(maker: _Maker, index: int, seed: int) -> tuple[list[Codes], list[Floats]]:
    tracks: list[Floats] = []

    def scan(codes: Codes) -> tuple[Floats, NDArray[np.bool_]]:
        tracks.append(pangolin(codes, 0, len(codes), [index % 3 + 1], [FILES[index % 4]]))
        kinds = site_kinds(codes)
        scores = without_floor(tracks[-1][0]) * np.abs(kinds)
        scores[:MARGIN] = scores[-MARGIN:] = 0
        return scores, kinds > 0

    reference, changed = maker.pair(scan, np.random.default_rng([4, seed, index]))
    scan(changed)
    return [reference, changed], tracks


def label_pairs(count: int, seed: int) -> None:
    """Variants act much alike in every tissue, so one of Pangolin's 24 networks labels a pair."""
    if missing := unlabelled(names_of("pair", count, seed)):
        maker = _Maker()
        for index, name in missing:
            save_example(name, *_label_pair(maker, index, seed))


def save_example(name: str, sequences: list[Codes], tracks: list[Floats]) -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    partial = FOLDER / f"{name}.partial"
    with partial.open("wb") as file:
        np.savez(file, codes=np.stack(sequences), tracks=np.stack(tracks).astype(np.float16))
    partial.rename(partial.with_suffix(".npz"))


def read_example(name: str) -> Example:
    with np.load(FOLDER / f"{name}.npz") as saved:
        return Example(saved["codes"], saved["tracks"])
