import json

import numpy as np
import pytest
import torch

from ribolens_training import export
from ribolens_training.config import Config
from ribolens_training.export import to_onnx
from ribolens_training.folding import DYNAMIC_AXES, collate, fold
from ribolens_training.reactivity.network import ReactivityNetwork
from ribolens_training.sequences import one_hot
from ribolens_training.splice.far import LOGITS, REACHES, SUMMED, sums_around
from ribolens_training.splice.network import SpliceNetwork
from ribolens_training.splice.task import SpliceTask
from ribolens_training.structure.candidates import find_candidates
from ribolens_training.structure.network import Blend, StructureNetwork
from ribolens_training.structure.variants import WATSON_CRICK, variant
from ribolens_training.task import Exportable

HAIRPINS = ["GGGGCGAAAGCCCCAUAGCGCUUCGGCGCA", "GCGCAAANGCGC"]
BLEND = {
    "strange": [0.0, 0.5, 0.5],
    "familiar": [1.0, 0.0, 0.0],
    "familiar_between": [0.1, 0.5],
    "solved": [0.3, 0.7, 0.0],
    "solved_between": [0.0, 0.5],
}


def shaken(network):
    """Layers that start at zero would hide what lies behind them."""
    torch.manual_seed(0)
    for parameter in network.parameters():
        parameter.data += 0.05 * torch.randn_like(parameter)
    return network.eval().requires_grad_(False)


def test_splicing_is_the_same_in_a_window_and_with_n_padding():
    network = shaken(SpliceNetwork(8, [[5, 1], [3, 4]], 0.0))
    codes = np.random.default_rng(0).integers(4, size=200).astype(np.uint8)

    def tracks(part):
        return network(torch.from_numpy(one_hot(part)).T[None])[0]

    whole, reach = tracks(codes), network.context
    window = tracks(codes[80 - reach : 120 + reach])[:, reach:-reach]
    padded = tracks(np.pad(codes, 30, constant_values=4))[:, 30:-30]
    torch.testing.assert_close(window, whole[:, 80:120], rtol=1e-5, atol=0)
    torch.testing.assert_close(padded, whole, rtol=1e-5, atol=0)


def test_sums_around_a_base_fall_off_in_a_straight_line():
    rows = torch.rand(300, LOGITS + SUMMED, generator=torch.Generator().manual_seed(0))
    at = torch.tensor([0, 70, 299])
    for base, sums in zip(at, sums_around(rows, at), strict=True):
        distances = [side * (torch.arange(300) - base) for side in (-1, 1)]
        weights = [(1 - (d - 1) / r).relu() * (d > 0) for d in distances for r in REACHES]
        torch.testing.assert_close(sums, torch.stack(weights) @ rows[:, LOGITS:])


def test_a_wider_network_starts_where_the_narrower_ended():
    def task(channels):
        network = {"channels": channels, "blocks": [[5, 1], [3, 4]], "dropout": 0.0}
        return shaken(SpliceTask(Config("test", "splice", 1, network=network)))

    narrow, wide = task(8), task(12)
    wide.inherit(narrow.state_dict())
    codes = np.random.default_rng(0).integers(4, size=50).astype(np.uint8)
    torch.testing.assert_close(wide.tracks(codes), narrow.tracks(codes), rtol=1e-5, atol=0)


def test_the_engine_pairs_a_hairpin():
    [hairpin] = fold(["GGGGCGAAAGCCCC"])
    assert "".join("()."[k] for k in hairpin.features[:, :3].argmax(1)) == "(((((....)))))"


def test_padding_a_batch_changes_no_reactivity():
    network, folds = shaken(ReactivityNetwork(32, 2, 0.0)), fold(HAIRPINS)
    together, alone = network(**collate(folds))[0], network(**collate(folds[1:]))[0]
    torch.testing.assert_close(together[1, : len(HAIRPINS[1])], alone[0])


def structure_network():
    deep = {"width": 32, "layers": 1, "channels": 8, "dilations": [1, 2]}
    local = {"count": 2, "width": 8, "layers": 2, "dropout": 0.0, "masking": 0.3}
    return shaken(StructureNetwork(deep, local, BLEND))


def test_a_blend_moves_from_strange_to_familiar_and_solved_overrides_both():
    # Cell k is a pair in map k alone, so the blend shows the weights. The last is not canonical.
    maps, canonical = torch.eye(3).expand(4, 3, 3)[:, :, None], torch.tensor([1, 1, 0])
    familiar, solved = torch.tensor([0.05, 0.3, 1, 1]), torch.tensor([0, 0, 0, 0.9])
    expected = [[0, 0.5, 0], [0.5, 0.25, 0], BLEND["familiar"], BLEND["solved"]]
    blended = Blend(**BLEND).mix(maps, canonical, familiar, solved)
    torch.testing.assert_close(blended[:, 0], torch.tensor(expected))


def test_candidates_extend_a_helix_and_know_their_neighbours_in_it():
    pairs, positions = torch.zeros(1, 20, 20), torch.arange(20.0)
    pairs[0, 4, 15] = pairs[0, 15, 4] = 0.1
    found = find_candidates(
        torch.zeros(1, 20, 4), torch.ones(1, 20, 4) / 3, pairs, positions - positions[:, None]
    )
    assert found.ends.tolist() == [[0, 0], [3, 16], [4, 15], [5, 14]]
    assert found.stacked.tolist() == [[0, 0], [3, 0], [4, 2], [0, 3]]


def test_padding_a_batch_changes_no_local_logit():
    network, folds = structure_network(), fold(HAIRPINS)
    _, together, solved_together = network.local_logits(**collate(folds))
    _, alone, solved_alone = network.local_logits(**collate(folds[1:]))
    torch.testing.assert_close(together[:, -alone.shape[1] :], alone)
    torch.testing.assert_close(solved_together[:, 1:], solved_alone)


def test_a_variant_keeps_plain_pairs_plain_and_other_contacts_as_they_are():
    sequence = "AAGGC" + "GC" * 6 + "GAAA" + "GC" * 6 + "GCCAA"
    pairs = [(k, len(sequence) - 1 - k) for k in range(2, 18)]
    made = [variant(sequence, pairs, np.random.default_rng(seed)) for seed in range(100)]
    for bases, kept in made:
        *helix, sheared = (bases[i] + bases[j] for i, j in kept)
        assert set(helix) <= set(WATSON_CRICK)
        assert sheared == "GA"
    assert len({bases for bases, _ in made}) > 50
    assert min(len(bases) for bases, _ in made) < len(sequence)


def test_the_structure_network_exports_for_any_length_and_batch():
    folds = fold(HAIRPINS)
    examples = [collate(folds[:1]), collate(folds[1:] * 2)]
    examples.append(collate(fold(["A"])))
    assert to_onnx(Exportable(structure_network(), examples, ["probabilities"], DYNAMIC_AXES))


def test_an_export_that_differs_from_pytorch_is_refused():
    class Branching(torch.nn.Module):
        def forward(self, x):
            return x + 1 if x.sum() > 0 else x - 1

    examples = [{"x": torch.ones(2)}, {"x": -torch.ones(2)}]
    with pytest.raises(ValueError, match="differs"):
        to_onnx(Exportable(Branching(), examples, ["y"], {}))


def test_a_new_backbone_version_keeps_the_earlier_weights(tmp_path, monkeypatch):
    monkeypatch.setattr(export, "MODELS", tmp_path)
    for task in ("reactivity", "structure"):
        for version, weights in (("1", b"old"), ("2", b"draft"), ("2", b"new")):
            export.publish(task, version, weights, {})
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert {name: (tmp_path / entry["file"]).read_bytes() for name, entry in manifest.items()} == {
        "ribolens-reactivity": b"new",
        "ribolens-reactivity-1": b"old",
        "ribolens-structure": b"new",
    }
