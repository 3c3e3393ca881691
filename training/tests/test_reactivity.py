import numpy as np
import torch

from ribolens_training.folding import collate, fold, joined
from ribolens_training.reactivity import shape
from ribolens_training.reactivity.profiles import BARCODE_AND_TAIL, LEADER

DESIGN = "GGCAUUGCAGUCCGAUAGCUAGGCUUAGCC"
HELD_OUT = {"sequence": "A" * LEADER + DESIGN + "C" * BARCODE_AND_TAIL}


def profiles(monkeypatch, rows):
    sets = {"reactivity/valid": [], "reactivity/test": [HELD_OUT], "reactivity/extra_1m7": rows}
    monkeypatch.setattr(shape, "read_set", sets.get)
    return shape.shape_profiles()


def row(sequence, snr=5.0, scale=1.0):
    values = [scale * k for k in range(11)]
    return {"sequence": sequence, "snr": snr, "reactivity": values + [None] * (len(sequence) - 11)}


def test_1m7_leaves_out_noise_and_relatives_of_held_out_designs(monkeypatch):
    rows = [row("CC" + DESIGN[5:25]), row("A" * 23, snr=0.5), row("A" * 24, snr=None)]
    kept = [row("CC" + DESIGN[5:24]), row("A" * 25)]
    assert [len(profile.folded) for profile in profiles(monkeypatch, rows + kept)] == [21, 25]


def test_1m7_is_scaled_alike_and_teaches_its_own_output_alone(monkeypatch):
    weak, strong = profiles(monkeypatch, [row("ACGU" * 4, scale=scale) for scale in (0.1, 0.5)])
    np.testing.assert_allclose(weak.targets, strong.targets, atol=1e-6)
    np.testing.assert_allclose(weak.targets[:11, 2], np.minimum(np.arange(11) / 9, 1), atol=1e-6)
    assert (weak.weights > 0).sum(0).tolist() == [0, 0, 11]


def test_joined_sequences_keep_their_own_folds():
    folds = fold(["GGGGAAAACCCC", "AAA", "GCGCGUUCGCGCGC"])
    together, alone = collate([joined(folds)]), [collate([folded]) for folded in folds]
    assert together["pairs"].max() > 0.5
    assert together["pairs"][0].equal(torch.block_diag(*(each["pairs"][0] for each in alone)))
    for name in ("bases", "fold"):
        assert together[name].equal(torch.cat([each[name] for each in alone], 1))
