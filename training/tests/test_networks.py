import json

import numpy as np
import pytest
import torch

from ribolens_training import export
from ribolens_training.config import Config
from ribolens_training.export import to_onnx
from ribolens_training.folding import collate, fold
from ribolens_training.reactivity.network import ReactivityNetwork
from ribolens_training.sequences import one_hot
from ribolens_training.splice.far import REACHES, SUMMED, sums_around
from ribolens_training.splice.network import LOGITS, SpliceNetwork
from ribolens_training.splice.task import SpliceTask
from ribolens_training.task import Exportable

HAIRPINS = ["GGGGCGAAAGCCCCAUAGCGCUUCGGCGCA", "GCGCAAANGCGC"]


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
