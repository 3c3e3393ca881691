import numpy as np
import torch
from test_networks import shaken

from ribolens_training.export import to_onnx
from ribolens_training.structure.examples import examples_of, inputs_of
from ribolens_training.structure.network import StructureNetwork
from ribolens_training.structure.pairs import Graph
from ribolens_training.structure.records import Record, crossing
from ribolens_training.structure.task import DYNAMIC_AXES
from ribolens_training.structure.validation import scores
from ribolens_training.structure.variants import WATSON_CRICK, flanked, mutated, stretch
from ribolens_training.task import Exportable

HAIRPINS = [Record("GGGGCGAAAGCCCCAUAGCGCUUCGGCGCA", []), Record("GCGCAAANGCGC", [])]
HELIX = Record(
    "AAGGC" + "GC" * 6 + "GAAA" + "GC" * 6 + "GCCAA", [(k, 37 - k) for k in range(2, 18)]
)


def network():
    partners = {"width": 32, "layers": 1, "dropout": 0.0}
    return shaken(StructureNetwork(partners, {"base_width": 8, "pair_width": 8, "layers": 2}))


def test_a_padded_batch_scores_candidates_as_the_exported_network_does():
    whole, examples = network(), examples_of(HAIRPINS)
    bases, fold, pairs, ends, stacked, features = inputs_of(examples).values()
    present = fold[..., :3].sum(-1, keepdim=True)
    graph = Graph(ends.long().flatten(), stacked.flatten(), present)
    embedding, logits = whole.partners(bases, fold, pairs)
    partners = (logits - 1e4 * (1 - present.transpose(1, 2))).softmax(-1)
    x, y = whole.pairs.start(bases, fold, features, graph)
    to_bases, to_pairs = whole.advice(embedding, partners, ends.long())
    together = whole.pairs((x, to_bases), (y, to_pairs), graph)[1].sigmoid()
    alone = [whole(**inputs_of([example]))[0] for example in examples]
    torch.testing.assert_close(together, torch.cat(alone))


def test_the_network_exports_for_any_length():
    examples = [inputs_of([example]) for example in examples_of(HAIRPINS)]
    assert to_onnx(Exportable(network(), examples, ["probabilities", "partners"], DYNAMIC_AXES))


def test_a_mutant_keeps_plain_pairs_plain_and_other_contacts_as_they_are():
    made = [mutated(HELIX, 0.5, np.random.default_rng(seed)) for seed in range(100)]
    for record in made:
        *helix, sheared = (record.sequence[i] + record.sequence[j] for i, j in record.pairs)
        assert set(helix) <= set(WATSON_CRICK)
        assert sheared == "GA"
    assert len({record.sequence for record in made}) > 50


def test_flanks_move_the_pairs_and_are_unknown():
    for seed in range(10):
        record = flanked(HELIX, np.random.default_rng(seed))
        start = record.sequence.index(HELIX.sequence)
        assert record.pairs == [(i + start, j + start) for i, j in HELIX.pairs]
        assert record.unknown == set(range(len(record))) - set(range(start, start + len(HELIX)))


def test_a_base_that_a_cut_parts_from_its_partner_is_unknown():
    piece = stretch(HELIX, 4, 38)
    assert piece.pairs[0] == (0, 29)
    assert piece.unknown == {30, 31}


def test_knots_are_scored_where_there_are_any_and_counted_as_false_elsewhere():
    knot = [(0, 10), (5, 15), (20, 30)]
    assert crossing(knot) == knot[:2]
    records = [Record("", knot), Record("", knot[:1])]
    assert scores([knot, knot], records) == {"f1": 0.75, "crossing": 1.0, "false_knots": 1.0}
